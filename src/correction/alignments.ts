// With whole chips and the correlator, each data bit of an interferer adds a fixed amount to the
// level, or nothing. The slow state is then how many bits reach the receiver with each amount.
import { ThresholdDecision } from '../channel/decision/threshold.js';
import { TICKS_PER_CHIP, toTicks } from '../channel/path/delays.js';
import { DETECTOR_NOISE, PULSES, USER_CLASSES, WHOLE_CHIP_DELAYS } from '../channel/features.js';
import { weightOf, type Link, type PulseLink } from '../channel/link.js';
import { serves, type Method } from '../channel/method.js';
import { bitPower } from '../channel/path/power.js';
import { PartialCorrelation } from '../channel/pulse/partial-correlation.js';
import { powerOf, receiversOf, userCount } from '../channel/users.js';
import { mod } from '../math/integers.js';
import { memoize } from '../math/memoize.js';
import { range, sum } from '../math/sequences.js';

export const ALIGNMENT_COUNTING: Method = {
  name: 'counting the aligned interferers',
  handles: [
    ...PULSES,
    ...WHOLE_CHIP_DELAYS,
    ...USER_CLASSES,
    ...DETECTOR_NOISE,
    'amplifier',
    'counting',
    'correlator',
    'extinctionDb',
    'activity',
  ],
};

/** A state less likely than this is dropped. */
const NEGLIGIBLE = 1e-60;
/** With more, simulation is quicker. */
const MOST = { states: 20_000, steps: 5e8 };

/** Every slow state of a link. */
export interface Alignments {
  /** For each set of receivers that are alike: its share of them, and each state's chance. */
  readonly receivers: readonly { readonly share: number; readonly chances: Float64Array }[];
  /** Each state's raw error rate. */
  ratesAt(threshold: number): number[];
}

/** null where the method does not serve the link, or there are too many states. */
export function alignmentsOf(link: Link): Alignments | null {
  if (link.kind !== 'pulse' || !serves(ALIGNMENT_COUNTING, link)) return null;
  const [states, correlation] = [new States(), new PartialCorrelation(link.code)];
  const alike = new Map<string, { share: number; chances: Float64Array }>();
  const watched = receiversOf(link);
  let steps = 0;
  for (const user of watched) {
    const others = range(userCount(link)).filter((other) => other !== user);
    const pairs = others.map((other) => waysOf(link, correlation, user, other));
    const name = pairs
      .map((ways) => JSON.stringify(ways))
      .sort()
      .join();
    if (!alike.has(name)) {
      let chances: Float64Array = Float64Array.of(1);
      for (const ways of pairs) {
        chances = states.joinedBy(ways, chances);
        steps += ways.length * chances.length;
        if (states.all.length > MOST.states || steps > MOST.steps) return null;
      }
      alike.set(name, { share: 0, chances });
    }
    alike.get(name)!.share += 1 / watched.length;
  }
  return {
    receivers: [...alike.values()],
    ratesAt: (threshold) => ratesOf(link, states.all, threshold),
  };
}

/** One way for an interferer to lie: what each of its bits that reach the receiver adds, if a 1. */
interface Way {
  readonly amounts: readonly number[];
  readonly chance: number;
}

function waysOf(link: PulseLink, pair: PartialCorrelation, user: number, other: number): Way[] {
  const { offsets, activity = 1 } = link;
  pair.load(user, other);
  const fixed = typeof offsets === 'object' && 'fixed' in offsets ? offsets.fixed : null;
  const delay = fixed ? (toTicks(fixed[other]) - toTicks(fixed[user])) / TICKS_PER_CHIP : 0;
  const slots = offsets === 'chip-synchronous' ? 1 : pair.slots;
  const counts = new Map<string, number>();
  for (const shift of pair.busy.subarray(0, pair.busyCount)) {
    if (mod(shift - delay, slots) !== 0) continue;
    const hits = [pair.earlier[shift], pair.later[shift]].filter(Boolean).sort().join();
    counts.set(hits, (counts.get(hits) ?? 0) + 1);
  }
  const chanceOf = (shifts: number): number => (activity * shifts * slots) / pair.shifts;
  const ways = [...counts].sort().map(([hits, shifts]) => ({
    amounts: hits.split(',').map((count) => Number(count) * powerOf(link, other)),
    chance: chanceOf(shifts),
  }));
  return [...ways, { amounts: [], chance: Math.max(0, 1 - chanceOf(sum(counts.values()))) }];
}

interface State {
  /** In rising order. */
  readonly amounts: readonly number[];
  /** The distribution of the sum of those whose bits are 1. */
  readonly sums: ReadonlyMap<number, number>;
  /** The place of the state with one amount more. */
  readonly next: Map<number, number>;
}

/** The states met so far. The first has no interference. */
class States {
  readonly all: State[] = [{ amounts: [], sums: new Map([[0, 1]]), next: new Map() }];
  private readonly places = new Map<string, number>();

  /** The states' chances with one more interferer. */
  joinedBy(ways: readonly Way[], chances: Float64Array): Float64Array {
    const joined = new Float64Array((1 + 2 * ways.length) * this.all.length);
    for (const { amounts, chance } of ways) {
      for (let from = 0; from < chances.length; from++) {
        if (chance * chances[from] < NEGLIGIBLE) continue;
        let to = from;
        for (const amount of amounts) to = this.all[to].next.get(amount) ?? this.grow(to, amount);
        joined[to] += chance * chances[from];
      }
    }
    return joined.subarray(0, this.all.length);
  }

  private grow(from: number, amount: number): number {
    const state = this.all[from];
    const amounts = [...state.amounts, amount].sort((a, b) => a - b);
    const name = amounts.join();
    if (!this.places.has(name)) {
      const sums = new Map<number, number>();
      for (const [before, chance] of state.sums) {
        // Rounding keeps equal sums of unequal powers together.
        for (const after of [before, Math.round((before + amount) * 2 ** 40) / 2 ** 40])
          sums.set(after, (sums.get(after) ?? 0) + chance / 2);
      }
      this.places.set(name, this.all.push({ amounts, sums, next: new Map() }) - 1);
    }
    state.next.set(amount, this.places.get(name)!);
    return this.places.get(name)!;
  }
}

function ratesOf(link: PulseLink, states: readonly State[], threshold: number): number[] {
  const decision = new ThresholdDecision(link, threshold);
  const [weight, leak] = [weightOf(link), bitPower(link, 0)];
  const rateAt = memoize(
    (mai: number) =>
      (decision.errorChanceAt(mai + leak * weight, 0) + decision.errorChanceAt(mai + weight, 1)) /
      2,
  );
  return states.map(({ amounts, sums }) => {
    const leaked = leak * sum(amounts);
    let rate = 0;
    for (const [lit, chance] of sums) rate += chance * rateAt(leaked + (1 - leak) * lit);
    return rate;
  });
}
