import type { Kind } from '../../codes/kinds.js';
import { phaseView } from './kinds/phase.js';
import { pulseView } from './kinds/pulse.js';
import { spectralView } from './kinds/spectral.js';
import { thermalTails } from './kinds/thermal-tails.js';
import type { KindView, RareLevels } from './view.js';

const VIEWS: Readonly<Record<Kind, KindView>> = {
  pulse: pulseView,
  phase: phaseView,
  spectral: spectralView,
};

export const RARE_LEVELS: readonly RareLevels[] = [thermalTails];

export function viewOf({ kind }: { readonly kind: Kind }): KindView {
  return VIEWS[kind];
}
