// Small scenarios that between them reach every kind of code, receiver, offsets, impairment, method
// and access, and classes and fibre. `scripts/pin.js` saves their points, and `pinned.test.ts` runs them afresh.
const PULSE = { family: 'P1', wavelengths: 5, slots: 11, kappa: 2 };
const SPARSE = { family: 'P1', wavelengths: 7, slots: 31, kappa: 1 };
const ONE_D = { family: 'ooc-1d', slots: 73, weight: 3, kappa: 1 };
const THREE_D = { family: 'random', wavelengths: 3, slots: 7, weight: 4, polarizations: 2 };
const PHASE = { family: 'cubic', modes: 13 };
const SPECTRAL = [
  { family: 'sac-mqc', weight: 4 },
  { family: 'sac-md', weight: 3 },
];

const NAMED = ['asynchronous', 'chip-synchronous', 'synchronous'];
const OWN = [{ jitter: 0.4 }, { fixed: [0, 1, 3, 4, 7, 9] }, { fixed: [0, 1.5, 0.25, 4, 2.1, 3] }];
const PHOTODIODE = { powerDbm: -24, bitRate: 1e9 };
const IMPAIRED = [
  { noise: [{ sigma: 0.3 }, PHOTODIODE] },
  { powerSpreadDb: 3 },
  { extinctionDb: 13 },
  { beatNoise: true },
  { noise: { sigma: 0.2 }, powerSpreadDb: 2, extinctionDb: 15, beatNoise: true },
];

const pulses = (more) => ({
  codes: [PULSE],
  users: 6,
  receiver: ['correlator', 'hard-limiter', 'and'],
  method: ['plain', 'importance'],
  stop: { trials: 2000 },
  ...more,
});
const phases = (more) => pulses({ codes: [PHASE], users: 4, receiver: 'correlator', ...more });
const packets = (more) => ({ codes: [PULSE], users: 6, stop: { packets: 1 }, ...more });
const spectra = (more) => ({
  codes: SPECTRAL,
  users: 6,
  noise: { powerDbm: -15, bitRate: 1e10 },
  method: ['plain', 'importance'],
  stop: { trials: 2000 },
  ...more,
});
const CLASSES = [
  { name: 'gold', users: 2 },
  { name: 'basic', weight: 4, powerDb: -1 },
];
const FIBRE = { noise: { bitRate: 1e9 }, fibre: { lengthKm: 2, launchDbm: -12 } };
const SLOTTED = { load: 3, packetBits: 8 };

export const PINNED_SCENARIOS = {
  offsets: pulses({ offsets: [...NAMED, ...OWN] }),
  dimensions: pulses({ codes: [ONE_D, THREE_D], offsets: NAMED.slice(0, 2) }),
  ...Object.fromEntries(
    IMPAIRED.map((impaired) => [
      Object.keys(impaired).join(' '),
      pulses({ offsets: NAMED.slice(0, 2), ...impaired }),
    ]),
  ),
  automatic: pulses({ codes: [SPARSE], users: [4, 12], method: 'auto', stop: { precision: 0.3 } }),
  optimal: pulses({ threshold: 'optimal', method: 'plain', offsets: NAMED[1], ...IMPAIRED[0] }),
  theory: pulses({ method: 'theory', offsets: NAMED[1], threshold: [3, 5.5] }),
  assignments: pulses({
    receiver: 'correlator',
    method: 'auto',
    assignment: ['random', 'first', 'least-interference', { codewords: [3, 1, 4, 15, 9, 2] }],
    repeats: 2,
    stop: { errors: 20, maxTrials: 1e5 },
  }),
  'phase offsets': phases({ offsets: [...NAMED, ...OWN.slice(0, 2)] }),
  'phase impairments': phases({ noise: { sigma: 4 }, powerSpreadDb: 2, extinctionDb: 15 }),
  'phase carriers': phases({ carrier: { ratio: 1000.5 } }),
  'phase optimal': phases({ threshold: 'optimal', method: 'auto', offsets: NAMED[1] }),
  access: packets({
    traffic: [
      { access: ['slotted-aloha', 'aloha'], ...SLOTTED, retries: 1, queueLimit: 4 },
      { access: 'load-sensing', ...SLOTTED, limit: 4 },
      { access: 'saturated', packetBits: 8 },
    ],
  }),
  'network receivers': packets({ receiver: ['hard-limiter', 'and'], traffic: SLOTTED }),
  'network impairments': packets({ codes: [THREE_D], ...IMPAIRED[4], traffic: SLOTTED }),
  'network phases': packets({ codes: [PHASE], threshold: 'optimal', traffic: SLOTTED }),
  spectra: spectra({ offsets: [NAMED[2], NAMED[0]] }),
  'spectral impairments': spectra({ powerSpreadDb: 2, extinctionDb: 15, threshold: 'optimal' }),
  'spectral splitting': spectra({ method: 'splitting' }),
  classes: pulses({ classes: CLASSES, offsets: NAMED[1], noise: PHOTODIODE }),
  'phase classes': phases({ classes: [{ users: 2 }, { powerDb: -1 }], method: 'plain' }),
  skew: pulses({ skew: 0.15, beatNoise: [false, true], threshold: 3.5 }),
  fibre: pulses({ ...FIBRE, offsets: NAMED[1], method: 'plain', threshold: 'optimal' }),
  'network spectra': packets({ codes: SPECTRAL, noise: spectra().noise, traffic: SLOTTED }),
  'network classes on fibre': packets({ classes: CLASSES, ...FIBRE, traffic: SLOTTED }),
};

/** These have tests of their own. */
const LATER_FIGURES = [
  'exactByUser',
  'worstUser',
  'measuredAutocorrelation',
  'measuredCrossCorrelation',
  'derived',
  'budget',
];

/** What is pinned of a point: all but the wording of its notes. */
export function pinnedPart(point) {
  return JSON.parse(
    JSON.stringify(point, (key, value) =>
      key === 'notes' ? value.length : LATER_FIGURES.includes(key) ? undefined : value,
    ),
  );
}
