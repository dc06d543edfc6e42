import { setImmediate as nextTurn } from 'node:timers/promises';

/** The search lets other work run, and so hears an abort, this often. */
const TURN_MS = 50;

export interface DesignProgress {
  readonly stage: 'searching' | 'confirming' | 'finding the nearest miss';
  /** Of this stage, roughly. */
  readonly fraction: number;
  /** The codes that this stage has dealt with. */
  readonly codes: number;
}

export interface DesignControls {
  readonly onProgress?: (progress: DesignProgress) => void;
  /** Ends the search early, with the best that it has found. */
  readonly signal?: AbortSignal;
}

/** Awaited before each piece of work. After an abort it ends the stage, by throwing. */
export type Pause = () => Promise<void>;

/** Works through a stage's steps until they end or the signal aborts. */
export async function paced<Step extends { readonly fraction: number }>(
  stage: DesignProgress['stage'],
  steps: Iterable<Step>,
  { onProgress, signal }: DesignControls,
  work: (step: Step, pause: Pause) => void | Promise<void>,
): Promise<void> {
  let codes = 0;
  let turnEnds = 0;
  for (const step of steps) {
    const pause: Pause = async () => {
      if (performance.now() > turnEnds) {
        onProgress?.({ stage, fraction: step.fraction, codes });
        await nextTurn();
        turnEnds = performance.now() + TURN_MS;
      }
      signal?.throwIfAborted();
    };
    try {
      await pause();
      await work(step, pause);
    } catch (error) {
      if (signal?.aborted && error === signal.reason) return;
      throw error;
    }
    codes++;
  }
}
