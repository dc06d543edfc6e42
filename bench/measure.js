// What every suite measures with. A suite is a file in `suites` whose default export returns rows:
// { measure, value, goal?, met? }, with `value` and `goal` as text.
import { execFileSync } from 'node:child_process';
import { max, median, min } from 'simple-statistics';

/**
 * The median seconds of each named task, or another `summary` of them, after a warm-up. The tasks take turns, so that a change in
 * the machine's load falls on all alike. A task that times itself returns `{ ownSeconds }`.
 */
export async function timeSideBySide(tasks, rounds = 7, summary = median) {
  const seconds = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, task] of Object.entries(tasks)) {
      const start = performance.now();
      const ownSeconds = (await task())?.ownSeconds;
      if (round > 0) seconds[name].push(ownSeconds ?? (performance.now() - start) / 1000);
    }
  }
  return Object.fromEntries(Object.entries(seconds).map(([name, all]) => [name, summary(all)]));
}

/** Runs one exported function in a process of its own, for its peak memory. */
export function runAlone(moduleUrl, exportName, ...args) {
  const script = `
    const work = (await import(${JSON.stringify(moduleUrl)}))[${JSON.stringify(exportName)}];
    const start = performance.now();
    const value = await work(...${JSON.stringify(args)});
    const seconds = (performance.now() - start) / 1000;
    console.log(JSON.stringify({ value, seconds, megabytes: process.resourceUsage().maxRSS / 1024 }));`;
  // Worker threads inherit --input-type and then refuse to load a file, so it is not used.
  const wrapped = `(async () => {${script}})()`;
  return JSON.parse(execFileSync(process.execPath, ['-e', wrapped], { encoding: 'utf8' }));
}

/** The processor's seconds that a task takes in this process, which a busy neighbour changes little. */
export async function cpuSeconds(task) {
  const before = process.cpuUsage();
  await task();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** What `measure` gives in each round, counted from 1. */
export async function inRounds(rounds, measure) {
  const values = [];
  for (let round = 1; round <= rounds; round++) values.push(await measure(round));
  return values;
}

const figure = (value) => String(Number(value.toPrecision(3)));
const middleOf = (value) => (Array.isArray(value) ? median(value) : value);

/** A value may be a list of them, which is shown as its median and its range. */
export function reported(measure, value, unit) {
  const range = Array.isArray(value) ? ` (${figure(min(value))} to ${figure(max(value))})` : '';
  return { measure, value: figure(middleOf(value)) + unit + range };
}

export function atLeast(measure, value, goal, unit = '×') {
  return {
    ...reported(measure, value, unit),
    goal: `≥ ${goal}${unit}`,
    met: middleOf(value) >= goal,
  };
}

export function atMost(measure, value, goal, unit = '×') {
  return {
    ...reported(measure, value, unit),
    goal: `≤ ${goal}${unit}`,
    met: middleOf(value) <= goal,
  };
}
