import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codeToJson } from '../../../src/codes/code-json.js';
import { parseCode } from '../../../src/scenario/files/code-file.js';

const T13 = { slots: 13 };
const GRID = { wavelengths: 3, slots: 5 };
const A = '1 1 0 0 1 0 0 0 0 0 0 0 0';
const B = '1 0 1 0 0 0 0 1 0 0 0 0 0';
const parted = (row, by) => row.replaceAll(' ', by);
const [a, b] = [A, B].map((row) => parted(row, ','));
const COLUMNS = [...Array(13).keys()];

/** Such as "3×5: 0,0 1,3 | 0,0 1,1". */
function read(text, hints, onNotice) {
  const { wavelengths, slots, codewords } = codeToJson(parseCode(text, hints, { onNotice }));
  const words = codewords.map((word) => word.map(String).sort().join(' '));
  return `${wavelengths}×${slots}: ${words.join(' | ')}`;
}

function noticesOf(text, hints) {
  const notices = [];
  parseCode(text, hints, { onNotice: (message) => notices.push(message) });
  return notices.join('\n');
}

test.each([
  ['C = [0 1 4; 0 2 7];', T13],
  [
    'clear; clc\nN = 13;\n% the code\nC = [1, 2, 5 % first\n     1, 3, ...\n 8];\ndisp(C)',
    { ...T13, numberedFrom: 1 },
  ],
  ['C(1,:) = [0 1 4];\nC(2,:) = [0 2 7];', T13],
  ['C = {[0 1 4]; [0 2 7]};', T13],
  ['C{1} = [0; 1; 4]; C{2} = [0; 2; 7];', T13],
  ['(13,3,1)\n{1,2,5}\n{1,3,8}', { ...T13, numberedFrom: 1 }],
  ['(13,3,1)\n(0,1,4)\n(0,2,7)', T13],
  ['Table 2: (13, 3, 1, 1)\n{0,1,4}, {0,2,7}', T13],
  ['[[0,1,4],[0,2,7]]', T13],
  ['[\n [\n  0,\n  1,\n  4\n ],\n [\n  0,\n  2,\n  7\n ]\n]', T13],
  ['{{0,1,4}, {0,2,7}}', T13],
  ['codes = [(0, 1, 4), (0, 2, 7)]', T13],
  ["codes = {'A': [0, 1, 4], 'B': [0, 2, 7]}", T13],
  ['import numpy as np\nC = np.array([[0, 1, 4],\n  [0, 2, 7]], dtype=np.uint8)', T13],
  ['[array([0, 1, 4]), [np.int64(0), np.int64(2), np.int64(7)]]', T13],
  ['0,1,4\n0,2,7', T13],
  ['{"slots": 13, "source": "mine", "code": [[0,1,4],[0,2,7]]}', {}],
  ['{"user1": [0,1,4], "user2": [0,2,7]}', T13],
  ['{"columns": [0,1,2], "index": [0,1], "data": [[0,1,4],[0,2,7]]}', T13],
  [
    '```\n| user | p1 | p2 | p3 |\n|---|:-:|---|---|\n| A | 0 | 1 | 4 |\n| B | 0 | 2 | 7 |\n```',
    T13,
  ],
  [',0,1,2\n0,0,1,4\n1,0,2,7', T13],
  ['user;p1;p2;p3\nA;0;1;4\nB;0;2;7\nTotal;0;3;11', T13],
  ['user,positions\nA,"[0, 1, 4]"\nB,"[0, 2, 7]"', T13],
  ['C_9 = \\{0,1,4\\} \\pmod{13}\nC_{10} = \\{0,2,7\\} \\pmod{13}', {}],
  ['{0,1,4}, {0,2,7} (mod 13)', {}],
  [
    '\\begin{align*}\nC_1 &= \\left\\{0,1,4\\right\\} \\bmod 13, \\\\\nC_2 &= \\{0,\\,2,\\,7\\}\n\\end{align*}',
    {},
  ],
  [
    '\\begin{tabular}{|c|c|}\n\\hline\nUser & Set \\\\ \\hline\n1 & $\\{0,1,4\\}$ \\\\\n2 & $\\{0,2,7\\}$ \\\\\n\\end{tabular}',
    T13,
  ],
  [
    `\\begin{tabular}{c*{13}{c}}\n$C_1$ & ${parted(A, ' & ')} \\\\\n$C_2$ & ${parted(B, ' & ')}\n\\end{tabular}`,
    {},
  ],
  [`${a}\n${b}`, {}],
  [`${a}\n\n${b}`, T13],
  [`Experiment 3\nN = 13\n${A}\n${B}`, {}],
  [`(13,3,1)\n${parted(A, '')}\n${parted(B, '')}`, {}],
  [`C1 = ${parted(A, '')}\nC2 = ${parted(B, '')}`, {}],
  [`user,code\nA,${parted(A, '')}\nB,${parted(B, '')}`, {}],
  [`['${parted(A, '')}', '${parted(B, '')}']`, {}],
  ['11001 00000 000\n10100 00100 000', T13],
  [`codes = [${A};\n         ${B}];`, {}],
  [`C =\n\n   ${A}\n   ${B}\n`, {}],
  [`[[${parted(A, '. ')}.]\n [1. 0. 1. 0. 0. 0. 0.\n  1. 0. 0. 0. 0. 0.]]`, {}],
  [`[[${a}], [${b}]]`.replaceAll('1', 'True').replaceAll('0', 'False'), {}],
  [`${a}\n${b}`.replaceAll('1', 'TRUE').replaceAll('0', 'FALSE'), {}],
  [`${A}\n${B}`.replace(/\d/g, '$&.000000000000000000e+00'), {}],
  [`${COLUMNS}\n${a}\n${b}`, {}],
  [`,${COLUMNS}\n0,${a}\n1,${b}`, {}],
  [`   ${COLUMNS.join(' ')}\n0  ${A}\n1  ${B}`, {}],
  [`"",${COLUMNS.map((column) => `"V${column}"`)}\n"1",${a}\n"2",${b}`, {}],
  [`user,${COLUMNS.map((column) => `t${column}`)},Sum\nA,${a},3\nB,${b},3`, {}],
  [`1,${a}\n2,${b}`, {}],
  [`0,${a}\n1,${b}`, T13],
  [COLUMNS.map((slot) => `${A[2 * slot]},${B[2 * slot]}`).join('\n'), T13],
  [`{"codewords": [[${a}], [${b}]]}`, {}],
  [`{"codewords": ["${parted(A, '')}", "${parted(B, '')}"]}`, {}],
])('%j is the (13,3,1) code', (text, hints) => {
  expect(read(text, hints)).toBe('1×13: 0,0 0,1 0,4 | 0,0 0,2 0,7');
});

