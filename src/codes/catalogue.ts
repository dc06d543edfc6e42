import { InputError } from '../errors.js';
import { nearestAccepted } from '../math/integers.js';
import { memoize, oncePer } from '../math/memoize.js';
import { take } from '../math/sequences.js';
import { orList, suggestName } from '../suggest.js';
import {
  carrierHopping,
  extendedCarrierHopping,
  shivaleela,
  yangKwongAm,
} from './families/carrier-hopping.js';
import { CLASSIC_FAMILIES } from './families/classic.js';
import { cp1, cr1 } from './families/concatenated.js';
import { p1 } from './families/p1.js';
import { p3 } from './families/p3.js';
import { p4 } from './families/p4.js';
import { p2, p5 } from './families/p5.js';
import { r1 } from './families/r1.js';
import { r2 } from './families/r2.js';
import { randomFamily } from './families/random.js';
import { searchedFamily } from './families/searched.js';
import {
  leeSeo,
  multiwavelength,
  ooc1d,
  primePermutation,
  shurong,
} from './families/time-spreading.js';
import type {
  Construction,
  Family,
  FamilyParameters,
  PulseConstruction,
  PulseFamily,
} from './family.js';
import { fold } from './fold.js';
import type { Kind } from './kinds.js';
import { checkParameters, PARAMETERS_OF } from './parameters.js';
import { PHASE_FAMILIES } from './phase/catalogue.js';
import { SPECTRAL_FAMILIES, spectralAdvice } from './spectral/catalogue.js';

/** The nine constructions of Omrani, Garg, Kumar, Elia and Bhambhani, in their order. */
export const PAPER_FAMILIES: readonly PulseFamily[] = [p1, p2, p3, p4, p5, r1, r2, cp1, cr1];

/** Those that `design` ranks unless others are named. */
export const DESIGN_FAMILIES: readonly PulseFamily[] = [
  ...PAPER_FAMILIES,
  shivaleela,
  carrierHopping,
  yangKwongAm,
  multiwavelength,
  primePermutation,
  shurong,
  leeSeo,
  extendedCarrierHopping,
  ooc1d,
];

/** The order gives each its letter in the map, so a new family goes last. */
export const PULSE_FAMILIES: readonly PulseFamily[] = [
  ...DESIGN_FAMILIES,
  randomFamily,
  ...CLASSIC_FAMILIES,
  searchedFamily([...DESIGN_FAMILIES, ...CLASSIC_FAMILIES]),
];

const FAMILIES_BY_KIND: Readonly<Record<Kind, readonly Family<Construction>[]>> = {
  pulse: PULSE_FAMILIES,
  phase: PHASE_FAMILIES,
  spectral: SPECTRAL_FAMILIES,
};
export const EVERY_FAMILY = Object.values(FAMILIES_BY_KIND).flat();

function kindWith(isWanted: (family: Family<Construction>) => boolean): Kind | undefined {
  return (Object.keys(FAMILIES_BY_KIND) as Kind[]).find((kind) =>
    FAMILIES_BY_KIND[kind].some(isWanted),
  );
}

/** How far from a refused value to look for one that works. */
const NEARBY = 64;

export interface GridParameters {
  readonly wavelengths: number;
  readonly slots: number;
  readonly polarizations?: number;
}

/** Arguments that `construct` accepts. */
export interface AdmissibleCode {
  readonly family: string;
  readonly parameters: FamilyParameters;
}

/** Every family, of every kind, with the parameters that it admits. */
export function listFamilies(): { family: string; conditions: string }[] {
  return EVERY_FAMILY.map(({ name, conditions }) => ({
    family: name,
    conditions,
  }));
}

/** The family of that name, in any case. `wanted` says what `families` have in common. */
export function familyNamed<Named extends { name: string }>(
  name: string,
  families: readonly Named[],
  wanted = 'this takes others',
): Named {
  const isNamed = (family: { name: string }): boolean =>
    family.name.toLowerCase() === name.toLowerCase();
  const found = families.find(isNamed);
  if (found !== undefined) return found;
  const names = families.map((family) => family.name);
  const kind = kindWith(isNamed);
  const problem = kind
    ? `${name} is a ${kind} family, but ${wanted}. Use ${orList(names)}.`
    : `there is no family "${name}". ${spectralAdvice(name) ?? `${suggestName(name, names)} For one of your own, give its file with --plugin.`}`;
  throw new InputError(problem, { key: 'family' });
}

