import { InputError } from '../errors.js';
import { isMap, keyOf, pathOf } from './forms.js';
import { overriddenKey, override } from './overrides.js';
import { parseScenario, type CodeFileReader } from './parse.js';
import { planScenario, type Plan } from './plan.js';
import { looseName } from './tidy.js';
import { parseYaml } from './yaml.js';

export interface TextOrigin {
  /** What messages call the text. */
  readonly file: string;
  /** The scenario's name, unless it states one. */
  readonly name: string;
  readonly readCode: CodeFileReader;
  /** Settings that replace the text's, each as `key=value`. */
  readonly set?: readonly string[];
}

/** Checks and plans a scenario in YAML or JSON. A mistake is named with its line and key. */
export function planFromText(text: string, { file, name, readCode, set = [] }: TextOrigin): Plan {
  const { value, lineAt } = parseYaml(text, file);
  let input = isMap(value) ? set.reduce(override, value) : value;
  if (isMap(input) && !Object.keys(input).some((key) => looseName(key) === 'name')) {
    input = { name: name.slice(0, 200), ...input };
  }
  try {
    // Some mistakes, such as a family's broken condition, show only once the points are listed.
    return planScenario(parseScenario(input, readCode));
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