const M1 = ['1 0 0 0 0', '0 0 0 1 0', '0 1 0 0 0'];
const M2 = ['1 0 0 0 0', '0 1 0 0 0', '0 0 1 0 0'];
const both = (write, between = '\n') => [M1, M2].map(write).join(between);
const python = (rows) => `[${rows.map((row) => `[${parted(row, ', ')}]`).join(', ')}]`;
const PULSES = ['0 0 0', '0 1 3', '0 2 1', '1 0 0', '1 1 1', '1 2 2'];

test.each([
  [both((rows) => rows.join('\n'), '\n\n'), {}],
  [both((rows) => rows.join('\n')), { wavelengths: 3 }],
  [both((rows) => parted(rows.join('\n'), ','), '\n,,,,\n'), {}],
  [both((rows, at) => `Codeword ${at + 1}\n${rows.join('\n')}`), {}],
  [both((rows, at) => `# user ${at}\n${rows.join('\n')}`), {}],
  [both((rows, at) => `C(:,:,${at + 1}) =\n\n${rows.join('\n')}\n`), {}],
  [both((rows, at) => `C(:,:,${at + 1}) = [${rows.join('; ')}];`), {}],
  [`C = cat(3, ${both((rows) => `[${rows.join('; ')}]`, ', ')});`, {}],
  [`[${both(python, ', ')}]`, {}],
  [`{"codewords": [${both(python, ', ')}]}`, {}],
  [`[${both((rows) => `[[${rows.join(']\n  [')}]]`, '\n\n ')}]`, {}],
  [
    both((rows) => `$C = \\begin{bmatrix}\n${parted(rows.join('\\\\\n'), '&')}\n\\end{bmatrix}$`),
    {},
  ],
  [both((rows) => rows.map((row) => parted(row, '')).join(' ')), { wavelengths: 3 }],
  ['[[(0, 0), (1, 3), (2, 1)], [(0, 0), (1, 1), (2, 2)]]', GRID],
  ['C1 = [1 1; 2 4; 3 2];\nC2 = [1 1; 2 2; 3 3];', GRID],
  [`# codeword,wavelength,slot\n${PULSES.join('\n').replace(/\d/g, '$&.000000e+00')}`, GRID],
  ['{0_0,3_1,1_2}\n{0_0,1_1,2_2}', GRID],
  [`My code\n# codeword,wavelength,slot,\n${parted(PULSES.join(',\n'), ',')},`, GRID],
  [
    `[${PULSES.map((row) => row.replace(/(.) (.) (.)/, '{"user":$1,"wavelength":$2,"slot":$3}'))}]`,
    GRID,
  ],
  ['$\\{0_{0},3_{1},1_{2}\\}, \\{0₀,1₁,2₂\\} \\pmod{5}$', { wavelengths: 3 }],
  ['(0,3,1)\n(0,1,2)', { ...GRID, layout: 'delays' }],
])('%j is the code on 3 × 5', (text, hints) => {
  expect(read(text, hints)).toBe('3×5: 0,0 1,3 2,1 | 0,0 1,1 2,2');
});

