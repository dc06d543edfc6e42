import { existsSync, writeFileSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, messageOf } from '../../errors.js';
import { STARTER_SCENARIO } from '../../scenario/starter.js';
import { tell } from '../output.js';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write a commented scenario to start from')
    .argument('[file]', 'where to write it', 'scenario.yaml')
    .action(async (file: string) => {
      if (existsSync(file))
        throw new InputError('this exists already. Give another name.', { file });
      const text = /\.json$/i.test(file)
        ? `${JSON.stringify((await import('yaml')).parse(STARTER_SCENARIO), null, 2)}\n`
        : STARTER_SCENARIO;
      try {
        writeFileSync(file, text, { flag: 'wx' });
      } catch (error) {
        throw new InputError(`cannot be written (${messageOf(error)}). Check the folder.`, {
          file,
        });
      }
      tell(`Wrote ${file}. Run it with: ocdma run ${file.includes(' ') ? `"${file}"` : file}`);
    });
}
