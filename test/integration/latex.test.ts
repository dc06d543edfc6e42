import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ocdma, scratchFolder } from '../support/cli.js';
import { writeIn } from '../support/runs.js';

const AWKWARD = '[5%] a_b & {c} #1 $x^2$ ~ \\input{z} <>|" -- é κ 光';
const CODE = { family: 'P1', wavelengths: 5, slots: 23 };
/** Estimates, upper limits, zeros, panels, a heat map and an axis of names. */
const SWEEP = {
  name: AWKWARD,
  codes: [
    { ...CODE, kappa: 1, label: AWKWARD },
    { ...CODE, kappa: 2 },
  ],
  users: [2, 6, 12, 20],
  threshold: [3, 4, 5],
  offsets: 'chip-synchronous',
  method: 'plain',
  stop: { trials: 3000 },
};
/** Level lines, unstable queues, approximations and timelines. */
const TRAFFIC = {
  codes: [{ ...CODE, kappa: 1, label: AWKWARD }],
  users: 6,
  traffic: { access: ['slotted-aloha', 'saturated'], load: [2, 12], packetBits: 32 },
  stop: { packets: 2000 },
};

function output(program, args, cwd) {
  const { status, stdout, error } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  expect(status, `${program}: ${error ?? stdout.slice(-1500)}`).toBe(0);
  return stdout;
}

/** Runs the scenario, and compiles all that it wrote on a page of IEEE's measures. */
function compiled(scenario, flags, columns) {
  const folder = scratchFolder();
  writeIn(folder, 's.json', scenario);
  const run = ocdma(['run', 's.json', '--out', 'out', '--workers', '1', ...flags], folder);
  expect(run.status, run.stderr).toBe(0);
  const out = join(folder, 'out');
  const charts = readdirSync(out).flatMap((file) => /^(.*)\.pdf$/.exec(file)?.[1] ?? []);
  const float = (kind, name) =>
    `\\begin{${kind}${columns}}\\centering\\input{${name}}\\caption{\\protect\\input{${name}-caption}}\\end{${kind}${columns}}`;
  writeIn(
    out,
    'paper.tex',
    String.raw`\documentclass[twocolumn]{article}
\usepackage[textwidth=516pt, columnsep=12pt, textheight=696pt]{geometry}
\usepackage{pgfplots, booktabs}
\begin{document}\sloppy
\input{methods}
${charts.map((name) => float('figure', name)).join('\n')}
${float('table', 'table')}
\end{document}`,
  );
  const log = output('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', 'paper'], out);
  expect(log).not.toMatch(/Overfull|Missing character|Float too large/);
  return { out, charts, text: output('pdftotext', ['-raw', 'paper.pdf', '-'], out) };
}

/** Each PDF is this many points wide, and holds only curves and embedded type of 8 pt or more. */
function expectPrintable(out, charts, width) {
  for (const name of charts) {
    const pdf = `${name}.pdf`;
    const pageWidth = Number(/Page size: +(\S+)/.exec(output('pdfinfo', [pdf], out))[1]);
    expect(pageWidth, name).toBeCloseTo(width, 0);
    const fonts = output('pdffonts', [pdf], out).trim().split('\n').slice(2);
    expect(fonts).toEqual([expect.stringMatching(/DejaVuSans .* yes +yes +yes /)]);
    expect(output('pdfimages', ['-list', pdf], out).trim().split('\n')).toHaveLength(2);
    const svg = readFileSync(join(out, `${name}.svg`), 'utf8');
    const sizes = [...svg.matchAll(/font-size="([\d.]+)px"/g)].map(([, pixels]) => 0.75 * pixels);
    expect(Math.min(...sizes), name).toBeGreaterThanOrEqual(8);
    expect(svg).not.toContain('role-title-subtitle');
  }
}

test('a sweep compiles in one column of two, and a label of special characters stays text', () => {
  const { out, charts, text } = compiled(SWEEP, ['--style', 'ieee', '--target', '1e-3'], '');
  expect(charts).toEqual(expect.arrayContaining(['ber', 'ber-map', 'mai', 'code-size']));
  expectPrintable(out, charts, 3.5 * 72);
  // In TeX's own fonts an underscore is a rule, and a tilde and a circumflex are accents.
  expect(text).not.toContain('£');
  expect(text.normalize()).toMatch(
    /\[5%\] a.?b & \{c\} #1 \$x.2\$ . \\input\{z\} <>\|" -- (é|´e) κ \[U\+5149\]/,
  );
  expect(output('pdftotext', ['ber.pdf', '-'], out)).toContain('[5%] a_b & {c} #1 $x^2$');
});

test('traffic and its timelines compile across two columns', () => {
  const { out, charts } = compiled(TRAFFIC, ['--style', 'ieee-wide', '--trace'], '*');
  expect(charts).toEqual(expect.arrayContaining(['delay', 'timeline-slotted-aloha-load-12']));
  expectPrintable(out, charts, 7.16 * 72);
});

test("a figure of two families, a user's code and digitized points compiles at column width", () => {
  const folder = scratchFolder();
  const link = { users: [6, 8, 10], method: 'theory' };
  const families = [
    { ...CODE, kappa: 1 },
    { family: 'R1', wavelengths: 7, slots: 32, kappa: 2 },
  ];
  writeIn(folder, 'ours.json', { ...link, codes: families });
  writeIn(folder, 'mine.json', { ...link, codes: [{ file: 'mine.csv' }] });
  writeIn(folder, 'digitized.csv', '6.02, 6.1e-9\n9.97, 4.2e-5\n');
  writeIn(
    folder,
    'fig.yaml',
    `series:
  - { from: results/ours, where: { family: P1 }, label: Proposed }
  - { from: results/ours, where: { family: R1 }, label: Rational }
  - { from: results/mine, label: Own }
  - { points: digitized.csv, label: Published }`,
  );
  for (const command of [
    'codes build P1 --wavelengths 5 --slots 17 --kappa 1 --out mine.csv',
    'run ours.json --no-charts --workers 1',
    'run mine.json --no-charts --workers 1',
    'report fig.yaml --out out --style ieee',
    'design --wavelengths 5 --slots 13 --ber 1e-4 --out design --style ieee',
  ]) {
    const { status, stderr } = ocdma(command.split(' '), folder);
    expect(status, stderr).toBe(0);
  }
  writeIn(
    folder,
    'paper.tex',
    String.raw`\documentclass[twocolumn]{article}
\usepackage[textwidth=516pt, columnsep=12pt]{geometry}
\usepackage{pgfplots}\graphicspath{{design/}}
\begin{document}\noindent\input{out/fig}\par\noindent\input{design/trade-off}\end{document}`,
  );
  const log = output('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', 'paper'], folder);
  expect(log).not.toMatch(/Overfull|Missing character/);
  expect(output('pdftotext', ['-raw', 'paper.pdf', '-'], folder)).toMatch(
    /Proposed\s+Rational\s+Own\s+Published[^]*Simultaneous\s+users/,
  );
  expectPrintable(join(folder, 'out'), ['fig'], 252);
});
