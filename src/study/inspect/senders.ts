// A trial holds one frame. These carry it on in time, so that the plain model can be asked about any instant.
import type { Reading } from '../../channel/decision/decision.js';
import { alphabetsOf, frameTicks, keyingOf } from '../../channel/keying/keying.js';
import { observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { trackedFade } from '../../channel/path/fading.js';
import { drawSender, drawWantedPath } from '../../channel/trial.js';
import { lightOf } from '../../channel/keying/light.js';
import type { Sender, Trial } from '../../channel/trial.js';
import { receiversOf, userCount, wordsOf } from '../../channel/users.js';
import { wordAt } from '../../math/hash.js';
import { oncePer } from '../../math/memoize.js';
import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { viewOf } from './views.js';

/** A trial, with the other users as senders in place of their light. */
export interface DrawnTrial {
  readonly trial: Omit<Trial, 'interferers'>;
  readonly senders: readonly Sender[];
}

/** Users who send without a pause. A sender's frame k starts `delay` ticks after the wanted user's. */
export interface Senders {
  /** Its power is its fade. */
  readonly wanted: Sender;
  readonly others: readonly Sender[];
}

/** It lights no word of any alphabet. */
const NO_SYMBOL = -1;

/** The link as if every word of every alphabet had an on-off user of its own. */
export const wordLinkOf = oncePer((link: Link): Link => {
  const receivers = receiversOf(link).flatMap((user) => wordsOf(link, user));
  return link.keying
    ? ({ ...link, keying: undefined, code: alphabetsOf(link), receivers } as Link)
    : link;
});

const darkened = oncePer((link: Link): Link => ({ ...link, extinctionDb: null }));

export function drawSenders(link: Link, user: number, bit: number, random: Random): DrawnTrial {
  const path = drawWantedPath(link, user, random);
  const senders = range(userCount(link))
    .filter((other) => other !== user)
    .map((other) => drawSender(link, other, path, random));
  return { trial: { user, bit, fade: path.fade }, senders };
}

/** The sender's newest frame when a window that starts at `start` is decided. */
function laterFrame(link: Link, { delay }: Sender, start: number): number {
  return Math.ceil((start - delay) / frameTicks(link) + viewOf(link).decidedAt) - 1;
}

/** Senders whose frame number `at` is this trial. What it leaves open is drawn, or is `data`. */
export function sendersAround(
  link: Link,
  { trial, senders }: DrawnTrial,
  at: number,
  random: Random,
  data?: (frame: number) => number,
): Senders {
  const drawData = (): ((frame: number) => number) => {
    const key = random.uint32();
    return (frame) => wordAt(key, frame) & (keyingOf(link).symbols - 1);
  };
  const others = senders.map((sender): Sender => {
    const [later, rest] = [laterFrame(link, sender, at * frameTicks(link)), drawData()];
    return { ...sender, symbolIn: (frame) => sender.symbolIn(frame - later) ?? rest(frame) };
  });
  const { user, bit, fade: power = 1, furtherSymbols } = trial;
  const rest = data ?? drawData();
  const symbolIn = (frame: number): number =>
    frame === at ? bit : (furtherSymbols?.(frame - at) ?? rest(frame));
  return { wanted: { user, power, symbolIn, delay: 0, swapped: false, carrierPhase: 0 }, others };
}

/** With its frames numbered as a trial has them, for a window that starts at `start`. */
function renumbered(link: Link, sender: Sender, start: number): Sender {
  const later = laterFrame(link, sender, start);
  return { ...sender, symbolIn: (frame) => sender.symbolIn(later + frame) };
}

/** The wanted user's frame number `at`, as a trial of the plain model. */
export function trialOfFrame(link: Link, { wanted, others }: Senders, at: number): Trial {
  const start = at * frameTicks(link);
  return {
    user: wanted.user,
    bit: wanted.symbolIn(at)!,
    fade: wanted.power,
    furtherSymbols: (frame) => wanted.symbolIn(at + frame),
    interferers: others.flatMap((sender) => lightOf(link, renumbered(link, sender, start))),
  };
}

/**
 * What a window that starts any number of ticks late receives. The wanted user is then out of step
 * like any other, so it joins the interferers, and the trial's own word is dark.
 */
export function readingAt(
  link: Link,
  { wanted, others }: Senders,
  start: number,
  random: Random,
  read = cleanReading,
): Reading {
  const interferers = [wanted, ...others].flatMap((sender) =>
    lightOf(link, { ...renumbered(link, sender, start), delay: sender.delay - start }),
  );
  const trial = { user: wanted.user, bit: NO_SYMBOL, fade: wanted.power, interferers };
  return read(darkened(link), trial, random);
}

/** Before any noise, the light's own included. `random` gives beating phases. */
function cleanReading(link: Link, trial: Trial, random: Random): Reading {
  return meanReading(link, trial) ?? observe(link, trial, random);
}

/** Only where the light has a noise of its own. */
export function meanReading(link: Link, trial: Trial): Reading | undefined {
  const levels = viewOf(link).meanLevels?.(link, trial);
  return levels && { levels, fade: trackedFade(link, trial.fade) };
}
