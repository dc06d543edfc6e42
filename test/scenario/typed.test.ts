import { expect, test } from 'vitest';
import { planFromText } from '../../src/scenario/reading/from-text.js';
import { NO_FILES } from '../../src/scenario/parse.js';
import { expand } from '../../src/scenario/keys/sweep.js';
import { tidy } from '../../src/scenario/reading/tidy.js';
import { unitAt } from '../../src/scenario/reading/units.js';

const CODE = 'codes: { family: P1, wavelengths: 5, slots: 11, kappa: 2 }\n';
const BASE = `${CODE}users: 8\n`;

function load(text, set, notices = []) {
  const origin = { file: 's.yaml', name: 's', readCode: NO_FILES, set };
  const { scenario } = planFromText(text, { ...origin, onNotice: (line) => notices.push(line) });
  return { ...scenario, notices };
}
const diode = (key, typed) =>
  load(`${BASE}noise: ${JSON.stringify({ powerDbm: -20, bitRate: 1e9, [key]: typed })}`).noise[key];

test.each([
  ['bitRate', '10 Gb/s', 1e10],
  ['bitRate', '2.5Gbps', 2.5e9],
  ['bitRate', '622 mbit/s', 6.22e8],
  ['bitRate', '1.25 × 10^9', 1.25e9],
  ['powerDbm', '−20 dBm', -20],
  ['powerDbm', '10 µW', -20],
  ['darkCurrent', '2.5 nA', 2.5e-9],
  ['loadResistance', '1.03 kΩ', 1030],
  ['loadResistance', '50 ohms', 50],
  ['temperature', '300 K', 300],
  ['temperature', '25 °C', 298.15],
  ['responsivity', '0.8 A/W', 0.8],
  ['powerDbm', { from: '-30 dBm', to: '-20 dBm', step: '2 dB' }, { from: -30, to: -20, step: 2 }],
  ['powerDbm', '-30:2:-20 dBm', { from: -30, to: -20, step: 2 }],
  ['bitRate', '1:3 Gb/s', { from: 1e9, to: 3e9, step: 1e9 }],
])('%s: %j is %j', (key, typed, value) => {
  expect(diode(key, typed)).toEqual(value);
});

test.each([
  ['bitRate', '10 GB/s', /Give a number of bit\/s/],
  ['bitRate', '10 GHz', /Give a number of bit\/s/],
  ['powerDbm', '-20 dB', /Give a number of dBm/],
  ['powerDbm', '1:1:5 mW', /Give a number of dBm/],
  ['gain', '10 dB', /does not fit here/],
])('%s: %j is refused', (key, typed, message) => {
  expect(() => diode(key, typed)).toThrow(message);
});

test.each([
  ['4:4:32', [4, 8, 12, 16, 20, 24, 28, 32]],
  ['[2, 4:6]', [2, 4, 5, 6]],
  ['2..4', [2, 3, 4]],
  ['11:-4:2', [3, 7, 11]],
])('users: %s is %j', (typed, users) => {
  expect(expand(load(`${CODE}users: ${typed}`).users, 'users')).toEqual(users);
});

test('other keys take their units', () => {
  const text = `${BASE}offsets: { jitter: 1 chip }\nextinctionDb: 20 dB\nstop: { precision: 7% }`;
  expect(load(text)).toMatchObject({
    offsets: { jitter: 1 },
    extinctionDb: 20,
    stop: { precision: 0.07 },
    notices: [],
  });
});

const fibre = (key, typed, more = '') =>
  load(`${BASE}${more}noise: { bitRate: 1e9 }\nfibre: { ${key}: ${typed}, lengthKm: 0.05 }`);

