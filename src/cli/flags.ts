import { InvalidArgumentError } from 'commander';

/** A flag's number as people write it: 1e6 and 1_000_000 too. */
export function numberFlag(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text.replaceAll('_', ''));
  if (!Number.isFinite(value)) throw new InvalidArgumentError('Give a number, such as 12 or 1e6.');
  return value;
}

export function countFlag(text: string): number {
  const value = numberFlag(text);
  if (!Number.isSafeInteger(value) || value < 1) {
    throw new InvalidArgumentError('Give a whole number, 1 or more.');
  }
  return value;
}

const SECONDS_IN = { s: 1, m: 60, min: 60, h: 3600, d: 86_400 };

/** The seconds in a time such as 90s, 10m or 1h30m. A bare number could mean any of them. */
export function durationFlag(text: string): number {
  const part = /(\d+(?:\.\d+)?) *(s|min|m|h|d) */g;
  let seconds = 0;
  const rest = text.trim().replace(part, (_, count: string, unit: keyof typeof SECONDS_IN) => {
    seconds += Number(count) * SECONDS_IN[unit];
    return '';
  });
  if (rest !== '' || seconds === 0 || seconds > 24 * SECONDS_IN.d) {
    throw new InvalidArgumentError(
      'Give a time with its unit, such as 90s, 10m or 1h30m, up to 24d.',
    );
  }
  return seconds;
}

/** Rows of numbers, such as "2,5,3; 5,4,1". */
export function rowsFlag(text: string): number[][] {
  const rows = text.split(';').filter((row) => row.trim() !== '');
  return rows.map((row) =>
    row
      .trim()
      .split(/\s*,\s*|\s+/)
      .map(numberFlag),
  );
}

/** Two users or sequences, such as "0,4". */
export function pairFlag(text: string): [number, number] {
  const match = /^\s*(\d+)\s*,\s*(\d+)\s*$/.exec(text);
  if (match === null || Number(match[1]) === Number(match[2])) {
    throw new InvalidArgumentError('Give two different numbers, such as 0,4.');
  }
  return [Number(match[1]), Number(match[2])];
}

/** Gathers a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
