import { expect, test } from 'vitest';
import { parseCode } from '../../../src/scenario/files/code-file.js';

const lines = (rows, between = ',') => rows.map((row) => [row].flat().join(between)).join('\n');
const columnsOf = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const labelled = (rows, label) => rows.map((row, index) => [label(index), ...row]);
const nm = (bin) => (1550 + 0.8 * bin).toFixed(1);

function noticesOf(text, hints) {
  const notices = [];
  parseCode(text, hints, { onNotice: (message) => notices.push(message) });
  return notices.join('\n');
}

const SIGNS = [
  [1, 1, 1, -1, -1],
  [1, -1, 1, 1, -1],
  [1, 1, -1, 1, -1],
];
const DOWN = columnsOf(SIGNS);

test.each([
  [lines(['code1,code2,code3', ...DOWN]), {}],
  [lines(['User 1 User 2 User 3', ...DOWN], ' '), {}],
  [lines(['Table 4', 'Sequence A;Sequence B;Sequence C', ...DOWN], ';'), {}],
  [lines(['mode,C1,C2,C3', ...labelled(DOWN, (mode) => mode + 1)]), {}],
  [lines([',seq_0,seq_1,seq_2', ...labelled(DOWN, (mode) => mode)]), {}],
  [lines(['# user1 user2 user3', ...DOWN], ' '), {}],
  [lines(['code1,code2,code3', 'sign,sign,sign', ...DOWN]), {}],
  [lines(DOWN), { modes: 5 }],
  [lines([[0, 1, 2, 3, 4].map(nm), ...SIGNS]), {}],
  [lines(['c1,c2,c3,c4,c5', ...SIGNS]), {}],
])('%j is three phase sequences', (text, hints) => {
  const { sequences } = parseCode(text, { unit: 'signs', ...hints });
  expect(sequences.map((phases) => phases.map(Math.cos))).toEqual(SIGNS);
});

const WORDS = [0, 1, 2, 3].map((shift) => [shift, shift + 1, shift + 3]);
const BINS = [0, 1, 2, 3, 4, 5, 6];
const CHIPS = WORDS.map((word) => BINS.map((bin) => Number(word.includes(bin))));
const USERS = 'user1,user2,user3,user4';
const listed = (line, entry, between = ' ') =>
  lines(WORDS.map((word, user) => line(user + 1, word.map(entry).join(between))));

test.each([
  [lines([USERS, ...columnsOf(CHIPS)]), { bins: 7 }],
  [lines([`nm,${USERS}`, ...labelled(columnsOf(CHIPS), nm)]), {}],
  [lines(['bin\tA\tB\tC\tD', ...labelled(columnsOf(CHIPS), (bin) => bin)], '\t'), { bins: 7 }],
  [lines(columnsOf(CHIPS), ' '), { bins: 7 }],
  [lines([USERS, ...columnsOf(WORDS)]), { bins: 7 }],

  [lines([BINS.map(nm), ...CHIPS]), {}],
  [lines([BINS.map((bin) => `${nm(bin)}e-9`), ...CHIPS]), {}],
  [lines([BINS.map((bin) => `"1,${nm(bin).slice(1)}"`), ...CHIPS]), {}],
  [lines([BINS.map((bin) => `${1550 + bin} nm`), ...CHIPS]), {}],
  [lines([['user', ...BINS.map((bin) => `λ${bin + 1}`)], ...labelled(CHIPS, (at) => at + 1)]), {}],
  [
    lines(
      [['', ...BINS.map((bin) => `193,${9 - bin}`)], ...labelled(CHIPS, (at) => `U${at}`)],
      ';',
    ),
    {},
  ],
  [lines([BINS.map((bin) => (1.55 + bin / 1000).toFixed(3)), ...CHIPS], ' '), {}],

  [
    listed(
      (user, list) => `User ${user}: ${list}`,
      (bin) => `${nm(bin)} nm`,
      ', ',
    ),
    {},
  ],
  [`Codes near 1550 nm\n${listed((user, list) => `${user}\t${list}`, nm, '\t')}`, {}],
  [
    listed(
      (_, list) => `{${list}} `,
      (bin) => `193.${bin + 1} THz`,
      ', ',
    ),
    {},
  ],
  [`user,λ1,λ2,λ3\n${listed((user, list) => `U${user},${list}`, nm, ',')}`, {}],
  [`C = [${listed((_, list) => list, nm).replaceAll('\n', '; ')}];`, {}],
  [
    listed(
      (user, list) => `C${user} = ${list}`,
      (bin) => `λ${bin + 1}`,
    ),
    {},
  ],
  [
    listed(
      (user, list) => `$C_${user} = \\{${list}\\}$`,
      (bin) => `\\lambda_{${bin + 1}}`,
      ', ',
    ),
    {},
  ],
  [
    listed(
      (user, list) => `User ${user} (${list})`,
      (bin) => `λ${'₁₂₃₄₅₆₇'[bin]}`,
      ',',
    ),
    {},
  ],
  [
    listed(
      (_, list) => list,
      (bin) => `lambda${bin}`,
      ' + ',
    ),
    {},
  ],
])('%j is four spectral words on seven bins', (text, hints) => {
  expect(parseCode(text, hints)).toEqual({ kind: 'spectral', bins: 7, words: WORDS });
});

