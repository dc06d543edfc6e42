import { sum } from '../../math/sequences.js';
import { impairmentsOf } from '../impairments.js';
import { alphabetsOf, keyingOf } from '../keying/keying.js';
import { ownLight } from '../keying/light.js';
import type { LinkKind } from '../kind.js';
import { weightOf, type PulseLink } from '../link.js';
import { trackedFade } from '../path/fading.js';
import { TIE_TOLERANCE } from '../ties.js';
import { receiversOf } from '../users.js';
import { receiverOf, requireAlike, typicalCorrelator } from './correlators.js';
import { findHits, totalEnergy } from './hits.js';
import { isBuiltIn, opticsOf } from './optics.js';
import { integrateChip, litCells } from './receiver.js';
import { cellSignals, signalOf, wavelengthDelay } from './skew.js';

export const pulseLinks: LinkKind<PulseLink> = {
  keys: ['offsets', 'threshold', 'powerSpreadDb', 'extinctionDb', 'noise', 'receiver', 'beatNoise'],
  misfits: {},
  notes: skewNotes,
  modelInWords:
    'Pulses are rectangular and one chip wide, and each data symbol of an interferer that overlaps the wanted one is drawn independently.',
  levelUnit: 'pulses',
  maiUnit: 'pulses',
  powerUnit: 'dBm per pulse',
  hasCarrierPhase: false,

  observe(link, trial, random) {
    const receiver = receiverOf(link, trial.user);
    const [own, others] = [ownLight(link, trial), trial.interferers].map((light) =>
      findHits(alphabetsOf(link), receiver.cells, light, (wavelength) =>
        wavelengthDelay(link, wavelength),
      ),
    );
    const hits = [...own, ...others];
    const fade = trackedFade(link, trial.fade);
    const phases = link.beatNoise ? random : null;
    return {
      // The first word's cells come first.
      mai: totalEnergy(others.filter(({ cell }) => cell < receiver.correlators[0].word.length)),
      levels: integrateChip(receiver, { hits, inPhase: link.skew ? 0 : own.length, phases }, fade),
      ...(link.fading && { fade }),
      ...(!isBuiltIn(link.receiver) && { lit: litCells(receiver, hits, fade) }),
    };
  },
  detectorSite(link) {
    if (!isBuiltIn(link.receiver)) {
      requireAlike(link, 'detectors', ({ signal }) => signal.length);
      const countsCells = link.noise && ('amplifier' in link.noise || 'photons' in link.noise);
      if (countsCells) requireAlike(link, 'cells', ({ watched }) => watched.length);
    }
    const { watched, signal } = typicalCorrelator(link);
    return { cells: Math.max(1, watched.length / signal.length), unit: 1 };
  },
  detectorCount: (link) => typicalCorrelator(link).signal.length,
  extentOf: ({ slots, weight, wavelengths }) => ({
    chips: slots,
    fill: weight! / slots!,
    channels: wavelengths!,
  }),
  idealSignal: (link) => sum(typicalCorrelator(link).signal) || weightOf(link),
  nominalThreshold(link) {
    const pulses = Math.min(...receiversOf(link).map((user) => signalOf(link, user)));
    // A plug-in may put its output on a scale of its own.
    const scale = pulseLinks.idealSignal(link) / weightOf(link);
    if (link.noise === null && !link.fading && impairmentsOf(link).length === 0)
      return scale * pulses;
    return scale * (typicalCorrelator(link).signal.length > 1 ? pulses / 2 : pulses - 0.5);
  },
  maiBinWidth: () => 1,
  canSwap: ({ code }) => code.polarizations === 2,
  interfererCost: (link) => 60 + 2 * (keyingOf(link).words * weightOf(link)) ** 2,
};

/** Where skew alone makes a link err, its rate says little about the code. */
function skewNotes(link: PulseLink): string[] {
  if (!link.skew || link.keying) return [];
  const receivers = receiversOf(link);
  if (receivers.some((user) => signalOf(link, user) <= 0.5)) {
    return [
      'Skew has moved nearly all of the wanted pulses out of their cells. Lower it, or compensate the dispersion.',
    ];
  }
  const share = link.threshold / weightOf(link) - TIE_TOLERANCE;
  const isDim = (user: number): boolean => cellSignals(link, user).some((signal) => signal < share);
  if (!isBuiltIn(link.receiver) || !opticsOf(link).detectorPerCell || !receivers.some(isDim))
    return [];
  return [
    'Skew leaves an outer cell less light than its share of the threshold, so a 1 is lost even without interference. Use threshold: optimal, or the hard-limiter receiver.',
  ];
}
