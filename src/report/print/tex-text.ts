// Any text as LaTeX that prints it, with no package and in any font encoding.

const GREEK =
  'αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega';
const SIGNS =
  '×times ±pm ≈approx ≤le ≥ge ≠ne ·cdot ↓downarrow ↑uparrow →rightarrow √surd ∞infty \\backslash {lbrace }rbrace |vert';

const ESCAPES = new Map<string, string>([
  ...`${GREEK} ${SIGNS}`
    .split(' ')
    .map((entry) => [entry[0], `\\(\\${entry.slice(1)}\\)`] as const),
  ...[...'#%&_'].map((letter) => [letter, `\\${letter}`] as const),
  ...[...'<>'].map((letter) => [letter, `\\(${letter}\\)`] as const),
  // After a row's end, these would be read as its options.
  ...[...'[]*'].map((letter) => [letter, `{${letter}}`] as const),
  ...Object.entries({
    // \$ needs a font that small installations lack, and the italic letter in this place is £.
    $: '{\\upshape\\char36}',
    '~': '\\textasciitilde{}',
    '^': '\\textasciicircum{}',
    '"': '{\\ttfamily\\char34}',
    '`': '\\`{}',
    '−': '\\(-\\)',
    '–': '\\textendash{}',
    '—': '\\textemdash{}',
    '‘': '{`}',
    '’': "{'}",
    '“': '{``}',
    '”': "{''}",
    '…': '\\dots{}',
    '°': '\\(^\\circ\\)',
    '½': '\\(\\frac12\\)',
    ß: '\\ss{}',
    ø: '\\o{}',
    Ø: '\\O{}',
    æ: '\\ae{}',
    ł: '\\l{}',
    Ł: '\\L{}',
  }),
]);

/** Combining marks, and the commands that put them on a letter. */
const ACCENTS = new Map(
  [...'\u0300\u0301\u0302\u0303\u0307\u0308\u030a\u030b\u030c\u0327'].map((mark, index) => [
    mark,
    '`\'^~."rHvc'[index],
  ]),
);
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
/** A run of raised figures, a character that would join the next in a ligature, or any other. */
const PIECE = new RegExp(`([${RAISED}]+)|([-',])(?=\\2)|.`, 'gsu');

function letterOf(letter: string): string {
  const known = ESCAPES.get(letter);
  if (known !== undefined) return known;
  if (/[ -~]/.test(letter)) return letter;
  if (/[\p{C}\p{Z}]/u.test(letter)) return ' ';
  const [base, mark, more] = letter.normalize('NFD');
  if (/[a-z]/i.test(base) && ACCENTS.has(mark) && !more) return `\\${ACCENTS.get(mark)}{${base}}`;
  // pdfLaTeX stops at a letter that it has no font for. XeLaTeX and LuaLaTeX take any.
  const code = letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  return `{\\ifdefined\\Umathcode{}${letter}\\else[U+${code}]\\fi}`;
}

export function tex(text: string): string {
  return text.normalize().replace(PIECE, (piece, raised?: string, doubled?: string) => {
    if (raised)
      return `\\(^{${[...raised].map((at) => '0123456789-'[RAISED.indexOf(at)]).join('')}}\\)`;
    return doubled ? `${doubled}\\kern0pt ` : letterOf(piece);
  });
}

/** The letters in what `tex` wrote that pdfLaTeX prints as numbers. */
export function fontlessLetters(source: string): string[] {
  return [...source.matchAll(/\\Umathcode\{\}(.)\\else/gu)].map(([, letter]) => letter);
}

/** Lines, for a node that has an alignment. */
export function texLines(lines: readonly string[]): string {
  return lines.map(tex).join('\\\\');
}
