import type { Command } from 'commander';
import { tell } from '../output.js';

const DEFAULT_FILE = 'results/playground.html';

export function addPlaygroundCommand(program: Command): void {
  program
    .command('playground')
    .description('write the simulator as one HTML file, which runs offline in a browser')
    .argument('[scenario]', 'the scenario that the page opens on (default: an example)')
    .option(
      '--out <file>',
      `where to write it; without this it goes to ${DEFAULT_FILE}, and is opened`,
    )
    .action(async (scenario: string | undefined, { out }: { out?: string }) => {
      const { openInBrowser, playgroundPage, savePage } = await import('../../host/playground.js');
      const file = out ?? DEFAULT_FILE;
      savePage(file, playgroundPage(scenario));
      const isOpening = out === undefined && (await openInBrowser(file));
      tell(
        `Wrote ${file}. ${isOpening ? 'If no browser shows it, open it in one.' : 'Open it in a browser.'}`,
      );
    });
}
