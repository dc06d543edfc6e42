import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { optimality, tightestBound } from './bounds.js';
import type { Codeword, PulseCode } from './code.js';
import type { PulseConstruction } from './family.js';
import type { CodeKind } from './kind.js';
import { verifyCode } from './verify/verify.js';

export const pulseCodes: CodeKind<PulseCode, PulseConstruction, Codeword> = {
  name: 'pulse',
  wordsName: 'codewords',
  mostListed: 4_000_000,

  wordsOf: (code) => code.codewords,
  withWords: (code, codewords) => ({ ...code, codewords }),
  chipsPerBit: (code) => code.slots,
  weightsOf: (code) => code.codewords.map(({ length }) => length),
  measureCorrelation(code) {
    const { size, maxAutocorrelation, maxCrossCorrelation } = verifyCode(code);
    return { codewords: size, maxAutocorrelation, maxCrossCorrelation };
  },

  toJson: ({ polarizations, wavelengths, slots, codewords }) => ({
    ...(polarizations === 2 && { polarizations }),
    wavelengths,
    slots,
    codewords: codewords.map((codeword) =>
      codeword.map(({ polarization, wavelength, slot }) =>
        polarizations === 2 ? [polarization, wavelength, slot] : [wavelength, slot],
      ),
    ),
  }),
  fromJson(json) {
    if (!('codewords' in json)) return null;
    return {
      kind: 'pulse',
      polarizations: json.polarizations === 2 ? 2 : 1,
      wavelengths: json.wavelengths,
      slots: json.slots,
      codewords: json.codewords.map((codeword) =>
        codeword.map((cell) => ({
          polarization: cell.length === 3 ? cell[0] : 0,
          wavelength: cell[cell.length - 2],
          slot: cell[cell.length - 1],
        })),
      ),
    };
  },

  codeOf: ({ grid }, codewords) => ({ kind: 'pulse', ...grid, codewords }),
  constructionOf({ polarizations, wavelengths, slots, codewords }, words) {
    const weight = codewords.reduce((most, { length }) => Math.max(most, length), 0);
    const grid = { polarizations, wavelengths, slots };
    return { kind: 'pulse', family: 'file', grid, weight, kappa: null, constraints: [], ...words };
  },
  wordLength: ({ weight }) => weight,
  checkSimulable({ weight }) {
    if (weight <= LIMITS.weight) return;
    const problem = `a simulated codeword may have ${LIMITS.weight} pulses, and these have ${weight}. Use a lighter code.`;
    throw new InputError(problem, { key: 'weight' });
  },

  infoOf({ grid, weight, kappa, correlations, constraints, size }) {
    const bound = kappa === null ? null : tightestBound({ ...grid, weight, kappa }, constraints);
    return { ...grid, weight, kappa, ...correlations, constraints, ...optimality(size, bound) };
  },
  describes: ({ slots }) => slots !== null,
  label({ family, wavelengths, slots, weight, kappa, polarizations }) {
    const grid = `${polarizations === 2 ? '2×' : ''}${wavelengths}×${slots}`;
    // The weight shows only where the grid does not make it plain.
    const shownWeight = weight === wavelengths ? '' : `ω=${weight}`;
    return [family, grid, shownWeight, kappa === null ? '' : `κ=${kappa}`]
      .filter(Boolean)
      .join(' ');
  },
};
