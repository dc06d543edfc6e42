// Splitting knows how near one symbol is to an error, but not how bad a slow state is. So a particle
// here is a slow state with K symbols sent over it, its witnesses, and a level weighs it by Π g.
// Slow states then follow p·(E g)^K, which at the last level is about p·r^K.
import type { Decision, Reading } from '../../channel/decision/decision.js';
import { drawSymbol } from '../../channel/trial.js';
import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { blankRecording, type Recording } from '../../math/tape.js';
import { nudged, ProposingParticle, stepped } from '../../montecarlo/splitting/particle.js';
import type { Path, SymbolReading } from './receiver.js';
import { reaches, type HeldLink, type SlowState } from './slow-state.js';

/** The finest step of a delay is 2⁻¹² of a frame. */
const HALVINGS = { slow: 12, fast: 4 };
/** How often each kind of move is made. `wanted` is for a wanted user that has a fade or a jitter. */
const MOVES = { fast: 0.35, nudge: 0.25, wanted: 0.2, redraw: 0.4 };
/** Where fewer interferers than this reach a receiver, more are redrawn, up to so many times as many. */
const SPARSE = { reach: 0.6, most: 10 };

function redrawsOn({ reach }: HeldLink): number {
  return reach > 0 ? Math.min(SPARSE.most, Math.max(1, SPARSE.reach / reach)) : 1;
}

interface Witness {
  /** Each user's fast numbers. They are drawn when they are first needed. */
  readonly numbers: number[][];
  readonly reading: SymbolReading;
}

export class WitnessedState extends ProposingParticle {
  // To splitting, a lone witness is an ordinary trial.
  readonly levels: readonly number[];
  readonly fade?: number;
  readonly symbol: number;
  readonly size: number;

  constructor(
    private readonly held: HeldLink,
    readonly state: SlowState,
    readonly witnesses: readonly Witness[],
    /** Whether moves leave the slow state alone. */
    private readonly isFixed: boolean,
  ) {
    super();
    ({ levels: this.levels, fade: this.fade, symbol: this.symbol } = witnesses[0].reading);
    this.size =
      (isFixed ? 0 : redrawsOn(held) * held.users) + witnesses.length * state.paths.length;
  }

  /** With `count` fresh witnesses. They all carry `bit`, or on a keyed link any symbol. */
  static draw(
    held: HeldLink,
    state: SlowState,
    { bit, count, isFixed = false }: { bit: number; count: number; isFixed?: boolean },
    random: Random,
  ): WitnessedState {
    const witnesses = range(count).map(() =>
      witness(held, state, held.link.keying ? drawSymbol(held.link, random) : bit, [], random),
    );
    return new WitnessedState(held, state, witnesses, isFixed);
  }

  propose(random: Random): ProposingParticle {
    const { user, recordings, paths } = this.state;
    const wanted = lengthOf(recordings[user]) > 0 ? MOVES.wanted : 0;
    const redraw = MOVES.redraw * redrawsOn(this.held);
    let pick = random.uniform() * (MOVES.fast + redraw + wanted + MOVES.nudge);
    if (this.isFixed || (pick -= MOVES.fast) < 0) return this.withFastMove(random);
    if ((pick -= redraw) < 0)
      return this.withSlowMove(random.below(recordings.length), blankRecording(), random);
    if (pick < wanted) return this.withSlowMove(user, moved(recordings[user], random), random);
    if (paths.length === 0) return this;
    // A choice among the users that reach the receiver is symmetric only while they stay the same.
    const other = paths[random.below(paths.length)].user;
    const next = this.withSlowMove(other, moved(recordings[other], random), random);
    return next.state.paths.length === paths.length ? next : this;
  }

  private withSlowMove(user: number, slow: Recording, random: Random): WitnessedState {
    const { held } = this;
    if (user === this.state.user && lengthOf(this.state.recordings[user]) === 0) return this;
    const state = held.withRecording(this.state, user, slow, random);
    if (state.paths === this.state.paths)
      return new WitnessedState(held, state, this.witnesses, false);
    // No witness depends on the fast numbers of a user who did not reach the receiver.
    const isNew = user !== state.user && !reaches(this.state, user);
    const witnesses = this.witnesses.map(({ numbers, reading }) =>
      witness(held, state, reading.symbol, isNew ? replaced(numbers, user, []) : numbers, random),
    );
    return new WitnessedState(held, state, witnesses, false);
  }

  /** Redraws or nudges one user's fast numbers in one witness. */
  private withFastMove(random: Random): WitnessedState {
    const { held, state } = this;
    const { own } = state.receiver;
    // Thermal light takes hundreds of numbers at the receiver.
    const pick = random.below(state.paths.length + Math.ceil(own.draws / 2));
    const { user, draws }: Path = state.paths[pick] ?? own;
    if (draws === 0) return this;
    const index = random.below(this.witnesses.length);
    const { numbers, reading } = this.witnesses[index];
    const uniforms = random.below(1 + draws) === 0 ? [] : [...numbers[user]];
    const place = random.below(draws);
    if (place < uniforms.length) uniforms[place] = nudged(uniforms[place], HALVINGS.fast, random);
    const next = witness(held, state, reading.symbol, replaced(numbers, user, uniforms), random);
    return new WitnessedState(held, state, this.witnesses.with(index, next), this.isFixed);
  }
}

function witness(
  { tape }: HeldLink,
  { receiver, paths }: SlowState,
  symbol: number,
  numbers: number[][],
  random: Random,
): Witness {
  const fast = (user: number): Random => tape.play((numbers[user] ??= []), random);
  return { numbers, reading: receiver.read(paths, symbol, fast) };
}

function replaced(numbers: readonly number[][], user: number, uniforms: number[]): number[][] {
  const copy = numbers.slice();
  copy[user] = uniforms;
  return copy;
}

function lengthOf({ uniforms, normals }: Recording): number {
  return uniforms.length + normals.length;
}

/** The recording with its fade, or one other number, moved. */
function moved({ uniforms, normals }: Recording, random: Random): Recording {
  if (normals.length > 0 && (uniforms.length === 0 || random.bit() === 1))
    return { uniforms, normals: stepped(normals, random) };
  if (uniforms.length === 0) return { uniforms, normals };
  const place = random.below(uniforms.length);
  return {
    normals,
    uniforms: uniforms.with(place, nudged(uniforms[place], HALVINGS.slow, random)),
  };
}

/** The decision as splitting is to see it: a particle is as near to an error as all its witnesses together. */
export function jointly(decision: Decision): Decision {
  const readingsOf = (particle: Reading): readonly Witness[] =>
    (particle as WitnessedState).witnesses;
  return {
    detector: decision.detector,
    symbolOf: (reading, random) => decision.symbolOf(reading, random),
    errorChances: (reading, sent) => decision.errorChances(reading, sent),
    logNearness(particle, _, distance) {
      let total = 0;
      for (const { reading } of readingsOf(particle))
        total += decision.logNearness(reading, reading.symbol, distance);
      return total;
    },
    reach: (particle) =>
      Math.max(...readingsOf(particle).map(({ reading }) => decision.reach(reading))),
  };
}
