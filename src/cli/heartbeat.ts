// A thread that repeats the latest line of progress, with the time that has passed, whenever the main
// thread falls silent. It speaks even while that thread is deep in one long step.
import { writeSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';

export interface HeartbeatSettings {
  readonly isTerminal: boolean;
  readonly columns: number;
  readonly startedAt: number;
  readonly everyMs: number;
}

/** The line to repeat, if no other pulse comes in time. */
export interface Pulse {
  readonly line: string | null;
  readonly patienceMs: number;
}

const { isTerminal, columns, startedAt, everyMs } = workerData as HeartbeatSettings;
let timer: NodeJS.Timeout | undefined;

function beat(line: string): void {
  const text = `${line} (${Math.round((Date.now() - startedAt) / 1000)} s so far)`;
  writeSync(2, isTerminal ? `\r${text.slice(0, columns - 1)}\x1b[K` : `${text}\n`);
  timer = setTimeout(beat, everyMs, line);
}

parentPort!.on('message', ({ line, patienceMs }: Pulse) => {
  clearTimeout(timer);
  if (line !== null) timer = setTimeout(beat, patienceMs, line);
});