test.each([
  ...['ps/nm/km', 'ps/(nm·km)', 'ps/km/nm', 'ps/nm-km', 'ps nm⁻¹ km⁻¹', 'ps/(km*nm)'].map(
    (unit) => ['dispersion', `17 ${unit}`, 17],
  ),
  ['dispersion', '1.7e-5 s/m^2', 17],
  ['lossDbPerKm', '0.0002 dB/m', 0.2],
  ['compensation', '95 %', 0.95],
  // The ITU's 100 GHz grid is 0.8014 nm at 1550 nm.
  ['spacingGHz', '0.8014 nm', 100],
  ['spacingGHz', '400.7 pm', 50],
  ['spacingGHz', '0.2 THz', 200],
])('fibre.%s: %s is %d', (key, typed, value) => {
  const read = fibre(key, typed);
  expect([read.fibre[key], read.notices]).toEqual([expect.closeTo(value, 2), []]);
});

const AIR =
  'noise: { bitRate: 1e9 }\nfreeSpace: { lengthKm: 1, visibilityKm: 10, divergenceMrad: 1, transmitterM: 0.05, receiverM: 0.2 }';
const AMPLIFIED =
  'noise: { powerDbm: -20, bitRate: 1e9, amplifier: { gainDb: 30, noiseFigureDb: 5, bandwidthGHz: 50 } }';
const AT_CHIP_RATE = 'noise: { averageDbm: -30, chipRate: 1e10 }';

test.each([
  [AT_CHIP_RATE, 'noise.chipRate', '40', 'Gchip/s', 4e10],
  [AT_CHIP_RATE, 'noise.averageDbm', '1e-6', 'W', -30],
  [AT_CHIP_RATE, 'noise.bandwidth', '7.5', 'GHz', 7.5e9],
  [AT_CHIP_RATE, 'noise.temperature', '25', '°C', 298.15],
  [AMPLIFIED, 'noise.amplifier.bandwidthGHz', '0.4007', 'nm', expect.closeTo(50, 2)],
  [AIR, 'freeSpace.lengthKm', '500', 'm', 0.5],
  [AIR, 'freeSpace.visibilityKm', '800', 'm', 0.8],
  [AIR, 'freeSpace.divergenceMrad', '0.002', 'rad', 2],
  [AIR, 'freeSpace.receiverM', '8', 'cm', 0.08],
])(
  '%#: a key takes other units, and a bare figure in them is never passed over',
  (link, key, figure, unit, value) => {
    const read = load(BASE + link, [`${key}=${figure} ${unit}`]);
    expect(read).toHaveProperty(key, value);
    expect(read.notices).toEqual([]);
    const notices = [];
    // Some then leave no point to run.
    try {
      load(BASE + link, [`${key}=${figure}`], notices);
    } catch (error) {
      expect(error.name).toBe('InputError');
    }
    expect(notices).toEqual([expect.stringContaining(`"${figure} ${unit}"`)]);
  },
);

test.each(['pA/√Hz', 'pA/sqrt(Hz)', 'pA/Hz^0.5'])('a noise density in %s', (unit) => {
  expect(diode('noiseDensity', `15 ${unit}`)).toBe(1.5e-11);
});

test("a width in nm is taken at the scenario's wavelength, if it has just one", () => {
  const at = (wavelength) => fibre('spacingGHz', '0.8 nm', `wavelengthNm: ${wavelength}\n`);
  // c·Δλ/λ² = 299792458 × 0.8e-9 / 1.31e-6² Hz.
  expect(at('1.31 µm').fibre.spacingGHz).toBeCloseTo(139.755, 3);
  expect(() => at('[1310, 1550]')).toThrow(/fibre.spacingGHz: .* needs one wavelengthNm/);
});

test("a plug-in's parameters may be swept, and `none` names no plug-in", () => {
  const typed = { receiver: { name: 'mine', level: '1:0.5:2', mode: 'off' }, fading: 'none' };
  expect(tidy(typed)).toEqual({
    receiver: { name: 'mine', level: { from: 1, step: 0.5, to: 2 }, mode: 'off' },
    fading: null,
  });
});

