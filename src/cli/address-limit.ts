// Clusters often cap a process's address space (`ulimit -v`). Each WebAssembly memory reserves 10 GB
// of addresses unless Node.js starts with a flag, so under a cap the command starts again with it.
import { constants } from 'node:os';
import { addressLimit } from '../host/machine.js';

const FLAG = '--disable-wasm-trap-handler';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Returns at once where there is no cap, or the flag is set. Otherwise it ends as the new process does. */
export async function restartIfAddressesAreCapped(): Promise<void> {
  if (process.execArgv.includes(FLAG)) return followParent();
  if (addressLimit() === Infinity) return;
  const { fork } = await import('node:child_process');
  const [, script, ...args] = process.argv;
  const child = fork(script, args, { execArgv: [...process.execArgv, FLAG] });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  await new Promise(() =>
    child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal!])),
  );
}

/** A parent that is killed outright cannot pass that on. */
function followParent(): void {
  if (process.channel === undefined) return;
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel.unref();
}
