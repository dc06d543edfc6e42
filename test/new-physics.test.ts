// Follows docs/architecture.md on a copy of the build: a new receiver and a new impairment, each
// with one table entry. No method has heard of either, so the numbers must be the plain model's.
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from './support/cli.js';
import { expectWithinStandardErrors } from './support/statistics.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

const EDITS = [
  [
    'channel/pulse/optics.js',
    /\bOPTICS = \{/,
    "'clips-at-two': { ceiling: 2, detectorPerCell: false },",
  ],
  [
    'channel/impairments.js',
    /\bIMPAIRMENTS = \{/,
    "dropout: { name: 'Dropout', about: 'The chance that an interferer is blocked.', off: 0, range: [0, 1], kinds: ['pulse'] },",
  ],
  [
    'channel/path/path.js',
    /\bPOWER_FACTORS = \[/,
    '(link, slow) => (link.dropout && slow.uniform() < link.dropout ? 0 : 1),',
  ],
];

/** Two cells of a one-slot code, both of which each of four users lights. */
const SHARED_CELLS = {
  inline: {
    wavelengths: 2,
    slots: 1,
    codewords: Array(4).fill([
      [0, 0],
      [1, 0],
    ]),
  },
};
const CASES = {
  // With n others sending a 1, the level is 2·min(2, bit + n). A 0 errs if n ≥ 2, and a 1 if n = 0.
  receiver: {
    scenario: { codes: [SHARED_CELLS], users: 4, receiver: 'clips-at-two', threshold: 3 },
    rate: (4 / 8 + 1 / 8) / 2,
    reason: /no exact method for the clips-at-two receiver/,
  },
  // A 0 errs unless each of the three others is blocked or sends a 0.
  impairment: {
    scenario: { codes: [SHARED_CELLS], users: 4, threshold: 2, dropout: 0.6 },
    rate: (1 - 0.8 ** 3) / 2,
    reason: /no exact method for the correlator receiver with dropout/,
  },
};

function editedBuild() {
  const folder = scratchFolder();
  for (const name of ['dist', 'package.json'])
    fs.cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  fs.symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const dist = join(folder, 'dist');
  // The worker threads run a bundle, which holds its own copy of each module.
  const bundle = fs
    .readdirSync(join(dist, 'host'))
    .filter((name) => /^(worker|part-.*)\.js$/.test(name))
    .map((name) => join('host', name));
  for (const [name, after, line] of EDITS) {
    expect(fs.readFileSync(join(dist, name), 'utf8')).toMatch(after);
    for (const file of [name, ...bundle].map((copy) => join(dist, copy))) {
      fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(after, `$& ${line}`));
    }
  }
  return folder;
}

function pointsOf(scenarios) {
  const program = `
    import { runScenario } from './dist/index.js';
    const results = await Promise.all(${JSON.stringify(scenarios)}.map((one) => runScenario(one, { workers: 1 })));
    console.log(JSON.stringify(results.map(({ points }) => points[0])));`;
  const flags = ['--input-type=module', '-e', program];
  return JSON.parse(
    execFileSync(process.execPath, flags, { cwd: editedBuild(), encoding: 'utf8' }),
  );
}

describe.each(Object.entries(CASES))('a new %s', (_, { scenario, rate, reason }) => {
  test('runs on the plain model in trials and in the network, and theory claims nothing', () => {
    const link = { ...scenario, offsets: 'synchronous' };
    const points = pointsOf([
      { ...link, stop: { trials: 40_000 } },
      { ...link, traffic: { access: 'saturated', packetBits: 4 }, stop: { packets: 1 } },
    ]);
    for (const { ber, theory, notes } of points) {
      expectWithinStandardErrors(ber.estimate, rate, (ber.high - ber.low) / 3.92);
      expect(ber.high - ber.low).toBeLessThan(0.1 * rate);
      expect(Object.values(theory)).toEqual(Object.values(theory).map(() => null));
      expect(notes.join(' ')).toMatch(reason);
      expect(notes.join(' ')).not.toMatch(/exactly 0/);
    }
  });
});
