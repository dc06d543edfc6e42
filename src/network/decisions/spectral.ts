import { TICKS_PER_CHIP as TICKS_PER_BIT } from '../../channel/path/delays.js';
import type { SpectralLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import type { Interferer } from '../../channel/trial.js';
import { BoundedReceiver } from '../../montecarlo/spectral/bounded-receiver.js';
import { wordAt } from '../../math/hash.js';
import { KeyedRandom, PURPOSE } from './keyed-random.js';
import { dataFrom, pathOf, trialDelay, type Decider, type Transmission } from './transmission.js';

type Mutable<Value> = { -readonly [Key in keyof Value]: Value[Key] };

export function spectralDecider(link: SpectralLink, packetBits: number): Decider {
  const draws = new KeyedRandom();
  const zero = bitPower(link, 0);
  const sent = (source: Transmission, bit: number): number =>
    bit < 0 || bit >= packetBits ? 0 : dataFrom(source, bit) & 1 || zero;

  return (wanted, others) => {
    const { user } = wanted;
    const receiver = new BoundedReceiver(link, user);
    const paths = others
      .filter((source) => source.user !== user)
      .map((source) => {
        const delay = trialDelay(link, source.start - wanted.start, TICKS_PER_BIT);
        const { power } = pathOf(link, source, user, draws);
        const interferer: Mutable<Interferer> = {
          ...{ user: source.user, delay, swapped: false, carrierPhase: 0 },
          ...{ earlierPower: power, laterPower: power },
        };
        const shift = Math.ceil((wanted.start - source.start) / TICKS_PER_BIT);
        return { source, interferer, shift, power };
      });
    const allOn = paths.map(({ interferer }) => interferer);
    const ceilings = [receiver.ceilingForAnyData(0, allOn), receiver.ceilingForAnyData(1, allOn)];

    const wrong: number[] = [];
    const key = wordAt(wanted.key, PURPOSE.noise);
    for (let index = 0; index < packetBits; index++) {
      const bit = (dataFrom(wanted, index) & 1) as 0 | 1;
      const uniform = draws.at(key, index).uniform();
      if (uniform >= ceilings[bit].chance) continue;
      const interferers: Interferer[] = [];
      for (const { source, interferer, shift, power } of paths) {
        interferer.earlierPower = power * sent(source, shift + index - 1);
        interferer.laterPower = power * sent(source, shift + index);
        if (interferer.earlierPower + interferer.laterPower > 0) interferers.push(interferer);
      }
      if (receiver.errs(bit, interferers, uniform, draws, ceilings[bit])) wrong.push(index);
    }
    return wrong;
  };
}
