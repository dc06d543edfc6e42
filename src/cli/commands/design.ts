import type { Command } from 'commander';

export function addDesignCommand(program: Command): void {
  program.command('design');
}
