import { SingleBar } from 'cli-progress';
import { formatNumber } from '../report/text-table.js';
import { tell } from './output.js';

/** Piped output gets a line this often, so that a log stays short. */
const LINE_EVERY_MS = 5000;

/** Progress on standard error: a live bar on a terminal, and plain lines when piped. */
export class ProgressDisplay {
  private bar: SingleBar | null = null;
  private stage = '';
  private toldAt = 0;

  update(stage: string, fraction: number, detail: string): void {
    const changed = stage !== this.stage;
    this.stage = stage;
    if (!process.stderr.isTTY) {
      if (!changed && fraction < 1 && Date.now() - this.toldAt < LINE_EVERY_MS) return;
      this.toldAt = Date.now();
      tell(`${stage}: ${Math.floor(100 * fraction)}%, ${detail}`);
      return;
    }
    if (this.bar === null) {
      const format = '{stage} {bar} {percentage}%  {detail}  {duration_formatted}';
      // The bar's own signal handling would swallow Ctrl-C, and its way to stop wrapping outlives a kill.
      const manners = { gracefulExit: false, linewrap: true, clearOnComplete: true };
      this.bar = new SingleBar({
        format,
        barsize: 24,
        barCompleteChar: '█',
        barIncompleteChar: '░',
        ...manners,
      });
      this.bar.start(1, fraction, { stage, detail });
    }
    this.bar.update(fraction, { stage, detail });
  }

  /** Prints a message without tearing the bar, which comes back at the next update. */
  say(message: string): void {
    this.stop();
    tell(message);
  }

  stop(): void {
    this.bar?.stop();
    this.bar = null;
  }
}

export function pointsDone({
  done,
  total,
  trials,
}: {
  done: number;
  total: number;
  trials: number;
}): string {
  return `${done}/${total} points${trials > 0 ? `, ${formatNumber(trials, 2)} trials` : ''}`;
}
