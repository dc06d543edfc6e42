import { mean, sampleStandardDeviation } from 'simple-statistics';
import { toTicks } from '../../channel/delays.js';
import { Detector } from '../../channel/detector.js';
import { linkKindOf, observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { drawTrial, type Trial } from '../../channel/trial.js';
import { receiversOf } from '../../channel/users.js';
import { sizeOf } from '../../codes/kinds.js';
import { gaussianTail } from '../../math/gaussian.js';
import { memoize } from '../../math/memoize.js';
import { cos, sin } from '../../math/portable.js';
import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { Tape } from '../../math/tape.js';
import { decidedLevel, drawNoise, withNoise } from './levels.js';
import { cleanLevels, darkened, sendersAround, trialAt, type Senders } from './senders.js';
import { viewOf } from './views.js';

export interface Moments {
  readonly mean: number;
  readonly deviation: number;
}

export interface Eye {
  /** In chips from the decision. */
  readonly times: readonly number[];
  readonly traces: readonly { readonly bit: 0 | 1; readonly levels: readonly number[] }[];
  /** Of the decided level, for a 0 and for a 1, over `bits` bits of each. */
  readonly moments: readonly [Moments, Moments];
  readonly bits: number;
  /** (μ₁ − μ₀)/(σ₁ + σ₀); null where neither level varies. */
  readonly q: number | null;
  /** ½·erfc(Q/√2). */
  readonly gaussianRate: number;
}

const STEPS_EACH_SIDE = 16;
/** Rough nanoseconds for the traces, and again for the moments. */
const COST = 3e8;

export function eyeOf(link: Link, seed: number): Eye {
  const [detector, random] = [new Detector(link), new Random('eye', seed)];
  const receivers = receiversOf(link);
  const draw = (bit: 0 | 1): Trial => ({
    ...drawTrial(link, receivers[random.below(receivers.length)], random),
    bit,
  });
  const affordable = COST / (sizeOf(link.code) * linkKindOf(link).interfererCost(link));

  const bits = Math.round(Math.max(500, Math.min(20_000, affordable / 2)));
  const [zero, one] = ([0, 1] as const).map((bit) => {
    const seen = range(bits).map(() => {
      const { levels } = observe(link, draw(bit), random);
      return decidedLevel(withNoise(detector, levels, drawNoise(levels.length, random)));
    });
    return { mean: mean(seen), deviation: sampleStandardDeviation(seen) };
  });
  const scatter = zero.deviation + one.deviation;
  const q = scatter > 1e-9 * Math.abs(one.mean) ? (one.mean - zero.mean) / scatter : null;

  const span = viewOf(link).eyeSpan;
  const times = range(2 * STEPS_EACH_SIDE + 1).map((step) => span * (step / STEPS_EACH_SIDE - 1));
  const count = Math.round(Math.max(24, Math.min(160, affordable / times.length)));
  const traces = range(count).map((index) => {
    const bit = index % 2 === 0 ? (0 as const) : (1 as const);
    return {
      bit,
      levels: times.map(noisyOutput(link, sendersAround(link, draw(bit), 0, random), random)),
    };
  });
  return {
    times,
    traces,
    moments: [zero, one],
    bits,
    q,
    gaussianRate: q === null ? 0 : gaussianTail(q),
  };
}

/**
 * The output at any time, in chips. Noise is drawn by the model at whole chips, and keeps its
 * variance in between, since cos² + sin² = 1.
 */
function noisyOutput(link: Link, senders: Senders, random: Random): (time: number) => number {
  const [dark, detector, tape] = [darkened(link), new Detector(link), new Tape()];
  // One tape for all instants keeps beating phases steady from one to the next.
  const phases: number[] = [];
  const cleanAt = (time: number): readonly number[] =>
    cleanLevels(dark, trialAt(link, senders, toTicks(time)), tape.play(phases, random));
  const noiseAt = memoize((chip: number) => {
    const clean = cleanAt(chip);
    const drawn = viewOf(link).meanLevel
      ? observe(dark, trialAt(link, senders, toTicks(chip)), random).levels
      : clean;
    return withNoise(detector, drawn, drawNoise(drawn.length, random)).map(
      (level, index) => level - clean[index],
    );
  });
  return (time) => {
    const chip = Math.floor(time);
    const [before, after, angle] = [
      noiseAt(chip),
      noiseAt(chip + 1),
      (Math.PI / 2) * (time - chip),
    ];
    return decidedLevel(
      cleanAt(time).map(
        (level, index) => level + before[index] * cos(angle) + after[index] * sin(angle),
      ),
    );
  };
}
