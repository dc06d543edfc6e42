import { keyingOf } from '../keying/keying.js';
import type { LinkKind } from '../kind.js';
import type { PhaseLink } from '../link.js';
import { receiveLight } from './field.js';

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
  modelInWords:
    'Each user shifts the phases of a mode-locked laser’s modes, and a receiver undoes its own shifts and samples the power of the summed fields.',
  levelUnit: '|field|²',
  maiUnit: '|field|²/K',
  powerUnit: 'dBm at the decoded peak',
  hasCarrierPhase: true,

  observe: receiveLight,
  // A decoded pulse peaks at K², and lasts one chip.
  detectorSite: ({ code }) => ({ cells: 1, unit: 1 / code.modes ** 2 }),
  extentOf: ({ modes }) => ({ chips: modes, fill: 1 / modes!, channels: 1 }),
  idealSignal: ({ code }) => code.modes ** 2,
  // Halfway between the fields of a 0 and a 1.
  nominalThreshold: ({ code }) => code.modes ** 2 / 4,
  // Half of one interferer's mean |Θ|².
  maiBinWidth: ({ code }) => code.modes / 2,
  canSwap: () => false,
  interfererCost: (link) => 60 + 20 * link.code.modes * keyingOf(link).words,
};
