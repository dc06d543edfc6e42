import { expect, test } from 'vitest';
import { runToFolder } from '../../src/host/run-folder.js';
import { scratchFolder } from '../support/cli.js';
import { runInline, SMALL_CODE } from '../support/runs.js';

const withRepeats = (repeats) => ({
  codes: [SMALL_CODE],
  users: 9,
  repeats,
  stop: { trials: 1e4 },
});

test('resuming with more repeats keeps the draws, and fewer would lose some', async () => {
  const options = { out: scratchFolder(), workers: 1, resume: true };
  await runToFolder(withRepeats(2), options);
  const { result } = await runToFolder(withRepeats(3), options);
  expect(result.run.reusedTrials).toBe(2e4);
  expect(result.points).toEqual((await runInline(withRepeats(3))).points);
  await expect(runToFolder(withRepeats(2), options)).rejects.toThrow(/repeats was 3 and is now 2/);
});
