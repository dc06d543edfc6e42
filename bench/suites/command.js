// What a user waits for at the terminal: an install, a first run, and an answer to Ctrl-C.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { sum } from '../../dist/math/sequences.js';
import { atMost, reported, timeSideBySide } from '../measure.js';
import { scratchFolder, WORKLOAD } from '../workload.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CLI = join(ROOT, 'dist/cli/main.js');

async function startUp() {
  const cwd = scratchFolder();
  const node = (...args) => void execFileSync(process.execPath, args, { cwd, stdio: 'ignore' });
  node(CLI, 'init', 'starter.yaml');
  const { bare, help, run, draw } = await timeSideBySide({
    bare: () => node('-e', '0'),
    help: () => node(CLI, '--help'),
    run: () => node(CLI, 'run', 'starter.yaml', '--workers', '2', '--overwrite'),
    draw: () => node(CLI, 'report', 'results/starter'),
  });
  return [
    reported('node -e 0', bare, ' s'),
    atMost('ocdma --help, against that', help / bare, 4),
    atMost('ocdma run on the starter scenario, two workers, against that', run / bare, 13),
    reported('  ocdma report, which only draws its charts again', draw / bare, '×'),
  ];
}

const SLOW_STAGES = {
  'drawing 5,000 words of 1,024 pulses': {
    codes: [{ family: 'P1', wavelengths: 1024, slots: 999983, kappa: 1023 }],
    users: 5000,
  },
  'the theory of 100 words of 16,384 modes': {
    codes: [{ family: 'random-phase', modes: 16384 }],
    users: 100,
  },
  'a replication of 10⁶-bit packets': {
    codes: WORKLOAD.codes,
    users: 64,
    beatNoise: true,
    threshold: 8,
    traffic: { access: 'aloha', load: 32, packetBits: 1e6 },
  },
};

async function interrupts() {
  const rows = [];
  for (const [stage, scenario] of Object.entries(SLOW_STAGES)) {
    const cwd = scratchFolder();
    fs.writeFileSync(join(cwd, 's.json'), JSON.stringify(scenario));
    const child = spawn(process.execPath, [CLI, 'run', 's.json'], { cwd, stdio: 'ignore' });
    const exit = once(child, 'exit');
    await setTimeout(5000);
    const start = performance.now();
    child.kill('SIGINT');
    const [code] = await exit;
    if (code !== 130) throw new Error(`The run was not interrupted in ${stage}: it gave ${code}.`);
    rows.push(
      atMost(`From Ctrl-C to exit, in ${stage}`, (performance.now() - start) / 1000, 2, ' s'),
    );
  }
  return rows;
}

/** On disk, as `du` counts. */
function megabytesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true });
  return (512 * sum(names.map((name) => fs.lstatSync(join(folder, name)).blocks))) / 1e6;
}

function install() {
  const cwd = scratchFolder();
  const npm = (args, from) => execFileSync('npm', [...args, '--loglevel=error'], { cwd: from });
  const [{ filename }] = JSON.parse(npm(['pack', '--json', '--pack-destination', cwd], ROOT));
  fs.writeFileSync(join(cwd, 'package.json'), '{}');
  npm(['install', '--prefer-offline', '--no-audit', '--no-fund', `./${filename}`], cwd);
  const rowsFor = (folder) => {
    const lock = JSON.parse(fs.readFileSync(join(folder, 'node_modules/.package-lock.json')));
    return [Object.keys(lock.packages).length, megabytesIn(join(folder, 'node_modules'))];
  };
  const [[packages, megabytes], [allPackages, allMegabytes]] = [rowsFor(cwd), rowsFor(ROOT)];
  return [
    atMost('Packages that an install of the tarball brings', packages, 150, ''),
    reported('  those that building and testing it takes', allPackages, ''),
    atMost('Their size on disk', megabytes, 60, ' MB'),
    reported('  those that building and testing it takes', allMegabytes, ' MB'),
  ];
}

export default async function command() {
  return [...(await startUp()), ...(await interrupts()), ...install()];
}
