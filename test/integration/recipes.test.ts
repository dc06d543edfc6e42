// The manual's recipes for other programs, run from its own text.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { readResult } from '../../src/index.js';
import { CLI, scratchFolder } from '../support/cli.js';
import { SMALL_CODE, writeIn } from '../support/runs.js';

function blockIn(page, language, holding = '') {
  const text = fs.readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8');
  const blocks = [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))];
  return blocks.map(([, block]) => block).find((block) => block.includes(holding));
}

/** Runs in a folder that holds `ocdma` and these other scripts, and is on the path. */
function runIn(cwd, program, args, scripts = {}) {
  const ocdma = `exec "${process.execPath}" "${CLI}" "$@"`;
  for (const [name, text] of Object.entries({ ocdma, ...scripts }))
    fs.chmodSync(writeIn(cwd, name, `#!/bin/bash\n${text}\n`), 0o755);
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };
  const ended = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  expect(ended.status, ended.stderr).toBe(0);
  return ended.stdout;
}

test("the Python recipe prints the run's rates", () => {
  const folder = scratchFolder();
  const printed = runIn(folder, 'python3', ['-c', blockIn('library', 'python')]);
  const pairs = [
    ...printed
      .trimEnd()
      .split('\n')
      .at(-1)
      .matchAll(/(\d+): ([^,}]+)/g),
  ];
  const { points } = readResult(join(folder, 'out'));
  expect(points).toHaveLength(3);
  expect(pairs.map((pair) => pair.slice(1).map(Number))).toEqual(
    points.map(({ users, ber }) => [users, ber.estimate]),
  );
});

test('the Slurm recipe merges its shards where sbatch prints the cluster too', () => {
  const folder = scratchFolder();
  const scenario = { codes: SMALL_CODE, users: [8, 12], stop: { trials: 1000 } };
  writeIn(folder, 'sweep.yaml', scenario);
  writeIn(folder, 'sweep.sbatch', blockIn('clusters', 'sh', '#SBATCH'));
  const sbatch = `case $1 in
    --parsable) for task in 1 2; do SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=1 bash $2 >&2; done; echo '42;north';;
    --dependency=afterany:42) bash -c "$3";;
    *) exit 1;;
  esac`;
  runIn(folder, 'bash', ['-e', '-c', blockIn('clusters', 'sh', '--parsable')], { sbatch });
  expect(readResult(join(folder, 'results/sweep')).complete).toBe(true);
});
