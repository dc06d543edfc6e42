import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { readPointsFile } from '../../../src/host/read-files.js';
import { resultsCsv } from '../../../src/report/results-csv.js';
import { parsePoints } from '../../../src/scenario/files/points-file.js';
import { decodeText } from '../../../src/scenario/files/text.js';
import { scratchFolder } from '../../support/cli.js';
import { runInline, writeIn } from '../../support/runs.js';

const CLEAN = 'users,ber,low,high\n4,<1e-9,,\n8,2.5e-6,1.5e-6,4e-6\n16,0.001,,\n';
const POINTS = [
  { series: 'mesuré 1', at: { users: 4 }, ber: 1e-9, upperLimit: true },
  { series: 'mesuré 1', at: { users: 8 }, ber: 2.5e-6, low: 1.5e-6, high: 4e-6 },
  { series: 'mesuré 1', at: { users: 16 }, ber: 0.001 },
];

test.each([
  ['clean', CLEAN],
  ['a byte-order mark and CRLF', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
  ['a title, blank rows and spaces', `Bench 3, May\n\n${CLEAN.replaceAll('\n', '  \n,,,\n')}`],
  ['other spellings', CLEAN.replace('users,ber,low', 'Active Users,Bit error rate,BER_LOW')],
])('%s gives the same points', (_, contents) => {
  expect(readPointsFile(writeIn(scratchFolder(), 'mesuré 1.csv', contents))).toEqual(POINTS);
});

test("a run's own results.csv reads back, limits included", async () => {
  const result = await runInline({ users: [2, 12], method: 'plain', stop: { trials: 5000 } });
  const [few, many] = result.points;
  expect(parsePoints(resultsCsv(result), 'x')).toMatchObject([
    { series: few.code.label, at: { users: 2 }, ber: few.ber.high, upperLimit: true },
    { at: { users: 12 }, ber: many.ber.estimate, low: many.ber.low, high: many.ber.high },
  ]);
});

/** The curves in a run's results.csv: its series, split by each number but the users. */
async function curvesOf(scenario) {
  const settings = { users: [10, 20], method: 'plain', stop: { trials: 200 }, ...scenario };
  const points = parsePoints(resultsCsv(await runInline(settings)), 'x');
  const curves = points.map(
    ({ series, at }) => `${series.replace(/^P1 \S+ κ=2/, 'P1')}: ${at.threshold}`,
  );
  return [...new Set(curves)];
}

test("a run's results.csv has a series for each swept word", async () => {
  expect(await curvesOf({ offsets: ['asynchronous', 'chip-synchronous'] })).toEqual([
    'P1, asynchronous: 5',
    'P1, chip-synchronous: 5',
  ]);
  expect(await curvesOf({ seed: [1, 2] })).toEqual(['P1, seed 1: 5', 'P1, seed 2: 5']);
});

test('the thresholds that a run asked for split its series, and those that it found do not', async () => {
  const scenario = { offsets: 'chip-synchronous', users: [4, 30], threshold: ['optimal', 4, 5] };
  expect(await curvesOf(scenario)).toEqual(['P1, optimal threshold: undefined', 'P1: 4', 'P1: 5']);
});

test('neither letter case nor a word within a named series splits it', () => {
  const cased = parsePoints('receiver,users,ber\nAND,4,0.1\nand,8,0.2', 'x');
  expect(cased.map(({ series }) => series)).toEqual(['x', 'x']);
  const points = parsePoints('series,offsets,users,ber\nA,early,4,0.1\nA,late,8,0.2', 'x');
  expect(points.map(({ series }) => series)).toEqual(['A', 'A']);
});

test.each([
  ['', /no header names/],
  ['SNR (dB),ber\n1,1e-3', /no header names.*--columns/],
  ['K,Q\n1,1e-3', /no header names.*--columns/],
  ['4,0.1,0.2\n', /no header names.*--columns/],
  ['Interfering users,ber\n1,1e-3', /no header names/],
  ['Code length,ber\n31,1e-3', /no header names/],
  ['4,NaN\n8,1e-3', /line 1: column 2 holds "NaN"/],
  ['users,ber\nn/a,n/a\n8,1e-3', /line 2/],
  ['4,-9\n', /logarithm.*--columns/],
  ['Data rate,ber\n2.5,1e-3', /bitRate cannot be 2.5.*Gb\/s/],
  ['users,ber\n', /line 1: there are no points/],
  ['users,ber\n4,0', /line 2: ber is 0.*<1e-9/],
  ['users,ber\n4,-9', /title it "log ber"/],
  ['users,ber\n4,n/a', /column 2 holds "n\/a"/],
  ['users,ber\n,1e-3', /column 1 is empty/],
  ['users,ber,low,high\n4,1e-3,2e-3,3e-3', /ber between them/],
  ['Power (V),ber\n1,1e-3', /"Power \(V\)" is not in the units/],
  ['users,BER (ppm)\n1,0.5', /not in the units/],
  ['users,ber,Pe\n1,0.1,0.2', /two columns give the ber/],
])('%j is refused with its cause', (text, message) => {
  expect(() => parsePoints(text, 'x')).toThrow(message);
});

const flat = (points) =>
  points.map(({ series, at, ber }) => [series, ...Object.entries(at)[0], ber]);

test.each([
  // A column is known by its meaning and its unit.
  ['Received power (dBm),BER\n-20,6.3×10^-14', ['powerDbm', -20, 6.3e-14]],
  ['Received optical power [µW];Bit Error Ratio\n10;6,3 x 10⁻¹⁴', ['powerDbm', -20, 6.3e-14]],
  ['Transmitted power (dBW)\tMin. BER\n-30\t10^{-9}', ['launchDbm', 0, 1e-9]],
  ['Fiber length (m),Probability of error\n2500,1e-3', ['lengthKm', 2.5, 1e-3]],
  ['data_rate_Gbps,BER (%)\n2.5,0.5', ['bitRate', 2.5e9, 0.005]],
  ['"Number of simultaneous users, K",P_e\n8,1e-3', ['users', 8, 1e-3]],
  ['Power,BER\nmW,-\n0.01,1e-3', ['powerDbm', -20, 1e-3]],
  // Logarithms.
  ['Number of users\tMin. log of BER\n4\t-11', ['users', 4, 1e-11]],
  ['Users (K),log10(BER)\n4,-6', ['users', 4, 1e-6]],
  ['ROP (dBm),-log(BER)\n-22,9', ['powerDbm', -22, 1e-9]],
  ['users logBER\n4 −3', ['users', 4, 1e-3]],
  // No header.
  ['4.02, 6.1e-12', ['x', 4.02, 6.1e-12]],
  ['Figure 5 of the paper\n4,02; 6,1e-12\n4,02; 6,1e-12', ['x', 4.02, 6.1e-12]],
  ['# from a digitizer\n-24   1E-3', ['x', -24, 1e-3]],
  ['x,y\n4,1e-3', ['x', 4, 1e-3]],
  // Line breaks in quotations.
  ['users,ber,note\n4,1e-3,"first\nsecond"', ['users', 4, 1e-3]],
  ['"Number of\nusers","Bit error\nrate"\n4,1e-3', ['users', 4, 1e-3]],
  ['note;users;ber\n"a\n\n5;6";4;0,001', ['users', 4, 1e-3]],
  ['users,note,ber\n4,"a ""b""\nc",1e-3', ['users', 4, 1e-3]],
])('%j is read by its meaning', (text, point) => {
  expect(flat(parsePoints(text, 'file'))[0]).toEqual(['file', ...point]);
});

test.each([
  ['x', 'Prime,,OOC,\nX,Y,X,Y\n4,1e-8,4,2e-10\n8,1e-5,,'],
  ['users', 'users,BER (Prime),BER (OOC)\n4,1e-8,2e-10\n8,1e-5,'],
  ['users', 'Users;Prime;OOC\n4;1e-8;2e-10\n8;1e-5;-'],
  ['users', 'Prime\t\tOOC\nusers\tlog BER\tusers\tBER\n4\t-8\t4\t2e-10\n8\t-5'],
])('a wide table against %s has a series for each rate: %j', (key, text) => {
  expect(flat(parsePoints(text, 'file'))).toEqual([
    ['Prime', key, 4, 1e-8],
    ['Prime', key, 8, 1e-5],
    ['OOC', key, 4, 2e-10],
  ]);
});

test('an x that the file does not name is noted, and titles that are given settle a doubt', () => {
  const notices = [];
  parsePoints('4,1e-3', 'file', (notice) => notices.push(notice));
  expect(notices).toEqual([expect.stringMatching(/chart's own x axis/)]);
  const read = (titles) => flat(parsePoints('K,Q,P\n4,6,-9', 'file', undefined, titles));
  expect(read(['users', '-', 'log ber'])).toEqual([['file', 'users', 4, 1e-9]]);
  expect(() => read(['usres', '-', 'ber'])).toThrow(/--columns: "usres" names no setting/);
});

test('damaged input gives rates that can be drawn, or a clear error', () => {
  const edit = fc.tuple(
    fc.nat(CLEAN.length),
    fc.nat(6),
    fc.oneof(
      fc.uint8Array({ maxLength: 3 }),
      fc.constantFrom(...'",;\n<-.e0 \t').map((text) => Buffer.from(text)),
    ),
  );
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const bytes = edits.reduce(
        (text, [at, cut, added]) =>
          Buffer.concat([text.subarray(0, at), added, text.subarray(at + cut)]),
        Buffer.from(CLEAN),
      );
      let points;
      try {
        points = parsePoints(decodeText(bytes), 'x');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        outcomes.refused++;
        return;
      }
      outcomes.read++;
      for (const { at, ber, low = 0, high = 1 } of points) {
        expect(
          Object.values(at).every(Number.isFinite) &&
            ber > 0 &&
            low <= ber &&
            ber <= high &&
            high <= 1,
        ).toBe(true);
      }
    }),
    { seed: 8, numRuns: 2000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(20);
});
