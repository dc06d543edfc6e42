import { distance } from 'fastest-levenshtein';

/** "a", "a or b", "a, b or c". */
export function orList(choices: readonly (string | number)[]): string {
  if (choices.length < 2) return choices.join('');
  return `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}

/** The remedy for an unknown name: the nearest known one if it looks like a slip, else all. */
export function suggestName(unknown: string, known: readonly string[]): string {
  const typed = unknown.slice(0, 64).toLowerCase();
  const distances = known.map((name) => distance(typed, name.toLowerCase()));
  const least = Math.min(...distances);
  const nearest = known.filter((_, index) => distances[index] === least);
  return least <= Math.max(2, typed.length / 3)
    ? `Did you mean ${orList(nearest)}?`
    : `Use ${orList(known)}.`;
}
