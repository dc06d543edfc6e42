// Where users differ: whose receivers a link watches, and how strongly each user arrives.
import { sizeOf } from '../codes/kinds.js';
import { range } from '../math/sequences.js';
import { keyingOf } from './keying/keying.js';
import type { Link } from './link.js';

export function userCount(link: Link): number {
  return sizeOf(link.code) / keyingOf(link).assignedWords;
}

/** The users over whose receivers the link's error rate is the mean. */
export function receiversOf(link: Link): readonly number[] {
  return link.receivers ?? range(userCount(link));
}

/** The places of this user's words among `alphabetsOf(link)`. */
export function wordsOf(link: Link, user: number): number[] {
  const { words } = keyingOf(link);
  return range(words).map((word) => user * words + word);
}

/** The power of this user's 1 before any spread, a watched user's being 1. */
export function powerOf(link: Link, user: number): number {
  return link.powers?.[user] ?? 1;
}
