// The keys `correction` and `outageBer`.
import { z } from 'zod';
import { bitsPerSymbol, keyingOf } from '../../channel/keying/keying.js';
import { holdOf, mendable, type Correction } from '../../correction/block-code.js';
import type { HeldSampling } from '../../correction/sampling/batch.js';
import { range } from '../../math/sequences.js';
import { orList } from '../../suggest.js';
import type { Obstacle, PointSettings } from '../point.js';
import { CORRECTION, QUANTITIES, valueOf } from './quantities.js';
import { singleFields, sweptFields } from './sweep.js';

/** Counting wrong symbols costs the square of this. */
const MOST_MENDED = 512;

const fields = sweptFields(CORRECTION);
export const correctionSchema = z.strictObject({
  ...fields,
  n: fields.n.unwrap().describe(CORRECTION.n.about),
  k: fields.k.unwrap().describe(CORRECTION.k.about),
});

/** One value, as a job carries it. */
export const correctionCheck = z
  .strictObject(singleFields(CORRECTION))
  .partial({ holdSymbols: true })
  .refine((code) => codeObstacle(code as unknown as Correction) === null, {
    error: 'there is no such code.',
  }) as unknown as z.ZodType<Correction>;

function refusal(key: keyof Correction, reason: string): Obstacle {
  return { key: `correction.${key}`, reason };
}

/** Of these rising values, the two on either side of `value`. */
function nearest(values: readonly number[], value: number): string {
  const sides = [values.findLast((one) => one < value), values.find((one) => one > value)];
  return orList(sides.filter((side) => side !== undefined).map(String));
}

function codeObstacle(code: Correction): Obstacle | null {
  const { n, k, symbolBits } = code;
  if (k > n) {
    const reason = `a word of n = ${n} symbols cannot hold k = ${k} of data. Use a k of ${n} or less, or exchange n and k.`;
    return refusal('k', reason);
  }
  const longest = (1 << symbolBits) - 1;
  if (k < n && n > longest) {
    const bits = 32 - Math.clz32(n);
    const wider = bits <= CORRECTION.symbolBits.range[1] ? `, or symbolBits: ${bits}` : '';
    const reason = `a Reed–Solomon word of ${symbolBits}-bit symbols has at most ${longest} of them, and n is ${n}. Use an n of ${longest} or less${wider}.`;
    return refusal('n', reason);
  }
  if (mendable(code) > MOST_MENDED) {
    const reason = `it would mend ${mendable(code)} symbols, and the limit is ${MOST_MENDED}. Use a k of ${n - 2 * MOST_MENDED - 1} or more.`;
    return refusal('k', reason);
  }
  const hold = holdOf(code);
  if (n % hold === 0) return null;
  const divisors = range(n + 1).filter((divisor) => n % divisor === 0);
  const reason = `a word is a whole number of holds, and ${hold} does not divide n = ${n}. Use ${nearest(divisors, hold)}.`;
  return refusal('holdSymbols', reason);
}

export function correctionObstacle(settings: PointSettings): Obstacle | null {
  const { correction, traffic, outageBer } = settings;
  if (traffic && outageBer !== undefined) {
    const reason =
      "in a network a receiver's neighbours come and go, so it has no one raw rate. Remove outageBer or traffic.";
    return { key: 'outageBer', reason };
  }
  if (correction === undefined) return null;
  const [{ symbolBits }, keyedBits] = [correction, bitsPerSymbol(settings)];
  if (symbolBits % keyedBits !== 0) {
    const fitting = range(CORRECTION.symbolBits.range[1] + 1).filter(
      (bits) => bits > 0 && bits % keyedBits === 0,
    );
    const reason = `a code symbol is made of whole ${keyingOf(settings).name} symbols of ${keyedBits} bits, and ${symbolBits} bits are not. Use ${nearest(fitting, symbolBits)}.`;
    return refusal('symbolBits', reason);
  }
  if (traffic?.correctable) {
    const reason =
      'correction and traffic.correctable are two ways to say what a packet survives. Keep one.';
    return { key: 'traffic.correctable', reason };
  }
  if (traffic && holdOf(correction) !== correction.n) {
    const reason = `in a network the traffic decides how long delays last. Remove holdSymbols, or remove traffic.`;
    return refusal('holdSymbols', reason);
  }
  return codeObstacle(correction);
}

const [count, amount] = [z.int().min(1).max(1e4), z.number().min(0)];
const rung = z.strictObject({
  distance: amount.nullable(),
  stride: count,
  mass: amount,
  holds: amount.max(1e6),
});
const ladder = z.strictObject({
  bit: z.literal([0, 1]),
  fades: z.enum(['deep', 'shallow']).optional(),
  witnesses: count,
  chains: count,
  rungs: z.array(rung).min(1).max(1e4),
});

/** How slow states are to be sampled, as a job carries it. */
export const heldCheck: z.ZodType<HeldSampling> = z.strictObject({
  question: z.union([
    z.strictObject({ correction: correctionCheck }),
    z.strictObject({ outageBer: valueOf(QUANTITIES.outageBer) }),
  ]),
  plan: z
    .strictObject({ plainHolds: amount.max(1e9), ladders: z.array(ladder).max(16) })
    .optional(),
  cost: z.int().min(1),
  isHopeless: z.boolean().optional(),
});
