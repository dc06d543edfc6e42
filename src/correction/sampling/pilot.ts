// A pilot run places the ladders, and shares the holds out among their rungs.
import { receiversOf } from '../../channel/users.js';
import type { Random } from '../../math/random.js';
import { dot, range, runningSums, sum } from '../../math/sequences.js';
import { Descent, LEAST_MASS } from '../../montecarlo/splitting/descent.js';
import { fadeStrata } from '../../montecarlo/splitting/fade-strata.js';
import { routeBits } from '../../montecarlo/splitting/plan.js';
import { stepsPerChain } from '../../montecarlo/splitting/population.js';
import {
  decisionOn,
  drawStates,
  evenlyFrom,
  holdAround,
  likelihoodRatios,
  seedsOf,
  subsets,
  type Goal,
  type HeldPlan,
  type Ladder,
  type Route,
  type Weighted,
} from './ladders.js';
import type { HeldLink } from './slow-state.js';
import type { WitnessedState } from './witnesses.js';

const CHAINS = { pilot: 24, run: 56, least: 16 };
/** How many times the least stride a level may take. */
const PATIENCE = 1;
/** A run spends about as much on holds as on moves, within these limits. */
const HOLDS = { least: 48, most: 400 };
/** The holds that the pilot sends from each rung that it tries, and from the last. */
const PILOT_HOLDS = { each: 3, last: 24 };
/** Witnesses are enough once they make this share of holds bad. More would favour the very worst states. */
const SATURATED = 0.12;
const MOST_WITNESSES = 16;
/** A route is left out once its mass is under this share of another's. */
const NEGLIGIBLE = 1e-5;
/** A ladder with a smaller share of the answer is dropped, and so is the end of one. */
const LEAST_SHARE = 0.02;

/** A ladder is needed if the variance would be so many times as large without it. */
const NEEDED = 2;
/** Some rungs with less of a share still send a few holds, in case the pilot has missed something. */
const SPARE_RUNG_EVERY = 3;

export interface PilotGoal<Score> extends Goal<Score> {
  /** No more witnesses than this can be needed to make a hold bad. */
  readonly mostWitnesses: number;
  /** Whether holds that are far from bad count too, so that every count of witnesses is of use. */
  readonly countsMildHolds: boolean;
  /** From 0 to 1. */
  badness(score: Score): number;
  /** What each hold would add to the answer, at a weight of 1. */
  worths(holds: readonly Weighted<Score>[]): number[];
}

interface Explored extends Ladder {
  readonly route: Route;
  /** By rung, the particles that are to send holds. */
  readonly senders: readonly (readonly WitnessedState[])[];
}

export interface Survey<Score> {
  readonly ladders: readonly Ladder[];
  /** `ratios` has U/Z for the real channel, and then for each rung that sent. */
  readonly holds: readonly (Weighted<Score> & { readonly ratios: readonly number[] })[];
}

export function survey<Score>(
  held: HeldLink,
  goal: PilotGoal<Score>,
  random: Random,
): Survey<Score> {
  const most = Math.min(MOST_WITNESSES, goal.mostWitnesses);
  const explored: Explored[] = [];
  let open = routeBits(held.link).flatMap((bit) =>
    fadeStrata(held.link).map((fades): Route => ({ bit, ...(fades && { fades }) })),
  );
  // A route takes more witnesses until they make its holds bad.
  for (
    let count = goal.countsMildHolds ? 1 : 2;
    open.length > 0;
    count *= goal.countsMildHolds ? 3 : 2
  ) {
    const ladders = descend(held, open, Math.min(most, count), goal.frames, random);
    const done = ladders.filter(
      (ladder) => count >= most || isSaturated(held, goal, ladder, random),
    );
    explored.push(...(goal.countsMildHolds ? ladders : done));
    if (done.length > 0 || ladders.length === 0)
      open = ladders.filter((ladder) => !done.includes(ladder)).map(({ route }) => route);
  }
  const plain = drawStates(held, receiversOf(held.link), PILOT_HOLDS.last, random);
  const groups = [
    plain.map((state) => ({ state, witnesses: [] })),
    ...explored.flatMap(({ senders }) => senders.filter(({ length }) => length > 0)),
  ];
  const counts = groups.map(({ length }) => length);
  const holds = groups.flat().map((from) => {
    const readings = holdAround(held, from, goal.frames, random);
    const ratios = [1, ...likelihoodRatios(held, explored, readings)];
    const score = goal.score(readings, from.state, random);
    return { score, weight: 1 / dot(ratios, counts), ratios };
  });
  return { ladders: explored, holds };
}

/** Descends along each route, always the likeliest first. */
function descend(
  held: HeldLink,
  open: readonly Route[],
  witnesses: number,
  frames: number,
  random: Random,
): Explored[] {
  const routes = open.map((route) => {
    const ladder = { ...route, route, witnesses, chains: CHAINS.pilot };
    const seeds = seedsOf(held, receiversOf(held.link), ladder, random);
    const descent = new Descent(decisionOn(held, route), route.bit, seeds, random, PATIENCE);
    return { ladder, descent, masses: [1], senders: [[]] as WitnessedState[][] };
  });
  for (;;) {
    const arrived = routes.filter(({ descent }) => descent.arrived);
    const least = Math.max(
      LEAST_MASS / subsets(frames, witnesses),
      ...arrived.map(({ descent }) => NEGLIGIBLE * descent.population.mass),
    );
    const [next] = routes
      .filter(({ descent }) => !descent.arrived && descent.population.mass > least)
      .sort((a, b) => b.descent.population.mass - a.descent.population.mass);
    if (next === undefined) {
      return arrived.map(({ ladder, descent, masses, senders }) => ({
        ...ladder,
        senders,
        rungs: descent.levels.map((level, at) => ({
          ...level,
          mass: masses[at],
          holds: senders[at].length,
        })),
      }));
    }
    const { descent, masses, senders } = next;
    descent.descend();
    masses.push(descent.population.mass);
    const count = descent.arrived ? PILOT_HOLDS.last : PILOT_HOLDS.each;
    senders.push(evenlyFrom(descent.population.samples, count, random) as WitnessedState[]);
  }
}

