// Hill climbing after Stinson: grow a word at random, and let it replace the one word in its way.
import { pow } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import type { Block } from '../greedy-packing.js';
import { GrowingWord } from './growing-word.js';
import type { Plane, Symmetry } from './symmetries.js';

export interface Problem extends Plane {
  readonly weight: number;
  readonly kappa: number;
}

/**
 * A move that only swaps one orbit for another gains nothing, and a long run of them is a dead end.
 * The search then gives up two orbits for one. It waits for n·PATIENCE^d + 4 such moves first, where
 * the code has n orbits, d fewer than the best so far, so that it does not slide far downhill.
 */
const PATIENCE = 2;

/**
 * Builds a code from orbits: a word together with its `order` images under a symmetry. They are
 * stored side by side, so word n belongs to orbit ⌊n/order⌋.
 */
export class Climber {
  private steps = 0;
  private readonly words: (Block | null)[] = [];
  private readonly vacantOrbits: number[] = [];
  /** The code's pulses on each wavelength, each as word·T + slot. */
  private readonly pulsesOn: number[][];
  private readonly growing: GrowingWord;
  /** The cells that the growing word shares with each shifted word, indexed by word·T + shift. */
  private readonly hits: Uint16Array;
  /** The indices at which `hits` is not 0, so that it is quick to clear. */
  private readonly counted: number[] = [];
  /** The shifted words with κ hits. One more pulse on any of their cells would break the limit. */
  private readonly saturated: number[] = [];
  /** For each cell, how many saturated words light it. A cell with none is free to take. */
  private readonly blockers: Int32Array;
  /** The orbits with more than κ hits, which must leave the code if the growing word joins it. */
  private readonly displaced: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly symmetry: Symmetry,
    private readonly mostWords: number,
    private readonly random: Random,
  ) {
    const { wavelengths, slots, kappa } = problem;
    this.pulsesOn = Array.from({ length: wavelengths }, () => []);
    this.growing = new GrowingWord(problem, kappa, symmetry);
    this.hits = new Uint16Array(mostWords * slots);
    this.blockers = new Int32Array(wavelengths * slots);
  }

  /** The largest code met in `effort` steps from `start`, which must be whole orbits in order. */
  climb(start: readonly Block[], effort: number): readonly Block[] {
    const { order } = this.symmetry;
    for (let at = 0; at < start.length; at += order) this.add(start.slice(at, at + order));
    const held = (): Block[] => this.words.filter((word) => word !== null);
    let [best, size, idle] = [start, start.length, 0];
    while (size + order <= this.mostWords && this.steps + this.growing.steps < effort) {
      const lost = Math.max(0, best.length - size) / order;
      const isStuck = ++idle > (pow(PATIENCE, lost) * size) / order + 4;
      if (isStuck) idle = 0;
      if (this.grow(isStuck)) {
        const orbit = this.growing.orbit.map((cells) => [...cells]);
        const displaced = this.forget();
        if (displaced.length > 1 && size > best.length) best = held();
        if (displaced.length === 0) idle = 0;
        for (const number of displaced) this.remove(number);
        this.add(orbit);
        size += order * (1 - displaced.length);
      } else this.forget();
    }
    return size > best.length ? held() : best;
  }

  /**
   * Grows a word pulse by pulse, on free cells while there are any, and says whether it reached its
   * weight. It may displace one orbit or, at a dead end, two.
   */
  private grow(isStuck: boolean): boolean {
    for (let left = this.problem.weight; left > 0; left--) {
      const spare = (isStuck ? 2 : 1) - this.displaced.length;
      const cell =
        this.nextPulse(isStuck && left === 1 ? spare : 0) ?? (spare > 0 ? this.nextPulse(1) : null);
      if (cell === null) return false;
      this.count(cell);
    }
    return true;
  }

  /** Adds a random cell that has this many blockers to the growing word. */
  private nextPulse(wanted: number): number | null {
    const { blockers } = this;
    const cells = blockers.length;
    let cell = this.random.below(cells);
    this.steps += 10;
    for (let left = cells; left > 0; left--) {
      if (++cell === cells) cell = 0;
      if (blockers[cell] === wanted && this.growing.tryPulse(cell)) {
        this.steps += (cells - left) >> 2;
        return cell;
      }
    }
    this.steps += cells >> 2;
    return null;
  }

  /** Adds the hits of the growing word's new pulse. */
  private count(cell: number): void {
    const { slots, kappa } = this.problem;
    const pulses = this.pulsesOn[Math.floor(cell / slots)];
    for (const pulse of pulses) {
      const slot = pulse % slots;
      const at = pulse - slot + ((cell - slot + slots) % slots);
      const hits = ++this.hits[at];
      if (hits === 1) this.counted.push(at);
      if (hits < kappa || this.displaced.includes(this.orbitAt(at))) continue;
      if (hits > kappa) this.displace(this.orbitAt(at));
      else {
        this.saturated.push(at);
        this.block(at, 1);
      }
    }
    this.steps += 2 * pulses.length;
  }

  private displace(orbit: number): void {
    this.displaced.push(orbit);
    for (const at of this.saturated) if (this.orbitAt(at) === orbit) this.block(at, -1);
    this.steps += this.saturated.length;
  }

  private orbitAt(at: number): number {
    return Math.floor(at / (this.problem.slots * this.symmetry.order));
  }

  private block(at: number, change: number): void {
    const { slots, weight } = this.problem;
    const shift = at % slots;
    for (const cell of this.words[(at - shift) / slots]!) {
      this.blockers[(cell % slots) + shift < slots ? cell + shift : cell + shift - slots] += change;
    }
    this.steps += weight;
  }

  /** Drops the growing word, and gives the orbits that it would displace. */
  private forget(): number[] {
    const { saturated, displaced, blockers } = this;
    // Whichever is quicker: clearing every cell, or undoing each word's part.
    if (blockers.length < 16 * saturated.length * this.problem.weight) blockers.fill(0);
    else for (const at of saturated) if (!displaced.includes(this.orbitAt(at))) this.block(at, -1);
    for (const at of this.counted) this.hits[at] = 0;
    this.counted.length = saturated.length = 0;
    this.growing.clear();
    return displaced.splice(0);
  }

  private add(orbit: readonly Block[]): void {
    const { slots } = this.problem;
    const first = (this.vacantOrbits.pop() ?? this.words.length / orbit.length) * orbit.length;
    orbit.forEach((word, image) => {
      this.words[first + image] = word;
      for (const cell of word) {
        this.pulsesOn[Math.floor(cell / slots)].push((first + image) * slots + (cell % slots));
      }
    });
  }

  private remove(orbit: number): void {
    const [{ slots }, { order }] = [this.problem, this.symmetry];
    for (let number = orbit * order; number < (orbit + 1) * order; number++) {
      for (const cell of this.words[number]!) {
        const pulses = this.pulsesOn[Math.floor(cell / slots)];
        pulses[pulses.indexOf(number * slots + (cell % slots))] = pulses[pulses.length - 1];
        pulses.pop();
        this.steps += 4 + (pulses.length >> 2);
      }
      this.words[number] = null;
    }
    this.vacantOrbits.push(orbit);
  }
}
