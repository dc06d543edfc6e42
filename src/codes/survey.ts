// Which constructions fit a grid, or each grid in a range.
import { InputError } from '../errors.js';
import { range } from '../math/sequences.js';
import { describeCode, type DescribedCode } from './build.js';
import {
  admissibleCodes,
  construct,
  familiesFitting,
  familyNamed,
  PAPER_FAMILIES,
  PULSE_FAMILIES,
  type GridParameters,
} from './catalogue.js';
import { LONGEST_TABLED } from './constant-weight/table.js';
import type { FamilyParameters, PulseFamily, Shape } from './family.js';
import { checkCount, checkParameters, PARAMETERS_OF } from './parameters.js';

/** Where each size needs a search of its own, a list stops here unless it is asked for more. */
export const USUAL_SHAPES = { weight: 8, kappa: 3 } as const;
const MOST_MAP_CELLS = 10_000;
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

export interface ListOptions extends GridParameters, Shape {
  readonly families?: readonly string[];
  /** Go past `USUAL_SHAPES`, however long the searches take. */
  readonly all?: boolean;
  /** Hears of each code before it is built, which for some takes a search. */
  readonly onProgress?: (progress: { family: string; done: number; total: number }) => void;
}

export interface CodeList {
  readonly codes: readonly DescribedCode[];
  /** How many codes were left out for lying past `USUAL_SHAPES`. */
  readonly omitted: number;
}

function familiesNamed(
  names: readonly string[] | undefined,
  otherwise: readonly PulseFamily[],
): readonly PulseFamily[] {
  const named = names?.map((name) =>
    familyNamed(name, PULSE_FAMILIES, 'only pulse families lie on a grid'),
  );
  return named ? PULSE_FAMILIES.filter((family) => named.includes(family)) : otherwise;
}

/**
 * Every construction on exactly this grid. `random` and `searched` are none, and so are listed by
 * name; `searched` also stands in where no construction has the weight asked for.
 */
export function listCodes(options: ListOptions): CodeList {
  const list = codesOn(options);
  const needsSearch = list.codes.length === 0 && !options.families && options.weight !== undefined;
  return needsSearch ? codesOn({ ...options, families: ['searched'] }) : list;
}

function codesOn({ families, all = false, onProgress, ...wanted }: ListOptions): CodeList {
  checkParameters('a list', wanted, PARAMETERS_OF.pulse);
  const isTabled = wanted.wavelengths > 1 && wanted.wavelengths <= LONGEST_TABLED;
  const constructions = PULSE_FAMILIES.filter(
    ({ name }) => name !== 'random' && name !== 'searched',
  );
  const chosen: { family: string; parameters: FamilyParameters }[] = [];
  let omitted = 0;
  for (const family of familiesNamed(families, constructions)) {
    const isSlow = !all && (family.searches ? !isTabled : !constructions.includes(family));
    for (const { parameters } of admissibleCodes(wanted, [family])) {
      const keys = ['weight', 'kappa'] as const;
      if (keys.some((key) => wanted[key] !== undefined && wanted[key] !== parameters[key]))
        continue;
      const isUnusual = keys.some(
        (key) => !wanted[key] && (parameters[key] ?? 0) > USUAL_SHAPES[key],
      );
      if (isSlow && isUnusual) {
        omitted++;
        continue;
      }
      chosen.push({ family: family.name, parameters });
    }
  }
  const codes = chosen.map(({ family, parameters }, done) => {
    onProgress?.({ family, done, total: chosen.length });
    return describeCode(construct(family, parameters));
  });
  return { codes: codes.filter(({ size }) => size !== '0'), omitted };
}

/** The first and last values. */
export type Span = readonly [number, number];

export interface MapOptions {
  readonly wavelengths?: Span;
  readonly slots?: Span;
  readonly polarizations?: number;
  /** The paper's nine by default. */
  readonly families?: readonly string[];
}

export interface ConstructionMap {
  readonly polarizations: number;
  /** Each family's letter. A to I are the paper's. */
  readonly letters: Readonly<Record<string, string>>;
  readonly cells: readonly { wavelengths: number; slots: number; families: string[] }[];
}

function valuesOf(key: string, [first, last]: Span): number[] {
  if (checkCount(key, first) <= checkCount(key, last)) {
    return range(last - first + 1).map((step) => first + step);
  }
  throw new InputError(`the range runs backwards. Write ${last}..${first}.`, { key });
}

/** The families that fit each grid. The default range is that of the paper's chart. */
export function constructionMap(options: MapOptions = {}): ConstructionMap {
  const { polarizations = 1 } = options;
  const families = familiesNamed(options.families, PAPER_FAMILIES);
  const columns = valuesOf('wavelengths', options.wavelengths ?? [2, 17]);
  const rows = valuesOf('slots', options.slots ?? [2, 33]);
  if (rows.length * columns.length > MOST_MAP_CELLS) {
    const cells = `${rows.length * columns.length} cells, and the limit is ${MOST_MAP_CELLS}`;
    throw new InputError(`this map would have ${cells}. Narrow the wavelengths or the slots.`);
  }
  const letterOf = (family: PulseFamily): string => LETTERS[PULSE_FAMILIES.indexOf(family)];
  return {
    polarizations,
    letters: Object.fromEntries(families.map((family) => [family.name, letterOf(family)])),
    cells: rows.flatMap((slots) =>
      columns.map((wavelengths) => ({
        wavelengths,
        slots,
        families: familiesFitting({ wavelengths, slots, polarizations }, families),
      })),
    ),
  };
}
