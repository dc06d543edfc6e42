import type { PluginRecord } from '../../plugins/types.js';
import { isMap } from './forms.js';

/** The scenario as typed, with the plug-ins that were given on record in place of any that it had. */
export function withPlugins<Input>(
  scenario: Input,
  plugins: readonly PluginRecord[] = [],
  onNotice?: (message: string) => void,
): Input {
  if (plugins.length === 0 || !isMap(scenario)) return scenario;
  for (const before of [scenario.plugins].flat().filter(isMap)) {
    if (plugins.some(({ hash }) => hash === before.hash)) continue;
    onNotice?.(
      `Warning: this scenario was run with ${String(before.file)}, and no plug-in given here has that source. The results may differ.`,
    );
  }
  return { ...scenario, plugins };
}