test.each([
  ['H1 = (0,1,2,3,4)\nH2 = (0,2,4,1,3)', '0,0 1,1 2,2 3,3 4,4 | 0,0 1,3 2,1 3,4 4,2'],
  ['H = [1 2 3 4 5; 1 3 5 2 4];', '0,0 1,1 2,2 3,3 4,4 | 0,0 1,3 2,1 3,4 4,2'],
  ['{"codewords": [[0,2,4,1,3]]}', '0,0 1,3 2,1 3,4 4,2'],
  ['[1 0 0 5 0]', '0,0 4,3'],
])('%j is a wavelength for each slot', (text, words) => {
  expect(read(text, { wavelengths: 5, slots: 5 })).toBe(`5×5: ${words}`);
});

test('a subscript is a wavelength, but 1_000 is a thousand', () => {
  expect(read('{0_0,3_1,1_2}', { wavelengths: 3, slots: 50 })).toBe('3×50: 0,0 1,3 2,1');
  expect(read('{0,1_000,1_100}', { slots: 2000 })).toBe('1×2000: 0,0 0,1000 0,1100');
});

test.each([
  ['{0,1}', { slots: 7 }, '1×7: 0,0 0,1'],
  ['{10,100,101}', { slots: 200, numberedFrom: 0 }, '1×200: 0,10 0,100 0,101'],
  ['[[0,0],[0,1],[1,1]]', GRID, '3×5: 0,0 0,1 1,1'],
  ['{(0,0),(0,3)}', { wavelengths: 1, slots: 7 }, '1×7: 0,0 0,3'],
  ['{"wavelengths": 2, "slots": 2, "codewords": [[[0,1],[1,0]]]}', {}, '2×2: 0,1 1,0'],
])('%j lists places, though it is written with 0 and 1', (text, hints, code) => {
  expect(read(text, hints)).toBe(code);
});

