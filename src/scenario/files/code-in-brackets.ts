// Nested brackets as rows and blocks.
import { InputError } from '../../errors.js';
import type { Group } from './brackets.js';
import { withStated, type CodeFileHints } from './code-draft.js';
import { blocksOf, type Block, type Listing, type Row } from './listing.js';
import { parseNumber } from './table.js';
import { excerpt } from './text.js';

/** The literature's 3₁: slot 3 on wavelength 1. */
const SUBSCRIPTED = /^(\d+)_(\d+)$/;

function refuse(problem: string, line: number): never {
  const forms = 'Write every codeword alike, as {0,1,4} or {(0,0),(1,3),(2,1)}.';
  throw new InputError(`${problem} ${forms}`, { line });
}

function depthOf(item: string | Group): number {
  return typeof item === 'string' ? 0 : 1 + depthOf(item.items[0] ?? '');
}

function inside({ items, line }: Group): Group[] {
  return items.map((item) =>
    typeof item === 'string' ? refuse(`${excerpt(item)} is out of place.`, line) : item,
  );
}

function rowOf({ items, line, bracket }: Group): Row {
  if (items.every((item) => typeof item === 'string')) return { cells: items, line, bracket };
  return refuse('there are both numbers and brackets here.', line);
}

function blockOf(group: Group): Block {
  return { bracket: group.bracket, rows: inside(group).map(rowOf) };
}

/** Round brackets side by side are pulses whose outer braces were left off. */
function joinPulses(groups: readonly Group[]): Group[] {
  const lines: Group[][] = [];
  const isPulse = (group: Group): boolean => group.bracket === '(' && depthOf(group) === 1;
  groups.forEach((group, index) => {
    const last = groups[index - 1];
    if (last?.line !== group.line || !isPulse(last) || !isPulse(group)) lines.push([]);
    lines[lines.length - 1].push(group);
  });
  return lines.map((items) =>
    items.length === 1 ? items[0] : { bracket: '{', line: items[0].line, items },
  );
}

/** 1_000 is a thousand, unless its neighbours have subscripts. */
function hasSubscripts({ items }: Group): boolean {
  return items.some((item) =>
    typeof item === 'string'
      ? SUBSCRIPTED.test(item) && Number.isNaN(parseNumber(item))
      : hasSubscripts(item),
  );
}

function subscriptsAsPairs(group: Group): Group {
  const { line } = group;
  const items = group.items.map((item) => {
    if (typeof item !== 'string') return subscriptsAsPairs(item);
    const [, slot, wavelength] =
      SUBSCRIPTED.exec(item) ?? refuse(`${excerpt(item)} has no wavelength as a subscript.`, line);
    return { bracket: '(', line, items: [wavelength, slot] };
  });
  return { ...group, items };
}

function number({ cells, line }: Row, column: number): number {
  const value = parseNumber(cells[column]);
  if (!Number.isNaN(value)) return value;
  throw new InputError(`${excerpt(cells[column])} is out of place. Write a number.`, { line });
}

/** The groups as a listing, and the hints with what the brackets settle. */
export function listingOfGroups(
  written: readonly Group[],
  given: CodeFileHints,
  isGap: (line: number) => boolean = () => false,
): { listing: Listing; hints: CodeFileHints } {
  const subscripted = written.some(hasSubscripts);
  const hints = subscripted ? withStated(given, 'layout', 'pulses') : given;
  let groups = joinPulses(subscripted ? written.map(subscriptsAsPairs) : written);
  if (depthOf(groups[0]) === 1) {
    return { listing: { blocks: blocksOf(groups.map(rowOf), isGap), number }, hints };
  }
  const blocksAreWords = groups.length > 1 || depthOf(groups[0]) > 2;
  // A 3-D codeword may be a pair of matrices, one for each polarization.
  const deepest = hints.polarizations === 2 ? 4 : 3;
  if (depthOf(groups[0]) > deepest) {
    const problem = 'the brackets here are nested too deep, unless "polarizations: 2" is missing.';
    refuse(problem, groups[0].line);
  }
  while (depthOf(groups[0]) > 2) groups = groups.flatMap(inside);
  return { listing: { blocks: groups.map(blockOf), blocksAreWords, number }, hints };
}
