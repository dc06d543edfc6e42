import type { Kind } from '../../codes/kinds.js';
import { phaseView } from './kinds/phase.js';
import { pulseView } from './kinds/pulse.js';
import { spectralView } from './kinds/spectral.js';
import type { KindView } from './view.js';

const VIEWS: Readonly<Record<Kind, KindView>> = {
  pulse: pulseView,
  phase: phaseView,
  spectral: spectralView,
};

export function viewOf({ kind }: { readonly kind: Kind }): KindView {
  return VIEWS[kind];
}
