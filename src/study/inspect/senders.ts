// A trial holds one bit. These carry it on in time, so that the plain model can be asked about any instant.
import { TICKS_PER_CHIP } from '../../channel/delays.js';
import { observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { bitPower, spreadOf } from '../../channel/power.js';
import type { BitPowers, Interferer, Trial } from '../../channel/trial.js';
import { powerOf } from '../../channel/users.js';
import { chipsPerBit } from '../../codes/kinds.js';
import type { Random } from '../../math/random.js';
import { viewOf } from './views.js';

/** A user who sends without a pause. Its bit k starts `delay` ticks after the wanted user's bit k. */
export interface Sender extends Pick<Interferer, 'user' | 'delay' | 'swapped' | 'carrierPhase'> {
  readonly powerOf: BitPowers;
}

export interface Senders {
  readonly wanted: Sender;
  readonly others: readonly Sender[];
}

export function ticksPerBit(link: Link): number {
  return chipsPerBit(link.code) * TICKS_PER_CHIP;
}

/** The sender's newest bit when a window that starts at `start` is decided. */
function laterBit(link: Link, delay: number, start: number): number {
  return Math.ceil((start - delay) / ticksPerBit(link) + viewOf(link).decidedAt) - 1;
}

/** The power of the interferer's 1, which a trial shows only through two of its bits. */
function powerOfOne(link: Link, interferer: Interferer, random: Random): number {
  const usual = powerOf(link, interferer.user);
  const seen = Math.max(interferer.earlierPower, interferer.laterPower);
  if (seen === 0) return usual * spreadOf(link).draw(random);
  const zero = bitPower(link, 0);
  return seen < usual * Math.sqrt(zero) ? seen / zero : seen;
}

/** Random data that repeats after 32 bits, and does not depend on the order in which it is read. */
function dataFrom(random: Random): (bit: number) => number {
  const word = random.uint32();
  return (bit) => (word >>> (bit & 31)) & 1;
}

/** Senders whose bit number `at` is this trial. What the trial leaves open is drawn, or `data`. */
export function sendersAround(
  link: Link,
  trial: Trial,
  at: number,
  random: Random,
  data = dataFrom(random),
): Senders {
  const ownPower: BitPowers = (bit) =>
    bitPower(link, bit === at ? trial.bit : (trial.furtherSymbols?.(bit - at) ?? data(bit)));
  const others = trial.interferers.map((interferer): Sender => {
    const { user, delay, swapped, carrierPhase, earlierPower, laterPower } = interferer;
    const later = laterBit(link, delay, at * ticksPerBit(link));
    const [one, bits] = [powerOfOne(link, interferer, random), dataFrom(random)];
    const powerOf: BitPowers = (bit) => {
      if (bit === later) return laterPower;
      if (bit === later - 1) return earlierPower;
      return interferer.furtherBits?.(bit - later) ?? one * bitPower(link, bits(bit));
    };
    return { user, delay, swapped, carrierPhase, powerOf };
  });
  const wanted = { user: trial.user, delay: 0, swapped: false, carrierPhase: 0, powerOf: ownPower };
  return { wanted, others };
}

function asInterferer(link: Link, sender: Sender, start: number, delay: number): Interferer {
  const { user, swapped, carrierPhase, powerOf } = sender;
  const later = laterBit(link, sender.delay, start);
  const furtherBits: BitPowers = (bit) => powerOf(later + bit);
  const [earlierPower, laterPower] = [furtherBits(-1), furtherBits(0)];
  return { user, delay, swapped, carrierPhase, earlierPower, laterPower, furtherBits };
}

/** The wanted user's bit number `at`, as a trial of the plain model. */
export function trialOfBit(link: Link, { wanted, others }: Senders, at: number): Trial {
  const start = at * ticksPerBit(link);
  return {
    user: wanted.user,
    bit: wanted.powerOf(at) === 1 ? 1 : 0,
    furtherSymbols: (bit) => (wanted.powerOf(at + bit) === 1 ? 1 : 0),
    interferers: others.map((sender) => asInterferer(link, sender, start, sender.delay)),
  };
}

/**
 * The trial for a window that starts any number of ticks late. The wanted user is then out of step
 * like any other, so it joins the interferers, and the trial's own bit is a 0 on a `darkened` link.
 */
export function trialAt(link: Link, { wanted, others }: Senders, start: number): Trial {
  const interferers = [wanted, ...others].map((sender) =>
    asInterferer(link, sender, start, sender.delay - start),
  );
  return { user: wanted.user, bit: 0, interferers };
}

export function darkened(link: Link): Link {
  return { ...link, extinctionDb: null };
}

/** The detectors' levels before noise. `random` gives beating phases. */
export function cleanLevels(link: Link, trial: Trial, random: Random): readonly number[] {
  const mean = viewOf(link).meanLevel?.(link, trial);
  return mean === undefined ? observe(link, trial, random).levels : [mean];
}
