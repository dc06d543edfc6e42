import { impairmentsOf } from '../impairments.js';
import type { LinkKind } from '../kind.js';
import { weightOf, type PulseLink } from '../link.js';
import { findHits } from './hits.js';
import { opticsOf } from './optics.js';
import { receiveHits } from './receiver.js';

export const pulseLinks: LinkKind<PulseLink> = {
  keys: ['offsets', 'threshold', 'powerSpreadDb', 'extinctionDb', 'noise', 'receiver', 'beatNoise'],
  misfits: {},
  levelUnit: 'pulses',
  maiUnit: 'pulses',
  hasCarrierPhase: false,

  observe: (link, { user, bit, interferers }, random) =>
    receiveHits(link, bit, findHits(link.code, user, interferers), random),
  idealSignal: weightOf,
  nominalThreshold(link) {
    const weight = weightOf(link);
    if (link.noise === null && impairmentsOf(link).length === 0) return weight;
    return opticsOf(link).detectorPerCell ? weight / 2 : weight - 0.5;
  },
  maiBinWidth: () => 1,
  canSwap: ({ code }) => code.polarizations === 2,
  interfererCost: (link) => 60 + 2 * weightOf(link) ** 2,
};
