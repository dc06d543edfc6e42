// Makes results/gallery again from the scenarios: `npm run gallery`.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const GALLERY = 'results/gallery';
const run = (scenario) => ['run', `scenarios/${scenario}.yaml`, '--quiet'];

/** Each command, with the charts that the gallery takes from it and the names that they get. */
const EXHIBITS = [
  [run('showcase'), { ber: 'showcase' }],
  [run('receivers'), { ber: 'receivers' }],
  [run('received-power'), { ber: 'received-power' }],
  [run('least-interference'), { ber: 'least-interference' }],
];

const scratch = mkdtempSync(join(tmpdir(), 'ocdma-gallery-'));
try {
  mkdirSync(GALLERY, { recursive: true });
  EXHIBITS.forEach(([command, charts], index) => {
    const out = join(scratch, String(index));
    console.error(`ocdma ${command.join(' ')}`);
    execFileSync(process.execPath, ['dist/cli/main.js', ...command, '--out', out]);
    for (const [chart, name] of Object.entries(charts)) {
      copyFileSync(join(out, `${chart}.png`), join(GALLERY, `${name}.png`));
    }
  });
} finally {
  rmSync(scratch, { recursive: true });
}
