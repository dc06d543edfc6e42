// Metropolis moves among the interferers that send a pulse towards the watched cells. With odds
// o = q/(1 − q) of each doing so, a set of arrivals has a chance ∝ Π o.
import { userCount } from '../../channel/users.js';
import { log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { lowestBit } from '../pulse/cell-hits.js';
import { MARK, type Arrival, type Arrivals } from './arrivals.js';
import { fadesOf } from './fade-strata.js';
import { ALL_CELLS, HitReading, type HitModel, type HitTrial } from './hit-model.js';
import type { ImportanceFunction } from './importance-function.js';

/** The running sum of the moves' shares; the rest are nudges. Adding and removing must have equal ones. */
const MOVES = { add: 0.3, remove: 0.6, replace: 0.7 };
/** The shares of all moves that go to the wanted user, for each thing of its own that can change. */
const WANTED = { fade: 0.25, skew: 0.1, jitter: 0.04, deepFade: 0.7 };

/** One chain's state, changed in place: a move is made, judged, and undone if it is refused. */
export class HitChain {
  trial!: HitTrial;
  reading = new HitReading();
  /** The reading under the move in hand. */
  private tried = new HitReading();
  /** The cells in which the two differ. */
  private stale = 0;
  private level!: ImportanceFunction;
  /** ln g of the state, and the least ln g′ for which the move in hand is taken, once it has taken off ln(ratio). */
  private logWeight = 0.5;
  private least = 0.5;
  private readonly senders: Arrivals;
  /** The share of all moves that go to the wanted user: at most levels, and at this one. */
  private readonly usualShare: number;
  private wantedShare = 0.5;
  /** ln n, for counts of users. */
  private readonly logs: Float64Array;

  constructor(readonly model: HitModel) {
    const { link, senders } = model;
    this.senders = senders;
    this.usualShare =
      (link.fading ? WANTED.fade : 0) +
      (link.skew ? WANTED.skew : 0) +
      (senders.encounters.jitter > 0 ? WANTED.jitter : 0);
    this.logs = Float64Array.from({ length: userCount(link) + 1 }, (_, count) => log(count));
  }

  start({ situation, receiver, wanted, arrivals }: HitTrial): void {
    this.trial = { situation, receiver, wanted, arrivals: arrivals.slice() };
    this.model.read(this.trial, this.reading);
    this.tried.resize(receiver.cells.length);
    this.stale = ALL_CELLS;
  }

  /** Takes that many steps, and says whether any moved it. */
  walk(level: ImportanceFunction, steps: number, random: Random): boolean {
    this.level = level;
    this.wantedShare = fadesOf(level.decision) === 'deep' ? WANTED.deepFade : this.usualShare;
    this.logWeight = level.logAt(this.reading);
    let hasMoved = false;
    for (let step = 0; step < steps; step++) {
      // A move is taken if ln(ratio) + ln g′ − ln g > ln u.
      this.least = this.logWeight - random.exponential();
      if (this.move(random)) hasMoved = true;
    }
    return hasMoved;
  }

  private move(random: Random): boolean {
    const { senders } = this;
    const { arrivals } = this.trial;
    if (this.wantedShare > 0 && random.uniform() < this.wantedShare) return this.moveWanted(random);
    const move = random.uniform() * (senders.hasMarks ? 1 : MOVES.replace + 0.1);
    if (move < MOVES.add) return this.add(random);
    if (arrivals.length === 0) return false;
    // `below` is written out in these moves, where calling it costs a few per cent.
    const index = (random.uniform() * arrivals.length) | 0;
    if (move < MOVES.remove) return this.remove(index);
    if (move < MOVES.replace || !senders.hasMarks) return this.replace(index, random);
    return this.change(index, senders.nudge(arrivals[index], this.trial.wanted, random));
  }

  /** With n arrivals among N others, the ratio is o·(N − n)/(n + 1). */
  private add(random: Random): boolean {
    const { senders, logs } = this;
    const { arrivals, situation } = this.trial;
    const { user, others } = situation;
    if (others.length === arrivals.length) return false;
    let other;
    do other = others[(random.uniform() * others.length) | 0];
    while (this.holds(other));
    const pair = senders.between(user, other);
    this.least -= pair.logOdds + logs[others.length - arrivals.length] - logs[arrivals.length + 1];
    // ln g′ is at most 0, so the ratio alone may refuse a move.
    if (this.least > 0) return false;
    const arrival = senders.draw(other, pair, this.trial.wanted, random);
    arrivals.push(arrival);
    if (this.isTaken(arrival.cells)) return true;
    arrivals.pop();
    return false;
  }

  private remove(index: number): boolean {
    const { logs } = this;
    const { arrivals, situation } = this.trial;
    const old = arrivals[index];
    const absent = situation.others.length - arrivals.length;
    this.least -= logs[arrivals.length] - logs[absent + 1] - old.logOdds;
    if (this.least > 0) return false;
    // The arrivals have no order.
    arrivals[index] = arrivals[arrivals.length - 1];
    arrivals.pop();
    if (this.isTaken(old.cells)) return true;
    arrivals.push(old);
    return false;
  }

  /** Draws the same interferer afresh, or an absent one in its place. */
  private replace(index: number, random: Random): boolean {
    const { user, others } = this.trial.situation;
    const old = this.trial.arrivals[index];
    const picked = others[(random.uniform() * others.length) | 0];
    const other = this.holds(picked) ? old.user : picked;
    const pair = this.senders.between(user, other);
    if (other !== old.user) this.least -= pair.logOdds - old.logOdds;
    return (
      !(this.least > 0) &&
      this.change(index, this.senders.draw(other, pair, this.trial.wanted, random))
    );
  }

  private change(index: number, arrival: Arrival): boolean {
    const { arrivals } = this.trial;
    const old = arrivals[index];
    arrivals[index] = arrival;
    if (this.isTaken(arrival.cells | old.cells)) return true;
    arrivals[index] = old;
    return false;
  }

  /** Half the moves of its jitter carry the arrivals along, which keeps their overlaps. */
  private moveWanted(random: Random): boolean {
    const { trial, senders } = this;
    const { wanted, arrivals } = trial;
    const moved = senders.nudgeWanted(wanted, random);
    const ticks = moved.marks[MARK.delay] - wanted.marks[MARK.delay];
    if (ticks !== 0) {
      const carried = ticks * random.bit();
      const shifted = arrivals.map((arrival) => senders.shifted(arrival, carried, moved));
      if (!shifted.every((arrival) => arrival !== null)) return false;
      trial.arrivals = shifted;
    }
    trial.wanted = moved;
    if (this.isTaken(ALL_CELLS)) return true;
    [trial.wanted, trial.arrivals] = [wanted, arrivals];
    return false;
  }

  /** Works out the `changed` cells again, and keeps them if the move is taken. */
  private isTaken(changed: number): boolean {
    const { reading, tried } = this;
    for (let rest = this.stale & ~changed; rest !== 0; rest &= rest - 1) {
      for (let cell = lowestBit(rest); cell < reading.cells.length; cell += 32)
        tried.cells[cell] = reading.cells[cell];
    }
    this.stale = changed;
    const logWeight = this.level.logAt(this.model.read(this.trial, tried, changed));
    if (logWeight < this.least) return false;
    this.logWeight = logWeight;
    this.reading = tried;
    this.tried = reading;
    return true;
  }

  private holds(other: number): boolean {
    const { arrivals } = this.trial;
    for (let index = 0; index < arrivals.length; index++)
      if (arrivals[index].user === other) return true;
    return false;
  }
}
