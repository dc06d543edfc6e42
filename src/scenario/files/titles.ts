// What a text file says of its code: keys such as `slots: 13`, and a title such as (13,3,1).
import { HINT_KEYS, withStated, type CodeFileHints } from './code-draft.js';
import type { Notice } from './listing.js';
import { parseNumber, plainName } from './table.js';
import { excerpt } from './text.js';

/** A code's parameters, (T, ω, κ) or (Λ×T, ω, κa, κc), none of which is 0. */
const IN_BRACKETS =
  /^[^=({[]{0,60}\(\s*([1-9]\d*(?:\s*(?:[,x×]|\\times)\s*[1-9]\d*){2,4})\s*\)[^\d({[]*$/;
/** The same as `41 5 1`, or as `n = 41, w = 5, λ = 1`. */
const BARE = /^\s*((?:(?:\p{L}+\s*=\s*)?[1-9]\d*(?:[\s,;]+|$)){3,4})$/u;
const STATED_KEY =
  /\b(wavelengths|slots|polari[sz]ations|modes|bins|units?|layout|numbered[ _-]?from)\s*[:=]\s*([^\s,;"]+)/gi;

/** Takes the lines such as `slots: 13` out of a text file, leaving blank ones in their place. */
export function takeStatedKeys(lines: string[], given: CodeFileHints): CodeFileHints {
  let hints = given;
  lines.forEach((line, index) => {
    const stated = [...line.matchAll(STATED_KEY)];
    if (stated.length === 0 || /[^\s#,;"]/.test(line.replace(STATED_KEY, ''))) return;
    lines[index] = '';
    for (const [, name, value] of stated) {
      const spelling = plainName(name).replace('isation', 'ization').replace('units', 'unit');
      const key = HINT_KEYS.find((known) => plainName(known) === spelling)!;
      const isWord = key === 'unit' || key === 'layout';
      hints = withStated(hints, key, isWord ? value : parseNumber(value), index + 1);
    }
  });
  return hints;
}

/** The numbers of the first word on a line, without its label. */
function firstWordOn(line: string): string[] {
  return line.replace(/^[^({[]*[=:({[]|[)\]}].*/g, '').match(/\d+(\.\d+)?/g) ?? [];
}

/**
 * Blanks a first line of parameters, which has the look of a codeword. Where the first word bears
 * out its length and weight, it gives the slots.
 */
export function takeTitle(lines: string[], hints: CodeFileHints, notice: Notice): CodeFileHints {
  const hasNumbers = (line: string): boolean => /^[^#]*\d/.test(line);
  const at = lines.findIndex(
    (line) => hasNumbers(line) && (/[({[]|^\P{L}*$/u.test(line) || BARE.test(line)),
  );
  const line = lines[at] ?? '';
  const written = (IN_BRACKETS.exec(line) ?? BARE.exec(line))?.[1];
  const next = written && lines.find((below, index) => index > at && hasNumbers(below));
  if (!written || !next) return hints;

  const numbers = written.match(/\d+/g)!.map(Number);
  const [length, weight, kappa] = numbers;
  const word = firstWordOn(next);
  const [isBracketed, hasGrid] = [line.includes('('), /[x×]/.test(written)];
  const mayBe1d = !hasGrid && !hints.modes && !hints.unit && (hints.wavelengths ?? 1) === 1;
  const isSound = mayBe1d && kappa < weight && weight < length;
  const isPlace = (place: string, index: number): boolean =>
    !place.includes('.') && +place <= length && (isBracketed || +place > +(word[index - 1] ?? -1));
  const listsPlaces = isSound && word.length === weight && word.every(isPlace);
  const given = hints.slots ?? hints.bins;

  const isTitle = (): boolean => {
    const isWrittenAsWords = isBracketed
      ? /^[^({[]*\([^()]*\)[^(]*$/.test(next)
      : !/[=({[]/.test(line + next) && word.length === numbers.length;
    if (isWrittenAsWords) return listsPlaces && (given ?? length) === length;
    if (isBracketed) return numbers.at(-1)! < Math.max(...numbers);
    return listsPlaces || (isSound && word.join('').length === length);
  };
  if (!hasGrid && !isTitle()) return hints;
  notice(
    `Line ${at + 1}, ${excerpt(line.trim())}, is taken as a title. If it is a codeword, put it in braces.`,
  );
  lines[at] = '';
  return listsPlaces && given === undefined ? { ...hints, slots: length } : hints;
}
