// Values that are allowed, but are more likely to be slips than meant.
import { allows, formsAt, isMap } from './forms.js';
import type { Scenario } from './schema.js';

type Path = (string | number)[];

/** No optical link is this slow, in bit/s, and every figure in Gb/s or Mb/s is below it. */
const SLOWEST_LIKELY = 1e5;

function* numbersIn(value: unknown, path: Path): Generator<[number, Path]> {
  if (typeof value === 'number') yield [value, path];
  else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* numbersIn(item, [...path, index]);
  } else if (isMap(value)) {
    for (const key in value) if (key !== 'inline') yield* numbersIn(value[key], [...path, key]);
  }
}

/** `sourceAt` gives the text that a value was read from. */
export function* doubtsAbout(
  scenario: Scenario,
  sourceAt: (path: Path) => string,
): Generator<{ path: Path; doubt: string }> {
  for (const [value, path] of numbersIn(scenario, [])) {
    const isRate = path.includes('bitRate') && !['step', 'factor'].includes(String(path.at(-1)));
    if (isRate && value < SLOWEST_LIKELY) {
      const remedy = `For ${value} Gb/s, write "${value} Gb/s".`;
      yield { path, doubt: `this is ${value} bits a second, which hides the noise. ${remedy}` };
    } else if (
      sourceAt(path)
        .split(/[^\d.]+/)
        .includes(`${value}.000`) &&
      value > 0 &&
      value < 1000 &&
      allows(formsAt(path), 'integer')
    ) {
      const remedy = `For ${value} thousand, write ${value}000.`;
      yield { path, doubt: `${value}.000 is read as ${value}. ${remedy}` };
    }
  }
}
