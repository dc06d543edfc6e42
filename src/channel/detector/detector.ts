// The fourth stage of the chain: from the level of the light to the distribution of an output.
import type { Random } from '../../math/random.js';
import type { Noise } from '../link.js';
import { AmplifiedDetector } from './amplified.js';
import { CountingDetector } from './counting.js';
import { GaussianDetector } from './gaussian.js';
import { photodiode } from './photodiode.js';

/** An output is in the units of the level, and has the level as its mean. */
export interface Detector {
  readonly noisy: boolean;
  /** Only where the outputs are `first + n·step`, for n = 0, 1, … */
  readonly lattice?: { readonly first: number; readonly step: number };
  draw(level: number, random: Random): number;
  /** P(output ≥ x), where a tie reaches x. Both tails keep their digits however small they are. */
  chanceAbove(level: number, x: number): number;
  /** P(output < x). */
  chanceBelow(level: number, x: number): number;
  /** The density at x or, on a lattice, the chance of x. Only a noisy detector has one. */
  densityAt(level: number, x: number): number;
  /** The output's variance. Given x, that of a Gaussian whose tail at x is no lighter than its own. */
  varianceAt(level: number, x?: number): number;
  /** That variance, term by term. */
  termsAt(level: number): Record<string, number>;
}

/** What a kind of code and its receiver set before a detector. */
export interface DetectorSite {
  /** The cells whose light it gathers. */
  readonly cells: number;
  /** A level of 1, as a share of the light that `powerDbm` or `photons` gives. */
  readonly unit: number;
  /** The chip rate over the bit rate. */
  readonly chipsPerBit: number;
  /** Whether the levels hold their shot noise already. */
  readonly drawsShotNoise?: boolean;
}

interface DetectorEntry {
  /** The key that marks a link's noise as this detector's. The first entry that matches serves. */
  readonly key: string;
  readonly inWords: string;
  build(noise: never, site: DetectorSite): Detector;
}

/** Each name is a feature of the link, which no fast method handles until it says so. */
export const DETECTORS = {
  counting: {
    key: 'photons',
    inWords: 'photon counting',
    build: (...given: ConstructorParameters<typeof CountingDetector>) =>
      new CountingDetector(...given),
  },
  amplifier: {
    key: 'amplifier',
    inWords: 'an optical preamplifier',
    build: (...given: ConstructorParameters<typeof AmplifiedDetector>) =>
      new AmplifiedDetector(...given),
  },
  photodiode: { key: 'powerDbm', inWords: 'a photodiode', build: photodiode },
  sigma: {
    key: 'sigma',
    inWords: 'Gaussian noise',
    build: ({ sigma }: { sigma: number }) => new GaussianDetector(sigma ** 2),
  },
} satisfies Record<string, DetectorEntry>;

export type DetectorName = keyof typeof DETECTORS;

export function detectorName(noise: Noise): DetectorName {
  return (Object.keys(DETECTORS) as DetectorName[]).find((name) => DETECTORS[name].key in noise)!;
}

export function detectorFor(noise: Noise | null, site: DetectorSite): Detector {
  if (noise === null) return new GaussianDetector(0);
  return DETECTORS[detectorName(noise)].build(noise as never, site);
}
