// A bit is wrong when a uniform number falls below an unbiased estimate of its chance of error. A
// cheap bound on that estimate settles most bits, so only the rest have their light drawn.
import { TICKS_PER_CHIP as TICKS_PER_BIT } from '../../channel/delays.js';
import type { SpectralLink } from '../../channel/link.js';
import { bitPower } from '../../channel/power.js';
import { gainsOf, hearsOthers, thresholdRise } from '../../channel/spectral/decoder.js';
import { noiseOf, stretchesOf } from '../../channel/spectral/light.js';
import type { Interferer } from '../../channel/trial.js';
import { scoreOutput } from '../../montecarlo/spectral/score.js';
import { Output } from '../../theory/spectral/output.js';
import { wordAt } from '../../math/hash.js';
import { KeyedRandom, PURPOSE } from './keyed-random.js';
import { ErrorCeiling } from './spectral-ceiling.js';
import { dataFrom, pathOf, trialDelay, type Decider, type Transmission } from './transmission.js';

type Mutable<Value> = { -readonly [Key in keyof Value]: Value[Key] };

export function spectralDecider(link: SpectralLink, packetBits: number): Decider {
  const draws = new KeyedRandom();
  const zero = bitPower(link, 0);
  const sent = (source: Transmission, bit: number): number =>
    bit < 0 || bit >= packetBits ? 0 : dataFrom(source, bit) & 1 || zero;

  return (wanted, others) => {
    const { user } = wanted;
    const threshold = link.threshold + thresholdRise(link, user);
    const ceiling = new ErrorCeiling(link, user, gainsOf(link, user), threshold);
    const paths = (hearsOthers(link) ? others : [])
      .filter((source) => source.user !== user)
      .map((source) => {
        const delay = trialDelay(link, source.start - wanted.start, TICKS_PER_BIT);
        const interferer: Mutable<Interferer> = {
          ...{ user: source.user, delay, swapped: false, carrierPhase: 0 },
          ...{ earlierPower: 0, laterPower: 0 },
        };
        const shift = Math.ceil((wanted.start - source.start) / TICKS_PER_BIT);
        return { source, interferer, shift, power: pathOf(link, source, user, draws).power };
      });

    const wrong: number[] = [];
    const key = wordAt(wanted.key, PURPOSE.noise);
    for (let index = 0; index < packetBits; index++) {
      const bit = (dataFrom(wanted, index) & 1) as 0 | 1;
      const interferers: Interferer[] = [];
      for (const { source, interferer, shift, power } of paths) {
        interferer.earlierPower = power * sent(source, shift + index - 1);
        interferer.laterPower = power * sent(source, shift + index);
        if (interferer.earlierPower + interferer.laterPower > 0) interferers.push(interferer);
      }
      const uniform = draws.at(key, index).uniform();
      if (uniform >= ceiling.at(bit, interferers)) continue;
      const lit = stretchesOf(link, { user, bit, interferers }).filter(({ power }) => power > 0);
      const output = new Output(lit, noiseOf(link));
      if (uniform < scoreOutput(output, ceiling.tilt, threshold, bit, draws)) wrong.push(index);
    }
    return wrong;
  };
}
