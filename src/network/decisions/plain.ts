import { TICKS_PER_CHIP } from '../../channel/delays.js';
import { Detector } from '../../channel/detector.js';
import { linkKindOf, observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { bitPower } from '../../channel/power.js';
import { hearsFurtherBits, type Interferer } from '../../channel/trial.js';
import { chipsPerBit } from '../../codes/kinds.js';
import { KeyedRandom, PURPOSE } from './keyed-random.js';
import { wordAt } from '../../math/hash.js';
import {
  carrierKey,
  carrierPhaseAt,
  dataFrom,
  pathOf,
  trialDelay,
  type Decider,
  type Transmission,
} from './transmission.js';

/** Puts each bit through the plain channel on its own: the twin of `bulkDecider`. */
export function plainDecider(link: Link, packetBits: number): Decider {
  const bitTicks = chipsPerBit(link.code) * TICKS_PER_CHIP;
  const detector = new Detector(link);
  const draws = new KeyedRandom();
  const hearsFurther = hearsFurtherBits(link);

  const powerOf = (transmission: Transmission, bit: number): number =>
    bit >= 0 && bit < packetBits ? bitPower(link, dataFrom(transmission, bit) & 1) : 0;

  function interferersAt(
    wanted: Transmission,
    others: readonly Transmission[],
    bit: number,
  ): Interferer[] {
    const interferers: Interferer[] = [];
    for (const other of others) {
      // The other packet's bit that starts inside this bit's window.
      const later = Math.ceil((wanted.start - other.start) / bitTicks) + bit;
      const isHeard = hearsFurther
        ? Math.abs(other.start - wanted.start) < packetBits * bitTicks
        : later >= 0 && later <= packetBits;
      if (other.user === wanted.user || !isHeard) continue;
      const { power, swapped } = pathOf(link, other, wanted.user, draws);
      interferers.push({
        user: other.user,
        delay: trialDelay(link, other.start - wanted.start, bitTicks),
        swapped,
        earlierPower: power * powerOf(other, later - 1),
        laterPower: power * powerOf(other, later),
        furtherBits: (number) => power * powerOf(other, later + number),
        carrierPhase: linkKindOf(link).hasCarrierPhase
          ? carrierPhaseAt(carrierKey(other, wanted.user), later)
          : 0,
      });
    }
    return interferers;
  }

  return (wanted, others) => {
    const wrong: number[] = [];
    for (let index = 0; index < packetBits; index++) {
      const bit = (dataFrom(wanted, index) & 1) as 0 | 1;
      const trial = {
        user: wanted.user,
        bit,
        furtherBits: (number: number) => powerOf(wanted, index + number),
        interferers: interferersAt(wanted, others, index),
      };
      const { levels } = observe(link, trial, draws.at(wordAt(wanted.key, PURPOSE.beat), index));
      const decided = detector.decide(levels, draws.at(wordAt(wanted.key, PURPOSE.noise), index));
      if (decided !== bit) wrong.push(index);
    }
    return wrong;
  };
}
