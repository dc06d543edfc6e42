import { PHOTODIODE } from './reference.js';

// Noises whose variance grows with the level, each strong enough to cause errors on a small code.
export const COUNTER = { photons: 7, background: 0.2 };
export const DIODE = { ...PHOTODIODE, powerDbm: -38, gain: 30, excessNoise: 10 };
export const AMPLIFIED = {
  ...PHOTODIODE,
  powerDbm: -40,
  amplifier: {
    gainDb: 30,
    noiseFigureDb: 5,
    bandwidthGHz: 20,
    polarizations: 2,
    wavelengthNm: 1550,
  },
};
