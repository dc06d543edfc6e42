// The browsers that the tests, the benchmark and the gallery drive.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, firefox } from 'playwright-core';

export const PLAYGROUND = new URL('../dist/playground.html', import.meta.url).href;

/** Playwright's own profile turns off updates and telemetry. These stop what is left. */
const FIREFOX_OFFLINE = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'dom.push.connection.enabled': false,
  'toolkit.telemetry.enabled': false,
};

/** The path in this environment variable, or else the first of these programs on PATH. */
function findProgram(variable, names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find(existsSync);
  if (path) return path;
  throw new Error(`${names[0]} is not on PATH. Install it, or set ${variable} to its path.`);
}

export function launchChromium(options = {}) {
  return chromium.launch({
    ...options,
    executablePath: findProgram('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome']),
    args: ['--disable-gpu', '--disable-quic'],
  });
}

/**
 * An ordinary Firefox, which this channel drives over WebDriver BiDi. From 1.65, Playwright sends a
 * command that Firefox ESR 153 lacks, so package.json holds it back.
 */
export function launchFirefox(options = {}) {
  return firefox.launch({
    ...options,
    channel: 'moz-firefox',
    executablePath: findProgram('FIREFOX', ['firefox', 'firefox-esr']),
    firefoxUserPrefs: FIREFOX_OFFLINE,
  });
}

/** The end of the playground's address that holds this scenario, given as text or as an object. */
export function addressOf(scenario) {
  const text = typeof scenario === 'string' ? scenario : JSON.stringify(scenario);
  return `#scenario=${encodeURIComponent(text)}`;
}
