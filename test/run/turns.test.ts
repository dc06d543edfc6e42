import { expect, test } from 'vitest';
import { Dispatcher } from '../../src/run/dispatcher.js';
import { TURN_MS } from '../../src/run/turns.js';

test('an abort is heard among tasks that never wait for anything', async () => {
  const dispatcher = new Dispatcher({ concurrency: 4 });
  let started = 0;
  setTimeout(() => dispatcher.halt());
  await dispatcher.forEach([1, 2, 3, 4], async () => {
    started++;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, TURN_MS + 10);
  });
  expect(started).toBe(1);
});
