// Algebraic constant-weight codes. A design may be a few places too long: shortening comes later.
import { finiteField } from '../../math/field.js';
import { bigBinomial, isPrimePower } from '../../math/integers.js';
import { range } from '../../math/sequences.js';
import { sorted, type Block } from '../greedy-packing.js';

const MOST_SUBSETS = 1_500_000n;
const GOLAY_GENERATOR = 0xc75;

export function placesOf(mask: number): Block {
  return range(32 - Math.clz32(mask)).filter((place) => (mask >> place) & 1);
}

/**
 * The most triples that share no pair, for an odd length: Bose's construction for 3 mod 6, Skolem's
 * for 1 mod 6, and Bose's with two more points for 5 mod 6. Each has three levels of equal size.
 */
export function triplePacking(length: number): Block[] {
  const side = Math.floor(length / 3);
  const half = Math.floor(side / 2);
  const extra = 3 * side;
  const at = (x: number, level: number): number => 3 * x + (level % 3);
  const halve = (sum: number): number => (sum % 2 === 0 ? sum / 2 : Math.floor((sum + side) / 2));
  const turn = (x: number): number => (length % 6 !== 5 || x === 0 ? x : (x % (side - 1)) + 1);

  const columns = { 1: half, 3: side, 5: 1 }[length % 6]!;
  const triples = range(columns).map((x) => [at(x, 0), at(x, 1), at(x, 2)]);
  if (length % 6 === 5) triples.push([0, extra, extra + 1]);
  for (const level of range(3)) {
    for (const x of range(side)) {
      for (const y of range(x)) {
        triples.push([at(x, level), at(y, level), at(turn(halve((x + y) % side)), level + 1)]);
      }
      if (length % 6 === 1 && x < half)
        triples.push([extra, at(x + half, level), at(x, level + 1)]);
      if (length % 6 === 5 && x > 0)
        triples.push([extra + (x % 2), at(x, level), at(turn(x), level + 1)]);
    }
  }
  return triples.map(sorted);
}

/** The Steiner system S(3, q + 1, q² + 1): the circles and lines of GF(q²), with infinity. */
export function inversivePlane(length: number, weight: number, kappa: number): Block[] {
  const order = weight - 1;
  const infinity = order * order;
  if (kappa !== 2 || !isPrimePower(order) || Math.abs(infinity + 1 - length) > order) return [];
  const field = finiteField(infinity);
  const blocks = new Map<string, Block>();
  for (const centre of range(infinity)) {
    const around = (start: number, step: number, count: number): number[] =>
      range(count).map((turn) => field.add(centre, field.exp(start + turn * step)));
    const circles = range(order - 1).map((radius) => around(radius, order - 1, order + 1));
    const lines = range(order + 1).map((slope) => [
      centre,
      infinity,
      ...around(slope, order + 1, order - 1),
    ]);
    for (const block of [...circles, ...lines].map(sorted)) blocks.set(block.join(), block);
  }
  return [...blocks.values()];
}

/** Witt's S(5, 8, 24) from the Golay code, and S(4, 7, 23) and S(3, 6, 22), which it holds. */
export function wittDesign(weight: number, kappa: number): Block[] {
  const shared = 8 - weight;
  if (weight - kappa !== 4 || shared < 0) return [];
  return range(2 ** 12)
    .map((message) =>
      placesOf(placesOf(message).reduce((word, bit) => word ^ (GOLAY_GENERATOR << bit), 0)),
    )
    .map((word) => (word.length % 2 === 1 ? [...word, 23] : word))
    .filter(
      (word) => word.length === 8 && word.filter((place) => place >= 24 - shared).length === shared,
    )
    .map((word) => word.slice(0, weight));
}

/**
 * For κ = ω − 2, after Graham and Sloane: words whose places have one sum differ in two places or
 * more. This is the largest such class, with sums taken mod the length or bit by bit.
 */
export function sumClass(length: number, weight: number, kappa: number): Block[] {
  if (kappa !== weight - 2 || bigBinomial(length, weight) > MOST_SUBSETS) return [];
  const word: number[] = [];
  // The bitwise sums are numbered after the modular ones.
  const visit = (from: number, sum: number, xor: number, meet: (sum: number) => void): void => {
    if (word.length === weight) return [sum % length, length + xor].forEach(meet);
    for (let place = from; place < length; place++) {
      word.push(place);
      visit(place + 1, sum + place, xor ^ place, meet);
      word.pop();
    }
  };
  const counts = new Int32Array(3 * length);
  visit(0, 0, 0, (sum) => counts[sum]++);
  const commonest = counts.indexOf(Math.max(...counts));
  const words: Block[] = [];
  visit(0, 0, 0, (sum) => sum === commonest && words.push([...word]));
  return words;
}