test('wavelengths that no word uses are bins too, where the rest lie on an even grid', () => {
  const text = '1550.12 nm, 1550.92 nm\n1550.92 nm, 1553.33 nm';
  expect(parseCode(text)).toMatchObject({
    bins: 5,
    words: [
      [0, 1],
      [1, 4],
    ],
  });
  expect(noticesOf(text)).toMatch(/just the 5 bins.*--bins N/);
  expect(parseCode(text, { bins: 9 }).bins).toBe(9);
  expect(parseCode('1550 nm, 1552 nm\n1552 nm, 1555 nm').bins).toBe(3);
});

/** Such as "1×13: 0 1 4 | 0 2 7". */
function pulsesIn(text, hints) {
  const { wavelengths, slots, codewords } = parseCode(text, hints);
  const cells = codewords.map((word) => word.map((pulse) => pulse.wavelength * slots + pulse.slot));
  return `${wavelengths}×${slots}: ${cells.map((word) => word.join(' ')).join(' | ')}`;
}

test.each([
  ['41 5 1\n0 1 4 11 29\n0 2 8 17 22', {}],
  ['41 5 1\n0 1 4 11 29\n0 2 8 17 22', { slots: 41 }],
  ['41,5,1,1\n\n0,1,4,11,29\n0,2,8,17,22', {}],
  ['n = 41, w = 5, λ = 1\n0 1 4 11 29\n0 2 8 17 22', {}],
  ['Table 2\n41 5 1\n{0,1,4,11,29}, {0,2,8,17,22}', {}],
  ['An optimal (41,5,1)-OOC\nC1 = 0 1 4 11 29\nC2 = 0 2 8 17 22', {}],
])('the title of %j gives its slots', (text, hints) => {
  expect(pulsesIn(text, hints)).toBe('1×41: 0 1 4 11 29 | 0 2 8 17 22');
});

test.each([
  '13 3 1\n0 1 4\n0 2 7',
  '13 3 1\n1100100000000\n1010000100000',
  'Code A {0,1,4} (mod 13)\nCode B {0,2,7} (mod 13)',
  'Code\u00A0A\u00A0{0,1,4} (mod 13)\nCode\u00A0B\u00A0{0,2,7} (mod 13)',
  'Base block 1 [0 1 4] mod 13\nBase block 2 [0 2 7] mod 13',
  'User 1 0 1 4 (mod 13)\nUser 2 0 2 7 (mod 13)',
  'Code A: 0, 1, 4 mod 13\nCode B: 0, 2, 7 mod 13',
  'First codeword {0,1,4} (mod 13)\nSecond codeword {0,2,7} (mod 13)',
  'Code A {0,1,4}, Code B {0,2,7} (mod 13)',
])('%j is the (13,3,1) code', (text) => {
  expect(pulsesIn(text)).toBe('1×13: 0 1 4 | 0 2 7');
});

