// Saves the pinned points again. docs/architecture.md says when that is allowed.
import { writeFileSync } from 'node:fs';
import { runScenario } from '../dist/index.js';
import { PINNED_SCENARIOS, pinnedPart } from '../test/run/pinned-scenarios.js';

const groups = [];
for (const [name, scenario] of Object.entries(PINNED_SCENARIOS)) {
  const { points } = await runScenario(scenario);
  const lines = points.map((point) => JSON.stringify(pinnedPart(point)));
  groups.push(`${JSON.stringify(name)}: [\n${lines.join(',\n')}\n]`);
}
writeFileSync('test/fixtures/pinned-points.json', `{\n${groups.join(',\n')}\n}\n`);
