import { TICKS_PER_CHIP as TICKS_PER_BIT } from '../../channel/path/delays.js';
import type { SpectralLink } from '../../channel/link.js';
import { bitPower, spreadOf } from '../../channel/path/power.js';
import type { Interferer } from '../../channel/trial.js';
import { powerOf } from '../../channel/users.js';
import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';

/** A class of one interferer's states. Inside it, the instant of change and the power are uniform. */
export interface SenderState {
  readonly chance: number;
  /** The powers that its two bits are sent with. */
  readonly earlier: number;
  readonly later: number;
  /** Which of `TIME_PARTS` parts of the bit the change falls in; null where nothing changes. */
  readonly timePart: number | null;
  /** The quantiles of the power spread that it covers. */
  readonly powerFrom: number;
  readonly powerWidth: number;
  /** The means over the bit of its power and of that squared, at the middle of the class. */
  readonly energy: number;
  readonly square: number;
}

const TIME_PARTS = 3;
const DB_PER_PART = 1;
const MOST_POWER_PARTS = 16;

/** The classes into which an interferer's states are cut. A bias is steady over each. */
export function senderStates(link: SpectralLink): SenderState[] {
  const [zero, one] = [bitPower(link, 0), 1];
  const isSynchronous = link.offsets === 'synchronous';
  const data = [zero, one].flatMap((later) => [
    { chance: isSynchronous ? 1 / 2 : 1 / 4, earlier: later, later, timePart: null },
    ...range(isSynchronous ? 0 : TIME_PARTS).map((timePart) => ({
      chance: 1 / (4 * TIME_PARTS),
      earlier: zero + one - later,
      later,
      timePart,
    })),
  ]);
  const spread = spreadOf(link);
  const parts = Math.min(MOST_POWER_PARTS, Math.ceil(spread.widthDb / DB_PER_PART) || 1);
  return range(parts).flatMap((part) => {
    const power = spread.powerAt((part + 0.5) / parts);
    return data.map(({ chance, earlier, later, timePart }) => {
      const at = ((timePart ?? 0) + 0.5) / TIME_PARTS;
      return {
        ...{ chance: chance / parts, earlier, later, timePart },
        ...{ powerFrom: part / parts, powerWidth: 1 / parts },
        energy: power * (at * earlier + (1 - at) * later),
        square: power ** 2 * (at * earlier ** 2 + (1 - at) * later ** 2),
      };
    });
  });
}

/** One interferer in this class of states. */
export function drawSender(
  link: SpectralLink,
  user: number,
  { earlier, later, timePart, powerFrom, powerWidth }: SenderState,
  random: Random,
): Interferer {
  const spread = spreadOf(link);
  const quantile = spread.isNone ? 0 : powerFrom + powerWidth * random.uniform();
  const power = powerOf(link, user) * spread.powerAt(quantile);
  const ticks = TICKS_PER_BIT / TIME_PARTS;
  return {
    user,
    // Energies add over stretches of one power, so a delay counts only where the bit changes.
    delay: timePart === null ? 0 : timePart * ticks + random.below(ticks),
    swapped: false,
    earlierPower: power * earlier,
    laterPower: power * later,
    carrierPhase: 0,
  };
}
