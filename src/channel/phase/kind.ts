import type { LinkKind } from '../kind.js';
import { isPhotodiode, type PhaseLink } from '../link.js';
import { interferingField, receiveField } from './field.js';

export const phaseLinks: LinkKind<PhaseLink> = {
  keys: ['offsets', 'threshold', 'powerSpreadDb', 'extinctionDb', 'noise', 'carrier'],
  misfits: {
    receiver: (receiver) =>
      `the ${receiver} receiver works on cells, and a phase code has none. Use correlator, or a pulse code.`,
    beatNoise: () =>
      'phase codes always add as fields, so their beating is included. Remove beatNoise.',
    'least-interference': () =>
      'least-interference compares pulse overlaps, and a phase code has none. Use random, first or a list.',
  },
  noiseMisfit: (noise) =>
    isPhotodiode(noise)
      ? 'the photodiode model counts pulses, so it does not fit a phase code. Use noise: { sigma }.'
      : null,
  modelInWords:
    'Each user shifts the phases of a mode-locked laser’s modes, and a receiver undoes its own shifts and samples the power of the summed fields.',
  levelUnit: '|field|²',
  maiUnit: '|field|²/K',
  hasCarrierPhase: true,

  observe: (link, trial) => receiveField(link, trial.bit, interferingField(link, trial)),
  idealSignal: ({ code }) => code.modes ** 2,
  // Halfway between the fields of a 0 and a 1.
  nominalThreshold: ({ code }) => code.modes ** 2 / 4,
  // Half of one interferer's mean |Θ|².
  maiBinWidth: ({ code }) => code.modes / 2,
  canSwap: () => false,
  interfererCost: ({ code }) => 60 + 20 * code.modes,
};
