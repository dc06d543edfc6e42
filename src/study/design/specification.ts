import { keyingOf } from '../../channel/keying/keying.js';
import { NAMED_OFFSETS, type PulseLink } from '../../channel/link.js';
import { RECEIVERS, type Receiver } from '../../channel/pulse/optics.js';
import { DESIGN_FAMILIES, familyNamed, PULSE_FAMILIES } from '../../codes/catalogue.js';
import type { PulseFamily } from '../../codes/family.js';
import { checkCount } from '../../codes/parameters.js';
import { InputError } from '../../errors.js';
import { codesOf } from '../../scenario/points/code-source.js';
import { isPowered } from '../../scenario/keys/noise.js';
import { parseScenario, type CodeFileReader } from '../../scenario/parse.js';
import { planScenario } from '../../scenario/plan.js';
import { linkOf, type PointSettings } from '../../scenario/point.js';
import type { CodeEntry } from '../../scenario/schema.js';
import { orList, suggestName } from '../../suggest.js';
import { exactObstacle } from '../../theory/predict.js';
import { realLinkOf, SPECIMEN, type LinkInput, type RealLink } from './real-link.js';

/** The options that a link holds too, and that replace its own. */
const SYSTEM = ['receiver', 'offsets', 'assignment', 'seed'] as const;
type System = Pick<DesignOptions, (typeof SYSTEM)[number]>;
const ASSIGNMENTS = ['random', 'first', 'least-interference'] as const;
const DEFAULT_TOP = { ideal: 10, real: 6 };
/** The sums behind a rate are trusted this far down. */
const LOWEST_TARGET = 1e-24;
/** A budget this large holds hundreds of millions of codes. */
const LARGEST_BUDGET = { wavelengths: 256, slots: 1024 };

export interface DesignOptions {
  /** The most wavelengths that a code may use. */
  readonly wavelengths: number;
  /** The most chips in a codeword. */
  readonly slots: number;
  /** The highest error rate allowed. */
  readonly ber: number;
  /** The fewest users for whom a code must have codewords. */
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
  /** How many codes to rank; 10 by default, and 6 with `link`. */
  readonly top?: number;
  /** The scenario whose link to rank on. Without it, the link is an ideal one. */
  readonly link?: LinkInput;
  /** The user's own codes, each a file's name, or `file` or `inline` as in a scenario. */
  readonly codes?: readonly (string | CodeEntry)[];
}

/** The question, with every default filled in. With `link`, the receiver and offsets are the screen's. */
export type Specification = Required<Omit<DesignOptions, 'maxKappa' | 'link' | 'codes'>> & {
  readonly link?: RealLink;
  readonly codes: readonly CodeEntry[];
  readonly maxKappa: number | null;
};

export interface Search {
  readonly specification: Specification;
  readonly families: readonly PulseFamily[];
  /** What `run` makes of the specification's settings; its code and users stand for any. */
  readonly settings: PointSettings;
  /** The codewords that one user takes. */
  readonly wordsEach: number;
  /** The sides of the grid of which more can be worse on the real link. */
  readonly costly: readonly ('slots' | 'wavelengths')[];
}

export function settleSpecification(options: DesignOptions, readCode?: CodeFileReader): Search {
  const { top = options.link ? DEFAULT_TOP.real : DEFAULT_TOP.ideal } = options;
  const { ber, subscribers = 1, polarizations = 1, maxKappa = null } = options;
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
  const given = Object.entries(options).filter(
    ([key, value]) => SYSTEM.some((own) => own === key) && value !== undefined,
  );
  const real = options.link && realLinkOf({ ...options.link, ...Object.fromEntries(given) });
  const { settings, link } = specimen(real ? screenFor(real.settings) : options);
  const wordsEach = keyingOf(real?.settings ?? settings).assignedWords;
  const { receiver, offsets, assignment, seed } = settings;
  checkExact(link);
  const budget = { wavelengths, slots, polarizations, ber, subscribers, top, maxKappa };
  const system = { receiver, offsets, assignment, seed };
  const specification = {
    ...budget,
    ...system,
    families: families.map(({ name }) => name),
    codes: ownCodes(options, subscribers * wordsEach, readCode),
    ...(real && { link: real.link }),
  } as Specification;
  const costly = real ? costlySides(real.settings) : [];
  return { specification, families, settings, wordsEach, costly };
}

/** More slots take a faster chip, and so more noise. More wavelengths are skewed further. */
function costlySides({ noise, skew, fibre }: PointSettings): Search['costly'] {
  const costs = { slots: isPowered(noise), wavelengths: skew || fibre };
  return (['slots', 'wavelengths'] as const).filter((side) => costs[side]);
}

/** The correlator has an exact rate with any named offsets, and soon. */
function screenFor({ offsets, assignment, seed }: PointSettings): System {
  return {
    offsets: typeof offsets === 'string' ? offsets : 'synchronous',
    assignment,
    seed,
  } as System;
}

/** With their files taken in. */
function ownCodes(
  options: DesignOptions,
  leastWords: number,
  readCode?: CodeFileReader,
): CodeEntry[] {
  const given = [...new Set(options.codes)].map((code) =>
    typeof code === 'string' ? { file: code } : code,
  );
  const entries =
    given.length === 0 ? [] : parseScenario({ codes: given, users: 1 }, readCode).codes;
  return entries.map((entry, index) => {
    const own = { label: `inline code ${index + 1}`, ...entry };
    const { family, label, wavelengths, slots, size } = codesOf(own, 'code').codes[0].description;
    const refuse = (problem: string): never => {
      throw new InputError(`${label} ${problem}`, { key: 'code' });
    };
    if (family !== 'file') refuse('is of a family. Name that under families.');
    if (slots === null) refuse('is not a pulse code, and design ranks no other. Use "ocdma run".');
    if (wavelengths! > options.wavelengths || slots! > options.slots)
      refuse(
        `takes ${wavelengths}×${slots}, which is over the budget. Raise the wavelengths or slots.`,
      );
    if (Number(size) < leastWords)
      refuse(`has ${size} codewords, too few for the subscribers. Lower them.`);
    return own;
  });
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
function specimen(options: System): { settings: PointSettings; link: PulseLink } {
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
  const [point] = planScenario(parseScenario({ ...SPECIMEN, ...given })).points;
  const link = linkOf(point.settings, point.assignments[0].codeFor(2)) as PulseLink;
  return { settings: point.settings, link };
}

function checkExact(link: PulseLink): void {
  if (exactObstacle(link) === null) return;
  const working = NAMED_OFFSETS.filter((offsets) => exactObstacle({ ...link, offsets }) === null);
  const cause = `there is no exact theory for the ${link.receiver} receiver with ${String(link.offsets)} offsets.`;
  throw new InputError(
    `${cause} Use ${orList(working)} offsets, or give a scenario with --link, which simulates it.`,
    {
      key: 'offsets',
    },
  );
}
