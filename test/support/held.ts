import { runHeld } from '../../src/correction/sampling/batch.js';
import { planFrom, survey } from '../../src/correction/sampling/pilot.js';
import { HeldLink } from '../../src/correction/sampling/slow-state.js';
import { WordSampler } from '../../src/correction/sampling/words.js';
import { Random } from '../../src/math/random.js';
import { relativeVarianceOf } from '../../src/montecarlo/estimate.js';
import { linkOf } from '../../src/scenario/point.js';
import { planOf } from './runs.js';

export const p1 = (wavelengths, slots, kappa = 1) => [{ family: 'P1', wavelengths, slots, kappa }];

export function linkIn(scenario) {
  const [{ settings, assignments }] = planOf(scenario).points;
  return linkOf(settings, assignments[0].codeFor(settings.users));
}

/** A plan with a bias towards bad slow states, however often words fail without one. Its runs are small. */
export function biasedPlan(link, correction, seed = 'pilot') {
  const held = new HeldLink(link);
  const sampler = new WordSampler(held, correction);
  return planFrom(held, sampler, survey(held, sampler, new Random(seed)), 0.3);
}

/** The tallies of so many independent estimates. */
export function decodedTallies(link, correction, plan, estimates, seed = 'words') {
  const sampling = { question: { correction }, plan, cost: 1e6 };
  const ber = runHeld(link, sampling, estimates * sampling.cost, new Random(seed));
  return { ber, wordErrorRate: { ...ber, ...ber.symbols } };
}

export function meanAndError({ scores, populations }) {
  const mean = scores.sum / populations;
  return [mean, mean * Math.sqrt(relativeVarianceOf(scores, populations))];
}