test.each([
  ['pulse', '1 1 0 1 0 0 0', {}],
  ['On/Off', 'on on off on off off off', {}],
  ['x', '1 1 0 1 0 0 0', { wavelengths: 1 }],
])('a column headed %s says which chips are lit', (heading, states, hints) => {
  const rows = states.split(' ').map((state, chip) => `A,${chip + 1},${state}`);
  const text = [`user,chip,${heading}`, ...rows].join('\n');
  expect(read(text, { slots: 7, ...hints })).toBe('1×7: 0,0 0,1 0,3');
});

test.each([
  [',0,1,2\n0,0.0,0.5,1.5\n1,0.0,1.5,0.25', /on 3 modes/],
  ['name,a,b,c\nA,0,0.5,1.5\nB,0,1.5,0.25\nTotal,0,2,1.75', /Line 4, "Total", is left out/],
  ['name,a,b,c,total\nA,0,0.5,1.5,2\nB,0,1.5,0.25,1.75', /column headed total is left out/],
  ['Table 3\nP = [0 0.5 1.5; 0 1.5 0.25];', /2 phase sequences/],
  ['array([[0.  , 0.5 , 1.5 ],\n       [0.  , 1.5 , 0.25]])', /2 phase sequences/],
])('%j holds two phase sequences', (text, notice) => {
  expect(parseCode(text).sequences.join('|')).toBe('0,0.5,1.5|0,1.5,0.25');
  expect(noticesOf(text)).toMatch(notice);
});

test('the reader says what it read, and what else the file could mean', () => {
  expect(noticesOf(`${a}\n${b}`)).toMatch(
    /^Read 2 pulse codewords on 1 wavelength × 13 slots, written as rows of 0 and 1.\n.*--wavelengths N/,
  );
  expect(noticesOf('(0,1,2)\n(0,2,1)', { wavelengths: 3, slots: 3 })).toMatch(/layout: delays/);
  expect(noticesOf('(13,3,1)\n{0,1,4}', T13)).toMatch(/Line 1, "\(13,3,1\)", is taken as a title/);
  expect(noticesOf(`0,${a}\n1,${b}`)).toMatch(/numbers the rows.*--slots 13/);
  expect(noticesOf('0110\n0011', { unit: 'bits' })).toBe('Read 2 phase sequences on 4 modes.');
});

test.each([
  ['{0_0,3_1}', { slots: 50 }, /--wavelengths/, { wavelengths: 2 }, '2×50: 0,0 1,3'],
  [
    '(0,1,2)\n(0,2,1)',
    { slots: 3 },
    /every slot.*--wavelengths N/,
    { wavelengths: 3 },
    '3×3: 0,0 1,1 2,2 | 0,0 1,2 2,1',
  ],
  [
    '[[0,1],[0,3]]',
    { slots: 7 },
    /two ways.*--layout slots/,
    { layout: 'slots' },
    '1×7: 0,0 0,1 | 0,0 0,3',
  ],
  ['[[0,1],[0,3]]', { slots: 7 }, /two ways.*--wavelengths N/, { wavelengths: 2 }, '2×7: 0,1 0,3'],
  ['{0,3,1}', GRID, /--layout delays/, { layout: 'delays' }, '3×5: 0,0 1,3 2,1'],
  ['0 1 3', {}, /--slots N.*unit/, { slots: 7 }, '1×7: 0,0 0,1 0,3'],
  [
    '1,2,4\n2,3,7',
    { slots: 7 },
    /number the codewords.*--layout slots/,
    { layout: 'slots' },
    '1×7: 0,0 0,1 0,3 | 0,1 0,2 0,6',
  ],
  ['100 010\n100 001', {}, /--slots 6.*--wavelengths 2/, { slots: 6 }, '1×6: 0,0 0,4 | 0,0 0,5'],
  ['[1 0 0 2 0]', GRID, /0 means no pulse/, { numberedFrom: 1 }, '3×5: 0,0 1,3'],
  [
    '1100\n1010\n\n1001',
    {},
    /--wavelengths 1/,
    { wavelengths: 1 },
    '1×4: 0,0 0,1 | 0,0 0,2 | 0,0 0,3',
  ],
])(
  '%j with %j is asked about, and the advice leads to the code',
  (text, hints, advice, answer, code) => {
    expect(() => parseCode(text, hints)).toThrow(advice);
    expect(read(text, { ...hints, ...answer })).toBe(code);
  },
);

