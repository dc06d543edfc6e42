import { expect, test } from 'vitest';
import { resultText } from '../../src/report/points-table.js';
import { resultsCsv } from '../../src/report/results-csv.js';
import { parseScenario } from '../../src/scenario/parse.js';
import { planOf, runInline } from '../support/runs.js';

const LINK = {
  codes: [{ family: 'P1', wavelengths: 5, slots: 61, kappa: 1 }],
  users: 4,
  offsets: 'chip-synchronous',
  noise: { bitRate: 1e9 },
};
const derivedOf = (fibre, more) => planOf({ ...LINK, fibre, ...more }).points[0].settings.derived;

test('the power and the skew follow from the hardware', () => {
  // 17 ps/(nm·km) × 0.80139 nm × 0.1 km × 61 Gchip/s, and −0.02 dB − 10·log10(32).
  expect(derivedOf({ lengthKm: 0.1, ports: 32 })).toMatchObject({
    powerDbm: expect.closeTo(-15.0715, 4),
    skew: expect.closeTo(0.0831, 4),
    chipRate: 6.1e10,
  });
  const other = { lengthKm: 10, launchDbm: 3, lossDbPerKm: 0.35, insertionLossDb: 6 };
  const glass = { dispersion: -8.5, compensation: 0.9, spacingGHz: 200 };
  expect(derivedOf({ ...other, ...glass }, { users: 10 })).toMatchObject({
    powerDbm: expect.closeTo(3 - 3.5 - 10 - 6, 10),
    skew: expect.closeTo(-0.831, 3),
  });
});

test('a fibre gives the very results of its power and skew, and both show the chip rate', async () => {
  const stop = { trials: 2000 };
  const viaFibre = await runInline({ ...LINK, stop, fibre: { lengthKm: 0.1, launchDbm: -18 } });
  const [{ derived, ber, theory }] = viaFibre.points;
  const noise = { powerDbm: derived.powerDbm, bitRate: 1e9 };
  const given = await runInline({ ...LINK, stop, noise, skew: derived.skew });
  expect(theory.exact).toBeGreaterThan(1e-3);
  expect(given.points[0]).toMatchObject({
    derived: { ...derived, spectralEfficiency: expect.any(Number) },
    ber,
    theory,
  });
  for (const result of [viaFibre, given]) {
    expect(resultText(result)).toMatch(/Gchip\/s[^]* 61 /);
    expect(resultsCsv(result)).toMatch(/derivedChipRate[^]*,61000000000,/);
  }
  const saved = JSON.parse(JSON.stringify(viaFibre.scenario));
  expect(parseScenario(saved)).toStrictEqual(viaFibre.scenario);
});

test.each([
  [{ fibre: { lengthKm: 0.1 } }, /^$/],
  [{ fibre: { lengthKm: 0.3 } }, /broaden/],
  [{ fibre: { lengthKm: 0, spacingGHz: 50 } }, /would overlap/],
  [
    { fibre: { lengthKm: 20 }, offsets: 'synchronous', codes: [{ family: 'sac-md', weight: 4 }] },
    /loss alone/,
  ],
])('%j is noted as %s', async (more, note) => {
  const { points } = await runInline({ ...LINK, method: 'theory', ...more });
  expect(points[0].notes.filter((text) => /fibre|real link/.test(text)).join()).toMatch(note);
});

test.each([
  [{ fibre: {} }, /fibre: give its length/],
  [{ fibre: { lengthKm: -1 } }, /fibre.lengthKm: -1 is out of range/],
  [{ fibre: { lengthKm: 1, compensation: 90 } }, /from 0 to 1/],
  [{ fibre: { lengthKm: 1, ports: 4.5 } }, /fibre.ports.*whole number/],
  [{ fibre: { lengthKm: 1, ports: 3 } }, /only 3 ports/],
  [{ fibre: { lengthKm: 900 } }, /less than -90 dBm arrives/],
  [{ skew: 0.1 }, /skew: the fibre sets the skew/],
  [{ noise: { bitRate: 1e9, powerDbm: -20 } }, /Use fibre.launchDbm/],
  [{ noise: { sigma: 0.1 } }, /needs a photodiode/],
  [{ noise: undefined }, /needs a photodiode/],
  [{ codes: [{ family: 'cubic', modes: 7 }] }, /fibre has no meaning for a phase code/],
])('%j is refused with a remedy', (more, message) => {
  expect(() => planOf({ ...LINK, fibre: { lengthKm: 1 }, ...more })).toThrow(message);
});
