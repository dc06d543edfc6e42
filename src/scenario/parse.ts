import { codeToFileJson } from '../codes/code-json.js';
import type { Code } from '../codes/code.js';
import { InputError, withPlace } from '../errors.js';
import type { PluginChoice } from '../plugins/types.js';
import { explain } from './reading/explain.js';
import { checkFading } from './keys/fading.js';
import { completeFibre } from './keys/fibre.js';
import { HINT_KEYS } from './files/code-draft.js';
import type { CodeFileHints } from './files/code-file.js';
import { isMap } from './reading/forms.js';
import { completeFreeSpace } from './keys/free-space.js';
import { checkBesideHardware } from './points/hardware.js';
import { completeNoise } from './keys/noise.js';
import { withFamilyPlugins } from './points/plugin-family.js';
import { checkChoice, checkPluginNames } from './keys/plugins.js';
import { scenarioSchema, type CodeEntry, type Scenario } from './schema.js';
import { withSolvedKey } from './keys/solved-key.js';
import { completeStop } from './keys/stop.js';
import { expand, type Choices } from './keys/sweep.js';
import { checkShape, tidy } from './reading/tidy.js';

/** Gives the code in a file that a scenario names. The caller owns the files. */
export type CodeFileReader = (file: string, hints: CodeFileHints) => Code;

export const NO_FILES: CodeFileReader = (file) => {
  throw new InputError(`${file} cannot be read here. Give its contents as inline.`);
};

/** Checks a scenario, fills in its defaults, and takes in its code files. */
export function parseScenario(input: unknown, readCode = NO_FILES): Scenario {
  if (!isMap(input)) {
    throw new InputError(
      'a scenario is a map with at least codes and users. `ocdma init` writes one.',
    );
  }
  checkShape(input);
  const tidied = withSolvedKey(tidy(input) as Record<string, unknown>);
  const parsed = scenarioSchema.safeParse(tidied);
  if (!parsed.success) throw explain(parsed.error.issues[0], tidied);

  const { codes, noise, fibre, freeSpace, traffic, stop } = parsed.data;
  const traffics = expand(traffic, 'traffic');
  const hasTraffic = traffics.some((setting) => setting !== null);
  if (hasTraffic && traffics.includes(null)) {
    const problem =
      'points with and without traffic stop by different rules. Put them in two scenarios.';
    throw new InputError(problem, { key: 'traffic' });
  }
  checkBesideHardware(parsed.data);
  checkStages(parsed.data);
  delete parsed.data.$schema;
  return {
    ...parsed.data,
    codes: [codes]
      .flat()
      .map((entry, index) =>
        takeInCode(withFamilyPlugins(entry, parsed.data.plugins), `codes[${index}]`, readCode),
      ),
    noise: eachOf(noise, (one) => one && completeNoise(one, (fibre ?? freeSpace) !== undefined)),
    ...(fibre && { fibre: eachOf(fibre, completeFibre) }),
    ...(freeSpace && { freeSpace: eachOf(freeSpace, completeFreeSpace) }),
    stop: completeStop(stop, hasTraffic),
  };
}

function checkStages({ receiver, fading, freeSpace, plugins }: Omit<Scenario, 'codes'>): void {
  checkPluginNames(plugins ?? []);
  for (const one of [receiver].flat()) checkChoice('receivers', one as PluginChoice, plugins);
  for (const one of fading === undefined ? [] : [fading].flat()) {
    for (const air of [freeSpace].flat()) checkFading(one, air?.cn2 !== undefined);
    if (typeof one === 'string' || (one && 'name' in one))
      checkChoice('fadings', one as PluginChoice, plugins);
  }
}

function eachOf<Value>(given: Choices<Value>, change: (one: Value) => Value): Choices<Value> {
  return Array.isArray(given) ? given.map((one) => change(one)) : change(given);
}

/** A file's contents go into the scenario, so that a result can be run again without the file. */
function takeInCode(entry: CodeEntry, key: string, readCode: CodeFileReader): CodeEntry {
  const { family, file, inline, label, ...parameters } = entry;
  if ([family, file, inline].filter((source) => source !== undefined).length !== 1) {
    throw new InputError('a code needs exactly one of family, file and inline.', { key });
  }
  for (const [name, value] of Object.entries(parameters)) {
    const refuse = (problem: string): never => {
      throw new InputError(problem, { key: `${key}.${name}` });
    };
    if (family !== undefined) {
      if (name === 'numberedFrom') refuse('only a code file has a numbering. Remove it.');
      if (name === 'layout') refuse('only a code file has a layout. Remove it.');
      if (name === 'unit') refuse('only a phase file has a unit. Remove it.');
    } else if (inline !== undefined && name === 'unit') {
      refuse('an inline code states its own unit. Move this inside inline.');
    } else if (inline !== undefined || !HINT_KEYS.some((hint) => hint === name)) {
      refuse(`the code's own words settle this, so it has no effect. Remove it.`);
    } else if (typeof value === 'object') {
      refuse('a code file has one grid, so this cannot be swept. Give one number.');
    }
  }
  if (file === undefined) return entry;
  const code = withPlace(`${key}.file`, () => readCode(file, parameters as CodeFileHints));
  return { inline: codeToFileJson(code), label: label ?? file.slice(-200) };
}
