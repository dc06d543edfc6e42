import { mean, sampleStandardDeviation } from 'simple-statistics';
import type { Reading } from '../../channel/decision/decision.js';
import { toTicks } from '../../channel/path/delays.js';
import { keyingOf } from '../../channel/keying/keying.js';
import { linkKindOf, observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { drawTrial } from '../../channel/trial.js';
import { receiversOf, userCount } from '../../channel/users.js';
import { gaussianTail } from '../../math/gaussian.js';
import { memoize } from '../../math/memoize.js';
import { cos, sin } from '../../math/portable.js';
import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { Tape } from '../../math/tape.js';
import { decidedLevel, onSide, SIDES, withNoise, type Side } from './levels.js';
import { drawSenders, readingAt, sendersAround, type Senders } from './senders.js';
import { viewOf } from './views.js';

export interface Moments {
  readonly mean: number;
  readonly deviation: number;
}

export interface Eye {
  /** In chips from the decision. */
  readonly times: readonly number[];
  /** With a keying, `bit` is 1 for the correlator of the symbol sent, and 0 for its strongest rival. */
  readonly traces: readonly { readonly bit: 0 | 1; readonly levels: readonly number[] }[];
  /** Of the decided level, for a 0 and for a 1, over `bits` of each. */
  readonly moments: readonly [Moments, Moments];
  readonly bits: number;
  /** (μ₁ − μ₀)/(σ₁ + σ₀) or, with a keying, μ/σ of the difference; null where nothing varies. */
  readonly q: number | null;
  /** ½·erfc(Q/√2), times the mean share of a wrong symbol's bits that are wrong. */
  readonly gaussianRate: number;
}

const STEPS_EACH_SIDE = 16;
/** Rough nanoseconds for the traces, and again for the moments. */
const COST = 3e8;

function momentsOf(values: number[]): Moments {
  return { mean: mean(values), deviation: sampleStandardDeviation(values) };
}

export function eyeOf(link: Link, seed: number): Eye {
  const [receivers, random] = [receiversOf(link), new Random('eye', seed)];
  const { symbols } = keyingOf(link);
  const anyUser = (): number => receivers[random.below(receivers.length)];
  const affordable = COST / (userCount(link) * linkKindOf(link).interfererCost(link));
  /** None where that symbol leaves the side empty. */
  const levelsOn = (side: Side, readings: readonly Reading[], sent: number): number[] =>
    readings
      .map((reading) => onSide(link, reading, sent, side))
      .flatMap((correlators) => (correlators.length > 0 ? decidedLevel(...correlators) : []));

  const bits = Math.round(Math.max(500, Math.min(20_000, affordable / 2)));
  const seen = range(link.keying ? bits : 2 * bits).map((index) => {
    const trial = { ...drawTrial(link, anyUser(), random), bit: index % symbols };
    return withNoise(link, observe(link, trial, random), random);
  });
  const [lows, highs] = SIDES.map((side) =>
    seen.flatMap((reading, index) => levelsOn(side, [reading], index % symbols)),
  );
  const [zero, one] = [momentsOf(lows), momentsOf(highs)];
  const scatter = link.keying
    ? sampleStandardDeviation(highs.map((high, index) => high - lows[index]))
    : zero.deviation + one.deviation;
  const q = scatter > 1e-9 * Math.abs(one.mean) ? (one.mean - zero.mean) / scatter : null;

  const span = viewOf(link).eyeSpan;
  const times = range(2 * STEPS_EACH_SIDE + 1).map((step) => span * (step / STEPS_EACH_SIDE - 1));
  const count = Math.round(Math.max(24, Math.min(160, affordable / times.length)));
  const traces = range(link.keying ? count >> 1 : count).flatMap((index) => {
    const drawn = drawSenders(link, anyUser(), index % symbols, random);
    const readings = times.map(noisyReading(link, sendersAround(link, drawn, 0, random), random));
    return SIDES.map((bit) => ({ bit, levels: levelsOn(bit, readings, drawn.trial.bit) }));
  });
  return {
    times,
    traces: traces.filter(({ levels }) => levels.length > 0),
    moments: [zero, one],
    bits,
    q,
    gaussianRate: q === null ? 0 : (gaussianTail(q) * symbols) / (2 * (symbols - 1)),
  };
}

/**
 * The detectors' outputs at any time, in chips. Noise is drawn by the model at whole chips, and keeps
 * its variance in between, since cos² + sin² = 1.
 */
function noisyReading(link: Link, senders: Senders, random: Random): (time: number) => Reading {
  // One tape for all instants keeps beating phases steady from one to the next.
  const [tape, phases]: [Tape, number[]] = [new Tape(), []];
  const at = (time: number, read?: typeof observe): Reading =>
    readingAt(link, senders, toTicks(time), tape.play(read ? [] : phases, random), read);
  const noiseAt = memoize((chip: number) => {
    const clean = at(chip);
    const { levels } = withNoise(link, viewOf(link).meanLevels ? at(chip, observe) : clean, random);
    return levels.map((level, index) => level - clean.levels[index]);
  });
  return (time) => {
    const [{ levels, fade }, chip] = [at(time), Math.floor(time)];
    const [before, after] = [noiseAt(chip), noiseAt(chip + 1)];
    const angle = (Math.PI / 2) * (time - chip);
    const noise = (index: number): number => before[index] * cos(angle) + after[index] * sin(angle);
    return { levels: levels.map((level, index) => level + noise(index)), fade };
  };
}
