import { decisionOf } from '../../channel/decision/decision.js';
import { TICKS_PER_CHIP, toTicks } from '../../channel/path/delays.js';
import { frameChips, frameTicks, keyingOf } from '../../channel/keying/keying.js';
import { linkKindOf, observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { trackedFade } from '../../channel/path/fading.js';
import type { Trial } from '../../channel/trial.js';
import { receiversOf, wordsOf } from '../../channel/users.js';
import { mod } from '../../math/integers.js';
import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { Tape } from '../../math/tape.js';
import { gridOf, type Grid } from './grid.js';
import { decidedLevel, decidedLevels, withNoise } from './levels.js';
import { drawSenders, meanReading, readingAt, sendersAround, trialOfFrame } from './senders.js';
import { wordLinkOf, type Senders } from './senders.js';
import { viewOf } from './views.js';
import type { WrongBit } from './wrong-bit.js';

export interface WaveformOptions {
  /** Whose receiver is shown. */
  readonly user?: number;
  /** With a keying, symbols. */
  readonly bits?: number;
  /** The chips that can be told apart across the picture, which sets `bits` by default. */
  readonly room?: number;
  /** Delays in chips, by user, in place of those drawn. */
  readonly delays?: Readonly<Record<number, number>>;
  /** The bit in the middle. */
  readonly wrongBit?: WrongBit;
}

/** What one other user alone puts into the correlator that decides. */
export interface Share {
  readonly user: number;
  readonly mai: number;
}

/** A correlator's decided level, before noise and with it. */
export interface Output {
  readonly level: number;
  readonly noisyLevel: number;
}

/** Its own levels are those of the correlator that decides: the only one, or the winner. */
export interface Decision extends Output {
  /** In chips. */
  readonly time: number;
  readonly sent: number;
  readonly decided: number;
  readonly correlators: readonly Output[];
  /** The users who interfere, the strongest first. */
  readonly shares: readonly Share[];
  /** Every user's delay and power during the frame, as the model takes them. */
  readonly trial: Trial;
}

export interface Waveform extends Grid {
  readonly user: number;
  /** With a keying, those of a frame. */
  readonly chipsPerBit: number;
  /** The delay of each other user who is not idle, in chips within one frame. */
  readonly delays: readonly { readonly user: number; readonly delay: number }[];
  /** What a threshold would meet if the bit ended at each time, before noise. Empty with a keying. */
  readonly output: readonly { readonly time: number; readonly level: number }[];
  readonly decisions: readonly Decision[];
  /** Which of the decisions was sought as an error. */
  readonly wrongBit: number | null;
}

/** The wanted user's symbols are these, modulo M. */
const DATA = [1, 2, 7, 13, 4, 10, 3, 0];
/** Rough nanoseconds for the output, which is drawn again at each step of a drag. */
const OUTPUT_COST = 4e7;
const MOST_SAMPLES = 1600;

export function waveformOf(link: Link, seed: number, options: WaveformOptions = {}): Waveform {
  const { wrongBit, delays = {}, room = 130, user = receiversOf(link)[0] } = options;
  const [chips, period] = [frameChips(link), frameTicks(link)];
  const fitting = Math.max(link.keying ? 1 : 2, Math.min(6, Math.round(room / chips)));
  // An error is shown with a neighbour on each side, or else alone and large.
  const bits = options.bits ?? (wrongBit ? (fitting > 3 ? 3 : 1) : fitting);
  const random = new Random('waveform', seed);
  const middle = wrongBit ? Math.floor(bits / 2) : 0;
  const data = (frame: number): number => DATA[mod(frame, DATA.length)] % keyingOf(link).symbols;
  const trial = wrongBit ?? drawSenders(link, user, data(0), random);
  const { wanted, others: drawn } = sendersAround(link, trial, middle, random, data);
  const others = drawn
    .filter(({ power }) => power > 0)
    .map((sender) => {
      if (!(sender.user in delays)) return sender;
      // It stays within the same frame, so that its data do not jump.
      const whole = sender.delay - mod(sender.delay, period);
      return { ...sender, delay: whole + toTicks(delays[sender.user]) };
    });
  const senders = { wanted, others };

  // The error's own levels hold only while no user has been moved from where it was found.
  const isMoved = others.some((sender) => !drawn.includes(sender));
  const decisions = range(bits).map((frame) =>
    decide(link, senders, frame, seed, frame === middle && !isMoved ? wrongBit : undefined),
  );
  return {
    user: wanted.user,
    chipsPerBit: chips,
    delays: others.map(({ user, delay }) => ({ user, delay: mod(delay, period) / TICKS_PER_CHIP })),
    ...gridOf(link, senders, bits, wrongBit ? [decisions[middle]] : decisions),
    output: link.keying ? [] : outputOf(link, senders, decisions, random),
    decisions,
    wrongBit: wrongBit ? middle : null,
  };
}

function decide(
  link: Link,
  senders: Senders,
  at: number,
  seed: number,
  given?: WrongBit,
): Decision {
  // Two streams, so that moving a user leaves the detectors' noise as it was.
  const [random, noise] = ['light', 'noise'].map((name) => new Random(name, seed, at));
  const trial = trialOfFrame(link, senders, at);
  const reading = given?.reading ?? observe(link, trial, random);
  const outputs = given?.outputs ?? decidedLevels(link, withNoise(link, reading, noise));
  const decided =
    given?.decided ??
    decisionOf({ ...link, noise: null } as Link).symbolOf({ levels: outputs }, noise);
  const correlators = decidedLevels(link, meanReading(link, trial) ?? reading).map(
    (level, word) => ({ level, noisyLevel: outputs[word] }),
  );
  const winner = link.keying ? decided : 0;
  return {
    time: (at + viewOf(link).decidedAt) * frameChips(link),
    sent: trial.bit,
    decided,
    ...correlators[winner],
    correlators,
    shares: sharesIn(link, trial, wordsOf(link, trial.user)[winner], random),
    trial,
  };
}

function sharesIn(link: Link, trial: Trial, word: number, random: Random): Share[] {
  const { words } = keyingOf(link);
  return range(trial.interferers.length / words)
    .map((place) => {
      const interferers = trial.interferers.slice(place * words, (place + 1) * words);
      const { mai } = observe(wordLinkOf(link), { user: word, bit: 0, interferers }, random);
      return { user: interferers[0].user / words, mai: mai / (trackedFade(link, trial.fade) || 1) };
    })
    .filter(({ mai }) => mai > 1e-9 * linkKindOf(link).idealSignal(link))
    .sort((a, b) => b.mai - a.mai);
}

function outputOf(
  link: Link,
  senders: Senders,
  decisions: readonly Decision[],
  random: Random,
): Waveform['output'] {
  const [chips, bits] = [frameChips(link), decisions.length];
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

  // One tape for all instants keeps beating phases steady from one to the next.
  const [tape, phases]: [Tape, number[]] = [new Tape(), []];
  const decided = new Map(decisions.map(({ time, level }) => [time, level]));
  return times.map((time) => {
    const start = toTicks(time - viewOf(link).decidedAt * chips);
    const level =
      decided.get(time) ?? decidedLevel(readingAt(link, senders, start, tape.play(phases, random)));
    return { time, level };
  });
}
