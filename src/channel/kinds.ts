import type { Kind } from '../codes/kinds.js';
import { oncePer } from '../math/memoize.js';
import type { Random } from '../math/random.js';
import { detectorFor, type Detector, type DetectorSite } from './detector/detector.js';
import { bitsPerSymbol, frameChips } from './keying/keying.js';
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

function detectorSiteOf(link: Link): DetectorSite {
  return {
    ...linkKindOf(link).detectorSite(link),
    chipsPerBit: frameChips(link) / bitsPerSymbol(link),
  };
}

export const detectorOf = oncePer((link: Link): Detector =>
  detectorFor(link.noise, detectorSiteOf(link)),
);

/** A keyed receiver compares levels, so its threshold, on their difference, is 0. */
export function nominalThreshold(link: Link): number {
  return link.keying ? 0 : linkKindOf(link).nominalThreshold(link);
}

export function maiBinWidth(link: Link): number {
  return linkKindOf(link).maiBinWidth(link);
}
