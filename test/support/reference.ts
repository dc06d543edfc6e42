import { codeFromJson } from '../../src/codes/code-json.js';
import { fixture } from './links.js';

/** Error rates from an independent brute-force program. */
export const PULSE_CASES = fixture('pulse-ber.json').cases.map((entry) => ({
  ...entry,
  code: codeFromJson(entry.code),
}));

export const COMMON_CASES = PULSE_CASES.filter(({ asynchronous }) => asynchronous);

export const PHOTODIODE = {
  powerDbm: -25,
  bitRate: 1e9,
  responsivity: 1,
  gain: 1,
  excessNoise: 1,
  darkCurrent: 5e-9,
  temperature: 298.15,
  loadResistance: 50,
};
