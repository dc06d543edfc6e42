import type { SpectralLink } from '../../../channel/link.js';
import { trackedFade } from '../../../channel/path/fading.js';
import { gainsOf, thresholdRise } from '../../../channel/spectral/decoder.js';
import { stretchesOf } from '../../../channel/spectral/light.js';
import { wordsOf } from '../../../channel/users.js';
import { overlapsOf } from '../../../codes/spectral/overlaps.js';
import { mod } from '../../../math/integers.js';
import { range, sum } from '../../../math/sequences.js';
import type { KindView } from '../view.js';

/** There are no chips, so the unit of time is a bit. */
export const spectralView: KindView<SpectralLink> = {
  timeUnit: 'bits',
  gridKey:
    'Outlines: the bins that the receiver adds. Light in other bins is faint. Users of one bin share its row.',
  decidedAt: 1,
  eyeSpan: 1,

  rows: ({ code }) => ({ title: 'Wavelength bin', count: code.bins }),
  footprint({ code }, _, { user }) {
    const { holders } = overlapsOf(code);
    const boxes = code.words[user].map((bin) => {
      const height = 0.84 / holders[bin].length;
      const bottom = bin - 0.42 + height * holders[bin].indexOf(user);
      return { from: 0, to: 1, bottom, top: bottom + height };
    });
    return { boxes, envelope: [] };
  },
  cells(link, wanted) {
    const gains = gainsOf(link, wanted);
    return link.code.words[wanted]
      .filter((bin) => gains[bin] > 0)
      .map((bin) => ({ from: 0, to: 1, bottom: bin - 0.5, top: bin + 0.5 }));
  },

  meanLevels(link, trial) {
    const stretches = stretchesOf(link, trial);
    return wordsOf(link, trial.user).map((word) => {
      const gains = gainsOf(link, word);
      const rise = link.keying ? 0 : trackedFade(link, trial.fade) * thresholdRise(link, word);
      return sum(stretches.map(({ bin, power, duration }) => gains[bin] * power * duration)) - rise;
    });
  },
  shareKey:
    'the light that each sends into the wanted bins. Detection can cancel its mean, but not its noise',

  shiftTitle: 'Shift (bins)',
  correlationTitle: 'Bins shared',
  correlationKey: 'A delay moves no bin, so only the value at shift 0 interferes.',
  correlator:
    ({ code: { bins, words } }) =>
    (user, other) => {
      const half = Math.floor(bins / 2);
      const shared = new Int32Array(bins);
      for (const own of words[user])
        for (const bin of words[other]) shared[mod(own - bin + half, bins)]++;
      return range(bins).map((index) => ({ shift: index - half, value: shared[index] }));
    },
  peakOf: (correlation) => correlation.find(({ shift }) => shift === 0)?.value ?? 0,
};