test.each([
  ['1100100\n110010', {}, /^line 2: this row has 6 chips/],
  [`${a}\n${b}`, { slots: 14 }, /13 chips, but there are 14 slots/],
  ['1 0 0 0 1 0', { wavelengths: 2, slots: 3 }, /flatten a matrix in different orders/],
  ['[[1 0 0 ... 0 0 1]]', {}, /left out/],
  ["C = [0 1 4; 0 2 7]';", T13, /out of place/],
  ['C = [0 1 4; 0 2 7];\nC = C + 1;', T13, /^line 2: .*not a codeword/],
  ['[0 1 4 9 11\n 12]', T13, /^line 2: this line may be a row, or the rest of one/],
  ['C =\n Columns 1 through 3\n 1 1 0\n Columns 4 through 6\n 1 0 0', {}, /writematrix/],
  ['wavelength = [0 1 2];\ntime = [0 3 1];', { slots: 5 }, /lists one coordinate/],
  ['{0,,4}\n{0,2,7}', T13, /^line 1: a number is missing/],
  ['{"0": {"0": 1, "1": 1}, "1": {"0": 1, "1": 0}}', {}, /rows or its columns.*to_csv/],
  ['{"parameters": [13,3,1], "first": [0,1,4]}', T13, /needs either "codewords"/],
  ['name,a,b,c\nA,NaN,0.5,3\nB,0.5,2.25,1', {}, /^line 2: column 2 holds "NaN"/],
  ['A,,0.5\nB,0.5,2.25', {}, /^line 1: column 2 is empty/],
  ['{0,1,4} mod 13', { slots: 15 }, /^line 1: slots: the file says 13/],
  [PULSES.join('\n'), GRID, /head the columns/],
  [PULSES.join('\n'), { slots: 5 }, /head the columns/],
  ['1 1 -1 -1\n1 -1 1 -1', {}, /unit: signs/],
])('%j is refused', (text, hints, message) => {
  expect(() => parseCode(text, hints)).toThrow(message);
});

test('any code of 0 and 1 reads back from MATLAB, NumPy and CSV', () => {
  const sizes = fc.tuple(
    fc.integer({ min: 2, max: 4 }),
    fc.integer({ min: 1, max: 4 }),
    fc.integer({ min: 3, max: 7 }),
  );
  const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  const codes = sizes.chain(([words, wavelengths, slots]) =>
    exactly(
      exactly(exactly(fc.nat(1), slots), wavelengths).filter((rows) => rows.flat().includes(1)),
      words,
    ),
  );
  const writers = [
    (code) => JSON.stringify(code),
    (code) => code.map((rows) => rows.join('\n')).join('\n\n'),
    (code) => code.map((rows, at) => `C(:,:,${at + 1}) = [${rows.join('; ')}];`).join('\n'),
  ];
  const readsBack = (code, write) => {
    const { wavelengths, slots, codewords } = parseCode(write(code), {}, { anyWeights: true });
    const chips = codewords.map((word) => {
      const rows = Array.from({ length: wavelengths }, () => Array(slots).fill(0));
      for (const { wavelength, slot } of word) rows[wavelength][slot] = 1;
      return rows;
    });
    expect(chips).toEqual(code);
  };
  fc.assert(fc.property(codes, fc.constantFrom(...writers), readsBack), { seed: 1, numRuns: 400 });
});
