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
  /** What the weight must be, to follow "needs". */
  readonly needs: string;
  hasWeight(weight: number): boolean;
  group(weight: number): { bins: number; size: number };
  wordAt(index: number, weight: number, groups: number): SpectralWord;
}

function groupFamily(rule: GroupRule): SpectralFamily {
  const hasWeight = (weight: number): boolean =>
    rule.hasWeight(weight) && rule.group(weight).bins <= LIMITS.bins;
  const weightOf = (parameters: FamilyParameters): number =>
    new Conditions(rule.name, parameters).satisfying(
      'weight',
      hasWeight,
      `${rule.needs}, with ${LIMITS.bins} bins at most`,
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
      need.fixed('kappa', rule.kappa, 'the most bins that two of its words share');
      const groups = bins / group.bins;
      const words = indexedWords(BigInt(groups * group.size), (index) =>
        rule.wordAt(Number(index), weight, groups),
      );
      return { kind: 'spectral', family: rule.name, bins, weight, kappa: rule.kappa, ...words };
    },
  };
}

const ANY_WEIGHT = { needs: 'a weight', hasWeight: () => true };
const EDW_GROUP = [
  [2, 3, 5],
  [1, 4, 5],
  [0, 1, 3],
];

const doubleWeightGroup: GroupRule['group'] = (weight) => ({
  bins: (3 * weight * (weight + 2)) / 8,
  size: weight / 2 + 1,
});

/** Modified double weight. Each pair of users in a group owns three bins, as 110 and 011. */
const doubleWeight: GroupRule = {
  name: 'sac-mdw',
  conditions: 'ω even; 3ω(ω + 2)/8 bins for each ω/2 + 1 users',
  kappa: 1,
  needs: 'an even weight',
  hasWeight: (weight) => weight % 2 === 0,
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
};

export const mdw = groupFamily(doubleWeight);

/** Khazani–Syed. Its groups are MDW's, but for the order of their bins. */
export const ks = groupFamily({ ...doubleWeight, name: 'sac-ks' });

/** Double weight, of which MDW is the extension. */
export const dw = groupFamily({
  ...doubleWeight,
  name: 'sac-dw',
  conditions: 'ω = 2; 3 bins for each 2 users',
  needs: 'a weight of 2 (sac-mdw has the other even ones)',
  hasWeight: (weight) => weight === 2,
});

/** Enhanced double weight. In a group, each pair shares one bin and each user has one of its own. */
export const edw = groupFamily({
  name: 'sac-edw',
  conditions: 'ω = 3; 6 bins for each 3 users',
  kappa: 1,
  needs: 'a weight of 3 (load a heavier code as a file)',
  hasWeight: (weight) => weight === 3,
  group: () => ({ bins: 6, size: 3 }),
  wordAt: (index) => EDW_GROUP[index % 3].map((bin) => 6 * Math.floor(index / 3) + bin),
});

/** Zero cross-correlation: as multi-diagonal, but its bins grow by ω + 1 users at a time. */
export const zcc = groupFamily({
  name: 'sac-zcc',
  conditions: 'any ω; ω(ω + 1) bins for each ω + 1 users',
  kappa: 0,
  ...ANY_WEIGHT,
  group: (weight) => ({ bins: weight * (weight + 1), size: weight + 1 }),
  wordAt(index, weight) {
    const member = index % (weight + 1);
    return range(weight).map((block) => (index - member) * weight + block * (weight + 1) + member);
  },
});

/** Multi-diagonal: ω identity matrices side by side, so that no bin is shared. */
export const md = groupFamily({
  name: 'sac-md',
  conditions: 'any ω; ω bins for each user',
  kappa: 0,
  ...ANY_WEIGHT,
  group: (weight) => ({ bins: weight, size: 1 }),
  wordAt: (index, weight, users) => range(weight).map((block) => block * users + index),
});
