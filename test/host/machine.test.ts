import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { coresAllowed } from '../../src/host/machine.js';
import { openInBrowser } from '../../src/host/playground.js';
import { ThreadExecutor } from '../../src/host/threads.js';
import { scratchFolder } from '../support/cli.js';
import { writeIn } from '../support/runs.js';

const V1 = (quota) => ({
  'cpu/cpu.cfs_quota_us': `${quota}\n`,
  'cpu/cpu.cfs_period_us': '100000\n',
});

test.each([
  [{}, 64],
  [{ 'cpu.max': 'max 100000\n' }, 64],
  [{ 'cpu.max': '150000 100000\n' }, 2],
  [{ 'job/cpu.max': '400000 100000\n', 'job/step/cpu.max': 'max 100000\n' }, 4],
  [V1(-1), 64],
  [V1(50_000), 1],
])('the control groups %j allow %d of 64 cores', (files, cores) => {
  const root = scratchFolder();
  const write = (path, text) => {
    fs.mkdirSync(dirname(join(root, path)), { recursive: true });
    writeIn(root, path, text);
  };
  write('proc/self/cgroup', '1:cpu:/\n0::/job/step\n');
  for (const [path, text] of Object.entries(files)) write(`sys/fs/cgroup/${path}`, text);
  expect(coresAllowed(root, 64)).toBe(cores);
});

test('the one thread that starts does all the work', async () => {
  const module = writeIn(
    scratchFolder(),
    'once.mjs',
    `import fs from 'node:fs';
     fs.mkdirSync(new URL('taken', import.meta.url));
     export default (job) => ({ answer: job.batch });`,
  );
  const notices = [];
  const onNotice = (text) => notices.push(text);
  const executor = new ThreadExecutor(3, pathToFileURL(module), { onNotice });
  onTestFinished(() => executor.close());
  const batches = [0, 1, 2, 3, 4, 5, 6];
  expect(await Promise.all(batches.map((batch) => executor.run({ batch })))).toEqual(batches);
  expect(executor.concurrency).toBe(1);
  expect(notices).toEqual([expect.stringMatching(/fewer threads.*EEXIST/)]);
});

test('where no thread starts, each job is refused with the cause', async () => {
  const executor = new ThreadExecutor(2, pathToFileURL(join(scratchFolder(), 'lost.js')));
  onTestFinished(() => executor.close());
  for (const batch of [0, 1])
    await expect(executor.run({ batch })).rejects.toThrow(/no worker thread could start.*lost\.js/);
});

test.runIf(process.platform === 'linux')('under WSL, Windows is handed its own path', async () => {
  const folder = scratchFolder();
  const scripts = {
    wslpath: `printf 'W:%s\\n' "$2"`,
    'explorer.exe': `echo "$1" > ${folder}/opened`,
  };
  for (const [name, line] of Object.entries(scripts))
    fs.chmodSync(writeIn(folder, name, `#!/bin/sh\n${line}\n`), 0o755);
  vi.stubEnv('PATH', folder).stubEnv('WSL_DISTRO_NAME', 'Debian');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await openInBrowser('/my pages/a.html')).toBe(true);
  const opened = () => fs.readFileSync(join(folder, 'opened'), 'utf8');
  await vi.waitFor(() => expect(opened()).toBe('W:/my pages/a.html\n'), 10_000);
  fs.rmSync(join(folder, 'explorer.exe'));
  expect(await openInBrowser('a.html')).toBe(false);
});
