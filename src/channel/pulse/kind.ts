import { impairmentsOf } from '../impairments.js';
import type { LinkKind } from '../kind.js';
import { weightOf, type PulseLink } from '../link.js';
import { TIE_TOLERANCE } from '../ties.js';
import { receiversOf } from '../users.js';
import { findHits, ownHits } from './hits.js';
import { opticsOf } from './optics.js';
import { receiveHits } from './receiver.js';
import { cellSignals, signalOf, wavelengthDelay } from './skew.js';

export const pulseLinks: LinkKind<PulseLink> = {
  keys: ['offsets', 'threshold', 'powerSpreadDb', 'extinctionDb', 'noise', 'receiver', 'beatNoise'],
  misfits: {},
  notes: skewNotes,
  modelInWords:
    'Pulses are rectangular and one chip wide, and each data bit of an interferer that overlaps the wanted bit is drawn independently.',
  levelUnit: 'pulses',
  maiUnit: 'pulses',
  powerUnit: 'dBm per pulse',
  hasCarrierPhase: false,

  observe(link, trial, random) {
    const lateness = (wavelength: number): number => wavelengthDelay(link, wavelength);
    const hits = findHits(link.code, trial.user, trial.interferers, lateness);
    return receiveHits(link, trial.bit, hits, random, link.skew ? ownHits(link, trial) : undefined);
  },
  idealSignal: weightOf,
  nominalThreshold(link) {
    const signal = Math.min(...receiversOf(link).map((user) => signalOf(link, user)));
    if (link.noise === null && impairmentsOf(link).length === 0) return signal;
    return opticsOf(link).detectorPerCell ? signal / 2 : signal - 0.5;
  },
  maiBinWidth: () => 1,
  canSwap: ({ code }) => code.polarizations === 2,
  interfererCost: (link) => 60 + 2 * weightOf(link) ** 2,
};

/** Where skew alone makes a link err, its rate says little about the code. */
function skewNotes(link: PulseLink): string[] {
  if (!link.skew) return [];
  const receivers = receiversOf(link);
  if (receivers.some((user) => signalOf(link, user) <= 0.5)) {
    return [
      'Skew has moved nearly all of the wanted pulses out of their cells. Lower it, or compensate the dispersion.',
    ];
  }
  const share = link.threshold / weightOf(link) - TIE_TOLERANCE;
  const isDim = (user: number): boolean => cellSignals(link, user).some((signal) => signal < share);
  if (!opticsOf(link).detectorPerCell || !receivers.some(isDim)) return [];
  return [
    'Skew leaves an outer cell less light than its share of the threshold, so a 1 is lost even without interference. Use threshold: optimal, or the hard-limiter receiver.',
  ];
}
