import { TICKS_PER_CHIP, toTicks } from '../../channel/delays.js';
import { Detector } from '../../channel/detector.js';
import { linkKindOf, observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { drawTrial, type Trial } from '../../channel/trial.js';
import { receiversOf } from '../../channel/users.js';
import { chipsPerBit } from '../../codes/kinds.js';
import { mod } from '../../math/integers.js';
import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { Tape } from '../../math/tape.js';
import { gridOf, type Grid } from './grid.js';
import { decidedLevel, decisionAt, drawNoise, withNoise } from './levels.js';
import {
  sendersAround,
  cleanLevels,
  darkened,
  trialAt,
  ticksPerBit,
  trialOfBit,
  type Senders,
} from './senders.js';
import { viewOf } from './views.js';
import type { WrongBit } from './wrong-bit.js';

export interface WaveformOptions {
  /** Whose receiver is shown. */
  readonly user?: number;
  readonly bits?: number;
  /** The chips that can be told apart across the picture, which sets `bits` by default. */
  readonly room?: number;
  /** Delays in chips, by user, in place of those drawn. */
  readonly delays?: Readonly<Record<number, number>>;
  /** The bit in the middle. */
  readonly wrongBit?: WrongBit;
}

/** What one other user alone puts into the receiver during a bit. */
export interface Share {
  readonly user: number;
  readonly mai: number;
}

export interface Decision {
  /** In chips. */
  readonly time: number;
  readonly sent: 0 | 1;
  readonly decided: 0 | 1;
  /** The output then, before noise and with it. */
  readonly level: number;
  readonly noisyLevel: number;
  /** The users who interfere, the strongest first. */
  readonly shares: readonly Share[];
  /** Every user's delay and power during the bit, as the model takes them. */
  readonly trial: Trial;
}

export interface Waveform extends Grid {
  readonly user: number;
  readonly chipsPerBit: number;
  /** Each other user's delay, in chips within one bit. */
  readonly delays: readonly { readonly user: number; readonly delay: number }[];
  /** What would be decided on if the bit ended at each time, before noise. */
  readonly output: readonly { readonly time: number; readonly level: number }[];
  readonly decisions: readonly Decision[];
  /** Which of the decisions was sought as an error. */
  readonly wrongBit: number | null;
}

const DATA = [1, 0, 1, 1, 0, 0, 1, 0];
/** Rough nanoseconds for the output, which is drawn again at each step of a drag. */
const OUTPUT_COST = 4e7;
const MOST_SAMPLES = 1600;

export function waveformOf(link: Link, seed: number, options: WaveformOptions = {}): Waveform {
  const { wrongBit, delays = {}, room = 130 } = options;
  const chips = chipsPerBit(link.code);
  const fitting = Math.max(2, Math.min(6, Math.round(room / chips)));
  // An error is shown with a neighbour on each side, or else alone and large.
  const bits = options.bits ?? (wrongBit ? (fitting > 3 ? 3 : 1) : fitting);
  const random = new Random('waveform', seed);
  const middle = wrongBit ? Math.floor(bits / 2) : 0;
  const trial = wrongBit?.trial ?? {
    ...drawTrial(link, options.user ?? receiversOf(link)[0], random),
    bit: 1,
    furtherSymbols: undefined,
  };
  const drawn = sendersAround(link, trial, middle, random, (bit) => DATA[mod(bit, DATA.length)]);
  const period = ticksPerBit(link);
  const others = drawn.others.map((sender) => {
    if (!(sender.user in delays)) return sender;
    // It stays within the same bit, so that its data do not jump.
    const whole = sender.delay - mod(sender.delay, period);
    return { ...sender, delay: whole + toTicks(delays[sender.user]) };
  });
  const senders = { wanted: drawn.wanted, others };

  const decisions = range(bits).map((bit) =>
    decide(
      link,
      senders,
      bit,
      new Random('decision', seed, bit),
      bit === middle ? wrongBit : undefined,
    ),
  );
  return {
    user: trial.user,
    chipsPerBit: chips,
    delays: others.map(({ user, delay }) => ({ user, delay: mod(delay, period) / TICKS_PER_CHIP })),
    ...gridOf(
      link,
      senders,
      bits,
      (wrongBit ? [decisions[middle]] : decisions).flatMap(({ shares }) => shares),
    ),
    output: outputOf(link, senders, decisions, random),
    decisions,
    wrongBit: wrongBit ? middle : null,
  };
}

function decide(
  link: Link,
  senders: Senders,
  bit: number,
  random: Random,
  given?: WrongBit,
): Decision {
  const detector = new Detector(link);
  // Made first, so that moving a user leaves the detector's noise as it was.
  const noiseStream = new Random('noise', random.uint32());
  const trial = trialOfBit(link, senders, bit);
  const { levels } = observe(link, trial, new Tape().play([...(given?.tape ?? [])], random));
  const noise = given?.noise ?? drawNoise(levels.length, noiseStream);
  const noisyLevel = decidedLevel(withNoise(detector, levels, noise));
  const least = 1e-9 * linkKindOf(link).idealSignal(link);
  const shares = trial.interferers
    .map((one) => ({
      user: one.user,
      mai: observe(link, { ...trial, interferers: [one] }, random).mai,
    }))
    .filter(({ mai }) => mai > least)
    .sort((a, b) => b.mai - a.mai);
  return {
    time: (bit + viewOf(link).decidedAt) * chipsPerBit(link.code),
    sent: trial.bit as 0 | 1,
    decided: decisionAt(detector, noisyLevel),
    level: viewOf(link).meanLevel?.(link, trial) ?? decidedLevel(levels),
    noisyLevel,
    shares,
    trial,
  };
}

function outputOf(
  link: Link,
  senders: Senders,
  decisions: readonly Decision[],
  random: Random,
): Waveform['output'] {
  const [chips, bits] = [chipsPerBit(link.code), decisions.length];
  const cost = (senders.others.length + 1) * linkKindOf(link).interfererCost(link);
  const affordable = Math.min(MOST_SAMPLES, OUTPUT_COST / cost) / bits;
  const perBit = Math.ceil(Math.min(affordable, Math.max(48, 4 * chips)));
  // However coarse the steps, the wanted peak is a chip wide on each side.
  const flanks = decisions.flatMap(({ time }) => [time - 1, time, time + 1]);
  const times = [
    ...new Set([...range(bits * perBit + 1).map((step) => (step * chips) / perBit), ...flanks]),
  ]
    .filter((time) => time >= 0 && time <= bits * chips)
    .sort((a, b) => a - b);

  const dark = darkened(link);
  // One tape for all instants keeps beating phases steady from one to the next.
  const [tape, numbers]: [Tape, number[]] = [new Tape(), []];
  const decided = new Map(decisions.map(({ time, level }) => [time, level]));
  return times.map((time) => {
    const start = toTicks(time - viewOf(link).decidedAt * chips);
    const level =
      decided.get(time) ??
      decidedLevel(cleanLevels(dark, trialAt(link, senders, start), tape.play(numbers, random)));
    return { time, level };
  });
}
