// Writes src/codes/constant-weight/table.ts: `node scripts/constant-weight-table.js`, after a build.
// It tries random permutation groups, and packs each one's orbits by tabu search. The run is
// seeded. The table fixes the order of CP1's and CR1's codewords, so released rows must not change.
import { writeFileSync } from 'node:fs';
import { finiteField } from '../dist/math/field.js';
import { gcd, smallestPrimeFactor } from '../dist/math/integers.js';
import { Random } from '../dist/math/random.js';
import { range } from '../dist/math/sequences.js';

/** Every weight and κ is tabled up to the first length, and the light codes up to the second. */
const LONGEST_COMPLETE = 17;
const LONGEST = 28;
const GROUPS_TRIED = 500;
const MOST_ORBITS = 900;
const TABU_STEPS = 1500;

const halfWeights = new Uint8Array(2 ** 14);
for (let word = 1; word < 2 ** 14; word++) halfWeights[word] = halfWeights[word >> 1] + (word & 1);
const weightOf = (word) => halfWeights[word >> 14] + halfWeights[word & (2 ** 14 - 1)];

/** Shifts and a multiplier on copies of the integers mod m; the multiplier may turn the copies. */
function affineGroup(length, random) {
  const modulus = 2 + random.below(length - 1);
  const copies = Math.floor(length / modulus);
  if (length - copies * modulus > 4) return affineGroup(length, random);
  const units = range(modulus).filter((unit) => gcd(unit, modulus) === 1);
  const onCopies = (move, turn) =>
    range(length).map((point) => {
      const copy = Math.floor(point / modulus);
      if (copy >= copies) return point;
      return ((copy + turn) % copies) * modulus + (move(point % modulus) % modulus);
    });
  const multiplier = units[random.below(units.length)];
  return [onCopies((x) => x + 1, 0), onCopies((x) => x * multiplier, random.bit())];
}

/** A few translations of a finite field and, mostly, a map x → a·xᵖ + b or a·x + b. */
function fieldGroup(length, order, random) {
  const { add, exp, log } = finiteField(order);
  const onField = (move) => range(length).map((point) => (point < order ? move(point) : point));
  const power = smallestPrimeFactor(order) ** random.below(3);
  const [scale, offset] = [random.below(order - 1), random.below(order)];
  const steps = range(random.below(4)).map(() => random.below(order));
  const turn = onField((x) => add(x && exp(scale + power * log(x)), offset));
  const translations = steps.map((step) => onField((x) => add(x, step)));
  return random.below(4) > 0 ? [turn, ...translations] : translations;
}

const seen = new Uint8Array(2 ** (LONGEST - 3));

/** Marks a word as seen, and tells whether it was new. */
function isNew(word) {
  const before = seen[word >> 3];
  seen[word >> 3] |= 1 << (word & 7);
  return seen[word >> 3] !== before;
}

/** The orbits whose own words overlap in at most κ places. */
function soundOrbits(words, generators, kappa) {
  for (const word of words) seen[word >> 3] = 0;
  const orbits = [];
  for (const first of words) {
    if (!isNew(first)) continue;
    const orbit = [first];
    for (const word of orbit) {
      for (const images of generators) {
        let image = 0;
        for (let rest = word; rest; rest &= rest - 1)
          image |= 1 << images[31 - Math.clz32(rest & -rest)];
        if (isNew(image)) orbit.push(image);
      }
    }
    if (orbit.every((word) => word === first || weightOf(word & first) <= kappa))
      orbits.push(orbit);
    if (orbits.length > MOST_ORBITS) return [];
  }
  return orbits;
}

