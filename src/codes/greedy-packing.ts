import { range } from '../math/sequences.js';

/** The places of a word's pulses, in rising order. */
export type Block = readonly number[];

/** Steps that one search may take. A count, not a time, so every machine finds the same code. */
const EFFORT = 12_000_000;

/** Words of which no two share more than κ places, and the next word as it grows. */
class Packing {
  readonly partial: number[] = [];
  /** How many of the words the partial one overlaps by more than κ. */
  clashes = 0;
  steps = 0;
  private readonly wordsAt: number[][];
  private readonly overlaps: number[] = [];

  constructor(
    length: number,
    private readonly kappa: number,
  ) {
    this.wordsAt = range(length).map(() => []);
  }

  add(word: Block): void {
    const overlap = word.filter((place) => this.partial.includes(place)).length;
    for (const place of word) this.wordsAt[place].push(this.overlaps.length);
    this.overlaps.push(overlap);
    if (overlap > this.kappa) this.clashes++;
    this.steps += 8 * word.length;
  }

  /** Whether the partial word can take the place without a clash. */
  admits(place: number): boolean {
    for (const word of this.wordsAt[place]) {
      this.steps++;
      if (this.overlaps[word] === this.kappa) return false;
    }
    this.steps++;
    return true;
  }

  push(place: number): void {
    this.partial.push(place);
    for (const word of this.wordsAt[place]) this.overlaps[word]++;
  }

  pop(): void {
    const words = this.wordsAt[this.partial.pop()!];
    for (const word of words) if (this.overlaps[word]-- === this.kappa + 1) this.clashes--;
    this.steps += words.length;
  }

  /** Each word that fits, in dictionary order. The caller adds it before asking for the next. */
  *fits(weight: number, allows: (partial: Block) => boolean): Generator<Block> {
    const { partial, wordsAt } = this;
    for (let place = 0; this.steps < EFFORT; place++) {
      if (partial.length === weight) yield [...partial];
      if (this.clashes > 0 || wordsAt.length - place < weight - partial.length) {
        if (partial.length === 0) return;
        place = partial[partial.length - 1];
        this.pop();
      } else if (this.admits(place)) {
        this.push(place);
        if (!allows(partial)) this.pop();
      }
    }
  }
}

/** `start`, and then each word in dictionary order that shares at most κ places with every other. */
export function greedyCode(
  length: number,
  weight: number,
  kappa: number,
  start: readonly Block[] = [],
): Block[] {
  const packing = new Packing(length, kappa);
  const words = [...start];
  for (const word of words) packing.add(word);
  for (const word of packing.fits(weight, () => true)) {
    words.push(word);
    packing.add(word);
  }
  return words;
}

export function shiftsOf(word: Block, length: number): Block[] {
  return range(length).map((shift) => sorted(word.map((place) => (place + shift) % length)));
}

export function sorted(places: readonly number[]): Block {
  return places.toSorted((a, b) => a - b);
}

/** The same for cyclic words, each of which stands for all its shifts. */
export function greedyCyclicCode(length: number, weight: number, kappa: number): Block[] {
  const packing = new Packing(length, kappa);
  const repeats = new Int32Array(length);
  const isUnlikeItsShifts = (partial: Block): boolean => {
    const gaps = partial.flatMap((a) => partial.map((b) => (a - b + length) % length));
    const allowed = partial[0] === 0 && gaps.every((gap) => gap === 0 || ++repeats[gap] <= kappa);
    for (const gap of gaps) repeats[gap] = 0;
    packing.steps += 4 * gaps.length;
    return allowed;
  };
  const words: Block[] = [];
  for (const word of packing.fits(weight, isUnlikeItsShifts)) {
    words.push(word);
    if (packing.steps + 8 * length * weight > EFFORT) break;
    for (const shift of shiftsOf(word, length)) packing.add(shift);
  }
  return words;
}
