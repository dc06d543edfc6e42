// The `keying` key.
import { z } from 'zod';
import {
  KEYINGS,
  keyingOf,
  type KeyingName,
  type KeyingSetting,
} from '../../channel/keying/keying.js';
import { kindDescribedBy } from '../../codes/kinds.js';
import { LIMITS } from '../../limits.js';
import { orList } from '../../suggest.js';
import type { Obstacle, PointSettings } from '../point.js';
import { choices, type Choices } from './sweep.js';

const MOST_SYMBOLS = 256;

const symbols = z
  .int()
  .refine((count) => count >= 2 && count <= MOST_SYMBOLS && (count & (count - 1)) === 0, {
    error({ input }) {
      const lower = 1 << (31 - Math.clz32(Math.max(2, Math.min(MOST_SYMBOLS, Number(input)))));
      const nearest =
        lower > Number(input) || lower === MOST_SYMBOLS ? lower : `${lower} or ${2 * lower}`;
      return `a symbol carries whole bits, so the order is a power of two from 2 to ${MOST_SYMBOLS}, and ${String(input)} is not. Use ${nearest}.`;
    },
  });

const eachKeying = (order: z.ZodType): z.ZodType[] =>
  Object.keys(KEYINGS).map((name) => z.strictObject({ [name]: order }));

type Swept = 'on-off' | { [Name in KeyingName]: Record<Name, Choices<number>> }[KeyingName];

export const keyingSchema = z.union([
  z.enum(['on-off']),
  ...eachKeying(choices(symbols).describe('The number of symbols, a power of two.')),
]) as z.ZodType<Swept, Swept>;
export const keyingCheck = z.union(eachKeying(symbols));

export function keyingColumn(keying: KeyingSetting | 'on-off'): string {
  return keying === 'on-off' ? keying : keyingOf({ keying }).name;
}

export function keyingObstacle(settings: PointSettings): Obstacle | null {
  const { code } = settings;
  const { name, kinds, frameLength, assignedWords } = keyingOf(settings);
  const kind = kindDescribedBy(code).name;
  const refusal = (reason: string): Obstacle => ({ key: 'keying', reason });
  if (kinds && !kinds.includes(kind))
    return refusal(
      `${name} moves a word's pulses in time, and a ${kind} code has none. Use codeShift, or a ${orList(kinds)} code.`,
    );
  if (frameLength * (code.slots ?? 1) > LIMITS.slots)
    return refusal(
      `its frame would pass ${LIMITS.slots} chips. Use a lower order, or a shorter code.`,
    );
  if (assignedWords > 1 && code.weights)
    return refusal(
      `a user's words must have one weight, and ${code.label} has several. Use a code of one weight, with classes.`,
    );
  return null;
}