/** Each step takes in the orbit that gains most, and bars for a while those that it pushes out. */
function packOrbits(orbits, kappa, random) {
  const all = range(orbits.length);
  const clashes = orbits.map(([first], a) =>
    all.filter((b) => a !== b && orbits[b].some((word) => weightOf(word & first) > kappa)),
  );
  const gain = Int32Array.from(orbits, (orbit) => orbit.length);
  const chosen = new Uint8Array(orbits.length);
  const barredUntil = new Int32Array(orbits.length);
  let [size, best] = [0, []];
  const toggle = (orbit) => {
    chosen[orbit] ^= 1;
    const change = chosen[orbit] ? orbits[orbit].length : -orbits[orbit].length;
    size += change;
    for (const other of clashes[orbit]) gain[other] -= change;
  };
  for (let step = 0; step < Math.min(TABU_STEPS, 10 * orbits.length); step++) {
    let next = -1;
    for (let left = all.length, orbit = random.below(left); left > 0; left--) {
      if (++orbit === all.length) orbit = 0;
      if (chosen[orbit] || barredUntil[orbit] > step) continue;
      if (next < 0 || gain[orbit] > gain[next]) next = orbit;
    }
    if (next < 0) continue;
    for (const other of clashes[next]) {
      if (!chosen[other]) continue;
      toggle(other);
      barredUntil[other] = step + 3 + random.below(10);
    }
    toggle(next);
    if (size > best.length) best = orbits.filter((_, orbit) => chosen[orbit]).flat();
  }
  return best;
}

const table = new Map();
const keyOf = (...parameters) => parameters.join();

function allWords(length, weight) {
  if (weight === 0) return [0];
  return range(length).flatMap((top) => allWords(top, weight - 1).map((word) => word | (1 << top)));
}

function isTabled(length, weight, kappa) {
  if (length > LONGEST || 2 * weight > length || kappa < 1 || kappa > weight - 2) return false;
  return (
    length <= LONGEST_COMPLETE || (kappa <= 2 && weight > 3 && weight <= (length <= 21 ? 6 : 5))
  );
}

/** Keeps a code that beats the table's, and passes it on, shortened and lengthened. */
function offer(length, weight, kappa, code) {
  if (!isTabled(length, weight, kappa)) return;
  const key = keyOf(length, weight, kappa);
  if (code.length <= (table.get(key)?.length ?? 0)) return;
  const filled = [...code];
  for (const word of allWords(length, weight)) {
    if (filled.every((other) => weightOf(word & other) <= kappa)) filled.push(word);
  }
  table.set(key, filled);
  offer(length + 1, weight, kappa, filled);
  for (const point of range(length)) {
    const cut = (word) => (word & ((1 << point) - 1)) | ((word >> (point + 1)) << point);
    const having = (bit) => filled.filter((word) => ((word >> point) & 1) === bit).map(cut);
    offer(length - 1, weight, kappa, having(0));
    offer(length - 1, weight - 1, kappa - 1, having(1));
  }
}

const rows = range(LONGEST + 1)
  .flatMap((length) =>
    range(length).flatMap((weight) => range(weight).map((kappa) => [length, weight, kappa])),
  )
  .filter((row) => isTabled(...row));
for (const [length, weight, kappa] of rows) {
  const random = new Random('constant-weight', length, weight, kappa);
  const words = allWords(length, weight);
  offer(length, weight, kappa, words.slice(0, 1));
  for (let round = 0; round < GROUPS_TRIED; round++) {
    const order = [16, 25, 27].findLast((size) => size <= length && length <= size + 3);
    const group =
      order && round % 2 === 1 ? fieldGroup(length, order, random) : affineGroup(length, random);
    const orbits = soundOrbits(words, round < 3 ? [] : group, kappa);
    offer(length, weight, kappa, packOrbits(orbits, kappa, random));
  }
  console.error(length, weight, kappa, table.get(keyOf(length, weight, kappa)).length);
}

const lines = rows.map((row) => {
  const words = table.get(keyOf(...row)).sort((a, b) => a - b);
  const gaps = words.map((word, index) => (word - (words[index - 1] ?? 0)).toString(36));
  return `  '${keyOf(...row)}': '${gaps.join(' ')}',`;
});
writeFileSync(
  new URL('../src/codes/constant-weight/table.ts', import.meta.url),
  `// Written by scripts/constant-weight-table.js.

/** Every weight and κ is tabled up to this length. Some light codes are tabled beyond it. */
export const LONGEST_TABLED = ${LONGEST_COMPLETE};

/** By "length,weight,κ": the gaps between the words' rising bit masks, in base 36. */
// prettier-ignore
export const TABLE: Readonly<Record<string, string>> = {
${lines.join('\n')}
};
`,
);