/** Settles a family's parameters, without listing its words. The name may be in any case. */
export function construct(family: string, parameters: FamilyParameters): Construction {
  const found = familyNamed(family, EVERY_FAMILY);
  const pulseFamily = PULSE_FAMILIES.find((candidate) => candidate === found);
  checkParameters(found.name, parameters, PARAMETERS_OF[kindWith((one) => one === found)!]);
  if (pulseFamily === undefined) return found.construct(parameters);
  if (parameters.kappa === 0) {
    const remedy = 'Give 1 or more, or use a spectral code that shares no bin, such as sac-md.';
    throw new InputError(`no pulse family has a kappa of 0. ${remedy}`, { key: 'kappa' });
  }
  try {
    return constructPulse(pulseFamily, parameters);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problem = withWorkingValues(error, pulseFamily, parameters);
    throw new InputError(problem + otherFamilies(pulseFamily, parameters), error.place);
  }
}

function constructPulse(family: PulseFamily, parameters: FamilyParameters): PulseConstruction {
  if (parameters.polarizations !== 2) return family.construct(parameters);
  const { slots } = parameters;
  if (slots === undefined || slots % 2 === 0) {
    const remedy = slots === undefined ? 'Add one' : `Try ${slots - 1} or ${slots + 1}`;
    throw new InputError(`2 polarizations need an odd number of slots. ${remedy}.`, {
      key: 'slots',
    });
  }
  try {
    return fold(family.construct({ ...parameters, slots: 2 * slots }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const folding = `2 polarizations of ${slots} slots fold a code of ${2 * slots} slots, and `;
    throw new InputError(folding + error.problem, error.place);
  }
}

function works(family: PulseFamily, parameters: FamilyParameters): boolean {
  try {
    constructPulse(family, parameters);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A refusal offers values that mend one condition. Nearby ones that meet them all are better. */
function withWorkingValues(
  { problem, place: { key } }: InputError,
  family: PulseFamily,
  parameters: FamilyParameters,
): string {
  if ((key !== 'wavelengths' && key !== 'slots') || parameters[key] === undefined) return problem;
  const given = parameters[key];
  const working = nearestAccepted(
    given,
    (value) => Math.abs(value - given) <= NEARBY && works(family, { ...parameters, [key]: value }),
  );
  return working.length === 0 ? problem : problem.replace(/Try \d.*/, `Try ${orList(working)}.`);
}

function otherFamilies(refusing: PulseFamily, parameters: FamilyParameters): string {
  const { wavelengths, slots, polarizations } = parameters;
  if (wavelengths === undefined || slots === undefined) return '';
  const fitting = familiesFitting({ wavelengths, slots, polarizations });
  // Where the family itself fits, the grid is not at fault.
  if (fitting.length === 0 || fitting.includes(refusing.name)) return '';
  return ` For ${wavelengths} wavelengths × ${slots} slots, use ${orList(fitting)}.`;
}

/** A refusal is costly to word, and a search asks about each grid many times. */
const gridTestOf = oncePer((family: PulseFamily) =>
  memoize((wavelengths: number, slots: number, polarizations: number): boolean => {
    const [shape] = family.shapes?.(wavelengths, slots * polarizations) ?? [];
    return shape !== undefined && works(family, { wavelengths, slots, ...shape, polarizations });
  }, 1024),
);

function* admittedBy(family: PulseFamily, grid: GridParameters): Generator<AdmissibleCode> {
  const { wavelengths, slots, polarizations = 1 } = grid;
  if (!gridTestOf(family)(wavelengths, slots, polarizations)) return;
  for (const shape of family.shapes?.(wavelengths, slots * polarizations) ?? []) {
    yield { family: family.name, parameters: { wavelengths, slots, ...shape, polarizations } };
  }
}

/**
 * Every family, weight and κ that fits exactly this grid, lazily. Nothing is built or searched for,
 * so a family that rests on a search may still turn out to have size 0.
 */
export function* admissibleCodes(
  grid: GridParameters,
  families = PULSE_FAMILIES,
): Generator<AdmissibleCode> {
  const { wavelengths, slots, polarizations } = grid;
  checkParameters('a grid', { wavelengths, slots, polarizations }, PARAMETERS_OF.pulse);
  for (const family of families) yield* admittedBy(family, grid);
}

/** The names of the families that have some code on exactly this grid. */
export function familiesFitting(grid: GridParameters, families = PULSE_FAMILIES): string[] {
  return families
    .filter((family) => take(admissibleCodes(grid, [family]), 1).length > 0)
    .map(({ name }) => name);
}
