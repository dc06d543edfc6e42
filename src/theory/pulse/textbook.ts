import { Detector } from '../../channel/detector.js';
import { hasIdealPulses, weightOf, type PulseLink } from '../../channel/link.js';
import type { PulseCode } from '../../codes/code.js';
import { dot, range, sum } from '../../math/sequences.js';
import { addShifted } from './convolve.js';
import { decisiveLight } from './distribution.js';
import { addExchangeable, errorsByLitCount } from './lit-cells.js';
import { PairProfile } from './pair-profile.js';

/** The chance of each count of hits by one interferer: the mean over pairs and whole-chip delays. */
function meanHitChances(code: PulseCode): number[] {
  const users = code.codewords.length;
  const profile = new PairProfile(code);
  const counts = new Float64Array(code.codewords[0].length + 1);
  for (let user = 0; user < users; user++) {
    for (let other = 0; other < user; other++) {
      profile.load(user, other);
      for (let index = 0; index < profile.busyCount; index++) {
        const place = profile.busy[index];
        counts[profile.earlier[place] + profile.later[place]]++;
      }
    }
  }
  // Half as many pairs as ordered ones, each sending a 1 half of the time.
  const outcomes = Math.max(1, users * (users - 1) * profile.places);
  const most = counts.findLastIndex((count) => count > 0);
  const hits = range(Math.max(0, most)).map((k) => counts[k + 1] / outcomes);
  return [1 - sum(hits), ...hits];
}

/**
 * The literature's error rate for each count of interferers, from none to all: they are alike, their
 * delays are uniform on whole chips, and one data bit sends all of an interferer's hits.
 * null for what it does not model.
 */
export function textbookErrorRates(link: PulseLink): number[] | null {
  if (!hasIdealPulses(link)) return null;
  const users = link.code.codewords.length;
  const hits = meanHitChances(link.code);
  return link.receiver === 'correlator'
    ? multinomialRates(link, hits, users)
    : occupancyRates(link, hits, users);
}

function multinomialRates(link: PulseLink, hits: readonly number[], users: number): number[] {
  const detector = new Detector(link);
  const limit = Math.min(decisiveLight(link, link.threshold), users * hits.length);
  const errors = range(limit).map(
    (mai) => (detector.errorChanceAt(mai, 0) + detector.errorChanceAt(weightOf(link) + mai, 1)) / 2,
  );
  let chances = new Float64Array(limit);
  chances[0] = 1;
  let beyond = 0;
  return range(users).map(() => {
    const rate = dot(chances, errors) + beyond / 2;
    const next = new Float64Array(limit);
    hits.forEach((chance, k) => (beyond += addShifted(next, chances, k, chance)));
    chances = next;
    return rate;
  });
}

function occupancyRates(link: PulseLink, hits: readonly number[], users: number): number[] | null {
  const errors = errorsByLitCount(link);
  if (errors === null) return null;
  let counts = errors.map((_, lit): number => (lit === 0 ? 1 : 0));
  return range(users).map(() => {
    const rate = dot(counts, errors);
    counts = addExchangeable(counts, hits);
    return rate;
  });
}
