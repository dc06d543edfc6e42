import { readFileSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { InputError } from '../errors.js';
import { decodeText } from '../scenario/files/text.js';
import { planFromText } from '../scenario/reading/from-text.js';
import { parseScenario } from '../scenario/parse.js';
import { planScenario, type Plan } from '../scenario/plan.js';
import { withPlugins } from '../scenario/reading/plugin-records.js';
import type { Scenario, ScenarioInput } from '../scenario/schema.js';
import { loadPluginsNow, type PluginOptions } from './plugins.js';
import { codeFilesIn, readText, type ReadOptions } from './read-files.js';

export interface LoadOptions extends ReadOptions, PluginOptions {
  /** Settings that replace the file's, each as `key=value`, such as `stop.precision=0.01`. */
  readonly set?: readonly string[];
}

/**
 * Reads and checks a scenario file, YAML or JSON, or the scenario in a result. `-` is standard input.
 * A mistake is named with its line and key.
 */
export function loadScenario(path: string, options: LoadOptions = {}): Scenario {
  const { set, onNotice } = options;
  const plugins = loadPluginsNow(options);
  const [file, name] =
    path === '-' ? ['standard input', 'scenario'] : [path, basename(path, extname(path))];
  const text = path === '-' ? standardInput(file) : readText(path);
  const readCode = codeFilesIn(dirname(path), { onNotice });
  return planFromText(text, { file, name, readCode, set, plugins, onNotice }).scenario;
}

/** Checks and plans a scenario that a program gives, whose code files lie in the working folder. */
export function planOf(scenario: ScenarioInput, options: ReadOptions & PluginOptions): Plan {
  const input = withPlugins(scenario, loadPluginsNow(options), options.onNotice);
  return planScenario(parseScenario(input, codeFilesIn('.', options)));
}

function standardInput(file: string): string {
  try {
    return decodeText(readFileSync(0));
  } catch (error) {
    throw error instanceof InputError ? error.at({ file }) : error;
  }
}
