import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect } from '@jest/globals';
import axe from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { needing } from '../support/needing.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  '/opt/google/chrome/chrome',
  chromium.executablePath(),
];
/** These start renderers of the browser's own for each window, which doubles the cost of a test. */
const OWN_PAGES =
  'WebUIOmniboxPopup WebUIOmniboxAimPopup PreloadTopChromeWebUI SpareRendererForSitePerProcess';
/** Those that Playwright turns off, whose list the flag replaces. */
const PLAYWRIGHTS = `AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose HttpsUpgrades
  HttpsFirstBalancedModeAutoEnable LensOverlay MediaRouter PaintHolding
  ThirdPartyStoragePartitioning OptimizationHints NetworkTimeServiceQuerying AimEnabled
  PreconnectToSearch SkipListAccountsWithoutGaiaCookies`;
/** They keep the browser from calling out. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  `--disable-features=${`${OWN_PAGES} ${PLAYWRIGHTS}`.split(/\s+/)}`,
];

function findBrowser() {
  const { CHROME_PATH, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (CHROME_PATH ? [CHROME_PATH] : [...onPath, ...USUAL_PLACES]).find((path) => existsSync(path));
}

let browser: Browser;
let faults: string[] = [];

/** A test in this block also fails if a page throws, or breaks its content security policy. */
export function describeInBrowser(title: string, define: () => void) {
  const executablePath = findBrowser();
  const suite = () => {
    beforeAll(async () => void (browser = await chromium.launch({ executablePath, args: FLAGS })));
    afterAll(() => browser?.close());
    afterEach(async () => {
      await Promise.all(browser.contexts().map((context) => context.close()));
      const found = faults;
      faults = [];
      expect(found).toEqual([]);
    });
    define();
  };
  needing('Chromium or Chrome (see CHROME_PATH)', executablePath, title, () => describe(title, suite));
}

export async function open(url: string, options?: BrowserContextOptions) {
  const page = await browser.newPage({ reducedMotion: 'reduce', ...options });
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => /Content Security|Trusted/i.test(message.text()) && faults.push(message.text()),
  );
  await page.goto(url);
  return page;
}

export function button(within: Pick<Page, 'getByRole'>, name: string) {
  return within.getByRole('button', { name, exact: true });
}

export function region(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

/** What axe finds serious or critical, in light and in dark. */
export async function seriousFindings(page: Page) {
  await page.evaluate(axe.source);
  const findings = [];
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical')
        findings.push({ colorScheme, id, at: nodes[0].html });
    }
  }
  return findings;
}
