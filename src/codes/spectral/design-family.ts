import { LIMITS } from '../../limits.js';
import { Conditions } from '../conditions.js';
import type { SpectralWord } from '../code.js';
import { indexedWords, type SpectralConstruction, type SpectralFamily } from '../family.js';

/** A family in which one number fixes the code, and every two words share `kappa` bins. */
export interface DesignRule {
  readonly name: string;
  readonly conditions: string;
  /** The parameter that it is usually given by. The other serves too. */
  readonly parameter: 'bins' | 'weight';
  /** What each must be, to follow "needs". */
  readonly needs: Readonly<Record<'bins' | 'weight', string>>;
  hasWeight(weight: number): boolean;
  shape(weight: number): { bins: number; size: number; kappa: number };
  wordAt(index: number, weight: number): SpectralWord;
}

export function designFamily(rule: DesignRule): SpectralFamily {
  let weights: Map<number, number> | undefined;
  /** The weight for each number of bins that the family has. */
  const weightsByBins = (): Map<number, number> => {
    if (weights) return weights;
    weights = new Map();
    for (let weight = 2; rule.shape(weight).bins <= LIMITS.bins; weight++) {
      if (rule.hasWeight(weight)) weights.set(rule.shape(weight).bins, weight);
    }
    return weights;
  };
  const fits = (weight: number): boolean => weightsByBins().get(rule.shape(weight).bins) === weight;

  function weightFrom(need: Conditions): number {
    const other = rule.parameter === 'bins' ? 'weight' : 'bins';
    const key = need.has(rule.parameter) || !need.has(other) ? rule.parameter : other;
    const needs = `${rule.needs[key]}, with ${LIMITS.bins} bins at most`;
    if (key === 'weight') return need.satisfying(key, fits, needs);
    return weightsByBins().get(need.satisfying(key, (bins) => weightsByBins().has(bins), needs))!;
  }

  return {
    name: rule.name,
    conditions: rule.conditions,
    weightsFor: (bins) => [weightsByBins().get(bins) ?? []].flat(),
    construct(parameters): SpectralConstruction {
      const need = new Conditions(rule.name, parameters);
      const weight = weightFrom(need);
      const { bins, size, kappa } = rule.shape(weight);
      need.fixed('weight', weight, `the weight that goes with ${bins} bins`);
      need.fixed('bins', bins, `the bins that go with weight ${weight}`);
      need.fixed('kappa', kappa, 'the bins that two of its words share');
      const words = indexedWords(BigInt(size), (index) => rule.wordAt(Number(index), weight));
      return { kind: 'spectral', family: rule.name, bins, weight, kappa, ...words };
    },
  };
}