test('the range of a search takes the units of its key', () => {
  const solve = 'solve: { for: fibre.lengthKm, ber: 1e-9, from: 500 m, to: 40 km }\n';
  expect(fibre('launchDbm', 0, solve).solve).toMatchObject({ from: 0.5, to: 40 });
});

test.each([
  ['dispersion', '1.7e-5', '"1.7e-5 s/m²", which is 17 ps/(nm·km)'],
  ['dispersion', '[-4e-6, 1.7e-5]', '"-4e-6 s/m²", which is -4 ps/(nm·km)'],
  ['spacingGHz', '0.8', '"0.8 nm", which is 99.83 GHz, or "0.8 THz", which is 800 GHz'],
  ['lossDbPerKm', '2e-4', '"2e-4 dB/m", which is 0.2 dB/km'],
  ['launchDbm', '0.001', '"0.001 W", which is 0 dBm'],
])('fibre.%s: %s looks like other units, unless it names its own', (key, typed, reading) => {
  expect(fibre(key, typed).notices).toEqual([expect.stringContaining(reading)]);
  const withUnit = typed.replace(/\d(?=$|[,\]])/g, `$& ${unitAt(['fibre', key])}`);
  expect(fibre(key, withUnit).notices).toEqual([]);
});

test('a label is the same in both Unicode forms', () => {
  const named = (label) => load(BASE.replace('{', `{ label: ${label},`)).codes;
  expect(named('Re\u0301seau')).toEqual(named('R\u00e9seau'));
});

test("a result's scenario is read from it, and can be changed", () => {
  const { notices, ...scenario } = fibre('spacingGHz', '0.8 nm');
  const result = JSON.stringify({ formatVersion: 1, scenario, points: [] });
  expect(load(result, ['users=3'])).toEqual({ ...scenario, users: 3, notices });
});

test('a likely slip is read as it stands, and questioned', () => {
  const { noise, notices } = load(`${BASE}noise: { powerDbm: -20.000, bitRate: 10 }`);
  expect(noise.bitRate).toBe(10);
  expect(notices).toEqual([expect.stringMatching(/s.yaml:3: noise.bitRate: .*"10 Gb\/s"/)]);
  expect(load(`${BASE}threshold: 5.000\nstop:\n  Trials: 100.000`).notices).toEqual([
    expect.stringMatching(/s.yaml:5: stop.trials: 100.000 is read as 100. .*100000/),
  ]);
  expect(load(BASE, ['stop.trials=1.000']).notices[0]).toMatch(/--set .* is read as 1\./);
  expect(load(`${BASE}stop: { trials: 1.000 }`, ['stop.trials=1']).notices).toEqual([]);
});

test.each([
  [`${CODE}users: 4:32:4`, /users: 4:32:4 never takes a step. .* in the middle/],
  [`${CODE}users: [4 8 16]`, /a list as \[4, 8\]/],
  [`${BASE}stop: { trials: 1.000.000 }`, /ambiguous/],
  [BASE.replace('wavelengths', 'lambda'), /Did you mean wavelengths or kappa\?/],
  [BASE.replace('kappa', 'κ'), /Did you mean kappa\?/],
  [BASE.replace('slots', 'T'), /Did you mean slots\?/],
  [`${CODE}users: { from: 2, to: 8, by: 2 }`, /Did you mean step\?/],
  ['// mine\n{"users":4}', /Start comments with #/],
  [`${BASE}noise: { gainDb: 20 }`, /It belongs in noise.amplifier: \{ gainDb: … \}/],
  [`${BASE}sede: 2`, /Did you mean seed\?/],
  [`${BASE}noise: { temp: 300 }`, /Did you mean temperature\?/],
  [`${BASE}noise: { rin: -150 }`, /noise.rin: unknown key. Use sigma, /],
  [`${BASE}trials: 100`, /It belongs in stop: \{ trials: … \}/],
  [`${BASE}noise: { sigma: 1, beatNoise: true }`, /It belongs at the top level/],
])('advice %# leads to what was meant', (text, message) => {
  expect(() => load(text)).toThrow(message);
});
