import { basename, dirname, extname } from 'node:path';
import { InputError } from '../errors.js';
import { isMap, keyOf, pathOf } from '../scenario/forms.js';
import { overriddenKey, override } from '../scenario/overrides.js';
import { parseScenario } from '../scenario/parse.js';
import { planScenario } from '../scenario/plan.js';
import type { Scenario } from '../scenario/schema.js';
import { looseName } from '../scenario/tidy.js';
import { parseYaml } from '../scenario/yaml.js';
import { codeFilesIn, readText } from './read-files.js';

export interface LoadOptions {
  /** Settings that replace the file's, each as `key=value`, such as `stop.precision=0.01`. */
  readonly set?: readonly string[];
}

/** Reads and checks a scenario file, YAML or JSON. A mistake is named with its line and key. */
export function loadScenario(file: string, { set = [] }: LoadOptions = {}): Scenario {
  const { value, lineAt } = parseYaml(readText(file), file);
  let input = isMap(value) ? set.reduce(override, value) : value;
  if (isMap(input) && !Object.keys(input).some((key) => looseName(key) === 'name')) {
    input = { name: basename(file, extname(file)).slice(0, 200), ...input };
  }
  try {
    const scenario = parseScenario(input, codeFilesIn(dirname(file)));
    // Some mistakes, such as a family's broken condition, show only once the points are listed.
    planScenario(scenario);
    return scenario;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const path = pathOf(error.place.key ?? '');
    const setting = set.findLast((candidate) => covers(pathOf(overriddenKey(candidate)), path));
    throw error.at(setting ? { file: `--set ${setting}` } : { file, line: lineAt(path) });
  }
}

/** Whether setting the first path could have put the second's value there. */
function covers(set: (string | number)[], faulty: (string | number)[]): boolean {
  const indexed = set.some((step) => typeof step === 'number');
  const steps = indexed ? faulty : faulty.filter((step) => typeof step === 'string');
  return looseName(keyOf(steps.slice(0, set.length))) === looseName(keyOf(set));
}
