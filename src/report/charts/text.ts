const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function powerOfTen(exponent: number): string {
  const raised = String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return ['1', '10'][exponent] ?? `10${raised}`;
}

/** Such as 10⁻⁹ or 3.8×10⁻³. */
export function scientific(value: number): string {
  if (value === 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e6)) return String(value);
  const [digits, exponent] = value.toExponential().split('e');
  return (digits === '1' ? '' : `${digits}×`) + powerOfTen(Number(exponent));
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

const known = new Map<string, number>();

export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const letter of text) {
    if (!known.has(letter))
      known.set(letter, WIDTHS.find(([pattern]) => pattern.test(letter))?.[1] ?? 0.63);
    ems += known.get(letter)!;
  }
  return ems * fontSize;
}

/** The pieces in lines, each with as many as fit. A piece that opens a later line loses its spaces. */
export function filledLines(pieces: readonly string[], fits: (line: string) => boolean): string[] {
  const lines = [''];
  for (const piece of pieces) {
    const last = lines.length - 1;
    if (fits(lines[last] + piece)) lines[last] += piece;
    else lines.push(piece.replace(/^ +/, ''));
  }
  return lines;
}

/** Lines of at most this many pixels, broken between sentences where they fit, else between words, else letters. */
export function wrap(text: string, pixels: number, fontSize: number): string[] {
  const fits = (line: string): boolean => textWidth(line, fontSize) <= pixels;
  const pieces = printable(text)
    .split(/(?<=\.) /)
    .flatMap((sentence) => (fits(sentence) ? sentence : sentence.split(' ')))
    .flatMap((piece) => (fits(piece) ? piece : filledLines([...piece], fits)))
    .filter(Boolean)
    .map((piece, index) => (index > 0 ? ` ${piece}` : piece));
  return filledLines(pieces, fits).filter(Boolean);
}

/** Each label's lines, as a list in Vega's language. No label is cut short: its end may be what tells it apart. */
export function linesExpr(labels: readonly (readonly string[])[]): string {
  // The space, which is not drawn, stops Vega's parser from taking a line such as "if" for a keyword.
  return JSON.stringify(labels.map((lines) => lines.map((line) => `${line} `)));
}

/** What sets the labels of a scale's legend or axis whole, on several lines where they are long. */
export function wholeLabels(
  names: readonly string[],
  scale: string,
  pixels: number,
  fontSize: number,
): { labelLimit: 0; labelExpr?: string } {
  const labels = names.map((name) => wrap(name, pixels, fontSize));
  if (labels.every(({ length }) => length <= 1)) return { labelLimit: 0 };
  return {
    labelLimit: 0,
    labelExpr: `${linesExpr(labels)}[indexof(domain('${scale}'), datum.value)]`,
  };
}
