// Saves the pinned points again, if the new rates and theory agree with the old. See docs/architecture.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { runScenario } from '../dist/index.js';
import { PINNED_SCENARIOS, pinnedPart } from '../test/run/pinned-scenarios.js';

const FILE = 'test/fixtures/pinned-points.json';
/** Among hundreds of 95% intervals some pairs must miss, so each is widened to three standard errors. */
const WIDENING = 1.5;

function widened({ estimate, low, high }) {
  const middle = estimate ?? 0;
  return [middle - WIDENING * (middle - low), middle + WIDENING * (high - middle)];
}

/** Exact rates are good to 0.5%, so two may differ by twice that. */
const THEORY_TOLERANCE = 0.01;
/** The figures of theory that are meant to change, as in `node scripts/pin.js textbook`. */
const CORRECTED = process.argv.slice(2);

function movedTheory(old, fresh) {
  if (old.threshold !== fresh.threshold) return [];
  const hasMoved = ([name, value]) =>
    typeof value === 'number' &&
    !CORRECTED.includes(name) &&
    !(Math.abs(fresh.theory[name] - value) <= THEORY_TOLERANCE * value);
  return Object.entries(old.theory)
    .filter(hasMoved)
    .map(([name]) => name);
}

function disagree(old, fresh) {
  if (old.ber.high === null || fresh.ber.high === null) return false;
  const [[oldLow, oldHigh], [low, high]] = [widened(old.ber), widened(fresh.ber)];
  // A better optimal threshold may lower a rate, and never raise it.
  return low > oldHigh || (high < oldLow && old.threshold === fresh.threshold);
}

const saved = JSON.parse(readFileSync(FILE, 'utf8'));
const groups = [];
for (const [name, scenario] of Object.entries(PINNED_SCENARIOS)) {
  const lines = (await runScenario(scenario)).points.map(pinnedPart).map((point, index) => {
    const [line, old] = [JSON.stringify(point), saved[name]?.[index]];
    if (old === undefined || line === JSON.stringify(old)) return line;
    const verdict = disagree(old, point) ? 'DISAGREES' : 'agrees';
    console.log(`${name} ${index}: ${old.ber.estimate} is now ${point.ber.estimate}, ${verdict}`);
    const moved = movedTheory(old, point);
    for (const figure of moved)
      console.log(`  theory.${figure}: ${old.theory[figure]} is now ${point.theory[figure]}`);
    if (disagree(old, point) || moved.length > 0) process.exitCode = 1;
    return line;
  });
  groups.push(`${JSON.stringify(name)}: [\n${lines.join(',\n')}\n]`);
}
if (!process.exitCode) writeFileSync(FILE, `{\n${groups.join(',\n')}\n}\n`);
