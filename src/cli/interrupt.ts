import { EXIT } from './output.js';

/** npm passes one Ctrl-C on to its child, which the terminal has signalled too. */
const ECHO_MS = 500;

const OUT_OF_TIME = 'out of time';
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/**
 * Turns Ctrl-C or a scheduler's SIGTERM into an abort, so that work can be saved. A second one ends
 * the process. A busy thread hears neither, so listen only while there is something to save: at other
 * times the system ends the process at once.
 */
export class Interrupts {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  private interruptedAt = Infinity;

  private readonly onSignal = (): void => {
    if (Date.now() - this.interruptedAt > ECHO_MS) process.exit(EXIT.interrupted);
    this.interruptedAt = Math.min(this.interruptedAt, Date.now());
    this.controller.abort();
  };

  listen(): this {
    for (const name of SIGNALS) process.on(name, this.onSignal);
    return this;
  }

  /** Aborts once the process has run for so long. */
  limitTo(seconds: number): void {
    const abort = (): void => this.controller.abort(OUT_OF_TIME);
    setTimeout(abort, Math.max(0, 1000 * seconds - performance.now())).unref();
  }

  get isOutOfTime(): boolean {
    return this.signal.reason === OUT_OF_TIME;
  }

  stopListening(): void {
    const stop = (): void => SIGNALS.forEach((name) => process.off(name, this.onSignal));
    if (this.signal.aborted) setTimeout(stop, ECHO_MS).unref();
    else stop();
  }
}

export function interruptSignal(): AbortSignal {
  return new Interrupts().listen().signal;
}
