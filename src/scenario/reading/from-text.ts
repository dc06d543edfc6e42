import { InputError, type InputPlace } from '../../errors.js';
import type { PluginRecord } from '../../plugins/types.js';
import { doubtsAbout } from './doubts.js';
import { isMap, keyOf, looseName, pathOf } from './forms.js';
import { overriddenKey, override } from './overrides.js';
import { parseScenario, type CodeFileReader } from '../parse.js';
import { planScenario, type Plan } from '../plan.js';
import { withPlugins } from './plugin-records.js';
import { parseYaml, type ParsedText } from './yaml.js';

type Path = (string | number)[];

export interface TextOrigin {
  /** What messages call the text. */
  readonly file: string;
  /** The scenario's name, unless it states one. */
  readonly name: string;
  readonly readCode: CodeFileReader;
  /** Settings that replace the text's, each as `key=value`. */
  readonly set?: readonly string[];
  /** The plug-ins that have been loaded for it. */
  readonly plugins?: readonly PluginRecord[];
  /** Is told of values that are allowed, but look like slips. */
  readonly onNotice?: (message: string) => void;
}

/** Checks and plans a scenario in YAML or JSON, or a result's. A mistake is named with its line and key. */
export function planFromText(text: string, origin: TextOrigin): Plan {
  const { file, name, readCode, set = [], plugins, onNotice } = origin;
  const { value, lineAt, sourceAt } = scenarioIn(parseYaml(text, file));
  let input = isMap(value) ? set.reduce(override, value) : value;
  if (isMap(input) && !Object.keys(input).some((key) => looseName(key) === 'name')) {
    input = { name: name.slice(0, 200), ...input };
  }
  const setterOf = (path: Path): string | undefined =>
    set.findLast((setting) => covers(pathOf(overriddenKey(setting)), path));
  const placeOf = (path: Path): InputPlace =>
    setterOf(path) ? { file: `--set ${setterOf(path)}` } : { file, line: lineAt(path) };
  try {
    const scenario = parseScenario(withPlugins(input, plugins, onNotice), readCode);
    for (const { path, doubt } of doubtsAbout(scenario, (at) => setterOf(at) ?? sourceAt(at))) {
      onNotice?.(
        `Warning: ${new InputError(doubt, { ...placeOf(path), key: keyOf(path) }).message}`,
      );
    }
    // Some mistakes, such as a family's broken condition, show only once the points are listed.
    return planScenario(scenario);
  } catch (error) {
    // A plug-in's mistake has its own file.
    if (!(error instanceof InputError) || error.place.file) throw error;
    throw error.at(placeOf(pathOf(error.place.key ?? '')));
  }
}

function scenarioIn(text: ParsedText): ParsedText {
  if (!isMap(text.value) || !('formatVersion' in text.value && 'scenario' in text.value))
    return text;
  return {
    value: text.value.scenario,
    lineAt: (path) => text.lineAt(['scenario', ...path]),
    sourceAt: () => '',
  };
}

/** Whether setting the first path could have put the second's value there. */
function covers(set: Path, faulty: Path): boolean {
  const indexed = set.some((step) => typeof step === 'number');
  const steps = indexed ? faulty : faulty.filter((step) => typeof step === 'string');
  return looseName(keyOf(steps.slice(0, set.length))) === looseName(keyOf(set));
}
