import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildCode } from '../../../src/codes/build.js';
import { construct } from '../../../src/codes/catalogue.js';
import { codeToJson } from '../../../src/codes/code-json.js';
import { InputError } from '../../../src/errors.js';
import { codeAsCsv, codeAsJson, codeAsNotation } from '../../../src/report/codes/files.js';
import { checkCodeJson, parseCode } from '../../../src/scenario/files/code-file.js';
import { decodeText } from '../../../src/scenario/files/text.js';
import { isCodeword } from '../../codes/definitions.js';

const GRID = { wavelengths: 3, slots: 5 };
const BUILT = [
  ['P1', { ...GRID, kappa: 1 }],
  ['R1', { wavelengths: 3, slots: 3, kappa: 2, polarizations: 2 }],
  ['ooc-1d', { slots: 19, weight: 3, kappa: 1 }],
  ['cubic', { modes: 5 }],
].map(([family, parameters]) => buildCode(construct(family, parameters), { limit: 3 }));
const WRITTEN = BUILT.flatMap((code) =>
  [codeAsJson, codeAsCsv, codeAsNotation].map((write) => ({ code, text: write(code) })),
);

test('every format reads back as the code that was written', () => {
  for (const { code, text } of WRITTEN) expect(parseCode(text)).toEqual(code);
});

test.each([
  [
    '{"Wavelengths": 3, "SLOTS": 5, "source": "a book", "Codewords": [[[0,0],[2,3]], [[1,4],[2,0]]]}',
    {},
  ],
  ['[[[0,0],[2,3]], [[1,4],[2,0]]]', GRID],
  ['{(0,0),(2,3)}\n{(1,4),(2,0)}', GRID],
  [
    'Table 2 (weight 2)\nwavelengths = 3, slots = 5\n\nC_1 = $\\{(0, 0), (2, 3)\\}$, \\\\\nC_2 = {(1,4); (2,0)}. # last',
    {},
  ],
  ['(0,0) (2,3)\n(1,4) (2,0)', GRID],
  ['{(1,1),(3,4)}\n{(2,5),(3,1)}', GRID],
  ['{(1,0),(3,3)}\n{(2,4),(3,0)}', GRID],
  ['My code\n\nTime slot;Wavelength;User\n0;0;A\n4;1;B\n;;\n3,0;2;A\n0;2;B\n', GRID],
])('%j is the same code', (text, hints) => {
  expect(codeToJson(parseCode(text, hints))).toEqual({
    ...GRID,
    codewords: [
      [
        [0, 0],
        [2, 3],
      ],
      [
        [1, 4],
        [2, 0],
      ],
    ],
  });
});

test('a stated numbering settles an ambiguous file', () => {
  const slotsFrom = (numberedFrom) =>
    parseCode('{1,2,4}', { slots: 7, numberedFrom }).codewords[0].map(({ slot }) => slot);
  expect([slotsFrom(0), slotsFrom(1)]).toEqual([
    [1, 2, 4],
    [0, 1, 3],
  ]);
});

test.each(['0 0.5\n3.25 1', 'Phases\nfirst;second\n0;0,5\n3,25;1', 'user,a,b\nA,0,0.5\nB,3.25,1'])(
  '%j holds phase sequences',
  (text) => {
    expect(parseCode(text)).toEqual({
      kind: 'phase',
      modes: 2,
      sequences: [
        [0, 0.5],
        [3.25, 1],
      ],
    });
  },
);

test.each([
  ['{1,2,4}', { slots: 7 }, /from 0 or from 1/],
  ['{0,1,4}', {}, /how many slots/],
  ['{0,1,4}\n\n{0,2,13}', { slots: 13 }, /^line 3: there is no slot 13/],
  ['{0,1,4}\n{0,2,2}', { slots: 13 }, /^line 2: .* twice/],
  ['{0,1,4}\n{0,2,7', { slots: 13 }, /^line 2: a bracket/],
  ['0,2,7\n{0,1,4}', { slots: 13 }, /^line 1: .*not a codeword/],
  ['# slots: 7\n{0,1,3}', { slots: 13 }, /^line 1: slots: the file says 7/],
  ['{0,1,3}', { slots: 7, modes: 7 }, /^modes: .*does not apply/],
  ['{(0,0,0),(0,1,3)}', GRID, /how many polarizations/],
  ['0,0,0\n0,1,1', GRID, /head the columns/],
  ['0,0.5,1\n0,0.5', {}, /^line 2: sequence 1 has 2 phases, not 3/],
  ['a,b,c\n0,0.5,\n0,1.5,', {}, /^line 2: this row has 2 cells/],
  ['user,slot\n0,0\nn/a,1\n0,3', { slots: 7 }, /^line 3: column 1 holds/],
  ['0,1,2\n0,0.5,1', {}, /^line 1: this row may number the columns/],
  [
    '{"slots": 7,\n"codewords": [\n[0,1,3],\n[0,1,9]]}',
    {},
    /^line 4: codewords\[1\]\[2\]: there is no slot 9/,
  ],
  ['{"slots": 7,\n"codewords": [[0,1,3],]\n}', {}, /^line 2: the JSON breaks at "]"/],
  ['{"slots": 7,\n"codewords": [[0,1', {}, /^line 2: the JSON ends too soon/],
  ['{"slots": 1e12, "codewords": [[0]]}', {}, /^slots: .*1 to 1000000/],
  ['['.repeat(100), {}, /nested over 32/],
  [' \n', {}, /empty/],
])('%j is refused', (text, hints, message) => {
  expect(() => parseCode(text, hints)).toThrow(message);
});

