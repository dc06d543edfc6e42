import type { Code } from '../../codes/code.js';
import type { FamilyParameters } from '../../codes/family.js';
import { InputError } from '../../errors.js';
import { PluginPart, pluginNames } from '../../plugins/registry.js';
import type { PluginChoice, PluginRecord } from '../../plugins/types.js';
import { parseInlineCode } from '../files/code-file.js';
import type { CodeEntry } from '../schema.js';

/** The words of a plug-in's family, checked as those of a file are. */
export function pluginCode(
  name: string,
  parameters: FamilyParameters,
  hashes: readonly string[],
): Code {
  const part = new PluginPart('families', { ...parameters, name } as PluginChoice, hashes);
  const json = part.call((params) => part.definition.prepare({ params }), part.params);
  try {
    return parseInlineCode(json);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return part.fail(`does not return a code as a JSON code file holds one: ${error.message}`);
  }
}

/** The entry with the hashes of the plug-ins that hold its families, so that it can be built alone. */
export function withFamilyPlugins(
  entry: CodeEntry,
  plugins: readonly PluginRecord[] = [],
): CodeEntry {
  const { plugins: earlier, ...rest } = entry;
  const holders = plugins
    .map(({ hash }) => hash)
    .filter((hash) =>
      pluginNames('families', [hash]).some((name) => [entry.family].flat().includes(name)),
    );
  return holders.length > 0 ? { ...rest, plugins: holders } : earlier ? rest : entry;
}
