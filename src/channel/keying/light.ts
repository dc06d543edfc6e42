// A keyed user is one on-off word for each of its alphabet's, so no kind of code need know of symbols.
import type { Link } from '../link.js';
import { bitPower } from '../path/power.js';
import type { BitPowers, Interferer, Sender, Trial } from '../trial.js';
import { keyingOf } from './keying.js';

/** Whether frames from outside the receiver's window can reach its cells. */
export function hearsFurtherBits(link: Link): boolean {
  return 'skew' in link && Boolean(link.skew);
}

/** Each word of the sender's alphabet. A word that its symbol does not light leaks, by the extinction ratio. */
export function lightOf(link: Link, sender: Sender): Interferer[] {
  const { user, delay, swapped, power, carrierPhase, symbolIn } = sender;
  const { words, lights } = keyingOf(link);
  const light: Interferer[] = [];
  for (let word = 0; word < words; word++) {
    const powerIn: BitPowers = (frame) => {
      const symbol = symbolIn(frame);
      return symbol === null ? 0 : power * bitPower(link, lights(symbol, word));
    };
    light.push({
      user: user * words + word,
      delay,
      swapped,
      earlierPower: powerIn(-1),
      laterPower: powerIn(0),
      furtherBits: hearsFurtherBits(link) ? powerIn : undefined,
      carrierPhase,
    });
  }
  return light;
}

/** The wanted user's own words. */
export function ownLight(link: Link, { user, bit, fade = 1, furtherSymbols }: Trial): Interferer[] {
  const symbolIn = (frame: number): number | null =>
    frame === 0 ? bit : (furtherSymbols?.(frame) ?? null);
  return lightOf(link, { user, delay: 0, swapped: false, power: fade, carrierPhase: 0, symbolIn });
}
