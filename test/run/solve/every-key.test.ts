// A key that is solved for must reach the link just as it does when a scenario gives it.
import { expect, test } from 'vitest';
import { loadPluginsNow } from '../../../src/host/plugins.js';
import { override } from '../../../src/scenario/reading/overrides.js';
import { parametersOf } from '../../../src/scenario/points/parameters.js';
import { solvedColumn } from '../../../src/scenario/points/solved-column.js';
import { scratchFolder } from '../../support/cli.js';
import { clipperPlugin } from '../../support/clipper.js';
import { planOf, writeIn } from '../../support/runs.js';

const RATE = { bitRate: 1e9 };
const DIODE = { noise: { ...RATE, powerDbm: -20 } };
const AMPLIFIER = { gainDb: 30, noiseFigureDb: 5, bandwidthGHz: 50 };
const AMPLIFIED = { noise: { ...DIODE.noise, amplifier: AMPLIFIER } };
const PATH = {
  lengthKm: 1,
  visibilityKm: 10,
  divergenceMrad: 1,
  transmitterM: 0.05,
  receiverM: 0.2,
};
const AIR = { noise: RATE, freeSpace: PATH };

function expectToReachLink(key, [from, value, to], link) {
  const [question] = planOf({ ...link, solve: { for: key, ber: 1e-6, from, to } }).questions;
  const { settings } = question.pointAt(value);
  expect(settings).toEqual(planOf(override(link, `${key}=${value}`)).points[0].settings);
  expect(parametersOf(settings)[solvedColumn(key, settings)]).toBe(value);
}

test.each([
  ['noise.averageDbm', [-40, -30, 0], { noise: RATE }],
  ['noise.chipRate', [1e9, 1e10, 1e11], { noise: { powerDbm: -20 } }],
  ['noise.bandwidth', [1e9, 1e10, 1e11], DIODE],
  ['noise.noiseDensity', [0, 1e-12, 1e-10], DIODE],
  ['noise.quantumEfficiency', [0.1, 0.5, 1], DIODE],
  ['noise.ionizationRatio', [0, 0.5, 1], { noise: { ...DIODE.noise, gain: 10 } }],
  ['noise.photons', [1, 12, 100], {}],
  ['noise.background', [0, 0.5, 2], { noise: { photons: 12 } }],
  ['noise.amplifier.gainDb', [1, 20, 40], AMPLIFIED],
  ['noise.amplifier.noiseFigureDb', [3, 6, 10], AMPLIFIED],
  ['noise.amplifier.polarizations', [1, 2, 2], AMPLIFIED],
  ['freeSpace.lengthKm', [0.1, 2, 5], AIR],
  ['freeSpace.visibilityKm', [0.5, 2, 50], AIR],
  ['freeSpace.cn2', [1e-16, 1e-15, 1e-13], AIR],
  ['wavelengthNm', [850, 1310, 1550], AIR],
  ['activity', [0.1, 0.5, 1], {}],
  ['fading.scintillation', [0, 0.2, 1], {}],
  ['fading.alpha', [1, 4, 20], { fading: { beta: 2 } }],
])('%s', expectToReachLink);

test("a keying's order is no number to search over", () => {
  const solve = { for: 'keying.ppm', ber: 1e-6, from: 2, to: 16 };
  expect(() => planOf({ solve })).toThrow(/Sweep them/);
});

test("a plug-in's parameter", () => {
  const file = writeIn(scratchFolder(), 'mine.mjs', clipperPlugin('params.most'));
  const link = { plugins: loadPluginsNow({ plugins: [file] }), receiver: 'clipper' };
  expectToReachLink('receiver.most', [1, 1.5, 2], link);
});
