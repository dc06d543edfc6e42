import type { Command } from 'commander';
import { EXIT, printAnswer, tell } from '../output.js';
import { savedMessage } from './run.js';

export function addMergeCommand(program: Command): void {
  program
    .command('merge')
    .description('join the shards of a run, and name what is missing')
    .argument('<dir...>', "the shards' folders")
    .requiredOption('--out <dir>', 'where the whole goes')
    .option('--overwrite', "replace another scenario's results in that folder")
    .option('--json', 'print the result as JSON')
    .action(
      async (folders: string[], flags: { out: string; overwrite?: boolean; json?: boolean }) => {
        const { mergeFolders } = await import('../../host/run-folder.js');
        const { runText } = await import('../../report/points-table.js');
        const { result, folder } = await mergeFolders(folders, { ...flags, onNotice: tell });
        printAnswer(flags.json, result, flags.json ? () => '' : await runText(result));
        tell(savedMessage(folder, result));
        if (!result.complete) process.exitCode = EXIT.checkFailed;
      },
    );
}
