import { z } from 'zod';
import { InputError } from '../../errors.js';
import type { NetworkStop } from '../../network/statistics/summary.js';

export type TrialStop =
  | { readonly precision: number; readonly maxTrials: number; readonly below?: number }
  | { readonly errors: number; readonly maxTrials: number; readonly below?: number }
  | { readonly trials: number };

export type Stop = TrialStop | NetworkStop;

const count = (description: string): z.ZodOptional<z.ZodNumber> =>
  z.int().min(1).optional().describe(description);

export const stopSchema = z.strictObject({
  precision: z
    .number()
    .gt(0)
    .lt(1, 'precision is a fraction of the estimate. For ±5%, write 0.05.')
    .optional()
    .describe("Stop when the 95% interval's half-width over the estimate is this small."),
  errors: count('Stop after this many errors.'),
  below: z
    .number()
    .gt(0)
    .lt(1, 'below is an error rate, such as 1e-15.')
    .optional()
    .describe("Also stop once the interval's upper end is under this rate."),
  maxTrials: count('The most trials that precision or errors may take.'),
  trials: count('Run exactly this many trials.'),
  packets: count('With traffic: run at least this many packets.'),
  maxPackets: count('With traffic: the most packets that precision may take.'),
});

type StopSetting = z.infer<typeof stopSchema>;

/** The rules, each with its keys and their defaults. The first that fits what is given applies. */
const TRIAL_RULES: StopSetting[] = [
  { precision: 0.05, maxTrials: 1e8, below: undefined },
  { errors: undefined, maxTrials: 1e8, below: undefined },
  { trials: undefined },
];
const NETWORK_RULES: StopSetting[] = [{ packets: 1e5 }, { precision: 0.02, maxPackets: 1e7 }];

export function canShareRule(a: string, b: string): boolean {
  return [...TRIAL_RULES, ...NETWORK_RULES].some((rule) => a in rule && b in rule);
}

export function completeStop(setting: StopSetting, hasTraffic: boolean): Stop {
  const keys = Object.keys(setting);
  const rule = (hasTraffic ? NETWORK_RULES : TRIAL_RULES).find((candidate) =>
    keys.every((key) => key in candidate),
  );
  if (rule !== undefined) {
    const entries = Object.entries({ ...rule, ...setting });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Stop;
  }
  const rules = hasTraffic
    ? 'with traffic. Use { packets } or { precision, maxPackets }'
    : 'without traffic. Use { precision, maxTrials, below }, { errors, maxTrials, below } or { trials }';
  throw new InputError(`{ ${keys.join(', ')} } is not a stop rule ${rules}.`, { key: 'stop' });
}
