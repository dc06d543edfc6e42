import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium, launchFirefox, PLAYGROUND } from '../../scripts/chromium.js';

export { addressOf } from '../../scripts/chromium.js';

const PATIENCE = { timeout: Number(process.env.PATIENCE_MS ?? 90_000) };

const LAUNCHERS = { Chromium: launchChromium, Firefox: launchFirefox };

export const BROWSERS = Object.keys(LAUNCHERS);
export const PHONE = { viewport: { width: 360, height: 740 } };
export const SMALL = `# A comment
codes: [{ family: P1, wavelengths: 5, slots: 11, kappa: 2 }]
users: [6, 12]
stop: { trials: 20000 }
`;
export const WORDS = '(0,0) (1,1) (2,3)\n(0,0) (1,2) (2,6)\n(0,0) (1,3) (2,2)\n(0,0) (1,4) (2,5)\n';

export const usersIn = async (visit) => (await visit.result()).points.map(({ users }) => users);
export const eventually = (read) => expect.poll(read, PATIENCE);

/** The playground as its user meets it. */
class Visit {
  constructor(
    readonly page,
    readonly downloads,
  ) {}

  button = (name) => this.page.getByRole('button', { name, exact: true });
  field = (name) => this.page.getByLabel(name, { exact: true });
  group = (name) => this.page.getByRole('group', { name, exact: true });
  alert = () => this.page.getByRole('alert').innerText();
  tab = (name) => this.page.getByRole('tab', { name, exact: true }).click();
  status = () => this.page.getByRole('status').innerText();
  yaml = async () => (await this.page.locator('.cm-line').allTextContents()).join('\n');

  async type(text) {
    const editor = this.field('Scenario as YAML');
    await editor.press('ControlOrMeta+a');
    // It is pasted, since the editor would indent each line that is typed.
    await editor.evaluate((element, text) => {
      const clipboardData = { getData: () => text };
      element.dispatchEvent(
        Object.assign(new Event('paste', { bubbles: true }), { clipboardData }),
      );
    }, text);
  }

  async enter(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  async download(name) {
    if (this.page.context().browser().browserType().name() === 'firefox') {
      // Playwright hears of no download in Firefox, which saves the file all the same.
      const path = join(this.downloads, name);
      rmSync(path, { force: true });
      await this.button(name).click();
      const isBusy = () => readdirSync(this.downloads).some((file) => file.endsWith('.part'));
      await eventually(() => existsSync(path) && statSync(path).size > 0 && !isBusy()).toBe(true);
      return readFileSync(path);
    }
    const [file] = await Promise.all([
      this.page.waitForEvent('download'),
      this.button(name).click(),
    ]);
    expect(file.suggestedFilename()).toBe(name);
    return readFileSync(await file.path());
  }

  async result() {
    return JSON.parse(await this.download('result.json'));
  }

  /** Waits for a picture of the signal, and gives its figure. */
  async picture(name) {
    const figure = this.page.locator(`#signal [aria-busy=false]:not(.stale) [data-chart=${name}]`);
    await figure.waitFor();
    return figure;
  }

  async drop(name, text) {
    await this.page.locator('main').evaluate(
      (main, [name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        main.dispatchEvent(
          new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
        );
      },
      [name, text],
    );
  }
}

/** Gives a function that opens the page offline. An error, a dialog or a request fails the test. */
export function usePlayground(browserName) {
  let browser, downloadsPath;
  beforeAll(async () => {
    downloadsPath = mkdtempSync(join(tmpdir(), 'ocdma-downloads-'));
    browser = await LAUNCHERS[browserName]({ downloadsPath });
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(downloadsPath, { recursive: true, force: true });
  });
  return async (address = '', { file = PLAYGROUND, ...options } = {}) => {
    const page = await browser.newPage({ offline: true, ...options });
    page.setDefaultTimeout(PATIENCE.timeout);
    const problems = [];
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('dialog', (dialog) => problems.push(dialog.message()));
    page.on('request', (request) => {
      if (request.url() !== file && !/^(blob|data):/.test(request.url()))
        problems.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(file + address);
    return new Visit(page, downloadsPath);
  };
}
