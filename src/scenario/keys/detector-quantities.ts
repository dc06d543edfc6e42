// The numbers of the `noise` key.
import type { Quantity } from './quantities.js';

/** In the order of a link's JSON. */
export const PHOTODIODE = {
  powerDbm: {
    name: 'Received power',
    unit: 'dBm',
    symbol: 'power',
    aliases: ['power', 'received pulse power', 'dBm'],
    about:
      "One pulse's power at the photodiode, in dBm. For a spectral-amplitude code, one user's with every bin open.",
    range: [-90, 40],
  },
  bitRate: { name: 'Bit rate', unit: 'bit/s', range: [1, 1e14] },
  responsivity: { name: 'Responsivity', unit: 'A/W', range: [0.001, 10], default: 1 },
  gain: {
    name: 'Avalanche gain',
    about: 'The avalanche gain; 1 for a PIN diode.',
    range: [1, 1e6],
    default: 1,
  },
  excessNoise: {
    name: 'Excess noise factor',
    about: "The avalanche's excess noise factor.",
    range: [1, 1000],
    rangeUnit: '(a factor, not dB)',
    default: 1,
  },
  darkCurrent: { name: 'Dark current', unit: 'A', range: [0, 1], default: 5e-9 },
  temperature: { name: 'Temperature', unit: 'K', range: [0, 2000], default: 298.15 },
  loadResistance: { name: 'Load resistance', unit: 'Ω', range: [0.001, 1e12], default: 50 },
  bandwidth: {
    name: 'Receiver bandwidth',
    unit: 'Hz',
    symbol: 'B =',
    about: 'The electrical noise bandwidth in Hz; half the chip rate by default.',
    range: [1, 1e15],
  },
  noiseDensity: {
    name: 'Input noise',
    unit: 'A/√Hz',
    about: "The receiver's input noise in A/√Hz, in place of the thermal noise.",
    range: [0, 1e-6],
  },
} satisfies Record<string, Quantity>;

/** Other ways to give some of those. */
export const PHOTODIODE_ALTERNATIVES = {
  averageDbm: {
    name: 'Mean received power',
    unit: 'dBm',
    symbol: 'mean power',
    aliases: ['average power', 'mean power'],
    about: "One user's received power over time, in dBm, in place of powerDbm.",
    range: [-120, 40],
  },
  chipRate: {
    name: 'Chip rate',
    unit: 'chip/s',
    about: 'In chip/s, in place of bitRate.',
    range: [1, 1e16],
  },
  quantumEfficiency: {
    name: 'Quantum efficiency',
    about: 'η, in place of responsivity.',
    range: [0.001, 1],
    rangeUnit: '(a share, not a percentage)',
  },
  ionizationRatio: {
    name: 'Ionization ratio',
    about: "McIntyre's k, in place of excessNoise.",
    range: [0, 1],
  },
} satisfies Record<string, Quantity>;

export const AMPLIFIER = {
  gainDb: { name: 'Amplifier gain', unit: 'dB', range: [0.01, 100], default: 30 },
  noiseFigureDb: { name: 'Noise figure', unit: 'dB', range: [0, 40], default: 5 },
  bandwidthGHz: {
    name: 'Optical bandwidth',
    unit: 'GHz',
    about: 'Of the filter at each wavelength, in GHz.',
    range: [1e-6, 1e6],
    default: 50,
  },
  polarizations: {
    name: 'Polarizations of the emission',
    about: '1 behind a polarizer, or else 2.',
    range: [1, 2],
    whole: true,
    default: 2,
  },
} satisfies Record<string, Quantity>;

export const PHOTON_COUNTS = {
  photons: {
    name: 'Photons per pulse',
    about: 'The mean count from one pulse, for photon counting.',
    range: [1e-6, 1e7],
  },
  background: {
    name: 'Background counts per cell',
    about: 'The mean count in one dark cell.',
    range: [0, 1e7],
    default: 0,
  },
} satisfies Record<string, Quantity>;

export const COUNTER = {
  efficiency: {
    ...PHOTODIODE_ALTERNATIVES.quantumEfficiency,
    about: 'The share of the photons that are counted.',
    default: 1,
  },
  background: PHOTON_COUNTS.background,
} satisfies Record<string, Quantity>;
