import { withPlugins } from '../scenario/reading/plugin-records.js';
import { InputError } from '../errors.js';
import {
  designCodes as designOn,
  type Design,
  type DesignControls,
} from '../study/design/design.js';
import type { DesignOptions } from '../study/design/specification.js';
import { openExecutor, type ExecutorOptions } from './executors.js';
import { loadPlugins, type PluginOptions } from './plugins.js';
import { codeFilesIn } from './read-files.js';

/** Ranks the pulse codes on every grid within a budget by the users that they carry. */
export async function designCodes(
  { plugins, ...options }: DesignOptions & PluginOptions,
  controls: DesignControls & Omit<ExecutorOptions, 'plugins'> = {},
): Promise<Design> {
  if (plugins?.length && options.link === undefined) {
    const problem = "design uses a plug-in's receiver or fading where a link names it. Add --link.";
    throw new InputError(problem, { key: 'plugin' });
  }
  const link = withPlugins(options.link, await loadPlugins({ plugins }), controls.onNotice);
  return designOn({ ...options, link }, controls, {
    readCode: codeFilesIn('.', controls),
    openExecutor: () => openExecutor({ ...controls, plugins }),
  });
}
