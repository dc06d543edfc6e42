// The commands and figures of the tutorial and the README are all made here or by the gallery.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { ocdma, scratchFolder } from '../support/cli.js';
import { writeIn } from '../support/runs.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const read = (path) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r', '');
const [TUTORIAL, README, GALLERY] = ['docs/tutorial.md', 'README.md', 'scripts/gallery.js'].map(
  read,
);

const blocksOf = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(
    ([, block]) => block,
  );

const commandsOf = (text) =>
  blocksOf(text, 'sh')
    .flatMap((block) => block.split('\n'))
    .map((line) => line.replace(/#.*/, '').trim())
    .filter(Boolean);

/** A folder like a clone, as far as the commands can tell. */
function clone() {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'scenarios'), join(folder, 'scenarios'), { recursive: true });
  return folder;
}

function outputOf(command, cwd) {
  const [program, ...args] = command
    .match(/'[^']*'|"[^"]*"|\S+/g)
    .map((word) => word.replace(/^['"]|['"]$/g, ''));
  const { status, stdout, stderr } =
    program === 'ocdma' ? ocdma(args, cwd) : spawnSync(program, args, { cwd, encoding: 'utf8' });
  expect(status, `${command}\n${stderr}`).toBe(0);
  return stdout;
}

test('the tutorial shows its scenario files as they are', () => {
  const shown = blocksOf(TUTORIAL, 'yaml').map((block) => /^# (\S+)\n(.*)/s.exec(block));
  expect(shown.length).toBeGreaterThan(0);
  for (const [, path, text] of shown) expect(text).toBe(read(path));
});

test("the tutorial's commands run, and print the figures that it quotes", () => {
  const folder = clone();
  writeIn(folder, 'paper.tex', blocksOf(TUTORIAL, 'latex')[0]);
  const quoted = [];
  for (const section of TUTORIAL.split(/^## /m)) {
    const printed = commandsOf(section).flatMap((command) =>
      outputOf(command, folder).split(/\s+/),
    );
    const prose = section.replace(/^```.*?^```/gms, '').replaceAll('−', '-');
    const figures = prose.match(/\d\.\d+e-\d+|-?\d+\.\d+(?= (km|dBm|chips))/g) ?? [];
    expect(printed).toEqual(expect.arrayContaining(figures));
    quoted.push(...figures);
  }
  expect(quoted).toEqual(expect.arrayContaining(['1.84e-8', '7.20e-10']));
  expect(existsSync(join(folder, 'paper.pdf'))).toBe(true);
}, 600_000);

test("the README's commands run, but for those that the gallery runs", () => {
  const folder = clone();
  const isInGallery = (command) => {
    const plain = command.replace(/^ocdma | --out \S+$/g, '');
    return (
      GALLERY.includes(`'${plain}'`) ||
      GALLERY.includes(plain.replace(/^run scenarios\/(\S+)\.yaml$/, "[run('$1'),"))
    );
  };
  const commands = commandsOf(README).filter((command) => command.startsWith('ocdma '));
  expect(commands.length).toBeGreaterThan(0);
  for (const command of commands) if (!isInGallery(command)) outputOf(command, folder);
}, 600_000);

test('the gallery makes every picture', () => {
  const pictures = [...(TUTORIAL + README).matchAll(/[\w./-]+\.(png|svg|jpg|gif)(?=[)"])/g)].map(
    ([path]) => path.replace('../', ''),
  );
  expect(pictures.length).toBeGreaterThan(0);
  for (const path of pictures) {
    const [, name] = /^results\/gallery\/(.*)\.png$/.exec(path) ?? [];
    expect(GALLERY, path).toMatch(new RegExp(`: '${name}'|${name}\\.png`));
    expect(existsSync(join(ROOT, path)), path).toBe(true);
  }
});
