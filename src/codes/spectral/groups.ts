// The families that hold any number of users, by repeating one group of words on bins of its own.
import { LIMITS } from '../../limits.js';
import { range } from '../../math/sequences.js';
import type { SpectralWord } from '../code.js';
import { Conditions } from '../conditions.js';
import { indexedWords, type FamilyParameters, type SpectralFamily } from '../family.js';

interface GroupRule {
  readonly name: string;
  readonly conditions: string;
  readonly kappa: number;
  /** A weight is a multiple of this. */
  readonly weightStep: 1 | 2;
  group(weight: number): { bins: number; size: number };
  wordAt(index: number, weight: number, groups: number): SpectralWord;
}

function groupFamily(rule: GroupRule): SpectralFamily {
  const hasWeight = (weight: number): boolean =>
    weight % rule.weightStep === 0 && rule.group(weight).bins <= LIMITS.bins;
  const weightOf = (parameters: FamilyParameters): number =>
    new Conditions(rule.name, parameters).satisfying(
      'weight',
      hasWeight,
      `${rule.weightStep === 2 ? 'an even' : 'a'} weight whose words fit in ${LIMITS.bins} bins`,
    );

  return {
    name: rule.name,
    conditions: rule.conditions,
    weightsFor: (bins) =>
      range(bins + 1).filter((weight) => hasWeight(weight) && bins % rule.group(weight).bins === 0),
    grownTo(size, parameters) {
      if (parameters.bins !== undefined) return null;
      const group = rule.group(weightOf(parameters));
      const groups = Math.min(Math.ceil(size / group.size), Math.floor(LIMITS.bins / group.bins));
      return { ...parameters, bins: group.bins * groups };
    },
    construct(parameters) {
      const need = new Conditions(rule.name, parameters);
      const weight = weightOf(parameters);
      const group = rule.group(weight);
      const holders = group.size === 1 ? 'user' : `${group.size} users`;
      const each = `${group.bins} bins for each ${holders} at weight ${weight}`;
      if (!need.has('bins')) need.refuse('bins', `${each}. Give bins, a multiple of ${group.bins}`);
      const bins = need.satisfying(
        'bins',
        (count) => count % group.bins === 0 && count <= LIMITS.bins,
        each,
        `is no multiple of ${group.bins}`,
      );
      const groups = bins / group.bins;
      const words = indexedWords(BigInt(groups * group.size), (index) =>
        rule.wordAt(Number(index), weight, groups),
      );
      return { kind: 'spectral', family: rule.name, bins, weight, kappa: rule.kappa, ...words };
    },
  };
}

const doubleWeightGroup: GroupRule['group'] = (weight) => ({
  bins: (3 * weight * (weight + 2)) / 8,
  size: weight / 2 + 1,
});

/** Modified double weight. Each pair of users in a group owns three bins, as 110 and 011. */
export const mdw = groupFamily({
  name: 'sac-mdw',
  conditions: 'ω even; 3ω(ω + 2)/8 bins for each ω/2 + 1 users',
  kappa: 1,
  weightStep: 2,
  group: doubleWeightGroup,
  wordAt(index, weight) {
    const { bins, size } = doubleWeightGroup(weight);
    const member = index % size;
    const start = bins * Math.floor(index / size);
    return range(size).flatMap((other) => {
      if (other === member) return [];
      const [low, high] = [Math.min(member, other), Math.max(member, other)];
      const first = start + 3 * ((high * (high - 1)) / 2 + low) + (member === low ? 0 : 1);
      return [first, first + 1];
    });
  },
});

/** Multi-diagonal: ω identity matrices side by side, so that no bin is shared. */
export const md = groupFamily({
  name: 'sac-md',
  conditions: 'any ω; ω bins for each user',
  kappa: 0,
  weightStep: 1,
  group: (weight) => ({ bins: weight, size: 1 }),
  wordAt: (index, weight, users) => range(weight).map((block) => block * users + index),
});
