// Intervals and limits in print. Their ends are rounded outwards, so that what is printed stays true.
import { formatNumber } from './text-table.js';

const LEAST_DIGITS = 3;
const MOST_DIGITS = 10;
/** The width spans at least so many units of the last digit, so rounding adds little to it. */
const STEPS_ACROSS = 10;

function roundedText(value: number, digits: number, direction: 1 | -1): string {
  // `formatNumber` keeps every digit of a whole number below a million.
  const kept = value < 1e6 ? Math.max(digits, value.toFixed(0).length) : digits;
  const nearest = Number(value.toPrecision(kept));
  // The allowance is for the dust of arithmetic: 4.000000000000001 is 4.
  const fallsShort = direction * (value - nearest) > 1e-12 * value;
  const step = 10 ** (Math.floor(Math.log10(value)) - kept + 1);
  return formatNumber(fallsShort ? nearest + direction * step : nearest, kept);
}

/** Enough significant figures to tell the ends apart. */
function digitsAcross(low: number, high: number): number {
  if (high <= low) return LEAST_DIGITS;
  const place = Math.floor(Math.log10((high - low) / STEPS_ACROSS));
  const digits = Math.floor(Math.log10(high)) - place + 1;
  return Math.min(MOST_DIGITS, Math.max(LEAST_DIGITS, digits));
}

export function limitText(high: number): string {
  return roundedText(high, LEAST_DIGITS, 1);
}

export function intervalText(low: number, high: number): string {
  const digits = digitsAcross(low, high);
  return `${roundedText(low, digits, -1)} to ${roundedText(high, digits, 1)}`;
}

/** The estimate to as many figures as its interval, so that it is printed inside it. */
export function estimateText(estimate: number, low: number, high: number): string {
  return formatNumber(estimate, digitsAcross(low, high));
}
