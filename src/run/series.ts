import type { Dispatcher, Delivery } from './dispatcher.js';
import type { Answer, BatchJob } from './job.js';

export type StopReason =
  | 'precision'
  | 'errors'
  /** The interval's upper end is under `stop.below`. */
  | 'below'
  | 'trials'
  | 'maxTrials'
  | 'packets'
  | 'maxPackets'
  /** Theory proves that no error can occur, and the first batch showed none. */
  | 'errorFree'
  /** The rare-event method found no error, as happens when the rate is too small for it. */
  | 'unscored'
  | 'interrupted';

/** The batches of one simulation, and when to stop taking them. */
export interface Series<Batch extends BatchJob> {
  /** `sent` is the size of all the batches before it. null past the cap. */
  batch(index: number, sent: number): Batch | null;
  merge(a: Answer<Batch>, b: Answer<Batch>): Answer<Batch>;
  stopReason(tally: Answer<Batch>): StopReason | null;
  /** The part of the work that seems to be done, from 0 to 1. */
  progress(tally: Answer<Batch>): number;
  /** The size of a full batch, which is about as much work in any series. */
  readonly fullSize: number;
}

export interface Standing<Tally> {
  readonly tally: Tally;
  readonly stoppedBy: StopReason;
  readonly progress: number;
  /** The batches that the tally holds, and their size in all. */
  readonly batches: number;
  readonly size: number;
  /** That size in full batches. */
  readonly work: number;
}

/** Batches that are run ahead may pass the work that seems needed by this factor. */
const OVERRUN = 1.1;

/**
 * Goes on from `from` until the series stops or has had `most` batches. It runs batches ahead on as
 * many workers as are free, but reads them strictly in order. The answer is therefore the same for
 * any executor. `onBatch` hears where things stand after each.
 */
export async function runSeries<Batch extends BatchJob>(
  series: Series<Batch>,
  dispatcher: Dispatcher,
  { from, most }: { from: Standing<Answer<Batch>> | null; most: number },
  onBatch: (standing: Standing<Answer<Batch>>, delivery: Delivery<Batch>) => void,
): Promise<void> {
  const ahead: { size: number; delivery: Promise<Delivery<Batch> | null> }[] = [];
  let standing = from;
  let [index, sent] = [from?.batches ?? 0, from?.size ?? 0];
  for (;;) {
    const needed = standing === null ? 0 : (OVERRUN * standing.size) / standing.progress;
    while (
      index < most &&
      (ahead.length === 0 || (ahead.length < dispatcher.share && sent < needed))
    ) {
      const job = series.batch(index, sent);
      if (job === null) break;
      const size = 'trials' in job ? job.trials : 1;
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
    const tally = standing ? series.merge(standing.tally, delivery.answer) : delivery.answer;
    const reason = series.stopReason(tally);
    const size = (standing?.size ?? 0) + next.size;
    standing = {
      tally,
      stoppedBy: reason ?? 'interrupted',
      progress: reason === null ? Math.min(1, series.progress(tally)) : 1,
      batches: (standing?.batches ?? 0) + 1,
      size,
      work: size / series.fullSize,
    };
    onBatch(standing, delivery);
    if (reason !== null) return;
  }
}
