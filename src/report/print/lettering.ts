import type { Files } from '../files.js';
import { fontlessLetters } from './tex-text.js';

const MOST_NAMED = 8;
/** DejaVu Sans has these scripts, and none of those of East and South Asia. */
const IN_FONT =
  /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hebrew}\p{sc=Arabic}\P{L}]/u;

function named(letters: readonly string[]): string {
  return letters.slice(0, MOST_NAMED).join(' ') + (letters.length > MOST_NAMED ? ' …' : '');
}

/** What to say if the files for a paper hold letters that will not print. */
export function letteringWarning(files: Files): string | null {
  const sources = Object.keys(files).filter((name) => name.endsWith('.tex'));
  const letters = [...new Set(sources.flatMap((name) => fontlessLetters(String(files[name]))))];
  if (letters.length === 0) return null;
  const boxed = letters.filter((letter) => !IN_FONT.test(letter));
  return [
    `Warning: pdfLaTeX has no font for ${named(letters)}, and prints a number in place of each.`,
    ...(boxed.length > 0 ? [`The PDFs and PNGs show ${named(boxed)} as boxes.`] : []),
    'Change the label or name, or set the .tex files with XeLaTeX or LuaLaTeX and a font that has them.',
  ].join(' ');
}