test('a first row that could be a title is a codeword, where the slots are not its length', () => {
  expect(pulsesIn('9 3 1\n0 2 7', { slots: 20 })).toBe('1×20: 9 3 1 | 0 2 7');
});

const PRIME = [
  ['0', '0 0 0', '100 100 100'],
  ['1', '0 1 2', '100 010 001'],
  ['2', '0 2 1', '100 001 010'],
];
const SETS = ['{0,3,6}', '{0,4,8}', '{0,5,7}'];

test.each([
  [`i  sequence   code\n${lines(PRIME, '  ')}`, {}],
  [`i,prime sequence,code sequence\n${lines(PRIME)}`, {}],
  [
    `Table 1\n| i | S | Codeword |\n|--|--|--|\n${lines(PRIME.map((row) => `| ${row.join(' | ')} |`))}`,
    {},
  ],
  [
    `\\begin{tabular}{ccc}\n$i$ & $S_i$ & Code $C_i$ \\\\\n${lines(PRIME.map((row) => `${row.join(' & ')} \\\\`))}`,
    {},
  ],
  [`user,codeword,weight\n${lines(SETS.map((set, user) => `${user},"${set}",3`))}`, { slots: 9 }],
])('%j has the prime code in one column', (text, hints) => {
  expect(pulsesIn(text, hints)).toBe('1×9: 0 3 6 | 0 4 8 | 0 5 7');
});

const PAGES = '1,0,0,0,1,0,0,0\n0,0,1,0,0,1,0,0\n0,1,0,0,0,0,0,1';

test("writematrix's pages are read side by side, and each message leads there", () => {
  expect(pulsesIn(PAGES, { wavelengths: 3, slots: 4 })).toBe('3×4: 0 6 9 | 0 5 11');
  expect(() => parseCode(PAGES, { slots: 4 })).toThrow(/writematrix.*--wavelengths 3/);
  expect(noticesOf(PAGES, { wavelengths: 3 })).toMatch(/writematrix.*--slots T/);
  const square = '1,0,0,0,1,0\n0,1,0,1,0,0';
  expect(() => parseCode(square, { wavelengths: 2, slots: 3 })).toThrow(/flatten.*permute/);
});

test('wavelengths out of order are asked about, and may be a hopping pattern', () => {
  const text = 'λ1 λ2 λ3\nλ1 λ3 λ2';
  expect(() => parseCode(text)).toThrow(/^line 2: .*--wavelengths 3.*--bins 3/);
  expect(pulsesIn(text, { wavelengths: 3, slots: 3 })).toBe('3×3: 0 4 8 | 0 7 5');
});

test('a header of C1, C2 could name chips or words, and a notice says how to choose', () => {
  expect(noticesOf(lines(['C1,C2,C3', ...DOWN]), { unit: 'signs' })).toMatch(/--modes 5/);
});

test.each([
  ['user1,user2\n1,0\n1\n0,1', { bins: 3 }, /^line 3: column 2 is empty/],
  ['user1,user2\n1,0\n1,1,0\n0,1', { bins: 3 }, /^line 3: this row has 3 numbers/],
  ['A: λ1 λ2\nB: λ2 λ3\nC: λ3 4', {}, /^line 3: this line is no list of wavelengths/],
  ['λ1 λ2\nλ2 λ5', { bins: 4 }, /^line 2: there is no bin 5/],
  ['1550.0,1550.8,1551.6\n1,1,0\n1,1', {}, /^line 3: this row has 2 entries/],
  ['1 1 1 1\n1 -1 1 -1\n1 1 -1 -1\n1 -1 -1 1', {}, /unit: signs.*row of all 1s, and give bins/],
])('%j is refused', (text, hints, message) => {
  expect(() => parseCode(text, hints)).toThrow(message);
});

test('rising phases above a row of 0 are no header of wavelengths', () => {
  expect(parseCode('120,180,240\n0,0,0', { unit: 'degrees' }).sequences).toHaveLength(2);
});

test('a title that mentions light leaves slots of three digits as slots', () => {
  const text = 'Measured at 1550 nm\n100 120 250\n0 7 210';
  expect(pulsesIn(text, { slots: 300 })).toBe('1×300: 100 120 250 | 0 7 210');
});
