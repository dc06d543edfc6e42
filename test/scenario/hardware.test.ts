import { expect, test } from 'vitest';
import { packLink } from '../../src/run/job.js';
import { airLoss } from '../../src/scenario/keys/free-space.js';
import { parametersOf } from '../../src/scenario/points/parameters.js';
import { linkOf } from '../../src/scenario/point.js';
import { planOf, runInline } from '../support/runs.js';
import { expectRelative } from '../support/statistics.js';

const P1 = { family: 'P1', wavelengths: 9, slots: 53, kappa: 1 };
const DIODE = { powerDbm: -20, bitRate: 1e9 };
const AIR = { lengthKm: 1, launchDbm: 10, visibilityKm: 10, cn2: 1e-14 };
const pointOf = (scenario) => planOf({ codes: [P1], users: 26, ...scenario }).points[0];
const linkText = (scenario) => {
  const { settings, assignments } = pointOf(scenario);
  return packLink(linkOf(settings, assignments[0].codeFor(settings.users)));
};

test('a point derives both powers, both rates, photons per bit and spectral efficiency', () => {
  expect(pointOf({ noise: DIODE }).settings.derived).toMatchObject({
    averageDbm: expect.closeTo(-20 + 10 * Math.log10(9 / 106), 9),
    chipRate: 5.3e10,
    photonsPerBit: expect.closeTo(6625, 0),
    spectralEfficiency: expect.closeTo(26 / (9 * 53), 12),
  });
});

test.each([
  [{}, 9 / 106, 53],
  [{ extinctionDb: 10 }, (9 * 1.1) / 106, 53],
  [{ keying: { ppm: 4 }, extinctionDb: 10 }, (9 * 1.3) / 212, 106],
  [{ keying: { codeShift: 4 }, users: 5 }, 9 / 53, 26.5],
  [{ codes: [{ family: 'cubic', modes: 31 }] }, 1 / 62, 31],
])(
  'with %j, the mean power and the chip rate make the very link of a pulse power and a bit rate',
  (link, duty, chipsPerBit) => {
    const noise = { averageDbm: -20 + 10 * Math.log10(duty), chipRate: 1e9 * chipsPerBit };
    expect(linkText({ ...link, noise })).toBe(linkText({ ...link, noise: DIODE }));
  },
);

test("a data sheet's figures stand in for the model's", () => {
  const sheet = { quantumEfficiency: 0.8, gain: 20, ionizationRatio: 0.4 };
  const { settings, cautions } = pointOf({ noise: { ...DIODE, ...sheet }, wavelengthNm: 1310 });
  expectRelative(settings.noise.responsivity, (0.8 * 1310) / 1239.84, 1e-5);
  expectRelative(settings.noise.excessNoise, 9.17, 1e-12);
  expect(parametersOf(settings)).not.toHaveProperty('excessNoise');
  expect(cautions).toEqual([]);
});

test('a bandwidth and a noise density give the variance i²·B', async () => {
  const noise = {
    powerDbm: -30,
    bitRate: 1e9,
    bandwidth: 4e10,
    noiseDensity: 1e-10,
    darkCurrent: 0,
  };
  const rateOf = async (given) =>
    (await runInline({ noise: given, users: 1, threshold: 2.5, method: 'theory' })).points[0].theory
      .exact;
  expectRelative(await rateOf(noise), await rateOf({ sigma: (1e-10 * 2e5) / 1e-6 }), 1e-4);
});

test.each([
  [0.5, 34.0],
  [1, 10.1],
  [2, 4.29],
  [10, 0.44],
])("Kim's model gives, at a visibility of %d km, %d dB/km", (visibilityKm, loss) => {
  expectRelative(airLoss({ visibilityKm }, 1550), loss, 0.005);
});

test('free space sets the power and the fading, and its budget adds up', async () => {
  const link = {
    codes: [P1],
    users: 4,
    freeSpace: AIR,
    stop: { trials: 10 },
    method: 'plain',
    threshold: 5,
  };
  const [{ derived, budget }] = (
    await runInline({ ...link, noise: { bitRate: 1e9, amplifier: {} } })
  ).points;
  const powerDbm = 10 + 20 * Math.log10(0.2 / 1.05) - 0.4416 - 10 * Math.log10(4);
  expect(derived).toMatchObject({
    powerDbm: expect.closeTo(powerDbm, 3),
    rytov: expect.closeTo(0.199, 3),
  });
  expect(budget.steps.at(-1)).toEqual({
    name: 'amplifier',
    gainDb: 30,
    powerDbm: expect.closeTo(powerDbm + 30, 3),
  });
  expect(budget.noise.find(({ share }) => share > 0.99).name).toBe('signal–spontaneous');
  const given = {
    noise: { bitRate: 1e9, powerDbm: derived.powerDbm },
    fading: { rytov: derived.rytov },
  };
  expect(linkText({ users: 4, noise: { bitRate: 1e9 }, freeSpace: AIR })).toBe(
    linkText({ users: 4, ...given }),
  );
});

