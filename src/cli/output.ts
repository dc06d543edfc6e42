import { wrapped } from '../report/columns.js';

const NARROWEST = 20;

export const EXIT = { done: 0, checkFailed: 1, badInput: 2, failed: 3, interrupted: 130 } as const;

/** The terminal's columns. A pipe has room for any line, unless COLUMNS is set or it is a first run in an editor's console. */
function outputWidth(): number {
  const { isTTY, columns } = process.stdout;
  const { COLUMNS, npm_lifecycle_event: script } = process.env;
  const usual = isTTY || script === 'start' ? 80 : Infinity;
  return Math.max(NARROWEST, columns || Number(COLUMNS) || usual);
}

/** Results go to standard output: the value itself under `--json`, otherwise its text. */
export function printAnswer(
  asJson: boolean | undefined,
  value: unknown,
  text: (width: number) => string,
): void {
  const width = outputWidth();
  const fitted = (): string =>
    text(width)
      .split('\n')
      .flatMap((line) => wrapped(line, width))
      .join('\n');
  process.stdout.write(`${asJson ? JSON.stringify(value, null, 2) : fitted()}\n`);
}

/** Progress and messages go to standard error. */
export function tell(message: string): void {
  process.stderr.write(`${message}\n`);
}
