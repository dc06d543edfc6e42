// What the pulse families share.
import { LIMITS } from '../../limits.js';
import { memoize } from '../../math/memoize.js';
import { pulseAt, type Codeword } from '../code.js';
import { Conditions } from '../conditions.js';
import { impliedConstraints } from '../constraints.js';
import {
  indexedWords,
  type Constraint,
  type Correlations,
  type PulseFamily,
  type Shape,
} from '../family.js';
import type { Indexed } from '../indexed.js';

export interface SettledCode {
  readonly wavelengths: number;
  readonly slots: number;
  readonly weight: number;
  readonly kappa: number | null;
  readonly correlations?: Correlations;
  /** Called only once the size or a codeword is asked for, since it may search. */
  words(): Indexed<Codeword>;
}

export interface FamilyDefinition extends Omit<PulseFamily, 'construct'> {
  readonly constraints: readonly Constraint[];
  settle(need: Conditions): SettledCode;
}

export function pulseFamily(definition: FamilyDefinition): PulseFamily {
  const { name, conditions, searches, shapes } = definition;
  return {
    name,
    conditions,
    searches,
    shapes,
    construct(parameters) {
      const settled = definition.settle(new Conditions(name, parameters));
      const { wavelengths, slots, weight, kappa, correlations } = settled;
      const grid = { polarizations: 1, wavelengths, slots } as const;
      const words = memoize(() => {
        const list = settled.words();
        return indexedWords(list.size, (index) => list.at(index));
      });
      return {
        kind: 'pulse',
        family: name,
        grid,
        weight,
        kappa,
        ...(correlations && { correlations }),
        constraints: impliedConstraints(definition.constraints, grid, weight),
        get size() {
          return words().size;
        },
        list: (from) => words().list(from),
        draw: (random) => words().draw(random),
      };
    },
  };
}

/** The codeword in which wavelength λ pulses in `slots[λ]`. */
export function hoppingInTime(slots: readonly number[]): Codeword {
  return slots.map((slot, wavelength) => pulseAt(wavelength, slot));
}

/** The codeword in which slot t holds `wavelengths[t]`. */
export function hoppingInWavelength(wavelengths: readonly number[]): Codeword {
  return wavelengths.map((wavelength, slot) => pulseAt(wavelength, slot));
}

/**
 * `weight` of the pulses that are not blank, read cyclically from place `index`. The start moves
 * with each codeword, so that no wavelength or slot loses more pulses than another.
 */
export function keepPulses(
  pulses: readonly (Codeword[number] | null)[],
  weight: number,
  index: bigint,
): Codeword {
  const start = Number(index % BigInt(pulses.length));
  const turned = [...pulses.slice(start), ...pulses.slice(0, start)];
  const kept = new Set(turned.filter((pulse) => pulse !== null).slice(0, weight));
  return pulses.filter((pulse) => pulse !== null).filter((pulse) => kept.has(pulse));
}

/** A weight that the user chooses, rather than one that the grid fixes. */
export function chosenWeight(need: Conditions, least: number, most: number, rule: string): number {
  return most > LIMITS.weight
    ? need.between('weight', least, LIMITS.weight, `a weight from ${least} to ${LIMITS.weight}`)
    : need.between('weight', least, most, `a weight from ${least} up to ${rule}`);
}

export function kappaBelow(need: Conditions, weight: number): number {
  return need.between('kappa', 1, weight - 1, `kappa below the weight, ${weight}`);
}

export function evenKappaBelow(need: Conditions, weight: number): number {
  const accepts = (kappa: number): boolean => kappa % 2 === 0 && kappa < weight;
  return need.satisfying('kappa', accepts, `an even kappa below the weight, ${weight}`);
}

/** κ where blank places cost κ of the `places` pulses, so that ω = places − κ. */
export function kappaWithBlanks(need: Conditions, key: 'wavelengths' | 'slots'): number {
  const most = Math.floor((need.required(key) - 1) / 2);
  return need.between('kappa', 1, most, `kappa below the weight, which is ${key} − kappa`);
}

export function kappaOfOne(need: Conditions): number {
  return need.fixed('kappa', 1, 'the kappa of its construction');
}

/** Slots that divide q − 1, so that a subgroup of GF(q) can number them. */
export function subgroupSlots(need: Conditions, order: number, least: number): number {
  const accepts = (slots: number): boolean => slots >= least && (order - 1) % slots === 0;
  const rule = `${least} or more slots, in a number that divides ${order - 1}`;
  return need.satisfying('slots', accepts, rule, 'will not do');
}

/** Each multiple of `step` below the weight, as κ. */
export function* everyKappa(weight: number, step = 1): Generator<Shape> {
  for (let kappa = step; kappa < weight && kappa <= LIMITS.weight; kappa += step) {
    yield { weight, kappa };
  }
}

export function* everyWeight(
  most: number,
  shapesOf: (weight: number) => Iterable<Shape>,
): Generator<Shape> {
  for (let weight = 2; weight <= Math.min(most, LIMITS.weight); weight++) yield* shapesOf(weight);
}

export function* shapesWithBlanks(places: number): Generator<Shape> {
  for (let kappa = 1; 2 * kappa < places && kappa <= LIMITS.weight; kappa++) {
    yield { weight: places - kappa, kappa };
  }
}

export function withKappaOne(weight: number): Shape[] {
  return [{ weight, kappa: 1 }];
}
