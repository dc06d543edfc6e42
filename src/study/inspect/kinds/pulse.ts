import { TICKS_PER_CHIP } from '../../../channel/path/delays.js';
import type { PulseLink } from '../../../channel/link.js';
import { Coincidences } from '../../../channel/pulse/coincidences.js';
import { receiverOf } from '../../../channel/pulse/correlators.js';
import { wavelengthDelay } from '../../../channel/pulse/skew.js';
import type { Pulse, PulseCode } from '../../../codes/code.js';
import { mod } from '../../../math/integers.js';
import type { Box, Correlation, KindView } from '../view.js';

function boxOf(code: PulseCode, pulse: Pulse, halfHeight: number, swap = 0, late = 0): Box {
  const row = (pulse.polarization ^ swap) * code.wavelengths + pulse.wavelength;
  const from = pulse.slot + late;
  return { from, to: from + 1, bottom: row - halfHeight, top: row + halfHeight };
}

/**
 * Only the shifts with a hit and their neighbours are listed, since it is linear in between. Two
 * polarizations lie whichever way round gives more hits.
 */
function correlator({ code }: PulseLink): (user: number, other: number) => Correlation[] {
  const coincidences = new Coincidences(code);
  const half = Math.floor(code.slots / 2);
  const centred = (shift: number): number => mod(shift + half, code.slots) - half;
  return (user, other) => {
    const count = coincidences.list(user, other);
    const hits = new Map([-half, code.slots - 1 - half].map((end) => [end, [0, 0]]));
    for (let index = 0; index < count; index++) {
      for (const step of [-1, 0, 1]) {
        const shift = centred(coincidences.lags[index] + step);
        const bySwap = hits.get(shift) ?? [0, 0];
        if (step === 0) bySwap[coincidences.swaps[index]]++;
        hits.set(shift, bySwap);
      }
    }
    return [...hits]
      .map(([shift, bySwap]) => ({ shift, value: Math.max(...bySwap) }))
      .sort((a, b) => a.shift - b.shift);
  };
}

export const pulseView: KindView<PulseLink> = {
  timeUnit: 'chips',
  gridKey: 'Outlines: the cells that the receiver watches. Pulses that miss them are faint.',
  decidedAt: 1,
  eyeSpan: 2,

  rows: ({ code }) => ({
    title: code.polarizations === 2 ? 'Wavelength + Λ × polarization' : 'Wavelength',
    count: code.polarizations * code.wavelengths,
  }),
  footprint: (link, _, { user, swapped }, isOwn) => ({
    boxes: link.code.codewords[user].map((pulse) => {
      const late = wavelengthDelay(link, pulse.wavelength) / TICKS_PER_CHIP;
      // The wanted pulse is taller, so that it shows behind one that hits it.
      return boxOf(link.code, pulse, isOwn ? 0.46 : 0.34, Number(swapped), late);
    }),
    envelope: [],
  }),
  cells: (link, wanted) =>
    receiverOf(link, wanted).cells.map((cell) => boxOf(link.code, cell, 0.48)),

  shareKey: 'the pulses that each puts into the cells',

  shiftTitle: 'Shift (chips)',
  correlationTitle: 'Pulses that coincide',
  correlationKey: 'The codewords alone, each repeated without end.',
  correlator,
};
