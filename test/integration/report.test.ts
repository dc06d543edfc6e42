import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { ocdma, scratchFolder } from '../support/cli.js';
import { writeIn } from '../support/runs.js';

const AWKWARD = `</script><img src=x onerror="alert(1)"> a.b[0] 'q' <!--`;
const CODE = { family: 'P1', wavelengths: 5, slots: 23 };
const SWEEP = {
  name: AWKWARD,
  codes: [
    { ...CODE, kappa: 1, label: AWKWARD },
    { ...CODE, kappa: 2 },
  ],
  users: [2, 6, 8, 12, 16, 20],
  offsets: 'chip-synchronous',
  stop: { precision: 0.2 },
};

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Runs the scenario and opens its report from the file, offline. `problems` gathers all that should not happen. */
async function openReport(scenario, width) {
  const folder = scratchFolder();
  writeIn(folder, 's.json', scenario);
  expect(ocdma(['run', 's.json', '--out', 'out', '--workers', '1'], folder).status).toBe(0);
  const context = await browser.newContext({ offline: true, viewport: { width, height: 900 } });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const url = pathToFileURL(join(folder, 'out', 'report.html')).href;
  const problems = [];
  page.on(
    'console',
    (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()),
  );
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('dialog', (dialog) => problems.push(dialog.message()));
  page.on('request', (request) => request.url() !== url && problems.push(request.url()));
  await page.goto(url, { timeout: 0 });
  await page.locator('body[data-drawn]').waitFor({ timeout: 0 });
  return { page, problems };
}

test('the report draws offline, keeps names as text, and answers to the pointer', async () => {
  const { page, problems } = await openReport(SWEEP, 1100);
  expect(await page.title()).toBe(AWKWARD);
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.locator('figure .plot svg').count()).toBe(await page.locator('figure').count());
  expect(await page.locator('.points tbody tr').count()).toBe(12);
  expect(await page.locator('#users-carried tbody tr').count()).toBe(2);

  const lines = page.locator('#ber .mark-line path');
  const button = page.getByRole('button', { name: AWKWARD, exact: true });
  expect(await lines.count()).toBe(2);
  await button.click();
  await expect.poll(() => lines.count(), { timeout: 20_000 }).toBe(1);
  expect(await lines.getAttribute('aria-label')).toContain('κ=2');
  await button.click();
  await expect.poll(() => lines.count(), { timeout: 20_000 }).toBe(2);

  const symbol = page
    .locator('#ber .mark-symbol path[aria-label*="Active users: 12"][aria-label*="onerror"]')
    .last();
  await symbol.hover({ force: true });
  const tooltip = await page.locator('#vg-tooltip-element.visible').innerText();
  expect(tooltip).toContain(AWKWARD);
  expect(tooltip).toContain('95%');

  const axis = () =>
    page.locator('#ber .role-axis[aria-label^="X-axis"]').getAttribute('aria-label');
  const whole = await axis();
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -600);
  await page.keyboard.up('Control');
  await expect.poll(axis, { timeout: 20_000 }).not.toBe(whole);
  await page.mouse.down();
  await page.mouse.up();
  await page.locator('#ber .plot svg').dblclick();
  await expect.poll(axis, { timeout: 20_000 }).toBe(whole);
  expect(problems).toEqual([]);
});

test('the page opens with the answer, rescales, downloads, and shows its whole table', async () => {
  const { page, problems } = await openReport(
    { ...SWEEP, offsets: ['asynchronous', 'chip-synchronous'] },
    1920,
  );
  const sections = await page
    .locator('body > figure, body > section')
    .evaluateAll((all) => all.map(({ id }) => id));
  expect(sections.slice(0, 2)).toEqual(['ber', 'users-carried']);
  const hiddenWidth = await page
    .locator('.points .scroll')
    .evaluate((box) => box.scrollWidth - box.clientWidth);
  expect(hiddenWidth).toBe(0);

  const labels = page.locator('#ber .role-axis[aria-label^="Y-axis"] .role-axis-label text');
  const decades = async () =>
    (await labels.allTextContents()).filter((text) => text.startsWith('10'));
  const all = await decades();
  for (const button of await page
    .locator('#ber .legend button', { hasText: /onerror|asynchronous/ })
    .all())
    await button.click();
  await expect
    .poll(() => page.locator('#ber .mark-line path').count(), { timeout: 20_000 })
    .toBe(1);
  expect((await decades()).length).toBeLessThan(all.length);

  const downloaded = async (name) => {
    const waiting = page.waitForEvent('download');
    await page.getByRole('button', { name: `Download ${name}` }).click();
    const download = await waiting;
    expect(download.suggestedFilename()).toBe(name);
    return readFileSync(await download.path(), 'utf8');
  };
  const svg = await downloaded('ber.svg');
  expect(svg).toContain('>P1 5×23 κ=2, chip-synchronous<');
  expect(svg).not.toMatch(/>[^<>]*, asynchronous</);
  expect((await downloaded('ber.png')).slice(1, 4)).toBe('PNG');
  expect((await downloaded('results.csv')).trim().split('\n')).toHaveLength(25);
  expect(await downloaded('users-carried.csv')).toContain('curve,target,users,atMost');
  expect(problems).toEqual([]);
});

test.each([
  ['panels and a heat map', { ...SWEEP, threshold: [2, 3, 4, 5], method: 'theory' }],
  [
    'traffic',
    {
      ...SWEEP,
      codes: [{ ...CODE, kappa: 1 }],
      users: 10,
      traffic: { access: ['aloha', 'saturated'], load: [2, 6, 14], packetBits: 32 },
      stop: { packets: 2000 },
    },
  ],
])('at phone width, a report with %s fits the screen', async (_, scenario) => {
  const { page, problems } = await openReport(scenario, 360);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  const charts = await page.locator('figure .plot svg').all();
  expect(charts.length).toBeGreaterThanOrEqual(4);
  for (const chart of charts) {
    const { x, width } = await chart.boundingBox();
    expect(width).toBeGreaterThan(260);
    // A chart is laid out for the screen, not a wide one shrunk until it cannot be read.
    expect(width / (await chart.getAttribute('width'))).toBeGreaterThan(0.85);
    expect(x + width).toBeLessThanOrEqual(360 - 16);
  }
  expect(problems).toEqual([]);
});
