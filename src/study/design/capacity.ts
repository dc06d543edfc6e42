import { ROUNDING } from './screen.js';

/** The error rate at a count of users. Above the target, any figure above the target will do. */
export type RateAt = (users: number) => Promise<number | null>;
type Meets = (users: number) => Promise<boolean>;

export interface Capacity {
  /** This many users meet the target, and so does every smaller count. */
  readonly users: number;
  readonly rate: number;
  /** Whether one more user has a rate that theory cannot give. */
  readonly unresolved: boolean;
}

export interface CapacityQuestion {
  readonly target: number;
  /** Fewer users than this are of no interest. */
  readonly least: number;
  readonly most: number;
  /** Whether the answer is likely to be `most`, which is then tried first. */
  readonly expectMost?: boolean;
}

/** The users carried before the first miss; null once a miss shows them to be under `least`. */
export async function capacityOf(
  rateOf: RateAt,
  { target, least, most, expectMost = false }: CapacityQuestion,
): Promise<Capacity | null> {
  const known = new Map<number, number | null>([[1, 0]]);
  const rateAt: RateAt = async (users) => {
    if (!known.has(users)) known.set(users, await rateOf(users));
    return known.get(users) as number | null;
  };
  const meets: Meets = async (users) => ((await rateAt(users)) ?? Infinity) <= target;

  if (most < least) return null;
  let users = most;
  if (!(expectMost && (await meets(most)))) {
    if (((await rateAt(least)) ?? 0) > target) return null;
    users = await lastBeforeMiss(meets, (await meets(least)) ? least : 1, most);
  }
  for (let miss; (miss = await missBelow(users, rateAt, target)) !== null;) {
    users = await lastBeforeMiss(meets, 1, miss - 1);
  }
  const unresolved = users < most && (await rateAt(users + 1)) === null;
  return users < least && !unresolved ? null : { users, rate: known.get(users)!, unresolved };
}

/** A count from `met` up that meets the target, while the next misses it or is past `most`. */
async function lastBeforeMiss(meets: Meets, met: number, most: number): Promise<number> {
  let missed = most + 1;
  for (let step = 1; missed - met > 1; step *= 2) {
    const users = Math.min(met + step, (met + missed) >> 1);
    if (await meets(users)) met = users;
    else missed = users;
  }
  return met;
}

/**
 * A newcomer with a quiet codeword can lower the mean over receivers, so a smaller count may miss.
 * It cannot lower their sum, since it only adds interference: so the rate r of n users clears every count
 * from n·r/target up, and a few such steps clear them all.
 */
async function missBelow(met: number, rateAt: RateAt, target: number): Promise<number | null> {
  for (let users = met; users > 1;) {
    const rate = await rateAt(users);
    if (rate === null || rate > target) return users;
    users = Math.min(users - 1, Math.floor((users * rate * (1 + ROUNDING)) / target));
  }
  return null;
}
