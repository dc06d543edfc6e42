import { EXIT } from './output.js';

/** npm passes one Ctrl-C on to its child, which the terminal has signalled too. */
const ECHO_MS = 500;

/** Aborts on Ctrl-C or a scheduler's SIGTERM, so that work can be saved. A second one ends at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  let interruptedAt = Infinity;
  const onSignal = (): void => {
    if (Date.now() - interruptedAt > ECHO_MS) process.exit(EXIT.interrupted);
    interruptedAt = Math.min(interruptedAt, Date.now());
    controller.abort();
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  return controller.signal;
}
