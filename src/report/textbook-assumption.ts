import type { PointResult } from '../run/result.js';

/** The formula for pulse codes takes no notice of a point's offsets, so its figure can be far off. */
export const TEXTBOOK_ASSUMPTION = 'random whole-chip delays';

/** Whether the point shows a figure that rests on it. Only pulse codes have chips to delay by. */
export function assumesRandomDelays({ code, theory, network }: PointResult): boolean {
  return code.slots !== null && (network?.textbook?.packetErrorRate ?? theory.textbook) !== null;
}

/** A sentence for any table or chart that shows these points' textbook figures; else empty. */
export function textbookCaveat(points: readonly PointResult[]): string {
  if (!points.some(assumesRandomDelays)) return '';
  return `The textbook formula assumes ${TEXTBOOK_ASSUMPTION}, whatever the offsets.`;
}
