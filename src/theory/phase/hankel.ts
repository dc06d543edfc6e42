// With independent carriers the interfering field is a sum of isotropic vectors, so its Hankel
// transform is the product of theirs. Cutting the transform off smoothly blurs the field a little.
// Each level halves the blur, and refines every other step, until two levels agree.
import besselJ0 from '@stdlib/math-base-special-besselj0';
import { magnitudeSweep } from '../../channel/phase/spectrum.js';
import { bitPower, spreadOf } from '../../channel/path/power.js';
import { gaussianTail } from '../../math/gaussian.js';
import { PANEL_NODES, PANEL_RADIANS, panelRule } from '../../math/panels.js';
import { pow } from '../../math/portable.js';
import { dot, range, sum } from '../../math/sequences.js';
import { DelayRule, type View } from './delay-rule.js';
import type { FieldDistribution, Rings } from './field-distribution.js';
import { MagnitudeGrid, type GridDistribution } from './magnitude-grid.js';
import { SmoothPart } from './smooth-part.js';
import { largestFieldOf, type Survey } from './survey.js';

/** Magnitudes kept as rings, at most. */
const MOST_RINGS = 2 ** 21;

/** By Hoeffding's inequality, |S| all but never passes this many times √Σ peak². */
const HOEFFDING_BOUND = 6.5;

/** Where one interferer shines at most, in a group of receivers. */
interface DarkPart {
  readonly interfererSets: readonly Int32Array[];
  /** The classes among their interferers. */
  readonly present: readonly number[];
  /** The chance that all are dark. */
  readonly dark: number;
  /** For each view and each of those classes, the chance that all others are dark. */
  readonly alone: readonly Float64Array[];
}

/** The field's distribution at one level of accuracy: first its cost, and then, if wanted, the distribution. */
export class HankelLevel {
  /** Rough nanoseconds that one distribution and its error rate take, and each further one. */
  readonly work: number;
  readonly workPerGroup: number;
  private readonly rule: DelayRule;
  private readonly grid: MagnitudeGrid;
  private readonly largestField: number;
  /** The frequency at which the transform ends; 0 where rings hold all the light. */
  private readonly cutOff: number;
  private readonly panelWidth: number;
  private readonly hasRings: boolean;

  /** `scale` is the size of field over which the answer changes. */
  constructor(
    private readonly survey: Survey,
    scale: number,
    level: number,
  ) {
    const { link, classes, interfererSets, peaks } = survey;
    this.rule = new DelayRule(link, classes.count, level);
    this.largestField = interfererSets.reduce((most, interferers) => {
      const squares = interferers.reduce((total, index) => total + peaks[index] ** 2, 0);
      return Math.max(
        most,
        Math.min(largestFieldOf(survey, interferers), HOEFFDING_BOUND * Math.sqrt(squares)),
      );
    }, 0);
    const isSharp = !link.noise?.sigma && spreadOf(link).isNone;
    this.hasRings = isSharp && classes.count * this.rule.delays.count <= MOST_RINGS;
    const needsIntegral = this.largestField > 0 && !(this.hasRings && classes.users === 2);
    // The field of many interferers is smooth, so its transform dies away sooner.
    const firstCutOff = classes.users > 24 ? 32 : 64;
    this.cutOff = needsIntegral ? (firstCutOff * pow(2, level)) / scale : 0;
    this.panelWidth = PANEL_RADIANS / (2 * (link.code.modes + this.largestField));
    const largest = peaks.reduce((a, b) => Math.max(a, b), 0);
    this.grid = new MagnitudeGrid(link, needsIntegral ? 1.4 / this.cutOff : largest + 1, largest);

    const nodes = PANEL_NODES * Math.ceil(this.cutOff / this.panelWidth);
    const { size, spreadPoints } = this.grid;
    const points = sum(peaks) / this.grid.step + 4 * classes.count;
    const perView = points * (nodes + 6 * spreadPoints) + 3 * nodes * classes.users ** 2;
    const radii = link.noise?.sigma ? nodes / 2 : 40;
    this.work =
      classes.count * this.rule.workPerClass(link.code.modes) +
      this.rule.viewCount * (perView + 40 * this.rule.viewCount) +
      40 * (nodes * (size + radii) + spreadPoints ** 2);
    this.workPerGroup = 40 * nodes * radii;
  }

