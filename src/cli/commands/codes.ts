import type { Command } from 'commander';

export function addCodesCommands(program: Command): void {
  program.command('codes');
}
