import type { SpectralLink } from '../../channel/link.js';
import type { Interferer } from '../../channel/trial.js';
import { oncePer } from '../../math/memoize.js';
import type { Random } from '../../math/random.js';
import { runningSums } from '../../math/sequences.js';
import { pickFrom } from '../importance.js';
import { biasedChances, type DataBias } from './mean-field.js';
import { drawSender, type SenderState } from './sender-states.js';

/** A trial takes the bias at one of these strengths, in case the fit is too weak or too strong. */
const STRENGTHS = [
  { strength: 1, share: 0.6 },
  { strength: 1.6, share: 0.15 },
  { strength: 0.5, share: 0.15 },
  { strength: 0.2, share: 0.05 },
  { strength: 0, share: 0.05 },
];
const SHARE_SUMS = runningSums(STRENGTHS.map(({ share }) => share));

/** Each user's chances of each state, at each strength. Receivers that share a fit share these. */
const tablesOf = oncePer((states: readonly SenderState[]) =>
  oncePer((logFactors: DataBias['logFactors']) => {
    const chances = STRENGTHS.map(({ strength }) =>
      logFactors.map((factors) => biasedChances(states, factors, strength)),
    );
    return { chances, sums: chances.map((byUser) => byUser.map(runningSums)) };
  }),
);

/** Draws interferers, all or `count` of them, and gives their likelihood ratio. */
export type BiasedData = (
  random: Random,
  count?: number,
) => { interferers: Interferer[]; weight: number };

export function biasedData(
  link: SpectralLink,
  states: readonly SenderState[],
  { heard, logFactors }: DataBias,
): BiasedData {
  const { chances, sums } = tablesOf(states)(logFactors);
  return (random, count = heard.length) => {
    const chosen = sums[pickFrom(SHARE_SUMS, random)];
    const interferers: Interferer[] = [];
    // The chance of these states at each strength, times its share, over their true chance.
    const ratios = STRENGTHS.map(({ share }) => share);
    heard.forEach((other, index) => {
      const [wanted, left] = [count - interferers.length, heard.length - index];
      if (wanted < left && random.below(left) >= wanted) return;
      const state = pickFrom(chosen[index], random);
      interferers.push(drawSender(link, other, states[state], random));
      for (let at = 0; at < ratios.length; at++)
        ratios[at] *= chances[at][index][state] / states[state].chance;
    });
    return { interferers, weight: 1 / ratios.reduce((a, b) => a + b) };
  };
}
