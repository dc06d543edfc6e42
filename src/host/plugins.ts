// Loads users' plug-ins from their files. Only a flag or an option leads here, and never a scenario.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { types } from 'node:util';
import { InputError, messageOf } from '../errors.js';
import { loadedPlugin, registerPlugin, type LoadedPlugin } from '../plugins/registry.js';
import type { PluginRecord } from '../plugins/types.js';
import { readText } from './read-files.js';

export interface PluginOptions {
  /** JavaScript modules with receivers, fadings or families of your own. */
  readonly plugins?: readonly (string | URL)[];
}

type Found = Omit<LoadedPlugin, 'exported'>;

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"`](\.\.?\/[^'"`\n]+)['"`]/g;

const require = createRequire(import.meta.url);
/** The text of each file that Node.js may hold a module of, and will not read again. */
const held = new Map<string, string>();

/** The text of the file, and of all that it imports by relative paths. */
function sourcesOf(path: string): Map<string, string> {
  const sources = new Map([[path, readText(path)]]);
  for (const [importer, text] of sources) {
    for (const [, relative] of text.matchAll(RELATIVE_IMPORT)) {
      const endings = ['', '.js', '.json', '/index.js'];
      // One that is missing may stand in a comment. If not, the import will say so.
      const imported = endings
        .map((ending) => resolve(dirname(importer), relative + ending))
        .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
      if (imported)
        sources.set(imported, fs.readFileSync(imported, 'utf8').replaceAll('\r\n', '\n'));
    }
  }
  return sources;
}

/** Only `import()` can load a file anew, by way of the query in its URL. */
function find(given: string | URL, byImport: boolean): Found {
  const file = String(given).startsWith('file:') ? fileURLToPath(given) : String(given);
  const source = readText(file);
  const path = fs.realpathSync(file);
  const sources = sourcesOf(path);
  const digest = createHash('sha256').update(JSON.stringify([...sources.values()]));
  const hash = digest.digest('hex').slice(0, 32);
  for (const [own, text] of loadedPlugin(hash) ? [] : sources) {
    if (own === path && byImport) delete require.cache[path];
    else if ((held.get(own) ?? text) === text) held.set(own, text);
    else {
      const problem = `${own} was edited after this program loaded it. Start the program again.`;
      throw new InputError(problem, { file });
    }
  }
  return { file, hash, source, url: pathToFileURL(path).href + (byImport ? `?${hash}` : '') };
}

function refuse({ file, url }: Found, error: unknown): never {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const [, line] = /^[^:\s]*:(\d+)/.exec(stack.split(url.split('?')[0])[1] ?? '') ?? [];
  const remedy = /token 'export'|outside a module|in ES module scope/.test(messageOf(error))
    ? 'End its name in .mjs if it has export default, and in .cjs if it has module.exports.'
    : `\`node ${file}\` shows where.`;
  const problem = `this plug-in cannot be loaded: ${messageOf(error).replace(/\.$/, '')}. ${remedy}`;
  throw new InputError(problem, { file, line: line === undefined ? undefined : Number(line) });
}

/** Makes the plug-ins known to this thread. A file that is given twice counts once. */
export async function loadPlugins({ plugins = [] }: PluginOptions): Promise<PluginRecord[]> {
  for (const given of plugins) {
    const found = find(given, true);
    if (loadedPlugin(found.hash)) continue;
    const module: unknown = await import(found.url).catch((error: unknown) => refuse(found, error));
    registerPlugin(found, (module as { default?: unknown }).default);
  }
  return loadPluginsNow({ plugins });
}

/** For functions that return at once. It cannot load a module that awaits at its top level. */
export function loadPluginsNow({ plugins = [] }: PluginOptions): PluginRecord[] {
  const records = plugins.map((given): [string, PluginRecord] => {
    const found = find(given, false);
    if (!loadedPlugin(found.hash)) registerPlugin(found, required(found));
    return [found.hash, { file: found.file, hash: found.hash }];
  });
  return [...new Map(records).values()];
}

function required(found: Found): unknown {
  try {
    const module = require(fileURLToPath(found.url)) as { default?: unknown };
    return types.isModuleNamespaceObject(module) ? module.default : module;
  } catch (error) {
    return refuse(found, error);
  }
}
