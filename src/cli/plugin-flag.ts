import type { Command } from 'commander';
import { collect } from './flags.js';

/** The plug-ins are loaded before the command's action, whose flags list their files as `plugins`. */
export function addPluginFlag(command: Command): Command {
  return command
    .option('--plugin <file>', 'a JavaScript module of your own parts; may be repeated', collect)
    .hook('preAction', async () => {
      const { plugin: plugins } = command.opts<{ plugin?: string[] }>();
      if (plugins === undefined) return;
      await (await import('../host/plugins.js')).loadPlugins({ plugins });
      command.setOptionValue('plugins', plugins);
    });
}
