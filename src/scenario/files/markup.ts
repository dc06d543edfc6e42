// What LaTeX, MATLAB, Python and a paper's layout put around a code. Every line keeps its number.
import { InputError } from '../../errors.js';
import { withStated, type CodeFileHints } from './code-draft.js';
import { withoutMarkdown } from './text.js';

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
const WRAPPED = /^\s*Columns? \d+( through \d+)?:?\s*$/;
const SCALED = /^\s*1\.0e[+-]\d+ \*\s*$/;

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
      .replace(/(?<!\d)\u00A0|\u00A0(?!\d)/g, ' ')
      .replace(/^\s*(%|\/\/)/, '#')
      .replace(/(?<=[\d;\]})]\s)\s*[#%]\s.*/, '');
    if (/^\s*#/.test(line)) return line;
    if (INERT.test(line) || HEADING.test(line)) return '';
    // In a title, a modulus may belong to something else, such as the field of the construction.
    if (!/\d\s*[\]})]|(\d+[\s,]+){2}\d+[\s,;]*$/.test(line.replace(MODULUS, ''))) return line;
    return line.replace(MODULUS, (_, ...digits: (string | undefined)[]) => {
      hints = withStated(hints, 'slots', Number(digits.find(Boolean)), place.line);
      return '';
    });
  });
  return { lines, hints };
}
