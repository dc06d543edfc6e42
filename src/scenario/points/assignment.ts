import { keyingOf, type KeyingSetting } from '../../channel/keying/keying.js';
import type { Offsets } from '../../channel/link.js';
import { shifted, type Code, type Codeword, type Grid } from '../../codes/code.js';
import type { PulseConstruction, Words } from '../../codes/family.js';
import { codeKindOf } from '../../codes/kinds.js';
import { withPlace } from '../../errors.js';
import { digest } from '../../math/digest.js';
import { Random } from '../../math/random.js';
import { take } from '../../math/sequences.js';
import { leastInterfering, POOL_SIZE } from '../../theory/pulse/pairs/least-interference.js';
import type { ClassSettings } from '../keys/class-settings.js';
import { withClassWeights } from './classes.js';
import type { CodeSource } from './code-source.js';

export type Assignment =
  'random' | 'first' | 'least-interference' | { readonly codewords: readonly number[] };

/** Whether the assignment depends on the seed. */
export function isDrawn(assignment: Assignment): boolean {
  return assignment === 'random' || assignment === 'least-interference';
}

export interface AssignmentRequest {
  readonly source: CodeSource;
  readonly assignment: Assignment;
  readonly offsets: Offsets;
  readonly seed: number;
  /** Which of the `repeats` this is, from 0. */
  readonly draw: number;
  readonly requestedClasses?: readonly ClassSettings[];
  readonly keying?: KeyingSetting;
}

/** The same for any two requests that hand out the same words. */
export function assignmentName({
  source,
  assignment,
  offsets,
  seed,
  draw,
  requestedClasses: classes = [],
  keying,
}: AssignmentRequest): string {
  const drawn = isDrawn(assignment) ? [seed, draw] : [];
  const fitted = assignment === 'least-interference' ? [offsets] : [];
  const isThinned = classes.some(({ weight }) => weight !== undefined);
  const thinned = isThinned ? classes.map(({ users, weight }) => [users, weight]) : [];
  const { assignedWords } = keyingOf({ keying });
  const several = assignedWords > 1 ? [{ assignedWords }] : [];
  return digest(
    JSON.stringify([source.identity, assignment, ...drawn, ...fitted, ...thinned, ...several]),
  );
}

/** Gives the code that any number of users hold. More users extend the code of fewer. */
export function assignCodewords(request: AssignmentRequest): (users: number) => Code {
  const { source, assignment, offsets, seed, draw } = request;
  const { construction } = source;
  const stream = (purpose: string): Random => new Random(purpose, seed, source.identity, draw);
  const [kind, each] = [codeKindOf(construction), keyingOf(request).assignedWords];
  if (typeof assignment !== 'string') checkReachable(construction, assignment.codewords);
  if (construction.kind !== 'pulse') {
    const firstOf = remembering(select<unknown>(construction, assignment, stream('assignment')));
    return (users) => kind.codeOf(construction, firstOf(users * each));
  }

  const { grid } = construction;
  const fitted = assignment === 'least-interference';
  let codewords = fitted
    ? candidates(construction, stream('assignment'))
    : select(construction, assignment, stream('assignment'));
  // A family fixes a codeword only up to its cyclic shift, and the shift matters.
  const isSynchronous = construction.correlations?.maxInPhaseCorrelation !== undefined;
  if (isDrawn(assignment) && !source.isFile && !isSynchronous)
    codewords = shiftEach(codewords, grid, stream('shifts'));
  const firstOf = remembering(fitted ? leastInterfering(codewords, grid, offsets) : codewords);
  const classes = (request.requestedClasses ?? [{}]).map((own) => ({
    ...own,
    users: own.users && own.users * each,
  }));
  return (users) => kind.codeOf(construction, withClassWeights(firstOf(users * each), classes));
}

/** A family may be unable to list a word that it has. That is known before anything runs. */
function checkReachable(words: Words<unknown>, numbers: readonly number[]): void {
  const furthest = BigInt(numbers.reduce((a, b) => Math.max(a, b)));
  if (furthest < words.size) withPlace('assignment', () => take(words.list(furthest), 1));
}

function* select<Word>(
  words: Words<Word>,
  assignment: Assignment,
  random: Random,
): Generator<Word> {
  if (typeof assignment === 'string') {
    yield* assignment === 'first' ? words.list() : words.draw(random);
    return;
  }
  for (const index of assignment.codewords) yield* take(words.list(BigInt(index)), 1);
}

/** The head of the listing, where a family's low-degree subcodes lie, and then a random draw. */
function* candidates(construction: PulseConstruction, random: Random): Generator<Codeword> {
  if (construction.size <= POOL_SIZE) {
    yield* construction.list();
    return;
  }
  const head = take(construction.list(), POOL_SIZE / 4);
  yield* head;
  const listed = new Set(head.map((codeword) => shiftClass(codeword, construction.grid)));
  for (const codeword of construction.draw(random)) {
    if (!listed.delete(shiftClass(codeword, construction.grid))) yield codeword;
  }
}

/** A text that is the same for all the shifts of a codeword. */
export function shiftClass(codeword: Codeword, grid: Grid): string {
  const lowest = Math.min(...codeword.map(({ wavelength }) => wavelength));
  const spellings = codeword
    .filter(({ wavelength }) => wavelength === lowest)
    .map((anchor) =>
      shifted(codeword, grid, grid.slots - anchor.slot, anchor.polarization)
        .map(({ polarization, wavelength, slot }) => `${polarization},${wavelength},${slot}`)
        .sort()
        .join(' '),
    );
  return spellings.sort()[0];
}

function* shiftEach(
  codewords: Iterable<Codeword>,
  grid: Grid,
  random: Random,
): Generator<Codeword> {
  for (const codeword of codewords) yield shifted(codeword, grid, random.below(grid.slots));
}

function remembering<Word>(words: Iterable<Word>): (count: number) => Word[] {
  const source = words[Symbol.iterator]();
  const taken: Word[] = [];
  return (count) => {
    while (taken.length < count) {
      const next = source.next();
      if (next.done) throw new Error(`the code ran out after ${taken.length} of ${count} words`);
      taken.push(next.value);
    }
    return taken.slice(0, count);
  };
}
