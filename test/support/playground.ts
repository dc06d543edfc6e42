import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium, PLAYGROUND } from '../../scripts/chromium.js';

export { addressOf } from '../../scripts/chromium.js';

const PATIENCE = { timeout: 90_000 };

export const eventually = (read) => expect.poll(read, PATIENCE);

/** The playground as its user meets it. */
class Visit {
  constructor(readonly page) {}

  button = (name) => this.page.getByRole('button', { name, exact: true });
  field = (name) => this.page.getByLabel(name, { exact: true });
  tab = (name) => this.page.getByRole('tab', { name, exact: true }).click();
  status = () => this.page.getByRole('status').innerText();
  yaml = async () => (await this.page.locator('.cm-line').allTextContents()).join('\n');

  async type(text) {
    await this.field('Scenario as YAML').fill(text);
  }

  async download(name) {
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
    const dataTransfer = await this.page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
  }
}

/** Gives a function that opens the page offline. An error, a dialog or a request fails the test. */
export function usePlayground() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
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
    return new Visit(page);
  };
}
