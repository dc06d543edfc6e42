export const EXIT = { done: 0, checkFailed: 1, badInput: 2, failed: 3, interrupted: 130 } as const;

/** Results go to standard output: the value itself under `--json`, otherwise its text. */
export function printAnswer(asJson: boolean | undefined, value: unknown, text: () => string): void {
  process.stdout.write(`${asJson ? JSON.stringify(value, null, 2) : text()}\n`);
}

/** Progress and messages go to standard error. */
export function tell(message: string): void {
  process.stderr.write(`${message}\n`);
}
