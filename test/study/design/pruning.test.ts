import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/math/sequences.js';
import { AllLit } from '../../../src/theory/pulse/cells/all-lit.js';
import { capacityOf } from '../../../src/study/design/capacity.js';
import { lowerBound } from '../../../src/study/design/lower-bounds.js';
import { screenedRate } from '../../../src/study/design/screen.js';
import { exactErrorRate } from '../../../src/theory/predict.js';
import { everyCode } from './exhaustive.js';

const SYSTEMS = [
  { receiver: 'correlator', offsets: 'asynchronous' },
  { receiver: 'correlator', offsets: 'chip-synchronous' },
  { receiver: 'correlator', offsets: 'synchronous' },
  { receiver: 'hard-limiter', offsets: 'chip-synchronous' },
  { receiver: 'and', offsets: 'synchronous' },
];
const BUDGETS = [
  { wavelengths: 1, slots: 12 },
  { wavelengths: 4, slots: 5 },
  { wavelengths: 3, slots: 3, polarizations: 2 },
];

describe.each(SYSTEMS)('with %j', (system) => {
  it('the floor lies under the exact rate, and the screen agrees with it', () => {
    let floors = 0;
    for (const { construction, linkFor } of BUDGETS.flatMap((grid) => everyCode(grid, system))) {
      for (const users of [2, 3, 6, 14].filter((count) => count <= construction.size)) {
        const exact = exactErrorRate(linkFor(users));
        const floor = lowerBound(construction, users, system);
        if (floor > 0) floors++;
        expect(floor).toBeLessThanOrEqual(exact * (1 + 1e-12));
        expect(Math.abs(screenedRate(linkFor(users), 1) - exact)).toBeLessThanOrEqual(
          1e-11 * exact,
        );
      }
    }
    expect(floors).toBeGreaterThan(20);
  });
});

describe('AllLit', () => {
  it('keeps the digits of a chance far below the rounding of its terms', () => {
    // Each of 14 interferers must light a cell of its own: 14! (2/124)¹⁴, about 7e-15.
    const expected = range(14).reduce((chance, lit) => (chance * (14 - lit) * 2) / 124, 1);
    for (const onFirst of [2, 3]) {
      const others = range(13).map((cell) => [2 << cell, 2]);
      const counts = new Map([[0, 124 - 26 - onFirst], [1, onFirst], ...others]);
      const chance = new AllLit(14).chance(Array(14).fill(counts), 124);
      expect(chance / expected).toBeCloseTo(onFirst / 2, 11);
    }
  });

  it('agrees with carrying the chance of every set from one interferer to the next', () => {
    const outcomes = fc.array(fc.nat(8191), { minLength: 6, maxLength: 6 });
    const property = fc.property(
      fc.integer({ min: 1, max: 12 }),
      fc.array(outcomes, { minLength: 1, maxLength: 24, size: 'max' }),
      (cells, drawn) => {
        const full = (1 << cells) - 1;
        const interferers = drawn.map((sets) => [0, ...sets.map((set) => set & (set >> 1) & full)]);
        let chances = range(full + 1).map((lit) => (lit === 0 ? 1 : 0));
        for (const sets of interferers) {
          const next = chances.map(() => 0);
          chances.forEach((chance, lit) => sets.forEach((set) => (next[lit | set] += chance / 7)));
          chances = next;
        }
        const counts = interferers.map(
          (sets) => new Map(sets.map((set) => [set, sets.filter((one) => one === set).length])),
        );
        expect(new AllLit(cells).chance(counts, 7)).toBeCloseTo(chances[full], 12);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('capacityOf', () => {
  it('stops at the first miss, though the mean may fall below the target again', async () => {
    const rises = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 6 })), {
      maxLength: 40,
      size: 'max',
    });
    let recoveries = 0;
    const property = fc.asyncProperty(
      rises,
      fc.integer({ min: 2, max: 20 }),
      async (added, least) => {
        const sums = added.reduce((all, rise) => [...all, all.at(-1) + rise], [0, 0]);
        const rateAt = (users) => sums[users] / users;
        const [most, target] = [sums.length - 1, 1.25];
        let users = 1;
        while (users < most && rateAt(users + 1) <= target) users++;
        if (users < most && rateAt(most) <= target) recoveries++;
        const expected = users < least ? null : { users, rate: rateAt(users), unresolved: false };
        for (const expectMost of [false, true]) {
          expect(await capacityOf(rateAt, { target, least, most, expectMost })).toEqual(expected);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 1000 });
    expect(recoveries).toBeGreaterThan(20);
  });

  it('says where theory gave out, even below the count of interest', async () => {
    const rateAt = (users) => (users > 5 ? null : 0);
    for (const least of [3, 9]) {
      const found = await capacityOf(rateAt, { target: 0.1, least, most: 20 });
      expect(found).toEqual({ users: 5, rate: 0, unresolved: true });
    }
  });
});