test('a counter counts the photons of the power that arrives', () => {
  const { noise } = JSON.parse(
    linkText({ noise: { ...DIODE, counter: { efficiency: 0.5, background: 2 } } }),
  );
  expect(noise).toEqual({
    photons: expect.closeTo((0.5 * 1e-5) / 5.3e10 / 1.28158e-19, 1),
    background: 2,
  });
});

test('in a sweep of keyings, thresholds apply to the on-off points alone', () => {
  const { points } = planOf({ keying: ['on-off', { ppm: 2 }], threshold: [3, 'optimal'] });
  const rows = points.map(({ settings }) => parametersOf(settings));
  expect(rows.map(({ keying, requestedThreshold }) => [keying, requestedThreshold])).toEqual([
    ['on-off', 3],
    ['on-off', 'optimal'],
    ['2-PPM', null],
  ]);
});

test.each([
  [{ noise: { ...DIODE, gain: 20 } }, /avalanche gain with no excess noise/],
  [{ noise: { ...DIODE, amplifier: { noiseFigureDb: 2, bandwidthGHz: 60 } } }, /quantum limit/],
  [{ noise: { ...DIODE, bandwidth: 1e9 } }, /smear/],
  [{ fading: { scintillation: 1.5 } }, /weak turbulence/],
])('%j is run with a warning', (scenario, warning) => {
  expect(pointOf(scenario).cautions).toEqual([expect.stringMatching(warning)]);
});

const SPECTRAL = { codes: [{ family: 'sac-mqc', weight: 6 }], users: 4 };

test.each([
  [{ noise: { photons: 5, powerDbm: -20 } }, /photons is photon counting, and powerDbm/],
  [{ noise: { ...DIODE, averageDbm: -30 } }, /averageDbm stands in for powerDbm/],
  [{ noise: { ...DIODE, chipRate: 1e10 } }, /chipRate stands in for bitRate/],
  [
    { noise: { ...DIODE, responsivity: 1, quantumEfficiency: 1 } },
    /quantumEfficiency stands in for responsivity/,
  ],
  [
    { noise: { ...DIODE, temperature: 300, noiseDensity: 0 } },
    /noiseDensity stands in for temperature/,
  ],
  [{ noise: { ...DIODE, background: 1 } }, /Give photons too/],
  [{ noise: { ...DIODE, counter: {}, gain: 3 } }, /gain belongs to a photodiode/],
  [{ noise: { bitRate: 1e9 }, freeSpace: AIR, fibre: { lengthKm: 1 } }, /fibre and freeSpace/],
  [{ noise: DIODE, freeSpace: AIR }, /Use freeSpace.launchDbm/],
  [
    { noise: { bitRate: 1e9 }, freeSpace: { ...AIR, lossDbPerKm: 1 } },
    /lossDbPerKm stands in for visibilityKm/,
  ],
  [{ noise: { bitRate: 1e9 }, freeSpace: AIR, fading: { rytov: 1 } }, /rytov and freeSpace.cn2/],
  [{ fading: { rytov: 1, scintillation: 0.1 } }, /scintillation and rytov/],
  [{ fading: { alpha: 3 } }, /needs beta/],
  [{ fading: { shared: true } }, /give scintillation/],
  [{ wavelengthNm: 850 }, /only where noise gives a power/],
  [{ keying: { ppm: 6 } }, /power of two.*Use 4 or 8/],
  [{ keying: { ppm: 4 }, threshold: 'optimal' }, /threshold has no use/],
  [{ keying: { ppm: 4 }, codes: [{ family: 'cubic', modes: 31 }] }, /Use codeShift/],
  [
    { keying: { codeShift: 4 } },
    /53 codewords, and code shift takes 4 for each user, so it carries 13/,
  ],
  [{ activity: 0.5, traffic: { access: 'saturated' } }, /traffic decides who transmits/],
  [{ ...SPECTRAL, noise: { ...DIODE, amplifier: {} } }, /thermal light/],
  [{ ...SPECTRAL, noise: { powerDbm: -10, chipRate: 1e9 } }, /Give bitRate instead/],
])('%j is refused', (scenario, message) => {
  expect(() => pointOf(scenario)).toThrow(message);
});
