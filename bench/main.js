// `npm run bench` runs every suite but the long `agreement`; `npm run bench -- NAME…` runs those named.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { textTable } from '../dist/report/text-table.js';

const all = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace('.js', ''));
const chosen =
  process.argv.length > 2 ? process.argv.slice(2) : all.filter((name) => name !== 'agreement');
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are ${all.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node.js ${process.version}`);
for (const name of chosen) {
  const rows = await (await import(`./suites/${name}.js`)).default();
  const cells = rows.map(({ measure, value, goal, met }) => [
    measure,
    value,
    goal ?? '',
    goal ? (met ? 'met' : 'MISSED') : '',
  ]);
  console.log(`\n${textTable([name, 'measured', 'goal', ''], cells)}`);
}
