import { distance } from 'fastest-levenshtein';

/** "a", "a or b", "a, b or c". */
export function orList(choices: readonly (string | number)[]): string {
  if (choices.length < 2) return choices.join('');
  return `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}

/** Edits between two names. Letters in the wrong order, or a name cut short at either end, count as one slip. */
function slips(typed: string, name: string): number {
  const letters = (text: string): string => [...text].sort().join('');
  const edits = distance(typed, name);
  const isOneSlip =
    (edits === 2 && letters(typed) === letters(name)) ||
    (typed.length > 3 && name.startsWith(typed)) ||
    name.endsWith(`-${typed}`);
  return isOneSlip ? Math.min(edits, 1) : edits;
}

/** The remedy for an unknown name: the nearest known one if it looks like a slip, else all. */
export function suggestName(unknown: string, known: readonly string[]): string {
  const typed = unknown.slice(0, 64).toLowerCase();
  const distances = known.map((name) => slips(typed, name.toLowerCase()));
  const least = Math.min(...distances);
  const nearest = known.filter((_, index) => distances[index] === least);
  return least <= Math.max(typed.length > 2 ? 1 : 0, typed.length / 4)
    ? `Did you mean ${orList(nearest)}?`
    : `Use ${orList(known)}.`;
}
