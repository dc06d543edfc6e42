import type { Command } from 'commander';

export function addPhaseCommands(program: Command): void {
  program.command('phase');
}
