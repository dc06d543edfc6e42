// A slow state is a recording of the random numbers that make every user's path to one receiver.
import { decisionOf, type Decision } from '../../channel/decision/decision.js';
import type { Link } from '../../channel/link.js';
import { chooseSurely } from '../../channel/method.js';
import { drawSymbol, drawWantedPath } from '../../channel/trial.js';
import { receiversOf, userCount } from '../../channel/users.js';
import { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import { blankRecording, Tape, type Recording } from '../../math/tape.js';
import { pulseHolding } from './pulse-receiver.js';
import {
  plainHolding,
  type HeldMethod,
  type HeldReceiver,
  type Path,
  type ReceiverHolder,
  type SymbolReading,
} from './receiver.js';

export const HELD_RECEIVERS: readonly HeldMethod[] = [pulseHolding, plainHolding];

const PROBED_PATHS = 1000;

export interface SlowState {
  readonly user: number;
  /** By user, the wanted one too. */
  readonly recordings: readonly Recording[];
  readonly receiver: HeldReceiver;
  /** Of the interferers that can reach the receiver, in order. */
  readonly paths: readonly Path[];
}

export function reaches({ paths }: SlowState, user: number): boolean {
  return paths.some((path) => path.user === user);
}

/** A link, ready to draw slow states and to send symbols over them. */
export class HeldLink {
  readonly decision: Decision;
  readonly users: number;
  /** About the share of the interferers that reach a receiver. */
  readonly reach: number;
  readonly tape = new Tape();
  private readonly hold: ReceiverHolder;

  constructor(
    readonly link: Link,
    method = chooseSurely(HELD_RECEIVERS, link),
  ) {
    this.decision = decisionOf(link);
    this.users = userCount(link);
    this.hold = method.build(link);
    const [[user], random] = [receiversOf(link), new Random('paths that reach')];
    const states = range(Math.ceil(PROBED_PATHS / this.users)).map(() => this.draw(user, random));
    this.reach =
      sum(states.map(({ paths }) => paths.length)) / (states.length * (this.users - 1) || 1);
  }

  draw(user: number, random: Random): SlowState {
    return this.play(user, range(this.users).map(blankRecording), random);
  }

  /** The state with one user's slow numbers replaced. */
  withRecording(state: SlowState, other: number, slow: Recording, random: Random): SlowState {
    const { user, receiver } = state;
    const recordings = state.recordings.with(other, slow);
    if (other === user) return this.play(user, recordings, random);
    const path = receiver.pathOf(other, slow, random);
    if (path === null && !reaches(state, other)) return { ...state, recordings };
    const paths = state.paths.filter((one) => one.user < other);
    if (path !== null) paths.push(path);
    for (const one of state.paths) if (one.user > other) paths.push(one);
    return { user, recordings, receiver, paths };
  }

  /** So many symbols, each with fresh data and phases. */
  send({ receiver, paths }: SlowState, count: number, random: Random): SymbolReading[] {
    const fast = (): Random => random;
    return range(count).map(() => receiver.read(paths, drawSymbol(this.link, random), fast));
  }

  private play(user: number, recordings: readonly Recording[], random: Random): SlowState {
    const wanted = drawWantedPath(this.link, user, this.tape.replay(recordings[user], random));
    const receiver = this.hold(user, wanted);
    const paths: Path[] = [];
    recordings.forEach((slow, other) => {
      const path = other === user ? null : receiver.pathOf(other, slow, random);
      if (path !== null) paths.push(path);
    });
    return { user, recordings, receiver, paths };
  }
}
