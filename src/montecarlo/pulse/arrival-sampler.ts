import { decisionOf } from '../../channel/decision/decision.js';
import { bitsPerSymbol } from '../../channel/keying/keying.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { drawSymbol } from '../../channel/trial.js';
import { userCount } from '../../channel/users.js';
import { range } from '../../math/sequences.js';
import type { Sampler, SamplingMethod } from '../sampler.js';
import { HitModel, HitReading } from '../splitting/hit-model.js';
import { ENCOUNTER_FEATURES, encounterLimit } from './encounters.js';

/** Among more users than this, few receivers' encounters can be kept. */
export const CROWD = 256;

/** Draws trials as splitting starts them, for the fades and plug-ins that a kernel cannot call. */
export const arrivalSampling: SamplingMethod<Sampler> = {
  name: 'arrivals alone',
  handles: ENCOUNTER_FEATURES,
  limit: encounterLimit,
  trialCost: (link: PulseLink) => 1000 + userCount(link) * (60 + 4 * weightOf(link)),
  build(link: PulseLink) {
    const [model, reading] = [new HitModel(link), new HitReading()];
    const [decision, bits] = [decisionOf(link), bitsPerSymbol(link)];
    const afresh = userCount(link) > CROWD && model.senders.encounters.isUniform;
    return {
      sample(user, trials, random, counter) {
        const others = range(userCount(link)).filter((other) => other !== user);
        for (let done = 0; done < trials; done++) {
          const bit = drawSymbol(link, random);
          const trial = model.draw({ user, others, bit }, random, afresh);
          const flips = decision.symbolOf(model.read(trial, reading), random) ^ bit;
          counter.countSymbol(model.maiOf(trial), flips, bits, random);
        }
      },
    };
  },
};