function isSaturated<Score>(
  held: HeldLink,
  goal: PilotGoal<Score>,
  { senders }: Explored,
  random: Random,
): boolean {
  const badnesses = senders
    .at(-1)!
    .map((from) =>
      goal.badness(goal.score(holdAround(held, from, goal.frames, random), from.state, random)),
    );
  return sum(badnesses) >= SATURATED * badnesses.length;
}

/** Rough symbols that one run of the plan puts through a receiver. A move counts as one. */
export function trialsOf({ plainHolds, ladders }: HeldPlan, frames: number, users: number): number {
  const perLadder = ladders.map(({ chains, rungs }) =>
    sum(rungs.map(({ stride, holds }) => chains * stepsPerChain(stride) + holds * frames)),
  );
  return Math.ceil(plainHolds * (frames + users) + sum(perLadder));
}

/** Each hold's ratios, with 0 for the rungs of ladders that add little to the rest. */
function withoutIdleLadders(
  ladders: readonly Ladder[],
  ratios: readonly (readonly number[])[],
  squares: readonly number[],
): readonly (readonly number[])[] {
  const owners = [
    null,
    ...ladders.flatMap((ladder) => ladder.rungs.filter(({ holds }) => holds).map(() => ladder)),
  ];
  // The second moment of a hold's weighted worth, if each came from its best rung.
  const momentOf = (all: typeof ratios): number =>
    sum(all.map((own, at) => squares[at] / Math.max(...own)));
  // The dearest come last, and are the first to go.
  return ladders.reduceRight((kept, ladder) => {
    const without = kept.map((own) =>
      own.map((ratio, rung) => (owners[rung] === ladder ? 0 : ratio)),
    );
    return momentOf(without) < NEEDED * momentOf(kept) ? without : kept;
  }, ratios);
}

/** null where no hold was worth anything. `effort` multiplies the size of a run. */
export function planFrom<Score>(
  held: HeldLink,
  goal: PilotGoal<Score>,
  { ladders, holds }: Survey<Score>,
  effort = 1,
): HeldPlan | null {
  const worths = goal.worths(holds);
  const total = sum(holds.map(({ weight }, at) => weight * worths[at]));
  if (!(total > 0)) return null;
  const parts = holds.map(({ weight }, at) => (weight * worths[at]) / total);
  // Each hold's part goes to the rungs that are likeliest to send it.
  const useful = withoutIdleLadders(
    ladders,
    holds.map(({ ratios }) => ratios),
    parts.map((part, at) => part * worths[at]),
  );
  const [plainShare, ...shares] = range(useful[0].length).map((rung) =>
    sum(useful.map((ratios, at) => (parts[at] * ratios[rung] ** 2) / dot(ratios, ratios))),
  );
  // The ladders' holds are shares at first.
  const shared = ladders.flatMap(({ bit, fades, witnesses, rungs }): Ladder[] => {
    const own = rungs.map((rung) => ({ ...rung, holds: rung.holds && shares.shift()! }));
    const running = runningSums(own.map(({ holds }) => holds));
    const share = running.at(-1)!;
    if (share < LEAST_SHARE) return [];
    const kept = own.slice(
      0,
      1 + running.findIndex((sofar) => sofar >= share * (1 - 4 * LEAST_SHARE)),
    );
    const chains = Math.round(effort * Math.max(CHAINS.least, CHAINS.run * Math.sqrt(share)));
    return [{ bit, ...(fades && { fades }), witnesses, chains, rungs: kept }];
  });
  const moves = trialsOf({ plainHolds: 0, ladders: shared }, 0, 0);
  const count = Math.min(Math.max(moves / goal.frames, HOLDS.least * effort), HOLDS.most * effort);
  const holdsFor = (share: number): number => count * Math.max(share, LEAST_SHARE / 4);
  const biased = {
    plainHolds: holdsFor(plainShare),
    ladders: shared.map((ladder) => ({
      ...ladder,
      rungs: ladder.rungs.map((rung, at) => ({
        ...rung,
        holds: rung.holds > LEAST_SHARE || at % SPARE_RUNG_EVERY === 1 ? holdsFor(rung.holds) : 0,
      })),
    })),
  };
  // So many plain holds give a relative variance of ½, as a run of the ladders may.
  const plainHolds = (2 * effort * dot(parts, worths)) / total;
  const plain = { plainHolds: Math.ceil(Math.max(4, plainHolds)), ladders: [] };
  const costOf = (plan: HeldPlan): number => trialsOf(plan, goal.frames, held.users);
  return shared.length === 0 || costOf(plain) < costOf(biased) ? plain : biased;
}
