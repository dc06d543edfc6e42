/** The cells that a pulse codeword may light. A 1-D code has one wavelength. */
export interface Grid {
  readonly polarizations: 1 | 2;
  readonly wavelengths: number;
  /** Chips in one bit. */
  readonly slots: number;
}

/** One lit cell. Every coordinate counts from 0. */
export interface Pulse {
  readonly polarization: number;
  readonly wavelength: number;
  readonly slot: number;
}

export type Codeword = readonly Pulse[];

/** The phase of each laser mode, in radians. */
export type PhaseSequence = readonly number[];

/** The bins of a broadband source that a user lights for a 1, each counted from 0. */
export type SpectralWord = readonly number[];

export interface PulseCode extends Grid {
  readonly kind: 'pulse';
  readonly codewords: readonly Codeword[];
}

export interface PhaseCode {
  readonly kind: 'phase';
  readonly modes: number;
  readonly sequences: readonly PhaseSequence[];
}

export interface SpectralCode {
  readonly kind: 'spectral';
  readonly bins: number;
  readonly words: readonly SpectralWord[];
}

export type Code = PulseCode | PhaseCode | SpectralCode;

/** A pulse of a 1-D or 2-D code. */
export function pulseAt(wavelength: number, slot: number): Pulse {
  return { polarization: 0, wavelength, slot };
}

/** The codeword moved cyclically by whole slots and, in 3-D, to the other polarization. */
export function shifted(codeword: Codeword, grid: Grid, slots: number, swap = 0): Codeword {
  return codeword.map(({ polarization, wavelength, slot }) => ({
    polarization: polarization ^ swap,
    wavelength,
    slot: (slot + slots) % grid.slots,
  }));
}
