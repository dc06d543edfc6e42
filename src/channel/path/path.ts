// The second stage of the chain: what befalls a user's light on its way to one receiver.
// All of it is slow: it lasts for a trial, a packet or a code word.
import type { Random } from '../../math/random.js';
import { linkKindOf } from '../kinds.js';
import type { Link } from '../link.js';
import { spreadOf } from './power.js';
import { powerOf } from '../users.js';
import { drawFade } from './fading.js';

/** A factor on an interferer's power. It draws nothing while its setting is off. */
type PowerFactor = (link: Link, slow: Random, wantedFade: number) => number;

/** A new factor goes last, so that the draws before it stay as they are. */
const POWER_FACTORS: readonly PowerFactor[] = [
  (link, slow) => spreadOf(link).draw(slow),
  ({ activity }, slow) => (activity === undefined || slow.uniform() < activity ? 1 : 0),
  (link, slow, wantedFade) => (link.fading?.shared ? wantedFade : drawFade(link, slow)),
];

/** The power of an interferer's 1, the wanted user's being 1 before its fade. */
export function drawPower(link: Link, user: number, slow: Random, wantedFade: number): number {
  let power = powerOf(link, user);
  for (const factor of POWER_FACTORS) power *= factor(link, slow, wantedFade);
  return power;
}

/** Whether its two polarizations arrive exchanged. */
export function drawSwap(link: Link, slow: Random): boolean {
  return linkKindOf(link).canSwap(link) && slow.bit() === 1;
}
