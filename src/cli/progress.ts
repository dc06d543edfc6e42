import { Worker } from 'node:worker_threads';
import { SingleBar } from 'cli-progress';
import { formatNumber } from '../report/text-table.js';
import type { Progress } from '../run/stages.js';
import type { HeartbeatSettings, Pulse } from './heartbeat.js';
import { tell } from './output.js';

/** Piped output gets a line this often, so that a log stays short. */
const LINE_EVERY_MS = 5000;
/** A step that takes longer than this is worth a word. */
const PATIENCE_MS = 2000;

const TIME_UNITS = [
  [86_400, 'days'],
  [3600, 'h'],
  [60, 'min'],
] as const;

let heartbeat: Worker | undefined;

/** Progress on standard error: a live bar on a terminal, and plain lines when piped. */
export class ProgressDisplay {
  private bar: SingleBar | null = null;
  private stage = '';
  private toldAt = 0;
  private line: string | null = null;

  /** Names work that cannot say how far it has got. Nothing shows unless it takes long. */
  busyWith(work: string | null, patienceMs = PATIENCE_MS): void {
    this.line = work;
    if (work !== null) heartbeat ??= startHeartbeat();
    heartbeat?.postMessage({ line: work, patienceMs } satisfies Pulse);
  }

  update(stage: string, fraction: number, detail: string): void {
    const changed = stage !== this.stage;
    this.stage = stage;
    this.line = `${stage}: ${Math.floor(100 * fraction)}%, ${detail}`;
    if (!process.stderr.isTTY) {
      if (!changed && fraction < 1 && Date.now() - this.toldAt < LINE_EVERY_MS) return;
      this.toldAt = Date.now();
      tell(this.line);
      return this.busyWith(this.line, LINE_EVERY_MS + PATIENCE_MS);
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
      this.bar.on('redraw-pre', () => this.busyWith(this.line));
      this.bar.start(1, fraction, { stage, detail });
    }
    this.bar.update(fraction, { stage, detail });
  }

  /** As `update`, but silent for work that is over at once. */
  updateIfSlow(stage: string, fraction: number, detail: string): void {
    if (performance.now() > PATIENCE_MS) this.update(stage, fraction, detail);
  }

  /** Prints a message without tearing the bar, which comes back at the next update. */
  say(message: string): void {
    const { line } = this;
    this.stop();
    tell(message);
    this.busyWith(line);
  }

  stop(): void {
    this.bar?.stop();
    this.bar = null;
    if (this.line !== null && process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    this.busyWith(null);
  }
}

/** Lost messages are no reason to lose the work, so a thread that fails is let go. */
function startHeartbeat(): Worker | undefined {
  const { isTTY, columns } = process.stderr;
  const workerData: HeartbeatSettings = {
    isTerminal: isTTY,
    columns: columns || Infinity,
    startedAt: performance.timeOrigin,
    everyMs: isTTY ? 1000 : LINE_EVERY_MS,
  };
  try {
    const thread = new Worker(new URL('heartbeat.js', import.meta.url), { workerData });
    thread.on('error', () => {}).unref();
    return thread;
  } catch {
    return undefined;
  }
}

/** Does one long step, and shows that it is under way. */
export function whileShowing<Value>(
  name: string,
  step: (display: ProgressDisplay) => Value,
): Value {
  const display = new ProgressDisplay();
  display.busyWith(name);
  try {
    return step(display);
  } finally {
    display.stop();
  }
}

export function pointsDone({
  stage,
  done,
  total,
  trials,
  secondsLeft,
  replication,
}: Omit<Progress, 'stage' | 'fraction' | 'secondsLeft'> & {
  stage: string;
  secondsLeft?: number | null;
}): string {
  const things = { 'set-up': 'codewords', solving: 'solutions' }[stage] ?? 'points';
  const parts = [`${done}/${total} ${things}`];
  if (trials > 0) parts.push(`${formatNumber(trials, 2)} trials`);
  if (replication !== undefined) parts.push(`a replication ${Math.floor(100 * replication)}% done`);
  if (secondsLeft && secondsLeft >= 1) parts.push(`about ${roughTime(secondsLeft)} to go`);
  return parts.join(', ');
}

function roughTime(seconds: number): string {
  const [size, unit] = TIME_UNITS.find(([size]) => seconds >= 1.5 * size) ?? [1, 's'];
  return `${Math.round(seconds / size)} ${unit}`;
}
