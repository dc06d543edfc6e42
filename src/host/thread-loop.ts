// What a thread of `ThreadExecutor` runs: it loads its module, says so, and answers tasks in order.
import { parentPort, workerData } from 'node:worker_threads';
import type { Outcome, Task } from './worker.js';

const port = parentPort!;
const { module } = workerData as { module: string };
const loading = import(module) as Promise<{ default: (task: Task) => Promise<Outcome> }>;
let turn = loading.then(() => port.postMessage('ready'));
port.on('message', (task: Task) => {
  turn = turn.then(async () => port.postMessage(await (await loading).default(task)));
});
