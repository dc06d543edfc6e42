import { construct, EVERY_FAMILY, familyNamed } from '../../codes/catalogue.js';
import { codeToJson } from '../../codes/code-json.js';
import type { Code } from '../../codes/code.js';
import { indexedWords, type Construction, type FamilyParameters } from '../../codes/family.js';
import { codeInfo, codeLabel, type CodeInfo } from '../../codes/info.js';
import { codeKindOf } from '../../codes/kinds.js';
import { InputError, withPlace } from '../../errors.js';
import { digest } from '../../math/digest.js';
import { memoize } from '../../math/memoize.js';
import { parseInlineCode } from '../files/code-file.js';
import { pluginNames } from '../../plugins/registry.js';
import { pluginCode } from './plugin-family.js';
import type { CodeEntry } from '../schema.js';
import { expand } from '../keys/sweep.js';

/** A point's code. `family` is "file" for the user's own. */
export interface CodeDescription extends CodeInfo {
  /** Its name in tables and charts. */
  readonly label: string;
  /** For a file of mixed weights: each of them, heaviest first. `weight` is then the heaviest. */
  readonly weights?: readonly number[];
}

/** Where a point's codewords come from. */
export interface CodeSource {
  readonly description: CodeDescription;
  readonly construction: Construction;
  /** The same for the same words, however the scenario spelt them. It names their random draws. */
  readonly identity: string;
  /** A file's words are used as listed, never shifted. */
  readonly isFile: boolean;
  /** Only where the entry leaves the size open: the least such code with this many words. */
  readonly grownTo?: (size: number) => CodeSource;
}

/** A combination of a family's parameters that has no code. */
export interface MissingCode {
  readonly asked: FamilyParameters & { readonly family: string };
  readonly reason: string;
}

/** The codes of one entry. An entry with none at all is a mistake, not a gap in a sweep. */
export function codesOf(
  entry: CodeEntry,
  key: string,
): { codes: CodeSource[]; missing: MissingCode[] } {
  if (entry.inline !== undefined) {
    const source = withPlace(key, () => fileSource(parseInlineCode(entry.inline), entry.label));
    return { codes: [source], missing: [] };
  }
  const codes: CodeSource[] = [];
  const missing: MissingCode[] = [];
  let firstMistake: InputError | undefined;
  const combinations = expand(entry, key);
  for (const { family = '', label, plugins = [], ...parameters } of combinations) {
    if (pluginNames('families', plugins).includes(family)) {
      codes.push(pluginSource(family, parameters, plugins, label, combinations.length > 1));
      continue;
    }
    try {
      codes.push(familySource(family, parameters, label, combinations.length > 1));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const mistake = error.at({ key: [key, error.place.key].filter(Boolean).join('.') });
      if (error.place.key === 'family') throw mistake;
      firstMistake ??= mistake;
      missing.push({ asked: { family, ...parameters }, reason: error.problem });
    }
  }
  if (codes.length === 0 && firstMistake) throw firstMistake;
  return { codes, missing };
}

function familySource(
  name: string,
  parameters: FamilyParameters,
  label: string | undefined,
  swept: boolean,
): CodeSource {
  const { grownTo } = familyNamed(name, EVERY_FAMILY);
  const withSize = (size: number): CodeSource => {
    const grown = grownTo?.(size, parameters);
    const construction = construct(name, grown ?? parameters);
    const info = { ...codeInfo(construction), ...(grown && { growsWithUsers: true as const }) };
    return describedSource(construction, info, parameters, label, swept);
  };
  const least = withSize(1);
  return least.description.growsWithUsers ? { ...least, grownTo: memoize(withSize) } : least;
}

function describedSource(
  construction: Construction,
  info: CodeInfo,
  { coefficients }: FamilyParameters,
  label: string | undefined,
  swept: boolean,
): CodeSource {
  codeKindOf(construction).checkSimulable?.(construction);
  const { family, wavelengths, slots, weight, kappa, polarizations, modes, bins } = info;
  const spelling = [family, wavelengths, slots, weight, kappa, polarizations, modes, coefficients];
  const identity = digest(JSON.stringify(bins === undefined ? spelling : [...spelling, bins]));
  const own = codeLabel(info) + (coefficients ? ` #${identity.slice(0, 4)}` : '');
  const name = label === undefined ? own : swept ? `${label} (${own})` : label;
  return { description: { label: name, ...info }, construction, identity, isFile: false };
}

/** Like a file's, its words are used as listed. */
export function pluginSource(
  family: string,
  parameters: FamilyParameters,
  plugins: readonly string[],
  label?: string,
  swept = false,
): CodeSource {
  const source = fileSource(pluginCode(family, parameters, plugins));
  const own = [
    family,
    ...Object.entries(parameters).map(([key, value]) => `${key} ${String(value)}`),
  ].join(', ');
  const name = label === undefined ? own : swept ? `${label} (${own})` : label;
  return {
    ...source,
    description: { ...source.description, family, label: name },
    construction: { ...source.construction, family },
  };
}

function fileSource(code: Code, label = 'inline code'): CodeSource {
  const kind = codeKindOf(code);
  const listed = kind.wordsOf(code);
  const words = indexedWords(BigInt(listed.length), (index) => listed[Number(index)]);
  const construction = kind.constructionOf(code, words);
  kind.checkSimulable?.(construction);
  const identity = digest(JSON.stringify(codeToJson(code)));
  const weights = [...new Set(kind.weightsOf?.(code))].sort((a, b) => b - a);
  return {
    description: { label, ...codeInfo(construction), ...(weights.length > 1 && { weights }) },
    construction,
    identity,
    isFile: true,
  };
}
