import { expect, test } from 'vitest';
import { drawTrial } from '../../../src/channel/trial.js';
import { Random } from '../../../src/math/random.js';
import { BoundedReceiver } from '../../../src/montecarlo/spectral/bounded-receiver.js';
import { outputOf } from '../../../src/theory/spectral/output.js';
import { spectralCode, spectralLink } from '../../support/spectral.js';

test.each([
  ['sac-mqc', { weight: 4 }],
  ['sac-hadamard', { bins: 8 }],
  ['sac-mdw', { weight: 6, bins: 36 }],
])("the ceiling for any data is never below Chernoff's bound, with %s", (...family) => {
  const link = spectralLink(spectralCode(...family, 5), {
    offsets: 'asynchronous',
    detection: 'complementary',
    extinctionDb: 13,
    bitRate: 1e10,
  });
  const receiver = new BoundedReceiver(link, 0);
  const random = new Random('ceilings');
  let useful = 0;
  for (let turn = 0; turn < 300; turn++) {
    const trial = drawTrial(link, 0, random);
    const allOn = trial.interferers.map((one) => ({ ...one, earlierPower: 1, laterPower: 1 }));
    const { s, chance } = receiver.ceilingForAnyData(trial.bit, allOn);
    const chernoff = Math.exp(outputOf(link, trial).cumulant(s) - s * link.threshold);
    expect(chernoff).toBeLessThanOrEqual(chance);
    if (chance < 0.5) useful++;
  }
  expect(useful).toBeGreaterThan(100);
});
