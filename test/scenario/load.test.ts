import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { range } from '../../src/math/sequences.js';
import { fileSafe } from '../../src/scenario/points/file-names.js';
import { loadScenario } from '../../src/host/load-scenario.js';
import { scenarioJsonSchema } from '../../src/scenario/schema.js';
import { STARTER_SCENARIO } from '../../src/scenario/starter.js';
import { scratchFolder } from '../support/cli.js';
import { writeIn } from '../support/runs.js';

const CODES = 'codes:\n  - { family: P1, wavelengths: 5, slots: 11, kappa: 2 }\n';
const BASE = `${CODES}users: 8\n`;
const PHASE = 'codes: [{ family: cubic, modes: 31 }]\nusers: 4\n';
const load = (text, set) => loadScenario(writeIn(scratchFolder(), 'étude 1.yaml', text), { set });

test('defaults are filled in, and the name is the file name', () => {
  expect(load(BASE)).toMatchObject({
    name: 'étude 1',
    seed: 1,
    assignment: 'random',
    offsets: 'asynchronous',
    method: 'auto',
    stop: { precision: 0.05, maxTrials: 1e8 },
  });
});

const bomb = range(12).map((n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);

test.each([
  [
    BASE.replace('11', '12'),
    /yaml:2: codes\[0\].slots: P1 needs a prime number of slots; 12 is not prime. Try 11 or 13/,
  ],
  [`${BASE}ofsets: synchronous`, /yaml:4: ofsets: unknown key. Did you mean offsets\?/],
  [BASE.replace('kappa', 'kapa'), /yaml:2: codes\[0\].kapa: unknown key. Did you mean kappa\?/],
  [
    `${BASE}offsets:\n  - synchronous\n  - asynchronus`,
    /yaml:6: offsets\[1\]: .*Did you mean asynchronous\?/,
  ],
  [
    `${BASE}receiver: 3`,
    /receiver: 3 does not fit here. Give correlator, hard-limiter, and, \{ name \} or a list/,
  ],
  [CODES, /users: this is missing/],
  [`${CODES}users: 0`, /yaml:3: users: 0 is too small. Give at least 1/],
  [`${CODES}users: 2.5`, /users: 2.5 does not fit here. Give a whole number/],
  [`${CODES}users: 1e6`, /users: 1000000 is too large. Give at most 5000/],
  [`${CODES}users: { from: 9, to: 4 }`, /users: a range runs upwards/],
  [`${CODES}users: { from: 4 }`, /users.to: this is missing/],
  [`${CODES}users: 4, 8`, /users: "4, 8" is ambiguous/],
  [`${CODES}users: 200`, /yaml:3: users: P1 5×11 κ=2 has only 121 codewords/],
  [`${BASE}seed: { from: 1, to: 1e12 }`, /seed: the sweep makes at least 1,000,000,000,000 points/],
  [`${BASE}stop: { precision: 5 }`, /stop.precision: .*For ±5%, write 0.05/],
  [`${BASE}stop: { trials: 10, errors: 5 }`, /stop: \{ errors, trials \} is not a stop rule/],
  [`${BASE}stop: { packets: 10 }`, /not a stop rule without traffic/],
  [`${BASE}stop: { errors: 10 }\nmethod: importance`, /makes errors on purpose/],
  [`${BASE}noise: { powerDbm: 300, bitRate: 1e9 }`, /noise.powerDbm: 300 is out of range.* dBm/],
  [`${BASE}noise: { powerDbm: -20 }`, /noise: give sigma .* bitRate \(bit\/s\)/],
  [`${BASE}noise: { sigma: 1, gain: 5 }`, /gain belongs to a photodiode/],
  [`${BASE}offsets: { jitter: -1 }`, /offsets.jitter: -1 is out of range.* chips/],
  [`${BASE}offsets: { jitter: 1e-6 }`, /finer than time is counted/],
  [`${BASE}offsets: { fixed: [0, 1] }`, /fixed lists only 2 offsets/],
  [
    `${BASE}assignment: first\nrepeats: 3`,
    /yaml:5: repeats: this assignment is the same every time/,
  ],
  [`${BASE}carrier: { ratio: 2 }`, /only phase codes have a carrier/],
  [`${PHASE}receiver: hard-limiter`, /yaml:3: receiver: .*a phase code has none/],
  [`${PHASE}beatNoise: true`, /always add as fields/],
  ['codes: [{ file: absent.json }]\nusers: 2', /yaml:1: codes\[0\].file: .*absent.json/],
  ['codes: [{ file: a.json, kappa: 1 }]\nusers: 2', /codes\[0\].kappa: .*no effect/],
  [`${BASE}users: 9`, /yaml:4: not valid YAML or JSON: Map keys must be unique/],
  [`${BASE}Users: 9`, /users is given twice/],
  [`${BASE}seed: [1, 2`, /yaml:4: not valid YAML/],
  [`\`\`\`yaml\n${BASE}\`\`\``, /Markdown fence/],
  [`// mine\n${BASE}`, /Start comments with #/],
  [`${BASE}name: "a\\0"`, /name: .*control character/],
  ['', /a scenario is a map/],
  [`${BASE}seed: &loop [*loop]`, /an alias holds itself/],
  [`a0: &a0 1\n${bomb.join('\n')}`, /without aliases/],
  [`${BASE}seed: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, /nest more than 32 deep/],
])('mistake %# is named with its place and its remedy', (text, message) => {
  expect(() => load(text)).toThrow(InputError);
  expect(() => load(text)).toThrow(message);
});

test('a file as people type and save it gives the clean result', () => {
  const clean = load(`${BASE}receiver: hard-limiter\nbeatNoise: true\nstop: { trials: 1000000 }`);
  const typed = `${CODES.toUpperCase()}\n\nUsers:\u00a0"8"  \nreceiver: Hard Limiter\nbeat_noise: yes\nstop: { Trials: 1_000_000 }\n`;
  const saved = Buffer.from(`\ufeff${typed.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(load(saved)).toEqual(clean);
});

test('--set replaces values, reaches into lists, and is blamed for its own mistakes', () => {
  const text = `${BASE}stop: { precision: 0.1, maxTrials: 1e5 }`;
  expect(
    load(text, [
      'users=[4, 6]',
      'codes.kappa=1',
      'codes[0].slots=13',
      'stop.trials=1e3',
      'offsets.jitter=0.5',
    ]),
  ).toMatchObject({
    users: [4, 6],
    codes: [{ kappa: 1, slots: 13 }],
    offsets: { jitter: 0.5 },
    stop: { trials: 1000 },
  });
  expect(load(text, ['stop.precision=0.01']).stop).toEqual({ precision: 0.01, maxTrials: 1e5 });
  expect(() => load(text, ['codes.slots=12'])).toThrow(
    /^--set codes.slots=12: codes\[0\].slots: P1 needs/,
  );
  expect(() => load(text, ['users'])).toThrow(/write key=value/);
});

test('a code file is found beside the scenario, and taken into it', () => {
  const folder = scratchFolder();
  const code = {
    wavelengths: 1,
    slots: 13,
    codewords: [
      [
        [0, 0],
        [0, 1],
        [0, 4],
      ],
      [
        [0, 0],
        [0, 2],
        [0, 7],
      ],
    ],
  };
  writeIn(folder, 'my code.json', code);
  const file = writeIn(folder, 's.json', { codes: [{ file: 'my code.json' }], users: 2 });
  expect(loadScenario(file).codes).toEqual([{ inline: code, label: 'my code.json' }]);
});

test('damaged scenarios give a scenario or a clear error, never a crash', () => {
  const folder = scratchFolder();
  const text = STARTER_SCENARIO.replace(/^# (noise|beatNoise|stop|powerSpreadDb)/gm, '$1').replace(
    /#.*/g,
    '',
  );
  const junk = fc.oneof(
    fc.string({ maxLength: 4 }),
    fc.constantFrom(
      '*a',
      '&a ',
      '!!binary ',
      '<<: ',
      '.inf',
      '.nan',
      '-1',
      '1e308',
      'null',
      '[]',
      '{}',
      '__proto__',
      '\0',
      '\t',
    ),
  );
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(12), junk), {
    minLength: 1,
    maxLength: 3,
  });
  let refused = 0;
  const property = fc.property(edits, (changes) => {
    const damaged = changes.reduce(
      (all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut),
      text,
    );
    try {
      expect(loadScenario(writeIn(folder, 's.yaml', damaged)).codes.length).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toMatch(/s\.yaml/);
      refused++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(refused).toBeGreaterThan(250);
});

test('a name cannot lead out of the results folder', () => {
  expect(['../../etc/x', '/abs', '..', 'a\\b:c', 'NUL', 'étude 1'].map(fileSafe)).toEqual([
    'etc-x',
    'abs',
    'scenario',
    'a-b-c',
    '_NUL',
    'étude 1',
  ]);
});

test('the JSON Schema requires only codes and users, and knows no other keys', () => {
  expect(scenarioJsonSchema()).toMatchObject({
    required: ['codes'],
    else: { required: ['users'] },
    additionalProperties: false,
  });
});
