// The literature's error rates for each count of interferers, from none to all. They are alike, their
// delays are uniform on whole chips, and one data bit sends all of an interferer's hits.
import { weightOf, type PulseLink } from '../../channel/link.js';
import { Coincidences } from '../../channel/pulse/coincidences.js';
import { dot, range, sum } from '../../math/sequences.js';
import { decisiveMai, errorCurve, RATE_BEYOND } from '../decision/error-curve.js';
import { addShifted } from './sums/convolve.js';
import { addExchangeable, errorsByLitCount } from './cells/lit-cells.js';

/** The chance of each count of hits by one interferer: the mean over pairs and whole-chip delays. */
function meanHitChances({ code, activity = 1 }: PulseLink): number[] {
  const users = code.codewords.length;
  const { slots, polarizations } = code;
  const coincidences = new Coincidences(code);
  const { lags, swaps } = coincidences;
  const hitsAt = new Int32Array(polarizations * slots);
  const shifts = new Int32Array(lags.length);
  /** Entry k counts the delays with more than k hits. */
  const moreThan = new Float64Array(code.codewords[0].length + 1);
  for (let user = 0; user < users; user++) {
    for (let other = 0; other < user; other++) {
      const count = coincidences.list(user, other);
      for (let index = 0; index < count; index++) {
        shifts[index] = swaps[index] * slots + lags[index] + (slots & (lags[index] >> 31));
        moreThan[hitsAt[shifts[index]]++]++;
      }
      for (let index = 0; index < count; index++) hitsAt[shifts[index]] = 0;
    }
  }
  // Half as many pairs as ordered ones, each sending a 1 half of the time.
  const outcomes = Math.max(1, users * (users - 1) * hitsAt.length);
  const hits = range(moreThan.indexOf(0)).map(
    (k) => (activity * (moreThan[k] - moreThan[k + 1])) / outcomes,
  );
  return [1 - sum(hits), ...hits];
}

/** The correlator: the MAI of n interferers is the n-fold convolution of one's count of hits. */
export function multinomialRates(link: PulseLink): number[] {
  const users = link.code.codewords.length;
  const hits = meanHitChances(link);
  const limit = Math.min(decisiveMai(link, link.threshold), users * hits.length);
  const errors = range(limit).map(errorCurve(link, weightOf(link)).at);
  let chances = new Float64Array(limit);
  chances[0] = 1;
  let beyond = 0;
  return range(users).map(() => {
    const rate = dot(chances, errors) + RATE_BEYOND * beyond;
    const next = new Float64Array(limit);
    hits.forEach((chance, k) => (beyond += addShifted(next, chances, k, chance)));
    chances = next;
    return rate;
  });
}

/** The limiter: a Markov chain on the count of lit cells, one step for each interferer. */
export function occupancyRates(link: PulseLink): number[] | null {
  const users = link.code.codewords.length;
  const hits = meanHitChances(link);
  const errors = errorsByLitCount(link);
  if (errors === null) return null;
  let counts = errors.map((_, lit): number => (lit === 0 ? 1 : 0));
  return range(users).map(() => {
    const rate = dot(counts, errors);
    counts = addExchangeable(counts, hits);
    return rate;
  });
}
