import type { Link } from '../../channel/link.js';
import { binomialCounts } from '../../correction/counts.js';
import { decodedRates, steadyHold } from '../../correction/hold.js';
import { expm1, log1p } from '../../math/portable.js';
import { sum } from '../../math/sequences.js';
import { textbookErrorRates } from '../../theory/predict.js';
import { wordsPerPacket, type Traffic } from '../traffic.js';

/**
 * The literature's packet error rate: bits fail independently, at the textbook rate for the count
 * of interferers, and `activeInterferers[n]` is the chance of n of them. Null where there is no such rate.
 */
export function textbookPacketErrorRate(
  link: Link,
  traffic: Traffic,
  activeInterferers: readonly number[],
): number | null {
  const rates = textbookErrorRates(link);
  if (rates === null) return null;
  return sum(activeInterferers.map((share, n) => share * lossAt(rates[n], traffic)));
}

function lossAt(rate: number, traffic: Traffic): number {
  const { packetBits, correctable, correction } = traffic;
  if (!correction) return chanceOfMore(correctable, packetBits, rate);
  const hold = steadyHold(correction, { bit: rate, symbol: rate });
  return -expm1(wordsPerPacket(traffic) * log1p(-decodedRates(correction, hold).wordErrorRate));
}

/** P(Binomial(trials, chance) > count). */
export function chanceOfMore(count: number, trials: number, chance: number): number {
  return binomialCounts(trials, chance, count + 1)[count + 1];
}
