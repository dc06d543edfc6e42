// What the pictures of one point show, in words.
import { sizeOf } from '../../codes/kinds.js';
import { sum } from '../../math/sequences.js';
import { wordNoun, type PairCorrelation } from '../../study/inspect/correlation.js';
import type { Distributions } from '../../study/inspect/distributions.js';
import type { Eye } from '../../study/inspect/eye.js';
import type { Rated } from '../../study/inspect/inspector.js';
import type { Subject, TrueRate } from '../../study/inspect/subject.js';
import { viewOf } from '../../study/inspect/views.js';
import type { Decision, Share } from '../../study/inspect/waveform.js';
import { estimateText, intervalText, limitText } from '../interval-text.js';
import { formatNumber } from '../text-table.js';

const MOST_BLAMED = 12;
/** Within this factor, the sampling error of Q alone could part two rates. */
const CLOSE = 2;

export function rateText({ value, low, high }: TrueRate): string {
  if (value === null) return `under ${limitText(high)}`;
  if (low === high) return `exactly ${formatNumber(value)}`;
  return `${estimateText(value, low, high)} (${intervalText(low, high)}, by simulation)`;
}

export function qFactorText({ q, gaussianRate, bits, rate }: Rated<Eye>, keyed = false): string[] {
  const truth = `The true rate${keyed ? '' : ' at this threshold'} is ${rateText(rate)}`;
  const seen = keyed ? `${bits} symbols` : `${2 * bits} bits`;
  if (q === null) return [`Neither level varied in ${seen}, so Q has no bound. ${truth}.`];
  const gaussian = gaussianRate < 1e-300 ? 'under 1e-300' : formatNumber(gaussianRate, 2);
  const measured = `Q = ${formatNumber(q)}, from ${seen}. Gaussian levels with that Q would err at a rate of ${gaussian}.`;
  const { value, high } = rate;
  if (value === 0) return [measured, `Warning: do not quote the Gaussian rate. ${truth}.`];
  if (value === null && gaussianRate <= high)
    return [measured, `${truth}, so that one is unchecked.`];
  const ratio = Math.max(gaussianRate, 1e-300) / (value ?? high);
  const factor = Math.max(ratio, 1 / ratio);
  if (factor < CLOSE) return [measured, `${truth}, within a factor of ${CLOSE} of it.`];
  const times = `${value === null || gaussianRate < 1e-300 ? 'over ' : ''}${formatNumber(Number(factor.toPrecision(2)), 2)} times too ${ratio < 1 ? 'low' : 'high'}`;
  return [
    measured,
    `Warning: the Gaussian rate is ${times}. ${truth}. Q assumes ${keyed ? 'a Gaussian lead over the strongest rival' : 'Gaussian levels and the best threshold for them'}.`,
  ];
}

export function tailsText({ errors, floor }: Distributions): string {
  if (errors.length === 0) return 'A symbol is wrong when a rival passes it in the same frame.';
  const [zero, one] = errors.map((chance) =>
    chance < floor ? `under ${formatNumber(floor, 1)}` : `about ${formatNumber(chance, 2)}`,
  );
  return `Solid bars are errors. A 0 is misread with a chance of ${zero}, and a 1 with a chance of ${one}.`;
}

export function pairText({ link }: Subject, { pair, worstAmong, peak }: PairCorrelation): string {
  if (pair === null) return 'There is one user, and so no pair.';
  const nouns = `${wordNoun(link)}s`;
  const among = worstAmong === sizeOf(link.code) ? '' : ` of the first ${worstAmong} ${nouns}`;
  const which = worstAmong === null ? '' : `, the worst pair${among},`;
  return `${nouns[0].toUpperCase()}${nouns.slice(1)} ${pair.join(' and ')}${which} have a cross-correlation of ${formatNumber(peak, 4)} at ${viewOf(link).peakOf ? 'shift 0' : 'its peak'}.`;
}

/** Such as "3 (2); 1, 4, 7 (1 each)". */
function sharesText(shares: readonly Share[]): string {
  const alike = new Map<string, number[]>();
  for (const { user, mai } of shares.slice(0, MOST_BLAMED)) {
    alike.set(formatNumber(mai), [...(alike.get(formatNumber(mai)) ?? []), user]);
  }
  const named = [...alike].map(
    ([mai, users]) => `${users.join(', ')} (${mai}${users.length > 1 ? ' each' : ''})`,
  );
  const rest = shares.slice(MOST_BLAMED).map(({ mai }) => mai);
  if (rest.length > 0) named.push(`and ${rest.length} more (${formatNumber(sum(rest))} in all)`);
  return named.join('; ');
}

/** Who and what moved one bit's level. */
export function wrongBitText(subject: Subject, decision: Decision): string {
  const { sent, decided, level, noisyLevel, correlators, shares } = decision;
  const { link } = subject;
  const verdict = `a ${sent}, is decided ${sent === decided ? 'rightly' : 'wrongly'}`;
  const outcome = link.keying
    ? `The shaded symbol, ${verdict}: correlator ${decided} wins with ${formatNumber(noisyLevel, 4)}, and its own has ${formatNumber(correlators[sent].noisyLevel, 4)}.`
    : `The shaded bit, ${verdict}: its level is ${formatNumber(noisyLevel, 4)} against a threshold of ${formatNumber(link.threshold, 4)}.`;
  const it = link.keying ? 'The winner' : 'It';
  const users =
    shares.length === 0
      ? `No other user reaches ${it.toLowerCase()}.`
      : `${it} is hit by user${shares.length > 1 ? 's' : ''} ${sharesText(shares)}. In brackets: ${viewOf(link).shareKey}.`;
  const noise = Number((noisyLevel - level).toFixed(7));
  const detector =
    noise === 0
      ? ''
      : ` Noise ${noise > 0 ? 'adds' : 'takes away'} ${formatNumber(Math.abs(noise))}.`;
  return `${outcome} ${users}${detector}`;
}
