// Metropolis moves among the interferers that send a pulse towards the wanted cells. With odds
// o = q/(1 − q) of each doing so, a set of arrivals has a chance ∝ Π o.
import { detectorLevels } from '../../channel/pulse/optics.js';
import { log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { ALL_CELLS, type Arrival, type HitModel, type Wanted } from './hit-model.js';
import type { ImportanceFunction } from './importance-function.js';
import type { Situation } from './particle.js';

/** The running sum of the moves' shares. Adding and removing must have equal ones. */
const MOVES = { add: 0.27, remove: 0.54, replace: 0.71, nudge: 0.97 };
/** The share of all moves that go to the wanted user's own light, where that can vary. */
const OWN_MOVES = 0.1;

export interface HitState {
  readonly situation: Situation;
  readonly wanted: Wanted;
  readonly arrivals: readonly Arrival[];
  /** Each cell's energy, after any clipping. */
  readonly cells: readonly number[];
}

/** One chain's state, changed in place: a move is made, judged, and undone if it is refused. */
export class HitChain {
  wanted!: Wanted;
  readonly arrivals: Arrival[] = [];
  cells: number[];
  private situation!: Situation;
  private level!: ImportanceFunction;
  /** The cells under the move in hand. */
  private tried: number[];
  // Starting at a fraction keeps V8 from storing these as whole numbers, and then converting them.
  private readonly sum = [0.5];
  /** ln g of the state, and the least ln g′ for which the move in hand is taken, once it has taken off ln(ratio). */
  private logWeight = 0.5;
  private least = 0.5;
  /** ln n, for counts of users. */
  private readonly logs: Float64Array;

  constructor(readonly model: HitModel) {
    [this.cells, this.tried] = [0, 1].map(() => Array.from({ length: model.weight }, () => 0.5));
    this.logs = Float64Array.from({ length: model.users + 1 }, (_, count) => log(count));
  }

  /** Takes that many steps from this state, and says whether any moved it. */
  walk(from: HitState, level: ImportanceFunction, steps: number, random: Random): boolean {
    const { arrivals, cells } = this;
    this.situation = from.situation;
    this.wanted = from.wanted;
    this.level = level;
    while (arrivals.length > from.arrivals.length) arrivals.pop();
    for (let index = 0; index < from.arrivals.length; index++)
      arrivals[index] = from.arrivals[index];
    for (let cell = 0; cell < cells.length; cell++) cells[cell] = from.cells[cell];
    this.logWeight = level.logAt({ levels: detectorLevels(this.model.optics, cells, this.sum) });
    let hasMoved = false;
    for (let step = 0; step < steps; step++) {
      // A move is taken if ln(ratio) + ln g′ − ln g > ln u.
      this.least = this.logWeight - random.exponential();
      if (this.move(random)) hasMoved = true;
    }
    return hasMoved;
  }

  private move(random: Random): boolean {
    const { model, arrivals } = this;
    const { offset, light } = this.wanted;
    if (light && model.canVary(light) && random.uniform() < OWN_MOVES)
      return this.changeWanted({ offset, light: model.nudgeOwn(light, random) });
    const move = random.uniform();
    if (move < MOVES.add) return this.add(random);
    if (move >= MOVES.nudge && model.encounters.jitter > 0)
      return this.changeWanted({ offset: model.encounters.drawWantedOffset(random), light });
    if (arrivals.length === 0) return false;
    // `below` is written out in these moves, where calling it costs a few per cent.
    const index = (random.uniform() * arrivals.length) | 0;
    if (move < MOVES.remove) return this.remove(index);
    if (move < MOVES.replace || !model.hasMarks) return this.replace(index, random);
    return this.change(index, model.nudge(arrivals[index], random));
  }

  /** With n arrivals among N others, the ratio is o·N/(n + 1). */
  private add(random: Random): boolean {
    const { model, arrivals, logs } = this;
    const { user, others } = this.situation;
    if (others.length === 0) return false;
    const other = others[(random.uniform() * others.length) | 0];
    const pair = model.between(user, other);
    this.least -= pair.logOdds + logs[others.length] - logs[arrivals.length + 1];
    // ln g′ is at most 0, so the ratio alone may refuse a move.
    if (this.least > 0 || this.holds(other)) return false;
    const arrival = model.draw(other, pair, random);
    arrivals.push(arrival);
    if (this.isTaken(arrival.encounter.cells)) return true;
    arrivals.pop();
    return false;
  }

  private remove(index: number): boolean {
    const { arrivals, logs } = this;
    const old = arrivals[index];
    this.least -= logs[arrivals.length] - logs[this.situation.others.length] - old.logOdds;
    if (this.least > 0) return false;
    // The arrivals have no order.
    arrivals[index] = arrivals[arrivals.length - 1];
    arrivals.pop();
    if (this.isTaken(old.encounter.cells)) return true;
    arrivals.push(old);
    return false;
  }

  /** Draws the same interferer afresh, or an idle one in its place. */
  private replace(index: number, random: Random): boolean {
    const { user, others } = this.situation;
    const old = this.arrivals[index];
    const picked = others[(random.uniform() * others.length) | 0];
    const other = this.holds(picked) ? old.user : picked;
    const pair = this.model.between(user, other);
    if (other !== old.user) this.least -= pair.logOdds - old.logOdds;
    return !(this.least > 0) && this.change(index, this.model.draw(other, pair, random));
  }

  private change(index: number, arrival: Arrival): boolean {
    const old = this.arrivals[index];
    this.arrivals[index] = arrival;
    if (this.isTaken(arrival.encounter.cells | old.encounter.cells)) return true;
    this.arrivals[index] = old;
    return false;
  }

  private changeWanted(wanted: Wanted): boolean {
    const old = this.wanted;
    this.wanted = wanted;
    if (this.isTaken(ALL_CELLS)) return true;
    this.wanted = old;
    return false;
  }

  /** Works out the `changed` cells again, and keeps them if the move is taken. */
  private isTaken(changed: number): boolean {
    const { model, cells, tried } = this;
    for (let cell = 0; cell < cells.length; cell++) tried[cell] = cells[cell];
    model.fill(tried, changed, this.arrivals, this.situation.bit, this.wanted);
    const logWeight = this.level.logAt({ levels: detectorLevels(model.optics, tried, this.sum) });
    if (logWeight < this.least) return false;
    this.logWeight = logWeight;
    this.cells = tried;
    this.tried = cells;
    return true;
  }

  private holds(other: number): boolean {
    const { arrivals } = this;
    for (let index = 0; index < arrivals.length; index++)
      if (arrivals[index].user === other) return true;
    return false;
  }
}
