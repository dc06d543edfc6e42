// The page in Chromium, offline and from a file.
import { readFileSync, statSync } from 'node:fs';
import { runScenario } from '../../dist/index.js';
import { addressOf, launchChromium, PLAYGROUND } from '../../scripts/chromium.js';
import { atLeast, atMost, reported, timeSideBySide } from '../measure.js';
import { WORKLOAD } from '../workload.js';

const ROUNDS = 3;
const LONG_RUN = { ...WORKLOAD, stop: { trials: 2 ** 27 } };

/** Runs in the page. It notes when the first whole curve is drawn, and the longest task after that. */
function watch() {
  const seen = (globalThis.seen = { longestTask: 0 });
  new globalThis.MutationObserver(() => {
    const lines = [...globalThis.document.querySelectorAll('#results .mark-line path')];
    // The example's curves have six points each.
    if (lines.some((line) => line.getAttribute('d').split('L').length >= 6))
      seen.curve ??= performance.now();
  }).observe(globalThis.document, { childList: true, subtree: true });
  new PerformanceObserver((tasks) => {
    for (const { startTime, duration } of tasks.getEntries()) {
      if (startTime > seen.curve) seen.longestTask = Math.max(seen.longestTask, duration);
    }
  }).observe({ type: 'longtask' });
}

function haveOneCore() {
  Object.defineProperty(globalThis.navigator, 'hardwareConcurrency', { value: 1 });
}

/** Opens the page with nothing cached, and gives its result and what `watch` saw. */
async function visit(browser, address, prepare) {
  const page = await browser.newPage({ offline: true });
  page.setDefaultTimeout(300_000);
  await page.addInitScript(prepare);
  await page.goto(PLAYGROUND + address);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'result.json' }).click(),
  ]);
  await page.locator('#results .plot svg').waitFor();
  const result = JSON.parse(readFileSync(await download.path(), 'utf8'));
  const seen = await page.evaluate(() => globalThis.seen);
  await page.close();
  return { ...seen, result };
}

export default async function playground() {
  const browser = await launchChromium();
  try {
    let longestTask = 0;
    const opening = async () => {
      const seen = await visit(browser, '', watch);
      longestTask = Math.max(longestTask, seen.longestTask);
      return { ownSeconds: seen.curve / 1000 };
    };
    const seconds = await timeSideBySide(
      {
        opening,
        node: async () => ({
          ownSeconds: (await runScenario(LONG_RUN, { workers: 1 })).run.seconds,
        }),
        page: async () => ({
          ownSeconds: (await visit(browser, addressOf(LONG_RUN), haveOneCore)).result.run.seconds,
        }),
      },
      ROUNDS,
    );
    return [
      atMost("The opening example's first whole curve", seconds.opening, 2, ' s'),
      reported(
        'The longest that the page is busy after that (0 if under 50 ms)',
        longestTask,
        ' ms',
      ),
      atLeast(
        'A long run on one Web Worker, against one thread of Node.js',
        seconds.node / seconds.page,
        0.8,
      ),
      atMost("The file's size", statSync(new URL(PLAYGROUND)).size / 1e6, 4, ' MB'),
    ];
  } finally {
    await browser.close();
  }
}
