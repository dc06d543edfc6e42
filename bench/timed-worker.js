// The product's worker, with a stopwatch on its jobs. A job of null reads and resets it.
import work from '../dist/host/worker.js';

let busyMs = 0;
/** A thread holds two jobs at once, and no moment may count twice. */
let countedTo = 0;

export default async function timed(job) {
  if (job === null) {
    const answer = busyMs;
    busyMs = 0;
    return { answer };
  }
  const start = performance.now();
  const outcome = await work(job);
  const end = performance.now();
  busyMs += end - Math.max(start, countedTo);
  countedTo = end;
  return outcome;
}
