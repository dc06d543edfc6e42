// The plug-ins that this thread has loaded, by the hash of their source. Links are plain data that
// hold those hashes, so an edited plug-in makes another link, and one run cannot see another's.
import { InputError, messageOf } from '../errors.js';
import { orList } from '../suggest.js';
import type { Plugin, PluginChoice, PluginParams, PluginRecord } from './types.js';

export type PluginGroup = keyof Plugin;
export const PLUGIN_GROUPS = {
  receivers: 'receiver',
  fadings: 'fading',
  families: 'family',
} as const satisfies Record<PluginGroup, string>;

export interface LoadedPlugin extends PluginRecord {
  /** Where it was imported from, as a stack trace spells it. */
  readonly url: string;
  readonly source: string;
  readonly exported: Plugin;
}

const loaded = new Map<string, LoadedPlugin>();

/** Checks a module's default export, and makes it known to this thread. */
export function registerPlugin(
  plugin: Omit<LoadedPlugin, 'exported'>,
  exported: unknown,
): PluginRecord {
  const { file, hash } = plugin;
  const problem = shapeProblem(exported);
  if (problem !== null) throw new InputError(problem, { file });
  loaded.set(hash, { ...plugin, exported: exported as Plugin });
  return { file, hash };
}

function shapeProblem(exported: unknown): string | null {
  const isMap = (value: unknown): value is Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  const groups = orList(Object.keys(PLUGIN_GROUPS));
  if (!isMap(exported) || Object.keys(exported).length === 0)
    return `a plug-in's default export is an object with ${groups}. Write export default { receivers: { mine: { prepare } } }.`;
  for (const [group, parts] of Object.entries(exported)) {
    if (!Object.hasOwn(PLUGIN_GROUPS, group)) return `a plug-in has no ${group}. Use ${groups}.`;
    if (!isMap(parts)) return `${group} is not an object. Write ${group}: { mine: { prepare } }.`;
    for (const [name, part] of Object.entries(parts)) {
      if (!isMap(part) || typeof part.prepare !== 'function')
        return `${group}.${name} has no prepare function. Write ${name}: { prepare({ params }) { … } }.`;
    }
  }
  return null;
}

export function loadedPlugin(hash: string): LoadedPlugin | undefined {
  return loaded.get(hash);
}

/** The names that these plug-ins define in a group. One that is not loaded defines none. */
export function pluginNames(group: PluginGroup, hashes: readonly string[]): string[] {
  return hashes.flatMap((hash) => Object.keys(loaded.get(hash)?.exported[group] ?? {}));
}

export function nameOf(choice: PluginChoice): string {
  return typeof choice === 'string' ? choice : choice.name;
}

/** One receiver, fading or family of a plug-in. Its faults are reported with its name and line. */
export class PluginPart<Group extends PluginGroup> {
  readonly name: string;
  readonly params: PluginParams;
  readonly definition: NonNullable<Plugin[Group]>[string];
  private readonly plugin: LoadedPlugin;

  constructor(
    private readonly group: Group,
    choice: PluginChoice,
    hashes: readonly string[] = [],
  ) {
    const { name, ...params } = typeof choice === 'string' ? { name: choice } : choice;
    const owner = hashes.find((hash) => pluginNames(group, [hash]).includes(name));
    if (owner === undefined) {
      const problem = `the plug-in with the ${PLUGIN_GROUPS[group]} ${name} is not loaded here, or has been edited. Give the same file with --plugin.`;
      throw new InputError(problem);
    }
    [this.name, this.params, this.plugin] = [name, params, loaded.get(owner)!];
    this.definition = this.plugin.exported[group]![name] as typeof this.definition;
  }

  /** Calls `prepare`, or what it returned. */
  call<Given, Value>(work: (given: Given) => Value, given: Given): Value {
    try {
      return work(given);
    } catch (error) {
      const stack = error instanceof Error ? (error.stack ?? '') : '';
      const [, line] = /^:(\d+)/.exec(stack.split(this.plugin.url)[1] ?? '') ?? [];
      return this.fail(`threw: ${messageOf(error)}`, line ? Number(line) : work);
    }
  }

  /** `where` is a line, or the function at fault. */
  fail(problem: string, where: unknown = this.definition.prepare): never {
    const { file, source } = this.plugin;
    const at = [String(where), this.name].map((text) => source.indexOf(text)).find((i) => i >= 0);
    const line = typeof where === 'number' ? where : source.slice(0, at ?? 0).split('\n').length;
    throw new InputError(`the ${PLUGIN_GROUPS[this.group]} ${this.name} ${problem}`, {
      file,
      line,
    });
  }
}
