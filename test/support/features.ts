import { IMPAIRMENT_ENTRIES } from '../../src/channel/impairments.js';
import { RECEIVERS } from '../../src/channel/pulse/optics.js';
import { Random } from '../../src/math/random.js';
import { registerPlugin } from '../../src/plugins/registry.js';
import { crowdedCode, linkOf } from './links.js';
import { PHOTODIODE } from './reference.js';

const STRENGTHS = { beatNoise: true, powerSpreadDb: 4, extinctionDb: 9, skew: 0.4 };
const OFFSETS = [
  'asynchronous',
  'chip-synchronous',
  'synchronous',
  { jitter: 1.3 },
  { fixed: [0, 1, -1, 6] },
  { fixed: [0, 0.3, -1.5, 2.25] },
];
const NOISES = [null, { sigma: 0.2 }, { ...PHOTODIODE, powerDbm: -27 }];

const plugin = registerPlugin(
  { file: 'varied.js', hash: 'varied links', url: '', source: '' },
  {
    receivers: {
      'double-limiter': {
        prepare: ({ word }) => ({
          cells: word,
          combine: (intensities) => (intensities.every((x) => x >= 0.8) ? word.length : 0),
        }),
      },
      // Two detectors, one of which takes off what a cell outside the word holds.
      canceller: {
        prepare: ({ word }) => ({
          cells: [...word, word[0].with(-1, (word[0].at(-1) + 1) % 4)],
          combine: ([a, b, c, other]) => [a + b, 2 * c - other / 2],
        }),
      },
    },
    fadings: { pointing: { prepare: () => (random) => random.uniform() ** random.uniform() } },
  },
);
export const PLUGINS = [plugin.hash];
export const AMPLIFIED = {
  ...PHOTODIODE,
  powerDbm: -38,
  amplifier: {
    gainDb: 25,
    noiseFigureDb: 5,
    bandwidthGHz: 50,
    polarizations: 2,
    wavelengthNm: 1550,
  },
};
export const fadingOf = (settings) => ({ shared: false, tracking: true, ...settings });

/** The stages of the chain besides the classic ones, a few at a time. */
const CHAINED = [
  { keying: { ppm: 2 }, offsets: 'chip-synchronous' },
  { keying: { ppm: 4 }, receiver: 'hard-limiter', noise: { sigma: 0.3 }, activity: 0.7 },
  { keying: { ppm: 4 }, offsets: { jitter: 5 }, receiver: 'and', ...STRENGTHS, skew: 3.3 },
  { keying: { codeShift: 2 }, beatNoise: true, extinctionDb: 7, noise: AMPLIFIED },
  { keying: { codeShift: 4 }, offsets: OFFSETS[5], noise: { photons: 4, background: 0.5 } },
  { activity: 0.4, offsets: 'synchronous', extinctionDb: 9, noise: { photons: 6, background: 1 } },
  { fading: fadingOf({ rytov: 1 }), receiver: 'hard-limiter', beatNoise: true, noise: AMPLIFIED },
  { fading: fadingOf({ scintillation: 0.5, shared: true }), offsets: { jitter: 2 }, skew: 0.2 },
  { fading: fadingOf({ name: 'pointing', tracking: false }), receiver: 'and', threshold: 1.5 },
  { receiver: 'double-limiter', fading: fadingOf({ scintillation: 0.3 }), threshold: 0.4 },
  { receiver: 'double-limiter', keying: { ppm: 2 }, beatNoise: true, offsets: 'chip-synchronous' },
  { receiver: 'canceller', keying: { codeShift: 2 }, powerSpreadDb: 4, noise: { sigma: 0.3 } },
];

/** Small, busy pulse links in which each impairment meets each receiver, and all the other features come up. */
export function variedPulseLinks() {
  const impairments = [
    ...IMPAIRMENT_ENTRIES.map(([key]) => ({ [key]: STRENGTHS[key] })),
    STRENGTHS,
    {},
  ];
  const classic = impairments.flatMap((impaired, row) =>
    RECEIVERS.map((receiver, column) => ({
      receiver,
      offsets: OFFSETS[(row * RECEIVERS.length + column + (row >> 1)) % 6],
      noise: NOISES[(row + column) % 3],
      ...impaired,
    })),
  );
  return [...classic, ...CHAINED].map((settings, turn) => {
    const weights = new Array(4 * (settings.keying?.codeShift ?? 1)).fill(3);
    const code = crowdedCode(weights, new Random('varied', turn), 1 + (turn % 2));
    const link = linkOf(code, { threshold: 2.4, plugins: PLUGINS, ...settings });
    return [JSON.stringify(settings), link];
  });
}
