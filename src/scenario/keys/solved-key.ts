// Ties `solve.for` to the scenario's schema.
import { InputError } from '../../errors.js';
import { orList, suggestName } from '../../suggest.js';
import { explain } from '../reading/explain.js';
import {
  allows,
  asMap,
  formsAt,
  formsInside,
  keysOf,
  looseName,
  pathOf,
  takesAnyKey,
  type Form,
} from '../reading/forms.js';
import { scenarioSchema } from '../schema.js';
import { solveSchema } from './solve.js';

/** These say how a rate is found or a file is read, or have too few values to search. */
const UNSOLVABLE = /^(seed|repeats|stop|solve|keying|codes\.numberedFrom)\b/;

export function numericKeys(forms: readonly Form[] = formsAt([]), outer = ''): string[] {
  const all = [...forms, ...formsInside(forms, 0)];
  if (UNSOLVABLE.test(outer)) return [];
  if (allows(forms, 'number', 'integer')) return [outer];
  return keysOf(all).flatMap((name) =>
    numericKeys(formsInside(all, name), outer ? `${outer}.${name}` : name),
  );
}

/** The key as the schema spells it. Only a class can be picked out of its list, as `classes[1]`. */
function solvedKey(typed: string): string {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { key: 'solve.for' });
  };
  const [index = ''] = /\[\d+\]/.exec(typed) ?? [];
  const name = looseName(typed.replace(index, ''));
  const known = numericKeys();
  const key = known.find((candidate) => looseName(candidate) === name);
  if (key === undefined) {
    const [outer, ...inner] = pathOf(typed);
    if (outer === 'keying')
      refuse('a keying has few orders. Sweep them, as in { ppm: [2, 4, 8] }.');
    // A plug-in's parameter.
    if (inner.length === 1 && takesAnyKey(formsAt([outer]))) return typed;
    const near = known.filter((candidate) => looseName(candidate).split('.').includes(name));
    const advice = near.length > 0 ? `Did you mean ${orList(near)}?` : suggestName(typed, known);
    return refuse(`${typed} is not a number of the link. ${advice}`);
  }
  const isOfClass = key.startsWith('classes.');
  if (index !== '' && !isOfClass) refuse(`each entry of a list is solved in turn. Write ${key}.`);
  if (index === '' && isOfClass)
    refuse(`say which class, counting from 0, as in ${key.replace('.', '[1].')}.`);
  return key.replace('.', `${index}.`);
}

export function isWholeNumber(key: string): boolean {
  const forms = formsAt(pathOf(key));
  return allows(forms, 'integer') && !allows(forms, 'number');
}

/** The value with `change` applied at this key. A key on a list goes to each entry. */
export function changedAt<Value>(
  value: Value,
  key: string,
  change: (old: unknown) => unknown,
): Value {
  const put = (outer: unknown, [step, ...rest]: (string | number)[]): unknown => {
    if (step === undefined) return change(outer);
    if (typeof step === 'number') {
      if (Array.isArray(outer) && step < outer.length)
        return outer.with(step, put(outer[step], rest));
      const problem = `there is no ${key.slice(0, key.indexOf(']') + 1)}. Add it, or count from 0.`;
      throw new InputError(problem, { key: 'solve.for' });
    }
    if (Array.isArray(outer)) return outer.map((item) => put(item, [step, ...rest]));
    const map = asMap(outer, key);
    return { ...map, [step]: put(map[step], rest) };
  };
  return put(value, pathOf(key)) as Value;
}

/**
 * The scenario as typed, with `solve` checked and its key spelt as the schema does. Where the key is
 * left out it stands at the start of the range, so that the rest is checked like any scenario.
 */
export function withSolvedKey(typed: Record<string, unknown>): Record<string, unknown> {
  if (typed.solve === undefined) return typed;
  const parsed = solveSchema.safeParse(typed.solve);
  if (!parsed.success) throw explain(parsed.error.issues[0], typed, ['solve']);
  const solve = { ...parsed.data, for: solvedKey(parsed.data.for) };
  const { from, to, ber, outage } = solve;
  if ((ber === undefined) === (outage === undefined)) {
    const problem = 'give one target: a bit error rate, such as ber: 1e-9, or an outage.';
    throw new InputError(problem, { key: 'solve.ber' });
  }
  if (outage !== undefined && typed.outageBer === undefined && solve.for !== 'outageBer') {
    const problem = 'an outage is a raw rate above outageBer. Add one, such as outageBer: 1e-3.';
    throw new InputError(problem, { key: 'solve.outage' });
  }
  if (to <= from) {
    const remedy = to < from ? 'Exchange from and to.' : 'Widen it.';
    const problem = `the range runs upwards, but ${to} is not above ${from}. ${remedy}`;
    throw new InputError(problem, { key: 'solve.to' });
  }
  const filled = changedAt({ ...typed, solve }, solve.for, (old) => old ?? from);
  // Any other mistake is left for the scenario's own check to name.
  for (const end of ['from', 'to'] as const) {
    const atEnd = changedAt(filled, solve.for, () => solve[end]);
    const issue = scenarioSchema.safeParse(atEnd).error?.issues[0];
    const mistake = issue && explain(issue, atEnd);
    if (mistake?.place.key?.endsWith(solve.for.split('.').at(-1)!))
      throw mistake.at({ key: `solve.${end}` });
  }
  return filled;
}
