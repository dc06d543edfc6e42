// Ties the names in a scenario to the plug-ins that were loaded for it.
import { z } from 'zod';
import { FADINGS } from '../../channel/path/fading.js';
import { isBuiltIn, RECEIVERS } from '../../channel/pulse/optics.js';
import { EVERY_FAMILY } from '../../codes/catalogue.js';
import { InputError } from '../../errors.js';
import {
  loadedPlugin,
  nameOf,
  PLUGIN_GROUPS,
  pluginNames,
  type PluginGroup,
} from '../../plugins/registry.js';
import type { PluginChoice, PluginRecord } from '../../plugins/types.js';
import { suggestName } from '../../suggest.js';
import type { PointSettings } from '../point.js';
import { choices, rangeOf } from './sweep.js';

const name = z
  .string()
  .min(1)
  .describe('A name from a plug-in. The other keys are its parameters.');
const parameter = z.union([z.number(), z.string(), z.boolean(), z.null()]);

export const pluginChoiceSchema = z
  .object({ name })
  .catchall(choices(z.union([parameter, rangeOf(z.number())])));
export const pluginChoiceCheck = z.object({ name }).catchall(parameter);
export const pluginRecordsSchema = z.array(z.strictObject({ file: z.string(), hash: z.string() }));

const BUILT_IN: Record<PluginGroup, () => readonly string[]> = {
  receivers: () => RECEIVERS,
  fadings: () => FADINGS.map((fading) => fading.name),
  families: () => EVERY_FAMILY.map((family) => family.name),
};

export function hashesOf(plugins: readonly PluginRecord[] = []): string[] {
  return plugins.map(({ hash }) => hash);
}

/** Refuses a name that is built in, or that two of these plug-ins define. */
export function checkPluginNames(plugins: readonly PluginRecord[]): void {
  const loosely = (text: string): string => text.toLowerCase().replace(/[-_\s]/g, '');
  for (const group of Object.keys(PLUGIN_GROUPS) as PluginGroup[]) {
    const owners = new Map(BUILT_IN[group]().map((taken) => [loosely(taken), 'is built in']));
    for (const { file, hash } of plugins) {
      for (const own of pluginNames(group, [hash])) {
        const owner = owners.get(loosely(own));
        if (owner)
          throw new InputError(
            `the ${PLUGIN_GROUPS[group]} ${own} ${owner}. Give yours another name.`,
            { file },
          );
        owners.set(loosely(own), `is in ${file} already`);
      }
    }
  }
}

/** Refuses a receiver or a fading that is not known. */
export function checkChoice(
  group: 'receivers' | 'fadings',
  choice: PluginChoice,
  plugins?: readonly PluginRecord[],
): void {
  const [key, asked] = [PLUGIN_GROUPS[group], nameOf(choice)];
  const loaded = pluginNames(group, hashesOf(plugins));
  if (loaded.includes(asked) || (group === 'receivers' && isBuiltIn(choice))) return;
  const refuse = (problem: string): never => {
    throw new InputError(problem, { key });
  };
  if (group === 'receivers' && isBuiltIn(asked))
    refuse(`${asked} is built in, and takes no parameters. Write receiver: ${asked}.`);
  const known = group === 'receivers' ? [...RECEIVERS, ...loaded] : loaded;
  const guess = /^Did you mean.*\?/.exec(suggestName(asked, known))?.[0];
  const listed =
    group === 'receivers' ? known : ['{ scintillation }', '{ rytov }', '{ alpha, beta }', ...known];
  const files = plugins?.filter(({ hash }) => !loadedPlugin(hash)).map(({ file }) => file);
  refuse(
    `there is no ${key} "${asked}". ${guess ? `${guess} ` : ''}Those known are ${listed.join(', ')}. For one of your own, give its file with --plugin${files?.length ? `, as ${files.join(' and ')} was given before` : ''}.`,
  );
}

function choicesOf({
  receiver,
  fading,
}: Pick<PointSettings, 'receiver' | 'fading'>): [PluginGroup, PluginChoice][] {
  return [
    ...(receiver === null || isBuiltIn(receiver) ? [] : [['receivers', receiver]]),
    ...(fading?.name === undefined ? [] : [['fadings', fading]]),
  ] as [PluginGroup, PluginChoice][];
}

/** The hashes of those that the point's link needs; none makes `undefined`. */
export function pluginsUsed(
  point: Pick<PointSettings, 'receiver' | 'fading'>,
  plugins?: readonly PluginRecord[],
): string[] | undefined {
  const used = hashesOf(plugins).filter((hash) =>
    choicesOf(point).some(([group, choice]) => pluginNames(group, [hash]).includes(nameOf(choice))),
  );
  return used.length > 0 ? used : undefined;
}

/** A plug-in declares no parameters, so a misspelt one shows only by being nowhere in its source. */
export function unreadParameterNotes(point: PointSettings): string[] {
  const words = new Set(
    point.plugins?.flatMap((hash) => loadedPlugin(hash)?.source.split(/[^\p{L}\p{N}_$]+/u) ?? []),
  );
  return choicesOf(point).flatMap(([group, choice]) =>
    Object.keys(typeof choice === 'string' ? {} : choice)
      .filter((key) => !['name', 'shared', 'tracking'].includes(key) && !words.has(key))
      .map(
        (key) =>
          `The plug-in's source never mentions ${PLUGIN_GROUPS[group]}.${key}, so it may have no effect. Check its spelling.`,
      ),
  );
}
