// Runs in the page before office.js, as the `window.external` that Office for Windows gives a pane. It passes every
// call on to the stand-in in Node, through `standInCall`.
window.installStandIn = ({ host, sets, theme, settings, dialog }) => {
  const safeArray = (items) => ({ toArray: () => items, dimensions: () => 1 });
  const revive = (value) => (Array.isArray(value) ? safeArray(value.map(revive)) : value);
  const handlers = new Map();
  const answer = (name, values, done) => window.standInCall(name, values).then((reply) => done?.(revive(reply)));

  const context = {
    GetAppType: () => ({ Excel: 1, Word: 2, PowerPoint: 4 })[host],
    GetSolutionRef: () => 'bindery',
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => 'en-US',
    GetAppDataLocale: () => 'en-US',
    GetDocUrl: () => '',
    GetSolutionToken: () => '',
    GetAppCapabilities: () => 1,
    GetActivationMode: () => 0,
    GetControlIntegrationLevel: () => 0,
    GetHostFullVersion: () => '16.0.19610.20002',
    GetSupportedMatrix: () => JSON.stringify(sets),
    GetSupportedDialogMatrix: () => JSON.stringify(sets),
    GetOfficeThemeInfo: () => JSON.stringify(theme),
    GetSettings: () => ({
      Read(keys, values) {
        keys.push(...Object.keys(settings));
        values.push(...Object.values(settings));
      },
      Write: (keys, values) => void answer('settings', [keys, values]),
    }),
  };
  const external = {
    GetHostInfo: () => `${host}$Win32$16.01$en-US$$${dialog ? 'isDialog' : ''}$disableLogging$0`,
    GetContext: () => context,
    GetLoggingAllowed: () => false,
    RegisterEvent(id, target, handler, done) {
      handlers.set(id, handler);
      answer('register', [id, target], done);
    },
    UnregisterEvent(id, target, done) {
      handlers.delete(id);
      answer('unregister', [id], done);
    },
    Execute: (id, values, done) => void answer('execute', [id, values], done),
    MessageParent: (message) => void answer('messageParent', [message]),
    MessageChild: (message) => void answer('messageChild', [message]),
  };
  Object.defineProperty(window, 'external', { value: external, configurable: true, writable: true });
  window.standInEvent = (id, payload) => handlers.get(id)?.(id, revive(payload));
};
