import type { PhaseFamily } from '../family.js';
import { chungKumar } from './chung-kumar.js';
import { cubic } from './cubic.js';
import { randomPhase } from './random-phase.js';
import { gold, mSequence } from './shift-register.js';
import { walsh } from './walsh.js';

export const PHASE_FAMILIES: readonly PhaseFamily[] = [
  cubic,
  chungKumar,
  walsh,
  mSequence,
  gold,
  randomPhase,
];
