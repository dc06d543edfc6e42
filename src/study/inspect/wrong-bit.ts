import { Detector } from '../../channel/detector.js';
import { observe } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { gaussianAbove } from '../../math/gaussian.js';
import { Random } from '../../math/random.js';
import { runningSums } from '../../math/sequences.js';
import { pickFrom } from '../../montecarlo/importance.js';
import { Tape } from '../../math/tape.js';
import { descendBoth } from '../../montecarlo/splitting/plan.js';
import { drawNoise } from './levels.js';
import type { PlayedTrial, Suspect } from './view.js';
import { viewOf } from './views.js';
import { wholeTrial } from './whole-trial.js';

/** A trial that errs, with all that chance added to it. */
export interface WrongBit extends PlayedTrial {
  /** Each detector's noise, in standard deviations. */
  readonly noise: readonly number[];
}

/**
 * Draws one error from among all errors, so it is a typical one, however rare they are. Gives null
 * where none is found.
 */
export function findWrongBit(link: Link, seed: number): WrongBit | null {
  const random = new Random('wrong bit', seed);
  const suspects =
    viewOf(link).rareLevels?.(link, random).suspects() ?? suspectsBySplitting(link, random);
  const shares = runningSums(suspects.map(({ share }) => share));
  if (!(Number(shares.at(-1)) > 0)) return null;
  const { trial, tape } = suspects[pickFrom(shares, random)].play();
  const { levels } = observe(link, trial, new Tape().play([...tape], random));
  return { trial, tape, noise: spoilingNoise(new Detector(link), levels, trial.bit, random) };
}

function suspectsBySplitting(link: Link, random: Random): Suspect[] {
  return descendBoth(link, random).flatMap(({ population }) =>
    population.errorShares().map(({ bit: share }, index) => ({
      share,
      play: () => wholeTrial(link, population.samples[index], random),
    })),
  );
}

/** The detectors' noise, given that it makes an error: all must fire to spoil a 0, and one must fail for a 1. */
function spoilingNoise(
  detector: Detector,
  levels: readonly number[],
  bit: number,
  random: Random,
): number[] {
  const noise = drawNoise(levels.length, random);
  if (!detector.noisy) return noise;
  const chances = levels.map((level) => detector.errorChanceAt(level, bit, levels.length));
  const tailOf = (index: number): number => gaussianAbove(chances[index] * (1 - random.uniform()));
  if (bit === 0) return noise.map((_, index) => tailOf(index));
  const failing = pickFrom(runningSums(chances), random);
  return noise.with(failing, -tailOf(failing));
}
