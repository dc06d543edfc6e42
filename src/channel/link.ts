import type { PhaseCode, PulseCode } from '../codes/code.js';

export const NAMED_OFFSETS = ['asynchronous', 'chip-synchronous', 'synchronous'] as const;

/** How the users' bit clocks lie against one another. `jitter` and `fixed` are in chips. */
export type Offsets =
  | (typeof NAMED_OFFSETS)[number]
  | { readonly jitter: number }
  | { readonly fixed: readonly number[] };

export const RECEIVERS = ['correlator', 'hard-limiter', 'and'] as const;
export type Receiver = (typeof RECEIVERS)[number];

/** Gaussian noise at the detector, in the threshold's units. */
export interface GaussianNoise {
  readonly sigma: number;
}

/** A PIN or avalanche photodiode, in SI units but for the power. */
export interface Photodiode {
  /** One pulse's received power. */
  readonly powerDbm: number;
  readonly bitRate: number;
  readonly responsivity: number;
  readonly gain: number;
  readonly excessNoise: number;
  readonly darkCurrent: number;
  readonly temperature: number;
  readonly loadResistance: number;
}

export type Noise = GaussianNoise | Photodiode;

/** Separate lasers, or one whose frequency is `ratio` times the spacing of its modes. */
export type Carrier = 'independent' | { readonly ratio: number };

interface CommonLink {
  readonly offsets: Offsets;
  readonly threshold: number;
  /** Each interferer's power is uniform on ± half of this around the wanted user's. */
  readonly powerSpreadDb: number;
  /** How far below a 1 a 0 is sent; null for no light at all. */
  readonly extinctionDb: number | null;
}

export interface PulseLink extends CommonLink {
  readonly kind: 'pulse';
  /** One codeword for each user, all of one weight. */
  readonly code: PulseCode;
  readonly receiver: Receiver;
  readonly noise: Noise | null;
  readonly beatNoise: boolean;
}

export interface PhaseLink extends CommonLink {
  readonly kind: 'phase';
  /** One sequence for each user. */
  readonly code: PhaseCode;
  readonly carrier: Carrier;
  readonly noise: GaussianNoise | null;
}

/** The whole physical system of one point. It is plain JSON, so it travels to any worker. */
export type Link = PulseLink | PhaseLink;

export function weightOf(link: PulseLink): number {
  return link.code.codewords[0].length;
}

/** The power that a data bit is sent with, a 1 being 1. */
export function bitPower(link: Link, bit: number): number {
  if (bit === 1) return 1;
  return link.extinctionDb === null ? 0 : 10 ** (-link.extinctionDb / 10);
}

/** Whether every pulse sent is equally bright and adds to the others as power. */
export function hasIdealPulses(link: PulseLink): boolean {
  return !link.beatNoise && link.powerSpreadDb === 0 && link.extinctionDb === null;
}

/** What `threshold: nominal` means for this link. */
export function nominalThreshold(link: Link): number {
  if (link.kind === 'phase') return link.code.modes ** 2 / 4;
  const weight = weightOf(link);
  if (link.noise === null && hasIdealPulses(link)) return weight;
  return link.receiver === 'and' ? weight / 2 : weight - 0.5;
}
