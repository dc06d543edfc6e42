/** Work on the calling thread lets events through this often. */
export const TURN_MS = 100;

/**
 * Starts pieces of work one after another, and between them lets the thread hear of other things,
 * such as an abort. Promises alone would not: saved answers come back without any wait.
 */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();
  /** When the work now running began; null once events have had a turn since. */
  private busySince: number | null = null;

  take<Value>(work: () => Value | Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.last = this.last
        .then(() => this.giveWay())
        .then(() => resolve(work()))
        .catch(reject);
    });
  }

  private async giveWay(): Promise<void> {
    if (this.busySince !== null && performance.now() - this.busySince > TURN_MS) {
      // A timer that is due may run before signals are read, so it takes two.
      for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setTimeout(resolve));
    }
    if (this.busySince !== null) return;
    this.busySince = performance.now();
    setTimeout(() => (this.busySince = null));
  }
}
