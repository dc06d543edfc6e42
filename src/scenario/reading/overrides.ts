import { InputError } from '../../errors.js';
import { asMap, looseName, pathOf } from './forms.js';
import { canShareRule } from '../keys/stop.js';
import { parseYaml } from './yaml.js';

/** The key that a `key=value` setting names. */
export function overriddenKey(setting: string): string {
  return setting.split('=')[0].trim();
}

/** The scenario with one `key=value` setting applied. The value is YAML. */
export function override(scenario: unknown, setting: string): unknown {
  const key = overriddenKey(setting);
  const place = { file: `--set ${setting}` };
  const path = pathOf(key);
  if (!setting.includes('=') || path.length === 0) {
    throw new InputError('write key=value, such as users=8 or stop.precision=0.01.', place);
  }
  const { value } = parseYaml(setting.slice(setting.indexOf('=') + 1), place.file);

  const put = (outer: unknown, [step, ...rest]: (string | number)[], parent?: string): unknown => {
    if (step === undefined) return value;
    if (typeof step === 'number') {
      const items: unknown[] = [outer ?? []].flat();
      if (step > items.length) {
        throw new InputError(`${parent} has ${items.length} entries, numbered from 0.`, place);
      }
      items[step] = put(items[step], rest, parent);
      return items;
    }
    // A key set on a list, such as codes.kappa, goes to each entry.
    if (Array.isArray(outer)) return outer.map((item) => put(item, [step, ...rest], parent));
    let entries = Object.entries(asMap(outer, key));
    const [name, inner] = entries.find(([typed]) => looseName(typed) === looseName(step)) ?? [step];
    // A new stop rule replaces the old one.
    if (parent === 'stop') entries = entries.filter(([other]) => canShareRule(other, step));
    return { ...Object.fromEntries(entries), [name]: put(inner, rest, looseName(step)) };
  };
  return put(scenario, path);
}
