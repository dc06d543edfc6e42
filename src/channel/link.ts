import type { PhaseCode, PulseCode, SpectralCode } from '../codes/code.js';
import type { Impairments } from './impairments.js';
import { keyingOf, type KeyingSetting } from './keying/keying.js';
import type { Fading } from './path/fading.js';
import type { ReceiverChoice } from './pulse/optics.js';
import type { Detection } from './spectral/decoder.js';

export const NAMED_OFFSETS = ['asynchronous', 'chip-synchronous', 'synchronous'] as const;

/** How the users' bit clocks lie against one another. `jitter` and `fixed` are in chips. */
export type Offsets =
  | (typeof NAMED_OFFSETS)[number]
  | { readonly jitter: number }
  | { readonly fixed: readonly number[] };

/** Gaussian noise at the detector, in the threshold's units. */
export interface GaussianNoise {
  readonly sigma: number;
}

/** A PIN or avalanche photodiode, in SI units but for the power. */
export interface Photodiode {
  /** One pulse's received power or, for a spectral-amplitude code, one user's with every bin open. */
  readonly powerDbm: number;
  readonly bitRate: number;
  readonly responsivity: number;
  readonly gain: number;
  readonly excessNoise: number;
  readonly darkCurrent: number;
  readonly temperature: number;
  readonly loadResistance: number;
  /** The electrical noise bandwidth, in place of half the chip rate. */
  readonly bandwidth?: number;
  /** In A/√Hz, in place of the thermal noise. */
  readonly noiseDensity?: number;
  readonly amplifier?: Amplifier;
  readonly sigma?: undefined;
}

/** An optical preamplifier, at whose input `powerDbm` is. */
export interface Amplifier {
  readonly gainDb: number;
  readonly noiseFigureDb: number;
  /** Of the optical filter at each wavelength. */
  readonly bandwidthGHz: number;
  readonly polarizations: number;
  readonly wavelengthNm: number;
}

/** Mean counts: from one pulse, and from the background in one cell. */
export interface PhotonCounter {
  readonly photons: number;
  readonly background: number;
  readonly sigma?: undefined;
}

export type Noise = GaussianNoise | Photodiode | PhotonCounter;

/** Separate lasers, or one whose frequency is `ratio` times the spacing of its modes. */
export type Carrier = 'independent' | { readonly ratio: number };

/** Users of one weight and one power, whose receivers share a threshold. */
export interface UserClass {
  readonly users: readonly number[];
  readonly powerDb: number;
  /** In units of the class's own pulse. */
  readonly threshold: number;
}

interface CommonLink {
  readonly offsets: Offsets;
  readonly threshold: number;
  /** On-off by default. With code shift, the code has that many words for each user. */
  readonly keying?: KeyingSetting;
  /** The chance that an interferer transmits. */
  readonly activity?: number;
  readonly fading?: Fading;
  /** The hashes of the plug-ins that hold its receiver and its fading. */
  readonly plugins?: readonly string[];
  /** Only a network takes a link with these. For all else, `classLinks` gives one link for each. */
  readonly classes?: readonly UserClass[];
  /** The users whose receivers are watched, where that is not all: one class, of one weight and power. */
  readonly receivers?: readonly number[];
  /** Each user's power, where they differ. A watched user's is 1, and sets the unit of all levels. */
  readonly powers?: readonly number[];
}

export interface PulseLink extends CommonLink, Impairments<'pulse'> {
  readonly kind: 'pulse';
  /** One codeword for each user. */
  readonly code: PulseCode;
  readonly receiver: ReceiverChoice;
  readonly noise: Noise | null;
}

export interface PhaseLink extends CommonLink, Impairments<'phase'> {
  readonly kind: 'phase';
  /** One sequence for each user. */
  readonly code: PhaseCode;
  readonly carrier: Carrier;
  readonly noise: Noise | null;
}

export interface SpectralLink extends CommonLink, Impairments<'spectral'> {
  readonly kind: 'spectral';
  /** One word for each user. */
  readonly code: SpectralCode;
  readonly detection: Detection;
  /** Δν, which the bins divide equally. */
  readonly sourceWidthGHz: number;
  readonly noise: Photodiode;
}

/** The whole physical system of one point. It is plain JSON, so it travels to any worker. */
export type Link = PulseLink | PhaseLink | SpectralLink;

/** The weight of the watched users. An interferer's is the length of its own codeword. */
export function weightOf(link: PulseLink): number {
  return link.code.codewords[(link.receivers?.[0] ?? 0) * keyingOf(link).assignedWords].length;
}

export function isPhotodiode(noise: Noise | null): noise is Photodiode {
  return noise !== null && 'powerDbm' in noise;
}
