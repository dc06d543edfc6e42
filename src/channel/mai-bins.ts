import type { Link } from './link.js';

/** Bin k of an MAI histogram holds [k, k + 1) times this: a pulse, or half of one mean |Θ|². */
export function maiBinWidth(link: Link): number {
  return link.kind === 'pulse' ? 1 : link.code.modes / 2;
}
