// The `solve` key: which number to vary, over what range, and for what error rate.
import { z } from 'zod';
import { choices } from './sweep.js';

const rate = 'give a bit error rate above 0 and below 0.5, such as 1e-9.';

export const solveSchema = z.strictObject({
  for: z.string().describe('A numeric key, such as users, noise.powerDbm or fibre.lengthKm.'),
  ber: choices(z.number().gt(0, rate).lt(0.5, rate))
    .optional()
    .describe('The target, or a list of them.'),
  outage: choices(z.number().gt(0).lt(1))
    .optional()
    .describe('In place of ber: the chance of a raw rate above outageBer.'),
  from: z.number().describe('The least value to try.'),
  to: z.number().describe('The most.'),
  class: z.string().optional().describe('The class whose rate counts, in place of the mean.'),
});

export type Solve = z.infer<typeof solveSchema>;

export function targetsOf({ ber, outage }: Solve): number[] {
  return [ber ?? outage ?? []].flat();
}

/** What the targets are of, as in "a bit error rate of 1e-9". */
export function targetName(solve: Solve): string {
  return solve.outage ? 'outage probability' : 'bit error rate';
}
