import { chromium } from 'playwright-core';
import { programPath } from '../../support/programs';

/** Chromium otherwise loads two pages of its own for each window's address bar, which takes a third of a test's start. */
const UNSEEN_PAGES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'InitialWebUI',
  'WebUIReloadButton',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
];
/** Only the last `--disable-features` counts, so those of Playwright's own that the tests rely on are named again. */
const PLAYWRIGHTS = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
];

/** One serves a whole suite, with a context for each test. */
export const launchBrowser = () =>
  chromium.launch({
    executablePath: programPath('chromium'),
    args: [
      '--disable-gpu',
      '--disable-software-rasterizer',
      `--disable-features=${[...UNSEEN_PAGES, ...PLAYWRIGHTS].join()}`,
    ],
  });
