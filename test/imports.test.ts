import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const withoutEnding = (path) => path.replace(/\.[jt]sx?$/, '');

/** By module, those that must load before it. An import of types alone loads nothing. */
function importGraph() {
  const files = readdirSync('src', { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  return new Map(
    files.map((file) => {
      const text = readFileSync(join('src', file), 'utf8');
      const imports = [...text.matchAll(/^(?:import|export) (?!type )[^;]*? from '(\.[^']*)';/gm)];
      const modules = imports.map(([, path]) => withoutEnding(join(dirname(file), path)));
      return [withoutEnding(file), modules];
    }),
  );
}

function cyclesIn(graph) {
  const cycles = [];
  const done = new Set();
  const visit = (module, path) => {
    if (path.includes(module)) cycles.push(path.slice(path.indexOf(module)).join(' → '));
    else if (!done.has(module)) {
      for (const next of graph.get(module) ?? []) visit(next, [...path, module]);
      done.add(module);
    }
  };
  for (const module of graph.keys()) visit(module, []);
  return cycles;
}

test('no module needs itself in order to load', () => {
  const graph = importGraph();
  expect(cyclesIn(graph)).toEqual([]);
  graph.get('errors').push('index');
  expect(cyclesIn(graph)).not.toEqual([]);
});
