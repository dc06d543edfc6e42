import { NAMED_OFFSETS, type PulseLink } from '../../channel/link.js';
import { RECEIVERS, type Receiver } from '../../channel/pulse/optics.js';
import { DESIGN_FAMILIES, familyNamed, PULSE_FAMILIES } from '../../codes/catalogue.js';
import type { PulseFamily } from '../../codes/family.js';
import { checkCount } from '../../codes/parameters.js';
import { InputError } from '../../errors.js';
import { parseScenario } from '../../scenario/parse.js';
import { planScenario } from '../../scenario/plan.js';
import { linkOf, type PointSettings } from '../../scenario/point.js';
import { orList, suggestName } from '../../suggest.js';
import { exactObstacle } from '../../theory/predict.js';

const ASSIGNMENTS = ['random', 'first', 'least-interference'] as const;
const DEFAULT_TOP = 10;
/** The sums behind a rate are trusted this far down. */
const LOWEST_TARGET = 1e-24;
/** A budget this large holds hundreds of millions of codes. */
const LARGEST_BUDGET = { wavelengths: 256, slots: 1024 };
/** A code that every scenario can hold. */
const SPECIMEN = { family: 'P1', wavelengths: 2, slots: 2, kappa: 1 };

export interface DesignOptions {
  /** The most wavelengths that a code may use. */
  readonly wavelengths: number;
  /** The most chips in one bit. */
  readonly slots: number;
  /** The highest error rate allowed. */
  readonly ber: number;
  /** The fewest codewords that a code must have. */
  readonly subscribers?: number;
  /** 2 searches the 3-D codes in place of the 2-D ones. */
  readonly polarizations?: number;
  readonly receiver?: Receiver;
  readonly offsets?: (typeof NAMED_OFFSETS)[number];
  readonly assignment?: (typeof ASSIGNMENTS)[number];
  readonly seed?: number;
  /** Every pulse family but `random` by default. */
  readonly families?: readonly string[];
  readonly maxKappa?: number;
  /** How many codes to rank; 10 by default. */
  readonly top?: number;
}

/** The question, with every default filled in. */
export type Specification = Required<Omit<DesignOptions, 'maxKappa'>> & {
  readonly maxKappa: number | null;
};

export interface Search {
  readonly specification: Specification;
  readonly families: readonly PulseFamily[];
  /** What `run` makes of the specification's settings; its code and users stand for any. */
  readonly settings: PointSettings;
}

export function settleSpecification(options: DesignOptions): Search {
  const { ber, subscribers = 1, top = DEFAULT_TOP, polarizations = 1, maxKappa = null } = options;
  const wavelengths = checkBudget('wavelengths', options.wavelengths);
  const slots = checkBudget('slots', options.slots);
  checkCount('polarizations', polarizations);
  if (!(typeof ber === 'number' && ber >= LOWEST_TARGET && ber < 0.5)) {
    const span = `from ${LOWEST_TARGET} to below 0.5, which guessing reaches`;
    throw new InputError(`${ber} will not do. Give an error rate such as 1e-9, ${span}.`, {
      key: 'ber',
    });
  }
  for (const [key, count] of Object.entries({ subscribers, top, maxKappa })) {
    if (count !== null && !(Number.isInteger(count) && count >= 1)) {
      throw new InputError(`${count} will not do. Give a whole number, 1 or more.`, { key });
    }
  }
  const families = familiesNamed(options.families);
  const { settings } = specimen(options);
  const { receiver, offsets, assignment, seed } = settings;
  checkExact(options);
  const budget = { wavelengths, slots, polarizations, ber, subscribers, top, maxKappa };
  const system = { receiver, offsets, assignment, seed };
  const specification = {
    ...budget,
    ...system,
    families: families.map(({ name }) => name),
  } as Specification;
  return { specification, families, settings };
}

function checkBudget(key: keyof typeof LARGEST_BUDGET, count: number): number {
  if (!(count > LARGEST_BUDGET[key])) return checkCount(key, count);
  const remedy = `Give ${LARGEST_BUDGET[key]} or fewer, or compare chosen codes with "ocdma run".`;
  throw new InputError(`${count} leaves too many codes to search. ${remedy}`, { key });
}

/** These have no κ, or would need a search for every grid, weight and κ in the budget. */
const UNRANKED = ['random', 'prime', 'extended-prime', 'modified-prime', 'searched'];

function familiesNamed(names: readonly string[] | undefined): PulseFamily[] {
  if (names === undefined) return [...DESIGN_FAMILIES];
  const ranked = PULSE_FAMILIES.filter(({ name }) => !UNRANKED.includes(name));
  if (names.length === 0) {
    throw new InputError('name a family, or leave this out.', { key: 'families' });
  }
  const wanted = 'design ranks only the pulse constructions with a set κ ("ocdma run" takes any)';
  const named = names.map((name) => familyNamed(name, ranked, wanted));
  return ranked.filter((family) => named.includes(family));
}

/** A point of a real scenario, so that defaults and checks are those of `run`. */
function specimen(options: DesignOptions): { settings: PointSettings; link: PulseLink } {
  const known = { receiver: RECEIVERS, offsets: NAMED_OFFSETS, assignment: ASSIGNMENTS };
  const given: Record<string, unknown> = {};
  for (const [key, names] of Object.entries<readonly string[]>(known)) {
    const name = options[key as keyof typeof known];
    if (name === undefined) continue;
    if (!names.includes(name)) {
      const remedy = suggestName(String(name), names);
      throw new InputError(`design does not take ${JSON.stringify(name)}. ${remedy}`, { key });
    }
    given[key] = name;
  }
  if (options.seed !== undefined) {
    if (!Number.isSafeInteger(options.seed)) {
      throw new InputError(`${options.seed} will not do. Give a whole number.`, { key: 'seed' });
    }
    given.seed = options.seed;
  }
  const [point] = planScenario(parseScenario({ codes: [SPECIMEN], users: 2, ...given })).points;
  const link = linkOf(point.settings, point.assignments[0].codeFor(2)) as PulseLink;
  return { settings: point.settings, link };
}

function checkExact(options: DesignOptions): void {
  const { link } = specimen(options);
  if (exactObstacle(link) === null) return;
  const working = NAMED_OFFSETS.filter((offsets) => exactObstacle({ ...link, offsets }) === null);
  const cause = `there is no exact theory for the ${link.receiver} receiver with ${String(link.offsets)} offsets.`;
  throw new InputError(
    `${cause} Use ${orList(working)} offsets, or simulate it with "ocdma run".`,
    {
      key: 'offsets',
    },
  );
}