  /** The field's distribution over each group of receivers, given by their sets of interferers. */
  distributions(groups: readonly (readonly Int32Array[])[]): FieldDistribution[] {
    const { link, classes } = this.survey;
    const nothing = new SmoothPart(0, { nodes: [], weights: [] }, this.largestField);
    if (this.largestField === 0) return groups.map(() => ({ dark: 1, rings: [], rest: nothing }));
    const views = this.rule.views();
    const sweep = magnitudeSweep(link.code.modes, this.rule.delays);
    const kept: Float64Array[] = [];
    const distributions = views.map((): GridDistribution[] => []);
    for (let index = 0; index < classes.count; index++) {
      const magnitudes = sweep(classes.spectrum(index));
      if (this.hasRings) kept.push(magnitudes);
      views.forEach(({ weights }, view) =>
        distributions[view].push(this.grid.distributionOf(magnitudes, weights)),
      );
    }

    const parts = groups.map((sets) => this.darkPartOf(sets, views, distributions));
    const restsAt = this.restTransforms(views, distributions, parts);
    const { nodes, weights } = panelRule([0, this.cutOff], this.panelWidth);
    const taper = (u: number): number => gaussianTail(17 * (u / this.cutOff - 1 / 2));
    const [chances, ...transforms] = this.cutOff === 0 ? [] : [0, ...nodes].map(restsAt);
    return parts.map(({ dark, alone, present }, group) => {
      const rings = this.hasRings
        ? present.flatMap((index, at) => this.ringsOf(kept[index], at, views, alone))
        : [];
      if (this.cutOff === 0) return { dark, rings, rest: nothing };
      const tapered = nodes.map((u, at) => weights[at] * taper(u) * transforms[at][group]);
      const rest = new SmoothPart(chances[group], { nodes, weights: tapered }, this.largestField);
      return { dark, rings, rest };
    });
  }

  private darkPartOf(
    interfererSets: readonly Int32Array[],
    views: readonly View[],
    distributions: readonly GridDistribution[][],
  ): DarkPart {
    const present = [...new Set(interfererSets.flatMap((set) => [...set]))].sort((a, b) => a - b);
    const placeOf = new Map(present.map((index, at) => [index, at]));
    let dark = 0;
    const alone = views.map(({ chance }, view) => {
      const othersDark = new Float64Array(present.length);
      for (const interferers of interfererSets) {
        const darks = Array.from(interferers, (index) => distributions[view][index].dark);
        dark += (chance / interfererSets.length) * darks.reduce((a, b) => a * b, 1);
        if (!this.hasRings) continue;
        productsOfOthers(darks).forEach((product, at) => {
          othersDark[placeOf.get(interferers[at])!] += product / interfererSets.length;
        });
      }
      return othersDark;
    });
    return { interfererSets, present, dark, alone };
  }

  /** For each group, E J₀(u|S|), less the parts that the dark chance and the rings stand for. */
  private restTransforms(
    views: readonly View[],
    distributions: readonly GridDistribution[][],
    groups: readonly DarkPart[],
  ): (u: number) => number[] {
    const falls = new Float64Array(this.grid.size);
    const own = new Float64Array(this.survey.classes.count);
    return (u) => {
      // Summing 1 − J₀ keeps each transform exactly 1 at u = 0, whatever the masses' rounding.
      for (let point = 0; point < falls.length; point++) {
        falls[point] = 1 - besselJ0(u * point * this.grid.step);
      }
      const totals = groups.map(() => 0);
      views.forEach(({ chance }, view) => {
        for (let index = 0; index < own.length; index++) {
          own[index] = 1 - dot(distributions[view][index].masses, falls);
        }
        groups.forEach(({ interfererSets, present, alone }, group) => {
          let inRings = 0;
          for (let at = 0; at < present.length; at++) {
            inRings += alone[view][at] * (own[present[at]] - distributions[view][present[at]].dark);
          }
          totals[group] += chance * (meanProduct(interfererSets, own) - inRings);
        });
      });
      return totals.map((total, group) => total - groups[group].dark);
    };
  }

  private ringsOf(
    magnitudes: Float64Array,
    place: number,
    views: readonly View[],
    alone: readonly Float64Array[],
  ): Rings[] {
    const chances = new Float64Array(magnitudes.length);
    views.forEach(({ chance, weights }, view) => {
      const share = (chance * alone[view][place]) / 2;
      for (let at = 0; at < chances.length; at++) {
        if (magnitudes[at] > 0) chances[at] += share * weights[at];
      }
    });
    const zeroAmplitude = Math.sqrt(bitPower(this.survey.link, 0));
    const ones = { sizes: magnitudes, chances };
    if (zeroAmplitude === 0) return [ones];
    return [ones, { sizes: magnitudes.map((size) => zeroAmplitude * size), chances }];
  }
}

function meanProduct(interfererSets: readonly Int32Array[], factors: Float64Array): number {
  let total = 0;
  for (const interferers of interfererSets) {
    let product = 1;
    // Stopping early keeps clear of subnormal numbers, which are slow.
    for (let at = 0; at < interferers.length && Math.abs(product) > 1e-30; at++) {
      product *= factors[interferers[at]];
    }
    total += product;
  }
  return total / interfererSets.length;
}

/** For each factor, the product of all the others. */
function productsOfOthers(factors: readonly number[]): number[] {
  const products = factors.map(() => 1);
  let [before, after] = [1, 1];
  for (const at of range(factors.length)) {
    const mirror = factors.length - 1 - at;
    products[at] *= before;
    products[mirror] *= after;
    before *= factors[at];
    after *= factors[mirror];
  }
  return products;
}
