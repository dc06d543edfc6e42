import type { Kind } from '../codes/kinds.js';
import type { Random } from '../math/random.js';
import type { LinkKind } from './kind.js';
import type { Link } from './link.js';
import { phaseLinks } from './phase/kind.js';
import { pulseLinks } from './pulse/kind.js';
import { spectralLinks } from './spectral/kind.js';
import type { Observation, Trial } from './trial.js';

export const LINK_KINDS: Readonly<Record<Kind, LinkKind>> = {
  pulse: pulseLinks,
  phase: phaseLinks,
  spectral: spectralLinks,
};

export function linkKindOf({ kind }: { readonly kind: Kind }): LinkKind {
  return LINK_KINDS[kind];
}

/** The model, written plainly: the twin that every fast path is tested against. */
export function observe(link: Link, trial: Trial, random: Random): Observation {
  return linkKindOf(link).observe(link, trial, random);
}

export function nominalThreshold(link: Link): number {
  return linkKindOf(link).nominalThreshold(link);
}

export function maiBinWidth(link: Link): number {
  return linkKindOf(link).maiBinWidth(link);
}
