// Changes one value in a scenario's text, and leaves the rest as it was typed, comments and all.
import {
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  stringify,
  type Pair,
} from 'yaml';
import { isMap as isRecord, looseName } from '../../scenario/reading/forms.js';

export type Path = readonly (string | number)[];

/** The scenario as it is written; null where it is not a map in sound YAML. */
export function valuesOf(text: string): Record<string, unknown> | null {
  const document = parseDocument(text, { merge: true, logLevel: 'silent' });
  if (document.errors.length > 0) return null;
  try {
    const values: unknown = document.toJS() ?? {};
    // An alias inside its own anchor would send every walk over the values round for ever.
    JSON.stringify(values);
    return isRecord(values) ? values : null;
  } catch {
    return null;
  }
}

function keyIn(record: object, step: string | number): string {
  return (
    Object.keys(record).find((key) => looseName(key) === looseName(String(step))) ?? String(step)
  );
}

/** A lone value stands for a list of one, as it does in a scenario. */
export function valueAt(values: unknown, [step, ...rest]: Path): unknown {
  if (step === undefined) return values;
  if (typeof step === 'number') return valueAt([values].flat()[step], rest);
  return isRecord(values) ? valueAt(values[keyIn(values, step)], rest) : undefined;
}

function put(outer: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  if (typeof step === 'number') {
    if (step === 0 && !Array.isArray(outer)) return put(outer, rest, value);
    const list: unknown[] = [outer].flat();
    const item = put(list[step], rest, value);
    if (item !== undefined) return list.toSpliced(step, 1, item);
    return list.length > 1 ? list.toSpliced(step, 1) : undefined;
  }
  const record = isRecord(outer) ? outer : {};
  const key = keyIn(record, step);
  return { ...record, [key]: put(record[key], rest, value) };
}

/** A value on one line, as people write it: `{ a: [1, 2], b: 1e9 }`. */
export function flowText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(flowText).join(', ')}]`;
  if (isRecord(value)) {
    const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
    const texts = entries.map(([key, inner]) => `${flowText(key)}: ${flowText(inner)}`);
    return texts.length === 0 ? '{}' : `{ ${texts.join(', ')} }`;
  }
  if (typeof value === 'number' && Math.abs(value) >= 1e5 && value % 1e4 === 0) {
    return value.toExponential().replace('+', '');
  }
  if (typeof value === 'string' && /[\n,[\]{}]/.test(value)) return JSON.stringify(value);
  return stringify(value, { lineWidth: 0 }).trimEnd();
}

function pairIn(node: unknown, step: string | number): Pair | undefined {
  if (!isMap(node)) return undefined;
  return node.items.find(
    ({ key }) => isScalar(key) && looseName(String(key.value)) === looseName(String(step)),
  );
}

function spanOf(node: unknown, text: string): [number, number] {
  const [start, end] = (isNode(node) && node.range) || [0, 0];
  return [start, start + text.slice(start, end).trimEnd().length];
}

function lineEnd(text: string, from: number): number {
  return `${text}\n`.indexOf('\n', from);
}

/** The text with this value at the path, or with none there for undefined. */
export function withValue(text: string, path: Path, value: unknown): string {
  const values = put(valuesOf(text), path, value) as Record<string, unknown>;
  const root = parseDocument(text).contents;
  const lineOf = (key: string): string =>
    values[key] === undefined ? '' : `${flowText(key)}: ${flowText(values[key])}\n`;
  if (!isMap(root) || root.flow) return Object.keys(values).map(lineOf).join('');
  let pair = pairIn(root, path[0]);
  if (pair === undefined) return `${text.trimEnd()}\n${lineOf(String(path[0]))}`;

  // Goes down to the smallest part that is written already and will still be there.
  let [node, depth] = [pair.value, 1];
  const steps = value === undefined ? path.length - 1 : path.length;
  for (; depth < steps && isCollection(node); depth++) {
    const step = path[depth];
    if (typeof step === 'number' && !isSeq(node)) continue;
    const inner = pairIn(node, step);
    const next: unknown = isSeq(node) ? node.items[Number(step)] : inner?.value;
    if (!isNode(next)) break;
    [node, pair] = [next, inner];
  }
  const written = valueAt(values, path.slice(0, depth));
  const [start, end] = spanOf(node, text);
  if (isSeq(node) && !node.flow && written && depth === path.length - 1) {
    // An item is added to a list of lines, or taken from it.
    const ends = node.items.map((item) => lineEnd(text, spanOf(item, text)[1]));
    const [at, lineStart] = [Number(path[depth]), text.lastIndexOf('\n', start)];
    const line = value === undefined ? '' : `${text.slice(lineStart, start)}- ${flowText(value)}`;
    const from = ends[at - 1] ?? lineStart;
    return text.slice(0, from) + line + text.slice(ends[at] ?? from);
  }
  if (pair === undefined) return text.slice(0, start) + flowText(written) + text.slice(end);
  const [keyStart, keyEnd] = spanOf(pair.key, text);
  const rest = text.slice(Math.max(end, text.indexOf(':', keyEnd) + 1));
  if (written === undefined) return text.slice(0, keyStart) + rest.replace(/^.*\n?/, '');
  return `${text.slice(0, keyEnd)}: ${flowText(written)}${rest}`;
}

type Change = readonly [Path, unknown];

export function withValues(text: string, changes: readonly Change[]): string {
  return changes.reduce((edited, [path, value]) => withValue(edited, path, value), text);
}

/** Two edits of one text, together. Where both changed one value, `mine` holds. */
export function merged(base: string, theirs: string, mine: string): string {
  if (mine === base) return theirs;
  const [was, their, my] = [base, theirs, mine].map(valuesOf);
  const changesAt = (path: Path): Change[] => {
    const all = [was, their, my].map((values) => valueAt(values, path));
    const [old, other, own] = all.map((value) => JSON.stringify(value));
    if (other === old) return [];
    if (own === old) return [[path, all[1]]];
    if (all.every(isRecord))
      return Object.keys({ ...all[0], ...all[1] }).flatMap((key) => changesAt([...path, key]));
    const lists = all.map((value) => [value].flat());
    return lists.flat().every(isRecord)
      ? lists[1].flatMap((_, at) => changesAt([...path, at]))
      : [];
  };
  return withValues(mine, changesAt([]));
}
