import type { ComplexArray } from '../../math/chirp.js';
import type { PhaseLink } from '../link.js';
import { pairSpectrum } from './spectrum.js';
import { fixedDelay } from './window.js';

/** Phase differences count as equal when they round to the same one of this many steps a turn. */
const STEPS = 2 ** 30;

/**
 * Sorts the ordered pairs of users into classes that have one decoded field. An algebraic family
 * has about as many classes as modes, however many pairs it has, so work on a class is shared.
 */
export class PairClasses {
  readonly users: number;
  /** Whether every pair has a class. */
  readonly complete: boolean;
  /** One more than each pair's class, so that rows never reached cost no memory. */
  private readonly labels: Int32Array;
  private readonly examples: [user: number, other: number][] = [];

  /** Sorting stops at the first pair that would need more than `mostClasses`. */
  constructor(
    private readonly link: Pick<PhaseLink, 'code' | 'offsets'>,
    mostClasses = Infinity,
  ) {
    this.users = link.code.sequences.length;
    this.labels = new Int32Array(this.users ** 2);
    this.complete = this.sort(mostClasses);
  }

  get count(): number {
    return this.examples.length;
  }

  /** The class of `other`'s light at `user`'s receiver; −1 if it has none. */
  classOf(user: number, other: number): number {
    return this.labels[user * this.users + other] - 1;
  }

  /** The class of each of a user's interferers. */
  interferersOf(user: number): Int32Array {
    return Int32Array.from({ length: this.users - 1 }, (_, index) =>
      this.classOf(user, index < user ? index : index + 1),
    );
  }

  /** A class's spectrum, with its fixed delay. */
  spectrum(index: number): ComplexArray {
    const [user, other] = this.examples[index];
    const { sequences } = this.link.code;
    return pairSpectrum(sequences[user], sequences[other], fixedDelay(this.link, user, other));
  }

  private sort(mostClasses: number): boolean {
    const byHash = new Map<number, number>();
    const steps = new Int32Array(this.link.code.modes);
    const known = new Int32Array(this.link.code.modes);
    for (let user = 0; user < this.users; user++) {
      for (let other = 0; other < this.users; other++) {
        if (other === user) continue;
        const hash = this.roundDifference(user, other, steps);
        let index = byHash.get(hash);
        if (index !== undefined) this.roundDifference(...this.examples[index], known);
        if (index === undefined || !areEqual(steps, known)) {
          if (this.count >= mostClasses) return false;
          index = this.examples.push([user, other]) - 1;
          byHash.set(hash, index);
        }
        this.labels[user * this.users + other] = index + 1;
      }
    }
    return true;
  }

  /** Writes the pair's rounded phase differences, and returns a hash of them. */
  private roundDifference(user: number, other: number, steps: Int32Array): number {
    const { sequences, modes } = this.link.code;
    const [wanted, sent] = [sequences[user], sequences[other]];
    const slope = (STEPS * fixedDelay(this.link, user, other)) / modes;
    let hash = 0;
    for (let k = 0; k < modes; k++) {
      const difference = (sent[k] - wanted[k]) * (STEPS / (2 * Math.PI)) - k * slope;
      steps[k] = Math.floor(difference + 0.5) & (STEPS - 1);
      hash = Math.imul(hash ^ (hash >>> 15) ^ steps[k], 0x2c1b3c6d);
    }
    return hash;
  }
}

function areEqual(a: Int32Array, b: Int32Array): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
