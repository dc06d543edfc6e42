import type { Link } from '../channel/link.js';
import { exp, log, log1p } from '../math/portable.js';
import { sum } from '../math/sequences.js';
import { textbookErrorRates } from '../theory/predict.js';
import type { Traffic } from './traffic.js';

/**
 * The literature's packet error rate: bits fail independently, at the textbook rate for the count
 * of interferers, and `activeInterferers[n]` is the chance of n of them. Null where there is no such rate.
 */
export function textbookPacketErrorRate(
  link: Link,
  { packetBits, correctable }: Traffic,
  activeInterferers: readonly number[],
): number | null {
  const rates = textbookErrorRates(link);
  if (rates === null) return null;
  return sum(
    activeInterferers.map((share, n) => share * chanceOfMore(correctable, packetBits, rates[n])),
  );
}

/** P(Binomial(trials, chance) > count), summed from the tail itself so that a small one is kept. */
export function chanceOfMore(count: number, trials: number, chance: number): number {
  if (chance <= 0 || chance >= 1) return chance <= 0 ? 0 : 1;
  const logOdds = log(chance) - log1p(-chance);
  let logTerm = trials * log1p(-chance);
  let tail = 0;
  for (let errors = 1; errors <= trials; errors++) {
    logTerm += log((trials - errors + 1) / errors) + logOdds;
    if (errors <= count) continue;
    const term = exp(logTerm);
    tail += term;
    if (errors > trials * chance && term <= tail * Number.EPSILON) break;
  }
  return Math.min(1, tail);
}
