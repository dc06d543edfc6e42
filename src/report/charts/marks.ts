import { estimateText, intervalText, limitText } from '../interval-text.js';
import { formatNumber } from '../text-table.js';

/** Drawn as a symbol. A `limit` comes from seeing no errors, and a `bound` from theory. */
type PointKind = 'estimate' | 'limit' | 'bound' | 'zero' | 'unstable' | 'reference';
/** Joined into a line. An `approximation` is dotted beside its series; a `formula` is a series itself. */
export const LINE_KINDS = ['exact', 'approximation', 'formula', 'guide'] as const;

/** A bound may underflow to 0, which no log axis holds. */
const LEAST_BOUND = 1e-280;

export type Kind = PointKind | (typeof LINE_KINDS)[number];

/** One figure at one place along a curve. */
export interface Reading {
  readonly kind: Kind;
  /** null breaks a line. */
  readonly y: number | null;
  readonly low?: number | null;
  readonly high?: number | null;
  /** What the page says of it. */
  readonly text: string;
  /** Where it comes from, if the caption must tell it from others of its kind. */
  readonly source?: string;
}

export interface Mark extends Reading {
  readonly panel: string;
  readonly series: string;
  /** null stands for every x: the mark is a level across the panel. */
  readonly x: number | string | null;
}

export function marksAt(
  { panel, series, x }: Omit<Mark, keyof Reading>,
  readings: readonly Reading[],
): Mark[] {
  return readings.map((reading) => ({ panel, series, x, ...reading }));
}

export function isLine({ kind }: Reading): boolean {
  return (LINE_KINDS as readonly Kind[]).includes(kind);
}

export function isArrow({ kind }: Reading): boolean {
  return kind === 'limit' || kind === 'bound';
}

export interface Estimate {
  readonly estimate: number | null;
  readonly low: number | null;
  readonly high: number | null;
}

export function estimateReading({ estimate, low, high }: Estimate): Reading[] {
  if (estimate === null) return [];
  const text =
    low === null || high === null
      ? formatNumber(estimate)
      : `${estimateText(estimate, low, high)} (95%: ${intervalText(low, high)})`;
  return [{ kind: 'estimate', y: estimate, low, high, text }];
}

export function limitReading(high: number | null): Reading[] {
  return high ? [{ kind: 'limit', y: high, text: `below ${limitText(high)}; no errors seen` }] : [];
}

/** A rate that may be exact, simulated or only limited. */
export function intervalReadings(rate: Estimate | undefined): Reading[] {
  if (!rate || rate.high === null) return [];
  const { estimate, low, high } = rate;
  if (high === 0) return [{ kind: 'zero', y: 0, text: 'exactly 0' }];
  if (low === high) return [lineReading('exact', estimate, 'exact theory')];
  return [
    ...(estimate ? estimateReading(rate) : limitReading(high)),
    lineReading('guide', estimate, 'simulation'),
  ];
}

export function boundReading(bound: number | null): Reading[] {
  if (bound === null) return [];
  const y = Math.max(bound, LEAST_BOUND);
  return [{ kind: 'bound', y, text: `at most ${limitText(y)} (upper bound)` }];
}

export function lineReading(kind: Kind, y: number | null, what: string): Reading {
  return { kind, y, text: `${formatNumber(y)} (${what})` };
}

export function approximationReading(y: number | null, source: string): Reading {
  return { ...lineReading('approximation', y, source), source };
}

/** What a caption says of each kind of mark. */
export type Key = Partial<Record<Kind, string>>;

/** The sentences for the kinds of mark that are there, as one paragraph. */
export function keyTo(marks: readonly Mark[], sentences: Key): string {
  return Object.entries(sentences)
    .filter(([kind]) => marks.some((mark) => mark.kind === kind))
    .map(([, sentence]) => sentence)
    .join(' ');
}
