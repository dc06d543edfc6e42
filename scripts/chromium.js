// The browser that the tests, the benchmark and the gallery drive.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

export const PLAYGROUND = new URL('../dist/playground.html', import.meta.url).href;

export function launchChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = folders.flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) {
    throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to its path.');
  }
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** The end of the playground's address that holds this scenario, given as text or as an object. */
export function addressOf(scenario) {
  const text = typeof scenario === 'string' ? scenario : JSON.stringify(scenario);
  return `#scenario=${encodeURIComponent(text)}`;
}
