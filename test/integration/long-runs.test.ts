// Long steps, and machines that lack something.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, scratchFolder } from '../support/cli.js';
import { SMALL_CODE, writeIn } from '../support/runs.js';

const RUN = ['run', 's.json', '--out', 'out'];
const HEAVY_WORDS = { codes: [{ family: 'P1', wavelengths: 1024, slots: 999983, kappa: 1023 }] };
const TRAFFIC = { access: 'aloha', load: 32, packetBits: 1e6 };

function folderWith(scenario) {
  const folder = scratchFolder();
  writeIn(folder, 's.json', scenario);
  return folder;
}

/** Sends Ctrl-C once the command has shown this, which each case would take many minutes to get past. */
async function interruptAt(shown, args, cwd) {
  const child = spawn(process.execPath, [CLI, ...args], {
    cwd,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (text) => {
    if (shown.test((stderr += text)) && !child.killed) child.kill('SIGINT');
  });
  const [code, signal] = await once(child, 'close');
  return { ending: code ?? signal, stderr };
}

test.runIf(process.platform !== 'win32')('a run under nohup outlives a hang-up', async () => {
  const cwd = folderWith({ codes: SMALL_CODE, users: 12, stop: { trials: 1e13 } });
  const child = spawn('nohup', [process.execPath, CLI, ...RUN, '--no-charts', '--workers', '1'], {
    cwd,
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  await once(child.stderr, 'data');
  child.kill('SIGHUP');
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
});

test('drawing codewords shows progress, and Ctrl-C ends it', async () => {
  const folder = folderWith({ ...HEAVY_WORDS, users: 5000 });
  const { ending, stderr } = await interruptAt(/set-up: \d+%, \d+\/5000 codewords/, RUN, folder);
  expect(ending).toBe(130);
  expect(stderr).not.toMatch(/5000\/5000/);
  expect(stderr).toMatch(/--resume goes on/);
});

test('planning shows that it is under way, and Ctrl-C ends it', async () => {
  const folder = folderWith({ ...HEAVY_WORDS, users: 5000, traffic: { load: 1, packetBits: 8 } });
  const { ending } = await interruptAt(/set-up \(\d+ s so far\)/, RUN, folder);
  expect(ending).toBe('SIGINT');
});

test('one long replication shows progress, and Ctrl-C ends it', async () => {
  const codes = [{ family: 'P1', wavelengths: 12, slots: 61, kappa: 2 }];
  const folder = folderWith({ codes, users: 64, beatNoise: true, threshold: 8, traffic: TRAFFIC });
  const { ending } = await interruptAt(
    /simulation: \d+%, 0\/1 points, a replication \d+% done/,
    RUN,
    folder,
  );
  expect(ending).toBe(130);
});

test('a list of codes that need searches shows progress, and Ctrl-C ends it', async () => {
  const args = ['codes', 'list', '--wavelengths', '40', '--slots', '1009', '--all'];
  expect((await interruptAt(/listing: \d+%, \d+\/\d+ codes/, args)).ending).toBe('SIGINT');
});

test.runIf(process.platform === 'linux').each(['phase-families', 'receivers'])(
  '%s runs on two workers within 16 GB of addresses',
  (name) => {
    const file = fileURLToPath(new URL(`../../scenarios/${name}.yaml`, import.meta.url));
    const args = [
      'run',
      file,
      '--workers',
      '2',
      '--set',
      'stop={trials: 1000}',
      '--set',
      'users=8',
    ];
    const capped = ['-c', 'ulimit -v 16000000 && exec "$@"', 'sh', process.execPath, CLI, ...args];
    const ended = spawnSync('sh', capped, { cwd: scratchFolder(), encoding: 'utf8' });
    expect(ended.status, ended.stderr).toBe(0);
  },
);

function runWithNodeFlag(flag) {
  const cwd = folderWith({ codes: [SMALL_CODE], users: 12, stop: { trials: 1000 } });
  const ended = spawnSync(process.execPath, [flag, CLI, ...RUN], { cwd, encoding: 'utf8' });
  return { ...ended, files: fs.readdirSync(join(cwd, 'out')) };
}

test("without resvg's binary all but the PNGs is written, and the run says so", () => {
  const { status, stderr, files } = runWithNodeFlag('--no-addons');
  expect(status, stderr).toBe(0);
  expect(stderr.match(/no PNG is written.*resvg/g)).toHaveLength(1);
  expect(files).toEqual(expect.arrayContaining(['ber.svg', 'report.html', 'results.csv']));
  expect(files.filter((name) => name.endsWith('.png'))).toEqual([]);
});

test.runIf(process.arch === 'x64')('a processor without SIMD is told what it lacks', () => {
  const { status, stderr } = runWithNodeFlag('--no-enable-sse4-1');
  expect([status, stderr]).toEqual([
    3,
    expect.stringMatching(/needs WebAssembly with SIMD.*SSE4.1/),
  ]);
});
