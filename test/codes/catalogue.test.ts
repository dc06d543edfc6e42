import { expect, test } from 'vitest';
import { bounds } from '../../src/codes/bounds.js';
import { buildCode, describeCode } from '../../src/codes/build.js';
import { construct } from '../../src/codes/catalogue.js';
import { constructionMap, listCodes } from '../../src/codes/survey.js';
import { InputError } from '../../src/errors.js';
import { correlations } from './definitions.js';

test.each([
  [
    'P1',
    { wavelengths: 7, slots: 12, kappa: 1 },
    'slots',
    /P1 needs a prime number of slots; 12 is not prime. Try 11 or 13. .* use P3, R1, CR1/,
  ],
  ['P1', { wavelengths: 14, slots: 13, kappa: 1 }, 'wavelengths', /Try 13. .* use CP1/],
  ['P1', { wavelengths: 7, slots: 13, kappa: 7 }, 'kappa', /Try 6\.$/],
  ['P1', { wavelengths: 7, slots: 13, weight: 5, kappa: 1 }, 'weight', /Use 7 or leave it out/],
  ['P1', { wavelengths: 7, slots: 13 }, 'kappa', /a value for kappa/],
  ['P2', { wavelengths: 7, slots: 4, kappa: 1 }, 'slots', /divides 6.*Try 3 or 6/],
  ['P4', { wavelengths: 11, slots: 5, kappa: 1 }, 'wavelengths', /prime power.*Try 10 or 15/],
  ['R1', { wavelengths: 7, slots: 8, kappa: 3 }, 'kappa', /even.*Try 2 or 4/],
  [
    'R1',
    { wavelengths: 7, slots: 11, kappa: 2, polarizations: 2 },
    'slots',
    /22 slots.*Try 9 or 13/,
  ],
  ['R1', { wavelengths: 7, slots: 8, kappa: 2, polarizations: 2 }, 'slots', /odd.*Try 7 or 9/],
  ['P1', { wavelengths: 3, slots: 7, kappa: 1, polarizations: 2 }, 'slots', /Use one polarization/],
  ['CP1', { wavelengths: 7, slots: 5, weight: 6, kappa: 1 }, 'weight', /Try 5/],
  ['ooc-1d', { slots: 10, weight: 4, kappa: 1 }, 'slots', /Try 13/],
  ['random', { wavelengths: 3, slots: 5, weight: 3, kappa: 1 }, 'kappa', /measured/],
  ['P1', { wavelengths: 3, slots: 5.5, kappa: 1 }, 'slots', /whole number/],
  ['P1', { wavelengths: 3, slots: 1e15, kappa: 1 }, 'slots', /1 to 1000000/],
  ['P1', { wavelengths: 3, slots: 5, kappa: 1, polarizations: 3 }, 'polarizations', /1 or 2/],
  ['P1', { wavelengths: 3, slots: 5, kappa: 1, modes: 7 }, 'modes', /takes no modes/],
  ['cubic', { modes: 7, slots: 5 }, 'slots', /takes no slots/],
  ['shivalela', {}, 'family', /Did you mean shivaleela/],
])('%s %j is refused for its %s', (family, parameters, key, message) => {
  const refusal = expect.objectContaining({
    name: 'InputError',
    place: { key },
    problem: expect.stringMatching(message),
  });
  expect(() => construct(family, parameters)).toThrow(refusal);
});

test('folding keeps the correlations and the bound of the code of twice the slots', () => {
  const [flat, folded] = [{ slots: 6 }, { slots: 3, polarizations: 2 }].map((grid) =>
    construct('P5', { wavelengths: 7, kappa: 2, ...grid }),
  );
  expect(folded.grid).toEqual({ polarizations: 2, wavelengths: 7, slots: 3 });
  expect(correlations([...folded.list()], folded.grid)).toEqual(
    correlations([...flat.list()], flat.grid),
  );
  expect(describeCode(folded).bound).toBe(describeCode(flat).bound);
});

test("the map has the paper's cell and its empty rows", () => {
  const { cells } = constructionMap();
  expect(cells).toHaveLength(16 * 32);
  expect(cells.find((cell) => cell.wavelengths === 3 && cell.slots === 5).families).toEqual([
    'P1',
    'R1',
    'CP1',
    'CR1',
  ]);
  const served = new Set(
    cells.filter(({ families }) => families.length > 0).map(({ slots }) => slots),
  );
  expect(
    [...new Set(cells.map(({ slots }) => slots))].filter((slots) => !served.has(slots)),
  ).toEqual([21, 25, 27]);
});

test('a list can be narrowed, and counts the slow codes that it leaves out', () => {
  const { codes } = listCodes({ wavelengths: 7, slots: 5, weight: 3, kappa: 2 });
  expect(codes.map(({ family, size }) => [family, size])).toEqual([
    ['CP1', String(35 * 25)],
    ['CR1', String(35 * 13)],
  ]);
  const grid = { wavelengths: 18, slots: 11, kappa: 1, families: ['cp1'] };
  const [usual, all] = [listCodes(grid), listCodes({ ...grid, all: true })];
  expect([usual.codes.length, usual.omitted, all.codes.length, all.omitted]).toEqual([7, 3, 10, 0]);
});

test('the random baseline reports the correlation that its first codewords have', () => {
  const code = construct('random', { wavelengths: 8, slots: 13, weight: 5 });
  const { auto, cross } = correlations(buildCode(code, { limit: 100 }).codewords, code.grid);
  expect(describeCode(code)).toMatchObject({
    kappa: null,
    bound: null,
    measured: { codewords: 100, maxAutocorrelation: auto, maxCrossCorrelation: cross },
  });
});

test('bounds are exact past 2⁵³, and refuse parameters that mean nothing', () => {
  expect(bounds({ wavelengths: 20, slots: 101, weight: 20, kappa: 15 })).toMatchObject({
    amOppw: 101n ** 15n,
    nonbinaryJohnson: 101n ** 16n,
  });
  expect(bounds({ wavelengths: 1, slots: 73, weight: 4, kappa: 1 })).toEqual({
    johnson: 6n,
    nonbinaryJohnson: 0n,
    amOppw: 0n,
    oppw: null,
  });
  expect(() => bounds({ wavelengths: 3, slots: 5, weight: 3, kappa: 3 })).toThrow(InputError);
  expect(() => bounds({ wavelengths: 3, slots: 5, weight: 16, kappa: 3 })).toThrow(InputError);
});

test('a family that does not apply is told from one that does not exist', () => {
  const list = (family) => () => listCodes({ wavelengths: 3, slots: 5, families: [family] });
  expect(list('cubic')).toThrow(/cubic is a phase family, but only pulse .* Use P1/);
  expect(list('quartic')).toThrow(/no family "quartic"/);
});
