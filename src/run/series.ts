import type { Dispatcher, Delivery } from './dispatcher.js';
import type { Answer, ReplicationJob, TrialsJob } from './job.js';

export type StopReason =
  | 'precision'
  | 'errors'
  | 'trials'
  | 'maxTrials'
  | 'packets'
  | 'maxPackets'
  /** Theory proves that no error can occur, and the first batch showed none. */
  | 'errorFree'
  /** No tilted trial has scored, as happens when the rate is too small for a number to hold. */
  | 'unscored'
  | 'interrupted';

/** The batches of one simulation, and when to stop taking them. */
export interface Series<Batch extends TrialsJob | ReplicationJob> {
  /** Called for 0, 1, 2… in turn; null past the cap. */
  batch(index: number): Batch | null;
  merge(a: Answer<Batch>, b: Answer<Batch>): Answer<Batch>;
  stopReason(tally: Answer<Batch>): StopReason | null;
  /** The part of the work that seems to be done, from 0 to 1. */
  progress(tally: Answer<Batch>): number;
}

export interface Standing<Tally> {
  readonly tally: Tally;
  readonly stoppedBy: StopReason;
  readonly progress: number;
}

/** Batches that are run ahead may pass the work that seems needed by this factor. */
const OVERRUN = 1.1;

/**
 * Runs batches ahead on as many workers as are free, but reads them strictly in order. The answer is
 * therefore the same for any executor. `onBatch` hears where things stand after each.
 */
export async function runSeries<Batch extends TrialsJob | ReplicationJob>(
  series: Series<Batch>,
  dispatcher: Dispatcher,
  onBatch: (standing: Standing<Answer<Batch>>, delivery: Delivery<Batch>) => void,
): Promise<void> {
  const ahead: { size: number; delivery: Promise<Delivery<Batch> | null> }[] = [];
  let tally: Answer<Batch> | null = null;
  let [index, sent, read, needed] = [0, 0, 0, 0];
  for (;;) {
    while (ahead.length === 0 || (ahead.length < dispatcher.share && sent < needed)) {
      const job = series.batch(index);
      if (job === null) break;
      const size = job.kind === 'trials' ? job.trials : 1;
      const delivery = dispatcher.run(job);
      // A batch that turns out not to be needed may fail unheard.
      delivery.catch(() => {});
      ahead.push({ size, delivery });
      index++;
      sent += size;
    }
    const next = ahead.shift();
    const delivery = await next?.delivery;
    if (!next || !delivery) return;
    tally = tally === null ? delivery.answer : series.merge(tally, delivery.answer);
    read += next.size;
    const reason = series.stopReason(tally);
    const progress = reason === null ? Math.min(1, series.progress(tally)) : 1;
    onBatch({ tally, stoppedBy: reason ?? 'interrupted', progress }, delivery);
    if (reason !== null) return;
    needed = (OVERRUN * read) / progress;
  }
}
