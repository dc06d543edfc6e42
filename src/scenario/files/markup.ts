// What LaTeX, MATLAB, Python and a paper's layout put around a code. Every line keeps its number.
import { InputError } from '../../errors.js';
import { withStated, type CodeFileHints } from './code-draft.js';
import type { Notice } from './listing.js';
import { excerpt, withoutMarkdown } from './text.js';

const LATEX_MATRIX =
  /(?:\\left\s*[[(]\s*\\begin\{array\}\{[^}]*\}|\\begin\{(?:[bBpvV]|small)?matrix\})([^]{0,1000000}?)(?:\\end\{array\}\s*\\right\s*[\])]|\\end\{\w*matrix\})/g;
const LATEX_LINE = /^\s*\\(caption|label|documentclass|usepackage|multicolumn)\b.*/;
const LATEX_LAYOUT =
  /\\(begin|end)\{[\w*]+\}(\[\w*!?\])?(\{[^&\\]*\})?|\\(hline|(top|mid|bottom)rule|centering|left|right|[bB]ig[lr]?|q?quad|nonumber)\b|\\[,;! [\]()]|[$~]/g;
const LATEX_FONT = /\\(?:text\w*|math\w+|mbox|operatorname|bm)\s*\{([^{}]*)\}/g;
const MODULUS =
  /\(\s*\\?b?mod(?:ulo)?\s*(\d+)\s*\)|\\?\b[pb]?mod(?:ulo)?\s*(?:\{\s*(\d+)\s*\}|(\d+))/g;

/** Lines of a script that leave its numbers as they are. */
const INERT = /^\s*((import|from|clear|clc|close|format)\b[^=[{]*|(print|disp)\(\w+\);?\s*)$/;
/** Such as `C(:,:,2) =` or `Codeword 2`, above a matrix. */
const HEADING =
  /^\s*(\p{L}[^=\t]{0,30}[=:]|(code ?word|code|user|word|matrix) ?#?\d{1,3}|C_?\d{1,3})[\s,;]*$/iu;
/** Such as `C1 =`, before numbers that have no brackets. */
const LABEL = /^\s*\p{L}{1,9}[ _]?\d+\s*[=:]\s*(?=[-\d][-+\d\s.,;e]{2,}$)/u;
const WRAPPED = /^\s*Columns? \d+( through \d+)?:?\s*$/;
const SCALED = /^\s*1\.0e[+-]\d+ \*\s*$/;
/** A code's parameters, (T, ω, κ) or (Λ×T, ω, κa, κc), none of which is 0. */
const PARAMETERS =
  /^[^=({[]{0,60}\(\s*([1-9]\d*(?:\s*(?:[,x×]|\\times)\s*[1-9]\d*){2,4})\s*\)[^\d({[]*$/;

function withoutLatex(text: string): string[] {
  if (!/\\[a-z{\\]|\$/i.test(text)) return text.split('\n');
  return text
    .replace(
      LATEX_MATRIX,
      (_, rows: string) => `[${rows.replace(/\\\\/g, ';').replace(/&/g, ' ')}]`,
    )
    .split('\n')
    .map((line) =>
      line
        .replace(LATEX_LINE, '')
        .replace(/\\\\(\s*\\hline)*\s*$/, '')
        .replace(/\\\\/g, ';')
        .replace(LATEX_FONT, '$1')
        .replace(LATEX_LAYOUT, ' ')
        .replace(/\\([{}_])/g, '$1')
        .replace(/&\s*=\s*&?/g, '=')
        .replace(/&/g, '\t'),
    );
}

/** The lines without their markup, and the hints with the slots that a modulus gives. */
export function plainLines(
  text: string,
  given: CodeFileHints,
): { lines: string[]; hints: CodeFileHints } {
  let hints = given;
  const lines = withoutLatex(text).map((written, index) => {
    const place = { line: index + 1 };
    if (WRAPPED.test(written) || SCALED.test(written)) {
      const problem = 'MATLAB has wrapped or scaled this display.';
      throw new InputError(`${problem} Save the code with writematrix(C, 'code.csv').`, place);
    }
    const line = withoutMarkdown(written)
      .replace(/^\s*(%|\/\/)/, '#')
      .replace(/(?<=[\d;\]})]\s)\s*[#%]\s.*/, '');
    if (/^\s*#/.test(line)) return line;
    if (INERT.test(line) || HEADING.test(line)) return '';
    // In a title, a modulus may belong to something else, such as the field of the construction.
    if (!/\d\s*[\]})]/.test(line.replace(MODULUS, ''))) return line.replace(LABEL, '');
    return line.replace(MODULUS, (_, ...digits: (string | undefined)[]) => {
      try {
        hints = withStated(hints, 'slots', Number(digits.find(Boolean)));
      } catch (error) {
        throw (error as InputError).at(place);
      }
      return '';
    });
  });
  return { lines, hints };
}

/** Blanks a first line such as (13,3,1), which has the look of a codeword. */
export function takeParameters(lines: string[], { slots }: CodeFileHints, notice: Notice): void {
  const hasNumbers = (line: string): boolean => /^[^#]*\d/.test(line);
  const at = lines.findIndex((line) => hasNumbers(line) && /[({[]/.test(line));
  const written = PARAMETERS.exec(lines[at] ?? '')?.[1];
  const next = lines.find((line, index) => index > at && hasNumbers(line));
  if (written === undefined || next === undefined) return;
  const numbers = written.match(/\d+/g)!.map(Number);
  const sibling = /^[^({[]*\(([^()]*)\)[^(]*$/.exec(next)?.[1].split(/[,;\s]+/);
  // Among codewords in round brackets, only the values tell: the length, then the weight.
  const isTitle = sibling
    ? numbers[0] === slots && numbers[1] === sibling.length && numbers[2] < numbers[1]
    : numbers.at(-1)! < Math.max(...numbers);
  if (!isTitle && !/[x×]/.test(written)) return;
  notice(
    `Line ${at + 1}, ${excerpt(lines[at].trim())}, is taken as a title. If it is a codeword, put it in braces.`,
  );
  lines[at] = '';
}
