// Makes results/gallery again from the scenarios: `npm run gallery`. It needs Chromium.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { launchChromium, PLAYGROUND } from './chromium.js';

const GALLERY = 'results/gallery';
const run = (scenario) => ['run', `scenarios/${scenario}.yaml`, '--quiet'];
const example = (name) => [
  'run',
  `examples/${name}.yaml`,
  '--plugin',
  `examples/${name}.js`,
  '--quiet',
];

/**
 * Each command, with the charts that the gallery takes from it and the names that they get.
 * A run with null for them is there for a figure file, which looks for it in its usual folder.
 */
const EXHIBITS = [
  [run('showcase'), { ber: 'showcase', mai: 'interference' }],
  [run('grid-sweep'), { 'ber-map': 'grid-sweep' }],
  [run('received-power'), { ber: 'received-power' }],
  [run('receivers'), { ber: 'receivers' }],
  [run('beat-noise'), { ber: 'beat-noise' }],
  [run('least-interference'), { ber: 'least-interference' }],
  [run('classic-codes'), { ber: 'classic-codes' }],
  [run('spectral-users'), { ber: 'spectral-users', 'ber-approximations': 'spectral-textbook' }],
  [run('spectral-power'), { ber: 'spectral-power' }],
  [run('sensitivity'), { solutions: 'sensitivity' }],
  [run('reach'), { solutions: 'reach' }],
  [run('two-classes'), { ber: 'two-classes' }],
  [run('uneven-users'), { 'ber-by-user': 'uneven-users' }],
  [run('tutorial/two-d'), { ber: 'tutorial-two-d' }],
  [run('tutorial/noise'), { ber: 'tutorial-noise' }],
  [
    [...run('tutorial/two-d'), ...'--style ieee --target 1e-9 --y-limits 1e-15:1e-5'.split(' ')],
    { ber: 'tutorial-paper' },
  ],
  [run('phase-families'), { ber: 'phase-families' }],
  [run('walsh-against-cubic'), { ber: 'walsh-against-cubic' }],
  [run('access-methods'), { throughput: 'throughput', delay: 'delay' }],
  [run('detectors'), { solutions: 'detectors' }],
  [run('avalanche-gain'), { solutions: 'avalanche-gain' }],
  [run('free-space'), { solutions: 'free-space' }],
  ...['whole', 'half', 'quarter'].map((share) => [run(`keying/${share}-bit`), null]),
  [['report', 'scenarios/keying/figure.yaml'], { figure: 'keying' }],
  [run('error-correction'), { 'ber-decoded': 'error-correction' }],
  ...['double-limiter', 'canceller', 'pointing'].map((name) => [example(name), { ber: name }]),
  [['inspect', 'scenarios/first-look.yaml', '--error'], { waveform: 'waveform' }],
  [['inspect', 'scenarios/phase-families.yaml'], { decision: 'decision' }],
  ['design --wavelengths 16 --slots 31 --ber 1e-9'.split(' '), { 'trade-off': 'design' }],
  ['phase profile cubic --modes 7'.split(' '), { profile: 'phase-profile' }],
];

async function photographPlayground(path) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 1180 } });
    page.setDefaultTimeout(120_000);
    await page.goto(PLAYGROUND);
    await page.locator('[data-stage=ended]').waitFor();
    await page.locator('#signal .plot svg').waitFor();
    await page.locator('#results [aria-busy=false] .plot svg').waitFor();
    await page.screenshot({ path });
  } finally {
    await browser.close();
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'ocdma-gallery-'));
try {
  mkdirSync(GALLERY, { recursive: true });
  for (const folder of ['scenarios', 'examples'])
    cpSync(folder, join(scratch, folder), { recursive: true });
  EXHIBITS.forEach(([command, charts], index) => {
    const out = join(scratch, String(index));
    console.error(`ocdma ${command.join(' ')}`);
    const flags = charts ? ['--out', out] : ['--no-charts'];
    execFileSync(process.execPath, [resolve('dist/cli/main.js'), ...command, ...flags], {
      cwd: scratch,
    });
    for (const [chart, name] of Object.entries(charts ?? {})) {
      copyFileSync(join(out, `${chart}.png`), join(GALLERY, `${name}.png`));
    }
  });
  await photographPlayground(join(GALLERY, 'playground.png'));
} finally {
  rmSync(scratch, { recursive: true });
}
