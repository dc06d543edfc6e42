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
  ['x,ber\n1,1e-3', /no header names/],
  ['users,ber\n', /line 1: there are no points/],
  ['users,ber\n4,0', /line 2: ber is 0.*<1e-9/],
  ['users,ber\n4,-9', /not as a logarithm/],
  ['users,ber\n4,n/a', /column 2 holds "n\/a"/],
  ['users,ber\n,1e-3', /column 1 is empty/],
  ['users,ber,low,high\n4,1e-3,2e-3,3e-3', /ber between them/],
  ['Power (mW),ber\n1,1e-3', /"Power \(mW\)" is not in the units/],
  ['users,BER (%)\n1,0.5', /not in the units/],
  ['users,BER %\n1,0.5', /not in the units/],
  ['users,ber,Pe\n1,0.1,0.2', /two columns give the ber/],
])('%j is refused with its cause', (text, message) => {
  expect(() => parsePoints(text, 'x')).toThrow(message);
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
        expect(Number.isFinite(at.users) && ber > 0 && low <= ber && ber <= high && high <= 1).toBe(
          true,
        );
      }
    }),
    { seed: 8, numRuns: 2000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(20);
});
