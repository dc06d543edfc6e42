// Writes src/codes/constant-weight/table.ts: `node scripts/constant-weight-table.js`, after a build.
// It tries random permutation groups, and packs each one's orbits by tabu search. The run is
// seeded. The table fixes the order of CP1's and CR1's codewords, so released rows must not change.
import { writeFileSync } from 'node:fs';
import { gcd } from '../dist/math/integers.js';
import { Random } from '../dist/math/random.js';
import { range } from '../dist/math/sequences.js';

const LONGEST = 17;
const GROUPS_TRIED = 1200;
const MOST_ORBITS = 900;
const TABU_STEPS = 1500;

const weights = new Uint8Array(2 ** LONGEST);
for (let word = 1; word < weights.length; word++) weights[word] = weights[word >> 1] + (word & 1);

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

/** A random affine map and a few translations of the 16 binary vectors of length 4. */
function binaryGroup(length, random) {
  const columns = range(4).map(() => 1 + random.below(15));
  const linear = (x) => columns.reduce((sum, column, bit) => sum ^ ((x >> bit) & 1 && column), 0);
  if (new Set(range(16).map(linear)).size < 16) return binaryGroup(length, random);
  const onVectors = (move) => range(length).map((point) => (point < 16 ? move(point) : point));
  const [offset, ...steps] = range(1 + random.below(3)).map(() => random.below(16));
  return [onVectors((x) => linear(x) ^ offset), ...steps.map((step) => onVectors((x) => x ^ step))];
}

/** The orbits whose own words overlap in at most κ places. */
function soundOrbits(words, generators, kappa) {
  const seen = new Uint8Array(weights.length);
  const orbits = [];
  for (const first of words) {
    if (seen[first]) continue;
    seen[first] = 1;
    const orbit = [first];
    for (const word of orbit) {
      for (const images of generators) {
        let image = 0;
        for (let bit = 0; bit < images.length; bit++) image |= ((word >> bit) & 1) << images[bit];
        if (!seen[image]) orbit.push(image);
        seen[image] = 1;
      }
    }
    if (orbit.every((word) => word === first || weights[word & first] <= kappa)) orbits.push(orbit);
    if (orbits.length > MOST_ORBITS) return [];
  }
  return orbits;
}

/** Each step takes in the orbit that gains most, and bars for a while those that it pushes out. */
function packOrbits(orbits, kappa, random) {
  const all = range(orbits.length);
  const clashes = orbits.map(([first], a) =>
    all.filter((b) => a !== b && orbits[b].some((word) => weights[word & first] > kappa)),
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
const allWords = (length, weight) => range(2 ** length).filter((word) => weights[word] === weight);

/** Keeps a code that beats the table's, and passes it on, shortened and lengthened. */
function offer(length, weight, kappa, code) {
  if (length > LONGEST || 2 * weight > length || kappa < 1) return;
  const key = keyOf(length, weight, kappa);
  if (code.length <= (table.get(key)?.length ?? 0)) return;
  const filled = [...code];
  for (const word of allWords(length, weight)) {
    if (filled.every((other) => weights[word & other] <= kappa)) filled.push(word);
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

const rows = range(LONGEST + 1).flatMap((length) =>
  range(Math.floor(length / 2) + 1).flatMap((weight) =>
    range(Math.max(0, weight - 2)).map((below) => [length, weight, below + 1]),
  ),
);
for (const [length, weight, kappa] of rows) {
  const random = new Random('constant-weight', length, weight, kappa);
  const words = allWords(length, weight);
  offer(length, weight, kappa, words.slice(0, 1));
  for (let round = 0; round < GROUPS_TRIED; round++) {
    const group = length >= 16 && round % 2 === 1 ? binaryGroup : affineGroup;
    const orbits = soundOrbits(words, round < 3 ? [] : group(length, random), kappa);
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

export const LONGEST_TABLED = ${LONGEST};

/** By "length,weight,κ": the gaps between the words' rising bit masks, in base 36. */
// prettier-ignore
export const TABLE: Readonly<Record<string, string>> = {
${lines.join('\n')}
};
`,
);
