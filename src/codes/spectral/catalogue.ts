import type { SpectralFamily } from '../family.js';
import { hadamard, mfh, mqc, mSequence, projective } from './designs.js';
import { md, mdw } from './groups.js';

export const SPECTRAL_FAMILIES: readonly SpectralFamily[] = [
  hadamard,
  mSequence,
  mqc,
  mfh,
  projective,
  mdw,
  md,
];
