import type { WindowLink } from '../host';
import { promised } from './errors';

/** Office states no limit for a dialog's message, and a project can be megabytes long. */
const PIECE = 60_000;
const MORE = '+';
const LAST = '.';

type DialogEvent = { message: string; origin: string | undefined } | { error: number };

function sender(post: (piece: string) => void): WindowLink['send'] {
  return (message) => {
    // Escaped, so that no cut falls inside a character.
    const text = message.replace(/[\ud800-\udfff]/g, (half) => `\\u${half.charCodeAt(0).toString(16)}`);
    for (let at = 0; at < text.length; at += PIECE) {
      post((at + PIECE < text.length ? MORE : LAST) + text.slice(at, at + PIECE));
    }
  };
}

function receiver(deliver: (message: string) => void): (event: DialogEvent) => void {
  let text = '';
  return (event) => {
    if (!('message' in event) || (event.origin && event.origin !== location.origin)) return;
    text += event.message.slice(1);
    if (event.message.startsWith(MORE)) return;
    deliver(text);
    text = '';
  };
}

/** Opens this page again as the editor's window. Messages are JSON text. */
export async function openDialog(onMessage: (message: string) => void, onClosed: () => void): Promise<WindowLink> {
  const address = new URL('office.html?editor', location.href).href;
  const dialog = await promised<Office.Dialog>((done) =>
    Office.context.ui.displayDialogAsync(address, { width: 85, height: 80 }, done),
  );
  dialog.addEventHandler(Office.EventType.DialogMessageReceived, receiver(onMessage));
  dialog.addEventHandler(Office.EventType.DialogEventReceived, onClosed);
  return { send: sender((piece) => dialog.messageChild(piece)), close: () => dialog.close() };
}

/** The editor window's end of the link. */
export async function joinPane(onMessage: (message: string) => void): Promise<WindowLink['send']> {
  await promised<void>((done) =>
    Office.context.ui.addHandlerAsync(Office.EventType.DialogParentMessageReceived, receiver(onMessage), done),
  );
  return sender((piece) => Office.context.ui.messageParent(piece));
}
