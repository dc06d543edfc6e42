// A run holds every word that it draws, and sends a point's words to its workers as one text.
import { codeKindOf } from '../../codes/kinds.js';
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { CodeSource } from './code-source.js';
import type { Obstacle } from '../point.js';

const written = (count: number): string => count.toLocaleString('en');

/** The pulses or phases in each of its words. */
export function wordLengthOf({ construction }: CodeSource): number {
  return codeKindOf(construction).wordLength(construction);
}

export function sizeObstacle(source: CodeSource, users: number, wordsEach = 1): Obstacle | null {
  const each = wordsEach * wordLengthOf(source);
  const most = Math.floor(LIMITS.assigned.point / each);
  // A code that has too few words is better told so.
  if (users <= most || source.construction.size <= most * wordsEach) return null;
  const reason = `${users * wordsEach} words of ${source.description.label} hold ${written(users * each)} pulses or phases, and a point may have ${written(LIMITS.assigned.point)}. Use ${most} users or fewer, or shorter words.`;
  return { key: 'users', reason };
}

/** `held` counts the pulses and phases in all the words that the points so far would draw. */
export function checkRunSize(held: number): void {
  if (held <= LIMITS.assigned.run) return;
  throw new InputError(
    `this scenario draws words with over ${written(LIMITS.assigned.run)} pulses or phases in all, which is more than a run can hold. Use fewer repeats, seeds or codes, and overlay several runs with \`ocdma report\`.`,
  );
}
