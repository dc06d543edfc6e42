const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function powerOfTen(exponent: number): string {
  const raised = String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return ['1', '10'][exponent] ?? `10${raised}`;
}

/** XML has no way to hold control characters or half of a surrogate pair. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
}

/** DejaVu Sans's widths in ems, by class of character, rounded up. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ ijlI.,:;'|/]/, 0.32],
  [/[frt()[\]\-⁰¹²³⁴-⁹]/, 0.41],
  [/[mwMW%@…]/, 0.98],
  [/[A-Z=×−+<>≈≥±ω#&]/, 0.8],
  [/[\u2E80-\u{10FFFF}]/u, 1.05],
];

export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const letter of text) ems += WIDTHS.find(([pattern]) => pattern.test(letter))?.[1] ?? 0.63;
  return ems * fontSize;
}

/** Lines of at most this many pixels, broken between sentences where they fit and else between words. */
export function wrap(text: string, pixels: number, fontSize: number): string[] {
  const lines: string[] = [];
  const pieces = printable(text)
    .split(/(?<=\.) /)
    .flatMap((sentence) =>
      textWidth(sentence, fontSize) <= pixels ? sentence : sentence.split(' '),
    );
  for (const word of pieces.filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, fontSize) <= pixels) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
