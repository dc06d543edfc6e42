import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bounds } from '../../src/codes/bounds.js';
import { admissibleCodes, construct, PULSE_FAMILIES } from '../../src/codes/catalogue.js';
import { codeInfo } from '../../src/codes/info.js';
import { verifyCode } from '../../src/codes/verify/verify.js';
import { digest } from '../../src/math/digest.js';
import { Random } from '../../src/math/random.js';
import { range, take } from '../../src/math/sequences.js';
import { correlations, isCodeword, meets, shiftClass } from './definitions.js';

const { cases } = JSON.parse(
  readFileSync(new URL('../fixtures/sizes.json', import.meta.url), 'utf8'),
);

function expectSound(code, codewords, { auto, cross }) {
  const { grid, weight, kappa, constraints } = code;
  const label = `${code.family} ${JSON.stringify({ ...grid, weight, kappa })}`;
  const isSound = (word) =>
    isCodeword(word, grid, weight) && constraints.every((name) => meets(name, word, grid));
  expect(codewords.every(isSound), label).toBe(true);
  const most = kappa ?? weight - 1;
  expect(auto, label).toBeLessThanOrEqual(code.correlations?.maxAutocorrelation ?? most);
  expect(cross, label).toBeLessThanOrEqual(code.correlations?.maxCrossCorrelation ?? most);
}

function expectVerified(code, codewords) {
  const measured = verifyCode({ kind: 'pulse', ...code.grid, codewords });
  expectSound(code, codewords, {
    auto: measured.maxAutocorrelation,
    cross: measured.maxCrossCorrelation,
  });
}

test.each(cases)('$family $wavelengths×$slots, κ=$kappa has the counted size and bounds', (row) => {
  const { family, wavelengths, slots, kappa, weight, size, ...expected } = row;
  const code = construct(family, { wavelengths, slots, kappa });
  const codewords = [...code.list()];
  expect([code.weight, Number(code.size), codewords.length]).toEqual([weight, size, size]);
  expectVerified(code, codewords);
  const found = Object.entries(bounds({ wavelengths, slots, weight, kappa }));
  expect(Object.fromEntries(found.map(([name, bound]) => [name, bound && Number(bound)]))).toEqual(
    expected,
  );
});

// `searched` would search each of thousands of small grids, and has tests of its own.
describe.each(PULSE_FAMILIES.filter(({ name }) => name !== 'searched'))('$name', (family) => {
  const smallGrids = range(9).flatMap((w) =>
    range(9).flatMap((t) => [
      { wavelengths: w + 1, slots: t + 1 },
      ...(t < 5 ? [{ wavelengths: w + 1, slots: t + 1, polarizations: 2 }] : []),
    ]),
  );
  if (family.name === 'extended-quadratic-congruence')
    smallGrids.push({ wavelengths: 1, slots: 15 });
  const smallCodes = smallGrids.flatMap((grid) => [...admissibleCodes(grid, [family])]);

  test('every code up to 9×9 is sound by brute force, and listed in a fixed order', () => {
    const listings = [];
    for (const { parameters } of smallCodes) {
      if (family.name === 'random' && parameters.weight > 3) continue;
      const code = construct(family.name, parameters);
      // Past this size a random sample stands for the code.
      const whole = code.size <= 100n;
      const codewords = whole ? [...code.list()] : take(code.draw(new Random('sample')), 60);
      if (whole) expect(BigInt(codewords.length)).toBe(code.size);
      expectSound(code, codewords, correlations(codewords, code.grid));
      const { size, bound } = codeInfo(code);
      if (bound !== null) expect(BigInt(size)).toBeLessThanOrEqual(BigInt(bound));
      listings.push([size, take(code.list(), 100)]);
    }
    expect(listings.length).toBeGreaterThan(0);
    // Saved scenarios name codewords by their index, so this digest must never change.
    expect(digest(JSON.stringify(listings))).toMatchSnapshot();
  });

  test('the enumeration holds exactly what `construct` accepts', () => {
    const enumerated = new Set(
      smallCodes.map(({ parameters: p }) =>
        [p.wavelengths, p.slots, p.polarizations, p.weight, p.kappa].join(),
      ),
    );
    for (const grid of smallGrids.filter((grid) => !grid.polarizations)) {
      for (const weight of range(9).map((below) => below + 1)) {
        for (const kappa of smallCodes.every(({ parameters }) => !parameters.kappa)
          ? [undefined]
          : range(Math.min(weight, 4)).map((below) => below + 1)) {
          let accepted = true;
          try {
            family.construct({ ...grid, weight, kappa });
          } catch {
            accepted = false;
          }
          const name = [grid.wavelengths, grid.slots, 1, weight, kappa].join();
          if (enumerated.has(name) !== accepted) expect.fail(`${name} accepted: ${accepted}`);
        }
      }
    }
  });
});

