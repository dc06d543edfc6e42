import { mean, sampleStandardDeviation } from 'simple-statistics';
import { toTicks } from '../../channel/delays.js';
import { Detector } from '../../channel/detector.js';
import { linkKindOf, observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { drawTrial, type Trial } from '../../channel/trial.js';
import { receiversOf } from '../../channel/users.js';
import { sizeOf } from '../../codes/kinds.js';
import { gaussianTail } from '../../math/gaussian.js';
import { cos, sin } from '../../math/portable.js';
import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { Tape } from '../../montecarlo/splitting/plain-particles.js';
import { decidedLevel, drawNoise, withNoise } from './levels.js';
import { sendersAround, slidingReceiver } from './senders.js';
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
  const [receive, tape] = [slidingReceiver(link), new Tape()];
  const count = Math.round(Math.max(24, Math.min(160, affordable / times.length)));
  const traces = range(count).map((index) => {
    const bit = index % 2 === 0 ? (0 as const) : (1 as const);
    const senders = sendersAround(link, draw(bit), 0, random);
    const numbers: number[] = [];
    const noiseAt = bandLimitedNoise(random);
    const levels = times.map((time) => {
      const clean = receive(senders, toTicks(time), tape.play(numbers, random));
      return decidedLevel(withNoise(detector, clean, noiseAt(time, clean.length)));
    });
    return { bit, levels };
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

/** Independent from chip to chip, and of variance 1 in between, since cos² + sin² = 1. */
function bandLimitedNoise(random: Random): (time: number, detectors: number) => number[] {
  const drawn: Record<number, number[]> = {};
  return (time, detectors) => {
    const chip = Math.floor(time);
    const [before, after] = [chip, chip + 1].map(
      (at) => (drawn[at] ??= drawNoise(detectors, random)),
    );
    const angle = (Math.PI / 2) * (time - chip);
    return before.map((noise, index) => noise * cos(angle) + after[index] * sin(angle));
  };
}
