import { decisionOf } from '../../channel/decision/decision.js';
import { bitsPerSymbol, frameTicks, keyingOf } from '../../channel/keying/keying.js';
import { observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { hearsFurtherBits, lightOf } from '../../channel/keying/light.js';
import { wordAt } from '../../math/hash.js';
import { KeyedRandom, PURPOSE } from './keyed-random.js';
import {
  carrierKey,
  carrierPhaseAt,
  dataFrom,
  fadeOf,
  pathOf,
  trialDelay,
  type Decider,
  type Transmission,
} from './transmission.js';

/** Puts each symbol through the plain model on its own: the twin of `bulkDecider`. */
export function plainDecider(link: Link, packetBits: number): Decider {
  const [frame, bits] = [frameTicks(link), bitsPerSymbol(link)];
  const frames = Math.ceil(packetBits / bits);
  const decision = decisionOf(link);
  const draws = new KeyedRandom();

  const symbolOf = (transmission: Transmission, index: number): number | null =>
    index >= 0 && index < frames
      ? dataFrom(transmission, index * bits) & (keyingOf(link).symbols - 1)
      : null;

  return (wanted, others) => {
    const fade = fadeOf(link, wanted, draws);
    const senders = others
      .filter(
        ({ user, start }) =>
          user !== wanted.user && Math.abs(start - wanted.start) < frames * frame,
      )
      .map((other) => ({
        other,
        path: pathOf(link, other, wanted.user, draws, fade),
        delay: trialDelay(link, other.start - wanted.start, frame),
        // Its frame that starts inside the wanted packet's first.
        first: Math.ceil((wanted.start - other.start) / frame),
      }));
    const wrong: number[] = [];
    for (let index = 0; index < frames; index++) {
      const interferers = senders.flatMap(({ other, path, delay, first }) => {
        const later = first + index;
        if (!hearsFurtherBits(link) && (later < 0 || later > frames)) return [];
        const carrierPhase = carrierPhaseAt(carrierKey(other, wanted.user), later);
        const symbolIn = (away: number): number | null => symbolOf(other, later + away);
        const { power, swapped } = path;
        return lightOf(link, { user: other.user, delay, power, swapped, carrierPhase, symbolIn });
      });
      const furtherSymbols = (away: number): number | null => symbolOf(wanted, index + away);
      const trial = {
        user: wanted.user,
        bit: furtherSymbols(0)!,
        fade,
        furtherSymbols,
        interferers,
      };
      const reading = observe(link, trial, draws.at(wordAt(wanted.key, PURPOSE.beat), index));
      const decided = decision.symbolOf(
        reading,
        draws.at(wordAt(wanted.key, PURPOSE.noise), index),
      );
      // The last symbol may carry padding.
      for (let bit = index * bits, flips = decided ^ trial.bit; flips !== 0; bit++, flips >>= 1)
        if (flips & 1 && bit < packetBits) wrong.push(bit);
    }
    return wrong;
  };
}