// The sizes are the closed forms of the paper's first table, or of the errata.
test.each([
  ['shivaleela', { slots: 13 }, 13],
  ['carrier-hopping', { wavelengths: 5, slots: 35 }, 35],
  ['yang-kwong-am', { wavelengths: 5, slots: 140 }, (5 * 140) / 4],
  ['multiwavelength', { slots: 13, weight: 3 }, (13 * (13 ** 2 - 1)) / 6],
  ['multiwavelength', { slots: 37, weight: 4 }, (37 * (37 ** 2 - 1)) / 12],
  ['prime-permutation', { wavelengths: 15, slots: 19, weight: 3 }, 15 ** 2 * 3],
  ['shurong', { wavelengths: 16, slots: 37, weight: 4 }, (16 * (16 * 37 - 1)) / 12],
  ['lee-seo', { wavelengths: 13, slots: 19 }, 6 * 13 * 2 * 3 + 13 * 2 + 13 * 3],
  ['extended-carrier-hopping', { wavelengths: 27, slots: 3 }, 243 + 81 + 27],
  ['extended-carrier-hopping', { wavelengths: 35, slots: 5 }, 35 ** 2 / 5 + 25],
  ['R1', { wavelengths: 9, slots: 9, kappa: 4 }, (8 ** 5 + 1) / 9],
  ['R1', { wavelengths: 7, slots: 7, kappa: 2, polarizations: 2 }, (13 ** 3 + 1) / 14],
  ['R2', { wavelengths: 14, slots: 12, kappa: 2 }, (13 ** 3 - 13) / 12],
  ['P5', { wavelengths: 25, slots: 12, kappa: 2 }, (25 ** 3 - 25 ** 2) / 12],
  ['CR1', { wavelengths: 10, slots: 4, weight: 4, kappa: 2 }, 30 * 7],
])('the whole of %s %j is sound, with size %d', (family, parameters, size) => {
  const code = construct(family, parameters);
  const codewords = [...code.list()];
  expect(codewords).toHaveLength(size);
  expectVerified(code, codewords);
});

test('P1 lists polynomials by their base-T digits', () => {
  const codewords = take(construct('P1', { wavelengths: 4, slots: 5, kappa: 2 }).list(), 8);
  expect(codewords[7].map(({ slot }) => slot)).toEqual(range(4).map((x) => (2 * x + x * x) % 5));
});

test('CP1 7×5 of weight 3 has 35 codewords, which is optimal', () => {
  const info = codeInfo(construct('cp1', { wavelengths: 7, slots: 5, weight: 3, kappa: 1 }));
  expect(info).toMatchObject({ size: '35', bound: '35', boundName: 'AM-OPPW', optimal: true });
});

test('a code below its bound is given as a ratio, however large both are', () => {
  const small = codeInfo(construct('P2', { wavelengths: 7, slots: 3, kappa: 2 }));
  expect(small).toMatchObject({ bound: '443', optimal: false, ratio: 112 / 443 });
  const vast = codeInfo(construct('R1', { wavelengths: 500, slots: 1010, kappa: 200 }));
  expect(vast.ratio).toBeCloseTo((1009 / 1010) ** 201, 12);
});

test.each([
  ['P3', { wavelengths: 13, slots: 12, kappa: 2 }],
  ['P3', { wavelengths: 9, slots: 15, kappa: 2 }],
  ['P4', { wavelengths: 12, slots: 12, kappa: 2 }],
])('deleting pulses from %s %j leaves the wavelengths evenly loaded', (family, parameters) => {
  const code = construct(family, parameters);
  const loads = Array(parameters.wavelengths).fill(0);
  for (const codeword of code.list()) for (const { wavelength } of codeword) loads[wavelength]++;
  expect(Math.min(...loads) / Math.max(...loads)).toBeGreaterThan(0.85);
});

test.each([
  ['P1', { wavelengths: 20, slots: 101, kappa: 7 }],
  ['P5', { wavelengths: 65536, slots: 15, kappa: 5 }],
  ['R1', { wavelengths: 20, slots: 244, kappa: 8 }],
  ['R2', { wavelengths: 82, slots: 20, kappa: 10 }],
  ['CP1', { wavelengths: 2000, slots: 101, weight: 9, kappa: 3 }],
])('%s %j has over 10¹² codewords, and draws 100', (family, parameters) => {
  const code = construct(family, parameters);
  expect(code.size).toBeGreaterThan(10n ** 12n);
  expectVerified(code, take(code.draw(new Random('vast')), 100));
});

test.each([
  ['R2', { wavelengths: 5, slots: 3, kappa: 2 }],
  ['random', { wavelengths: 2, slots: 4, weight: 4 }],
])('a draw from %s ends once it has given every class of shifts', (family, parameters) => {
  const code = construct(family, parameters);
  const classes = (words) => [...words].map((word) => shiftClass(word, code.grid)).sort();
  const drawn = classes(code.draw(new Random('all')));
  expect(BigInt(new Set(drawn).size)).toBe(code.size);
  expect(drawn).toEqual(classes(code.list()));
});
