import type { Reading } from '../../channel/decision/decision.js';
import { choose } from '../../channel/method.js';
import { detectorOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { exp } from '../../math/portable.js';
import { Random } from '../../math/random.js';
import { range, runningSums } from '../../math/sequences.js';
import { pickFrom } from '../../montecarlo/importance.js';
import { descendBoth } from '../../montecarlo/splitting/plan.js';
import { correlatorsOf, decidedLevel, tailOf, withNoise, type Side } from './levels.js';
import type { DrawnTrial } from './senders.js';
import type { Suspect } from './view.js';
import { RARE_LEVELS } from './views.js';

/** A trial that errs, with all that chance added to it. */
export interface WrongBit extends DrawnTrial {
  readonly reading: Reading;
  /** Each correlator's decided level, with the detectors' noise. */
  readonly outputs: readonly number[];
  readonly decided: number;
}

/** Quantiles of the sent correlator's noise are tried from 1 down to e⁻⁸⁰, in this many steps. */
const QUANTILES = { depth: 80, steps: 160 };

/**
 * Draws one error from among all errors, so it is a typical one, however rare they are. Gives null
 * where none is found.
 */
export function findWrongBit(link: Link, seed: number): WrongBit | null {
  const random = new Random('wrong bit', seed);
  const suspects =
    choose(RARE_LEVELS, link)?.build(link, random).suspects() ?? suspectsBySplitting(link, random);
  const shares = runningSums(suspects.map(({ share }) => share));
  if (!(Number(shares.at(-1)) > 0)) return null;
  const { reading, play } = suspects[pickFrom(shares, random)];
  const drawn = play();
  const spoil = link.keying ? spoilSymbol : spoilBit;
  const correlators = correlatorsOf(link, reading);
  return { ...drawn, reading, ...spoil(link, correlators, drawn.trial.bit, random) };
}

function suspectsBySplitting(link: Link, random: Random): Suspect[] {
  return descendBoth(link, random).flatMap(({ population }) =>
    population.errorShares().map(({ symbol: share }, index) => {
      const particle = population.samples[index];
      return { share, reading: particle, play: () => particle.played!(random) };
    }),
  );
}

/** The detectors' noise, drawn given that it makes an error. */
type Spoiler = (
  link: Link,
  correlators: readonly Reading[],
  sent: number,
  random: Random,
) => Pick<WrongBit, 'outputs' | 'decided'>;

const spoilBit: Spoiler = (link, [correlator], sent, random) => ({
  outputs: [drawBeyond(link, correlator, sent as Side, link.threshold, random)],
  decided: 1 - sent,
});

/** First the sent correlator's output y and a rival, in proportion to p(y)·P(the rival reaches y). */
const spoilSymbol: Spoiler = (link, correlators, sent, random) => {
  const ways = range(QUANTILES.steps).flatMap((step) => {
    const chance = exp((-QUANTILES.depth * (step + random.uniform())) / QUANTILES.steps);
    const own = quantileOf(link, correlators[sent], 1, chance);
    return correlators.map((correlator, rival) => {
      const share = rival === sent ? 0 : chance * tailOf(link, [correlator], 0, own);
      return { own, rival, share };
    });
  });
  const { own, rival } = ways[pickFrom(runningSums(ways.map(({ share }) => share)), random)];
  const outputs = correlators
    .map((correlator) => decidedLevel(withNoise(link, correlator, random)))
    .with(rival, drawBeyond(link, correlators[rival], 0, own, random))
    .with(sent, -Infinity);
  return { outputs: outputs.with(sent, own), decided: outputs.indexOf(Math.max(...outputs)) };
};

function drawBeyond(link: Link, one: Reading, side: Side, at: number, random: Random): number {
  return quantileOf(link, one, side, tailOf(link, [one], side, at) * (1 - random.uniform()));
}

/** The decided level beyond which this tail holds `chance`, by bisection. It serves any detector. */
function quantileOf(link: Link, correlator: Reading, side: Side, chance: number): number {
  const clean = decidedLevel(correlator);
  if (!detectorOf(link).noisy) return clean;
  const isPast = (at: number): boolean =>
    tailOf(link, [correlator], side, at) < chance === (side === 0);
  let step = 1;
  while (step < 2 ** 40 && (isPast(clean - step) || !isPast(clean + step))) step *= 2;
  let level = clean - step;
  for (const finest = step / 2 ** 36; step > finest; step /= 2)
    if (!isPast(level + step)) level += step;
  return level;
}
