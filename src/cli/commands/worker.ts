import type { Command } from 'commander';
import { countFlag } from '../flags.js';
import { interruptSignal } from '../interrupt.js';
import { tell } from '../output.js';
import { addPluginFlag } from '../plugin-flag.js';

export function addWorkerCommand(program: Command): void {
  addPluginFlag(program.command('worker'))
    .description('lend this machine to the runs on a queue, until Ctrl-C')
    .requiredOption('--queue <url>', 'the Redis server, such as redis://host')
    .option('--workers <n>', 'worker threads (default: one for each core)', countFlag)
    .action(async (flags: { queue: string; workers?: number; plugins?: string[] }) => {
      const signal = interruptSignal();
      const { runWorker } = await import('../../host/queue/serve.js');
      await runWorker({ ...flags, signal, onNotice: tell });
    });
}
