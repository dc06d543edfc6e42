#!/usr/bin/env node
// Command files hold only flags, and import their work when it is asked for, so `--help` is quick.
import { isatty } from 'node:tty';
import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../errors.js';
import { VERSION } from '../version.js';
import { restartIfAddressesAreCapped } from './address-limit.js';
import { addCodesCommands } from './commands/codes.js';
import { addDesignCommand } from './commands/design.js';
import { addInitCommand } from './commands/init.js';
import { addInspectCommand } from './commands/inspect.js';
import { addMergeCommand } from './commands/merge.js';
import { addPhaseCommands } from './commands/phase.js';
import { addPlaygroundCommand } from './commands/playground.js';
import { addReportCommand } from './commands/report.js';
import { addReproduceCommand } from './commands/reproduce.js';
import { addRunCommand } from './commands/run.js';
import { addWorkerCommand } from './commands/worker.js';
import { addExamples } from './examples.js';
import { EXIT, tell } from './output.js';

// Node.js undoes `nohup`. A hang-up is the loss of a terminal, so it ends only a command that writes to one.
if (!isatty(1) && !isatty(2)) process.on('SIGHUP', () => {});
await restartIfAddressesAreCapped();

const program = new Command('ocdma')
  .description('Simulate optical CDMA networks, with theory beside the results where there is one.')
  .version(VERSION)
  .showHelpAfterError('Add --help to see what the command takes.')
  // A mistyped flag is echoed, and may hold a Redis password.
  .configureOutput({ outputError: (text, write) => write(text.replace(/\/\/\S*@/g, '//***@')) })
  .hook('preAction', async () => void (await import('../host/engine.js')))
  .exitOverride();
addRunCommand(program);
addInitCommand(program);
addInspectCommand(program);
addPlaygroundCommand(program);
addCodesCommands(program);
addPhaseCommands(program);
addDesignCommand(program);
addReportCommand(program);
addReproduceCommand(program);
addMergeCommand(program);
addWorkerCommand(program);
addExamples(program);

// A reader such as `head` may close a pipe once it has seen enough. There may be files yet to write.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  tell(`error: cannot write the output: ${error.message}`);
  process.exit(EXIT.failed);
});
// Lost messages are no reason to lose the work, and there is nowhere left to report them.
process.stderr.on('error', () => {});
process.removeAllListeners('warning').on('warning', ({ message }) => tell(`warning: ${message}`));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  } else {
    tell(`error: ${messageOf(error)}`);
    process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
  }
}
