// What each user's exact rate says that their mean hides.
import { keyingOf } from '../channel/keying/keying.js';
import type { Link } from '../channel/link.js';
import { receiversOf } from '../channel/users.js';
import { codeToJson } from '../codes/code-json.js';
import { codeKindOf } from '../codes/kinds.js';
import { sum } from '../math/sequences.js';
import { isDrawn } from '../scenario/points/assignment.js';
import type { PointSettings } from '../scenario/point.js';
import type { ReceiverFindings, WorstUser } from './result.js';

/** Rates closer than this differ by rounding alone. */
const ROUNDING = 1e-9;

/** The watched user with the highest of these rates; none where no user errs. */
export function worstUserOf(
  link: Link,
  rates: readonly number[],
  codewords: string,
): WorstUser | undefined {
  const highest = Math.max(...rates);
  if (!(highest > 0)) return undefined;
  const place = rates.findIndex((rate) => rate >= highest * (1 - ROUNDING));
  const user = receiversOf(link)[place];
  const kind = codeKindOf(link);
  const word = kind.wordsOf(link.code)[user * keyingOf(link).assignedWords];
  const json = codeToJson(kind.withWords(link.code, [word]));
  const [codeword] = Object.values<unknown>(json).find(Array.isArray) as WorstUser['codeword'][];
  return { user, exact: rates[place], codeword, codewords };
}

/** The worst of several classes' or draws' worst users; none if theory leaves any of them unknown. */
export function worstOf(parts: readonly ReceiverFindings[]): WorstUser | undefined {
  if (parts.some(({ theory }) => !theory.exactByUser)) return undefined;
  return parts.flatMap(({ worstUser }) => worstUser ?? []).sort((a, b) => b.exact - a.exact)[0];
}

/** "A few" of so many users: a third at most, and no more than four or a tenth. */
function fewOf(users: number): number {
  return Math.floor(Math.min(users / 3, Math.max(4, users / 10)));
}

/** With repeats, the spread between the draws says this already. */
export function unevenNotes(
  rates: readonly number[],
  { user, codewords }: WorstUser,
  { repeats, assignment, keying }: PointSettings,
): string[] {
  const highest = rates.toSorted((a, b) => b - a).slice(0, fewOf(rates.length));
  if (repeats > 1 || sum(highest) <= sum(rates) / 2) return [];
  const remedy = isDrawn(assignment) ? 'Set repeats' : 'Set assignment: random and repeats';
  const each = keyingOf({ keying }).assignedWords;
  const words =
    each > 1 ? `codewords ${user * each} to ${(user + 1) * each - 1}` : `codeword ${user}`;
  return [
    `A few users make most of the mean; the worst is user ${user}, with ${words} of ${codewords}. The draw of codewords then matters more than the interval. ${remedy} to see how much.`,
  ];
}
