import { buildCode } from '../../src/codes/build.js';
import { construct } from '../../src/codes/catalogue.js';
import { codeFromJson } from '../../src/codes/code-json.js';
import { fixture, linkOf } from './links.js';
import { PHOTODIODE } from './reference.js';

/** The first `users` words of a family, or that many drawn with `seed`. */
export function spectralCode(family, parameters, users, seed) {
  return buildCode(construct(family, parameters), { limit: users, seed });
}

/** A synchronous link, at −10 dBm and 2.5 Gb/s unless told otherwise. */
export function spectralLink(code, { powerDbm = -10, bitRate = 2.5e9, diode, ...settings } = {}) {
  const link = linkOf(code, {
    offsets: 'synchronous',
    noise: { ...PHOTODIODE, powerDbm, bitRate, ...diode },
    detection: 'auto',
    sourceWidthGHz: 3750,
    ...settings,
  });
  delete link.carrier;
  return link;
}

/** Error rates from an independent program, each with its link. */
export const SPECTRAL_CASES = fixture('spectral-ber.json').cases.map(
  ({ code, synchronous, asynchronous, ...settings }) => ({
    name: `${code.words.length} users on ${code.bins} bins at ${synchronous}`,
    link: spectralLink(codeFromJson(code), settings),
    synchronous,
    asynchronous,
  }),
);
