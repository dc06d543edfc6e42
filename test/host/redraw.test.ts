import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { reportFigures } from '../../src/report/figures.js';
import { reportPage } from '../../src/report/page/page.js';
import { writeReport } from '../../src/host/redraw.js';
import { OutputFolder } from '../../src/host/store/folder.js';
import { ocdma, scratchFolder } from '../support/cli.js';
import { runInline, writeIn } from '../support/runs.js';

const SCENARIO = { method: 'theory', offsets: 'chip-synchronous', users: [10, 12] };

/** A run's folder. Its points keep only their exact rates, so that there is one chart to draw. */
async function savedRun(root, name, scenario = {}) {
  const result = await runInline({ ...SCENARIO, ...scenario });
  const blank = {
    textbook: null,
    gaussian: null,
    upperBound: null,
    maiHistogram: null,
    exactByUser: null,
  };
  const points = result.points.map((point) => ({
    ...point,
    theory: { ...point.theory, ...blank },
  }));
  const folder = new OutputFolder(join(root, name));
  folder.write({ 'result.json': JSON.stringify({ ...result, points }), 'results.csv': 'kept' });
  folder.close();
  return folder.path;
}

const textOf = (...path) => fs.readFileSync(join(...path), 'utf8');

test('one run is redrawn in place, with measured points, and keeps its data', async () => {
  const root = scratchFolder();
  await savedRun(root, 'a');
  writeIn(root, 'bench.csv', 'users,ber\n10,1e-2\n11,<1e-3\n');
  const { status, stdout, stderr } = ocdma(
    ['report', 'a', '--points', 'bench.csv', '--json'],
    root,
  );
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout).files).toEqual(['ber.svg', 'ber.png', 'ber.vl.json', 'report.html']);
  const rows = JSON.parse(textOf(root, 'a', 'ber.vl.json')).data.values;
  expect(rows.filter(({ series }) => series === 'bench')).toMatchObject([
    { kind: 'reference', x: 10, y: 1e-2 },
    { kind: 'limit', x: 11, y: 1e-3 },
  ]);
  expect(textOf(root, 'a', 'results.csv')).toBe('kept');
});

test("an overlay takes a folder of its own, and replaces nobody's work unasked", async () => {
  const root = scratchFolder();
  const [a, b] = [await savedRun(root, 'a'), await savedRun(root, 'b', { threshold: 4 })];
  const out = join(root, 'both');
  await expect(writeReport([a, b])).rejects.toThrow(/--out/);
  await expect(writeReport([a, join(a, 'result.json')], { out })).rejects.toThrow(/given twice/);
  await expect(writeReport([a, b], { out: a, overwrite: true })).rejects.toThrow(/a run's own/);
  await expect(writeReport([a], { out: b })).rejects.toThrow(/a run's own/);
  expect([a, b].some((run) => fs.existsSync(join(run, 'ber.svg')))).toBe(false);

  await writeReport([a, b], { out });
  await writeReport([a, b], { out });
  await expect(writeReport([b], { out })).rejects.toThrow(/--overwrite/);
  expect(textOf(out, 'ber.svg')).toContain('>scenario (run 2), threshold 4<');
  await writeReport([b], { out, overwrite: true });
  expect(textOf(out, 'ber.svg')).not.toContain('run 2');

  writeIn(a, 'ber.svg', 'mine');
  await expect(writeReport([a])).rejects.toThrow(/ocdma did not write/);
  expect(textOf(a, 'ber.svg')).toBe('mine');
});

test('points against something that was not swept are refused, and nothing is written', async () => {
  const root = scratchFolder();
  const points = [writeIn(root, 'p.csv', 'powerDbm,ber\n-20,1e-3\n')];
  const out = join(root, 'out');
  await expect(writeReport([await savedRun(root, 'a')], { points, out })).rejects.toThrow(
    /drawn against users/,
  );
  expect(fs.existsSync(out)).toBe(false);
});

test('the page shows a scenario that reads back as the one that was run', async () => {
  const result = await runInline({ ...SCENARIO, name: 'a: <b>, "c"', noise: { sigma: [0.5, 1] } });
  const page = reportPage([{ ...result, complete: false }], reportFigures([result]));
  const shown = /<pre[^>]*>([^<]*)<\/pre>/.exec(page)[1];
  const letters = { lt: '<', gt: '>', quot: '"', '#39': "'", amp: '&' };
  expect(parse(shown.replace(/&(.+?);/g, (_, name) => letters[name]))).toEqual(result.scenario);
  expect(page).toMatch(/class="warning">These results are incomplete/);
});

test('the folder of an overlay or of a figure is drawn again, from what it was drawn from', async () => {
  const root = scratchFolder();
  const runs = [await savedRun(root, 'a'), await savedRun(root, 'b', { threshold: 4 })];
  writeIn(root, 'bench.csv', 'K,P\n10,-2\n');
  const [out, points] = [join(root, 'both'), [join(root, 'bench.csv')]];
  await writeReport(runs, { out, points, columns: ['users', 'log ber'] });
  await writeReport([out], { target: 1e-3 });
  expect(textOf(out, 'ber.svg')).toMatch(/run 2.*>bench<.*>target 10⁻³</);

  writeIn(root, 'f.yaml', 'series: [{ from: b, label: First }]');
  const { folder, files } = await writeReport([join(root, 'f.yaml')], { out: join(root, 'f') });
  expect(files).toEqual(['f.svg', 'f.png', 'f.vl.json', 'report-sources.json']);
  writeIn(root, 'f.yaml', 'series: [{ from: b, label: Second }, { from: a }]');
  await writeReport([folder]);
  expect(textOf(folder, 'f.svg')).toContain('>Second<');
});