/** Two codewords, with one more column under this heading. */
const withColumn = (heading, values, known = 'codeword,slot') =>
  [
    `${heading},${known}`,
    ...['A,0,0', 'A,1,1', 'B,0,1', 'B,3,0'].map(
      (row, at) => `${values.split(' ')[at]},${row.split(',', known.split(',').length).join()}`,
    ),
  ].join('\n');
const PLANE = 'codeword,slot,wavelength';

test.each([
  ['wavelength_idx', '0 1 0 2', undefined, /"wavelength_idx" could be it. Head it wavelength, lam/],
  ['Channel', '0 1 2 3', undefined, /"Channel" could be it/],
  ['row', '0 1 0 2', undefined, /"row" could be it/],
  ['pol_state', '0 1 0 0', PLANE, /"pol_state" could be it. Head it polarization, polarisation/],
  ['axis', 'H V V H', PLANE, /"axis" could be it/],
  ['slot_idx', '0 1 0 2', 'codeword,wavelength', /"slot_idx".* Head one slot, time/],
])('a coordinate headed %s is not passed over', (heading, values, known, message) => {
  expect(() => parseCode(withColumn(heading, values, known), { slots: 5 })).toThrow(message);
});

test.each([
  ['comment', 'good fair good fair', {}],
  ['row', '1 2 3 4', {}],
  ['', '0 1 2 3', {}],
  ['pulse', '0 1 0 1', {}],
  ['power', '0.5 1 0.5 1', {}],
  ['batch', '0 0 1 1', { wavelengths: 1, polarizations: 1 }],
])('a column headed %j does no harm', (heading, values, hints) => {
  expect(parseCode(withColumn(heading, values), { slots: 5, ...hints })).toEqual(
    parseCode('{0,1}\n{0,3}', { slots: 5 }),
  );
});

function expectCodeOrRefusal(read) {
  let code;
  try {
    code = read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
    return;
  }
  const isSound = (word) =>
    code.kind === 'pulse'
      ? isCodeword(word, code, word.length) && word.length > 0
      : word.length === code.modes && word.every(Number.isFinite);
  expect((code.codewords ?? code.sequences).every(isSound)).toBe(true);
}

test('a file of mixed weights is read, and said to be so', () => {
  const notices = [];
  const onNotice = (notice) => notices.push(notice);
  const { codewords } = parseCode('{0,1,4}\n{0,2}', { slots: 13 }, { onNotice });
  expect(codewords.map(({ length }) => length)).toEqual([3, 2]);
  expect(notices[0]).toMatch(/weights differ: 3, 2/);
});

test('damaged files give a sound code or a refusal', () => {
  const piece = fc.oneof(
    fc
      .constantFrom(...'{}[](),;:"\n\t#-.e 019', '', 'null', '1e999', 'slots:')
      .map((text) => [...Buffer.from(text)]),
    fc.array(fc.nat(255), { maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(1e6), fc.nat(6), piece), { minLength: 1, maxLength: 3 });
  const survives = ({ text }, changes) => {
    const bytes = [...Buffer.from(text)];
    for (const [at, removed, added] of changes) bytes.splice(at % bytes.length, removed, ...added);
    expectCodeOrRefusal(() => parseCode(decodeText(Uint8Array.from(bytes))));
  };
  fc.assert(fc.property(fc.constantFrom(...WRITTEN), edits, survives), { seed: 1, numRuns: 2500 });
});

test('any JSON value gives a sound code or a refusal', () => {
  const count = fc.oneof(fc.nat(4), fc.jsonValue());
  const words = fc.oneof(fc.jsonValue(), fc.array(fc.array(fc.oneof(count, fc.array(fc.nat(3))))));
  const fields = {
    wavelengths: count,
    slots: count,
    modes: count,
    codewords: words,
    sequences: words,
  };
  const value = fc.oneof(fc.jsonValue(), fc.record(fields, { requiredKeys: [] }));
  fc.assert(
    fc.property(value, (json) => expectCodeOrRefusal(() => checkCodeJson(json))),
    { seed: 1, numRuns: 1000 },
  );
});
