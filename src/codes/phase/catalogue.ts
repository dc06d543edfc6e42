import type { PhaseFamily } from '../family.js';

export const PHASE_FAMILIES: readonly PhaseFamily[] = [];
