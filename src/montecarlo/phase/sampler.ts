import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { DELAYS, UNEQUAL_POWERS } from '../../channel/features.js';
import type { PhaseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import { sizeOf } from '../../codes/kinds.js';
import type { Sampler, SamplingMethod } from '../sampler.js';
import type { KernelLoader } from '../wasm.js';
import { FieldBlock, MANY_MODES } from './field-block.js';
import { BLOCK_TRIALS } from './passes.js';

/**
 * With discrete delays a level can equal the threshold, or a bin's edge, exactly. Raising it by
 * more than the kernel's single-precision rounding makes such a tie fall as the model says.
 */
const TIE_LIFT = 1 + 2e-6;
const MANY_USERS = 16;

export const phaseSampling: SamplingMethod<Sampler> = {
  name: 'field kernel',
  handles: ['phase', ...DELAYS, 'sigma', ...UNEQUAL_POWERS, 'shared-carrier'],
  build: phaseSampler,
  trialCost: ({ code }) => 20 + 5 * sizeOf(code),
  // The first batches are too short to wait for tables.
  resize: ({ code }: PhaseLink) =>
    code.modes > MANY_MODES && sizeOf(code) > MANY_USERS
      ? { first: 512, full: 256 * sizeOf(code) }
      : null,
};

/** Plain sampling of a phase link, through the vector kernel. */
export function phaseSampler(link: PhaseLink, loadKernel: KernelLoader): Sampler {
  const block = new FieldBlock(link, loadKernel);
  const detector = new ThresholdDecision(link);
  const { modes, sequences } = link.code;
  const wantedField = Float64Array.of(Math.sqrt(bitPower(link, 0)) * modes, modes);
  const lift = block.window.continuous ? 1 : TIE_LIFT;
  const { sums } = block;
  return {
    sample(user, trials, random, counter) {
      for (let left = trials; left > 0; left -= BLOCK_TRIALS) {
        const size = Math.min(left, BLOCK_TRIALS);
        block.begin(size, random);
        for (let other = 0; other < sequences.length; other++) {
          if (other === user) continue;
          block.drawData();
          block.addLight(user, other, 1, random);
          if (link.extinctionDb !== null) block.addLight(user, other, 0, random);
        }
        for (let trial = 0; trial < size; trial++) {
          const real = sums[2 * trial];
          const across = sums[2 * trial + 1] * sums[2 * trial + 1];
          const bit = random.bit();
          const along = wantedField[bit] + real;
          const decided = Number(detector.fires(lift * (along * along + across), random));
          counter.count(lift * (real * real + across), decided ^ bit);
        }
      }
    },
  };
}
