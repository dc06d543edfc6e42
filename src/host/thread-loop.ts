// What a thread of `ThreadExecutor` runs: it loads its module, says so, and answers tasks in order.
import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import type { Outcome, Task } from './worker.js';

const { module } = workerData as { module: string };
const { default: work } = (await import(module)) as { default: (task: Task) => Promise<Outcome> };
parentPort!.postMessage('ready');
for await (const [task] of on(parentPort!, 'message')) {
  parentPort!.postMessage(await work(task as Task));
}
