import { estimateText, intervalText, limitText } from '../interval-text.js';
import { formatNumber } from '../text-table.js';

/** Drawn as a symbol. */
type PointKind = 'estimate' | 'limit' | 'zero' | 'unstable' | 'reference';
/** Joined into a line. An `approximation` is faint beside its series; a `formula` is a series itself. */
export const LINE_KINDS = ['exact', 'approximation', 'formula', 'guide'] as const;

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
}

export interface Mark extends Reading {
  readonly panel: string;
  readonly series: string;
  /** null stands for every x: the mark is a level across the panel. */
  readonly x: number | string | null;
}

export function isLine({ kind }: Reading): boolean {
  return (LINE_KINDS as readonly Kind[]).includes(kind);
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

export function lineReading(kind: Kind, y: number | null, what: string): Reading {
  return { kind, y, text: `${formatNumber(y)} (${what})` };
}

/** The sentences for the kinds of mark that are there, as one paragraph. */
export function keyTo(marks: readonly Mark[], sentences: Partial<Record<Kind, string>>): string {
  const drawn = marks.filter(
    (mark) => !isLine(mark) || (mark.y && (mark.kind !== 'guide' || typeof mark.x === 'number')),
  );
  return Object.entries(sentences)
    .filter(([kind]) => drawn.some((mark) => mark.kind === kind))
    .map(([, sentence]) => sentence)
    .join(' ');
}
