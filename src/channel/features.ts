// A link's features: all that a fast method must know of, if it is to serve the link.
import { CODE_KINDS, type Kind } from '../codes/kinds.js';
import { hasWholeChipDelays, toTicks } from './path/delays.js';
import { detectorName, DETECTORS, type DetectorName } from './detector/detector.js';
import { IMPAIRMENTS, impairmentsOf, type Impairment } from './impairments.js';
import type { KeyingName } from './keying/keying.js';
import { linkKindOf } from './kinds.js';
import type { Link, Offsets } from './link.js';
import { isBuiltIn, type Receiver } from './pulse/optics.js';

/** The features that are no kind of code, receiver, detector or impairment, each in words. */
const CONDITIONS = {
  asynchronous: 'asynchronous offsets',
  'chip-synchronous': 'chip-synchronous offsets',
  synchronous: 'synchronous offsets',
  jitter: 'jitter',
  'fixed-chips': 'fixed offsets of whole chips',
  'fixed-fractions': 'fixed offsets with fractions of a chip',
  polarizations: 'two polarizations',
  ppm: 'pulse-position keying',
  codeShift: 'code-shift keying',
  activity: 'idle users',
  fading: 'fading',
  'plugin-fading': "a plug-in's fading",
  'plugin-receiver': "a plug-in's receiver",
  'shared-carrier': 'a shared carrier',
  /** Only some receivers are watched, and the other users' weights may differ from theirs. */
  classes: 'classes of user',
  'class-powers': 'classes of unequal power',
  'all-classes': 'all classes of user at once',
} as const;

export type Feature = Kind | Receiver | DetectorName | Impairment | keyof typeof CONDITIONS;

// Lists for methods to share. A new feature joins none of them: each method must opt in.
export const WHOLE_CHIP_DELAYS = ['chip-synchronous', 'synchronous', 'fixed-chips'] as const;
export const DELAYS = [...WHOLE_CHIP_DELAYS, 'asynchronous', 'jitter', 'fixed-fractions'] as const;
/** The detectors whose noise is Gaussian. */
export const DETECTOR_NOISE = ['sigma', 'photodiode'] as const;
export const UNEQUAL_POWERS = ['powerSpreadDb', 'extinctionDb'] as const;
export const USER_CLASSES = ['classes', 'class-powers'] as const;
export const CLASSIC_RECEIVERS = ['correlator', 'hard-limiter', 'and'] as const;
/** Pulse codes of one, two or three dimensions. */
export const PULSES = ['pulse', 'polarizations'] as const;
/** Spectral-amplitude codes, with synchronous users. */
export const SPECTRA = ['spectral', 'photodiode', 'synchronous', 'classes'] as const;

type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;
type LinkKey = Exclude<KeyOfAny<Link>, Impairment>;
type ValueAt<Key extends LinkKey, Union = Link> = Union extends {
  readonly [K in Key]?: infer Value;
}
  ? Key extends keyof Union
    ? Value
    : never
  : never;

/** Every key of a link must be here or among the impairments, or this does not compile. */
const FEATURES_BY_KEY: { [Key in LinkKey]: (value: ValueAt<Key>, link: Link) => Feature[] } = {
  kind: (kind) => [kind],
  code: (_, link) => (linkKindOf(link).canSwap(link) ? ['polarizations'] : []),
  receiver: (receiver) => [isBuiltIn(receiver) ? receiver : 'plugin-receiver'],
  keying: (keying) => Object.keys(keying) as KeyingName[],
  activity: () => ['activity'],
  fading: ({ name }) => [name === undefined ? 'fading' : 'plugin-fading'],
  plugins: () => [],
  offsets: (offsets) => [offsetsFeature(offsets)],
  threshold: () => [],
  classes: () => ['all-classes'],
  receivers: () => ['classes'],
  powers: () => ['class-powers'],
  noise: (noise) => (noise === null ? [] : [detectorName(noise)]),
  carrier: (carrier) => (carrier === 'independent' ? [] : ['shared-carrier']),
  detection: () => [],
  sourceWidthGHz: () => [],
};

function offsetsFeature(offsets: Offsets): Feature {
  if (typeof offsets === 'string') return offsets;
  if ('jitter' in offsets) return toTicks(offsets.jitter) === 0 ? 'synchronous' : 'jitter';
  return hasWholeChipDelays(offsets) ? 'fixed-chips' : 'fixed-fractions';
}

/** The features of a link, or of some of its settings. */
export function featuresOf(link: Partial<Link>): Feature[] {
  const features: Feature[] = impairmentsOf(link);
  for (const [key, value] of Object.entries(link)) {
    if (key in IMPAIRMENTS || value === undefined) continue;
    const featuresAt = FEATURES_BY_KEY[key as LinkKey] as
      ((value: unknown, link: Partial<Link>) => Feature[]) | undefined;
    // The build does not check types, so a key that nobody classified must still shut methods out.
    features.push(...(featuresAt?.(value, link) ?? [key as Feature]));
  }
  return features;
}

/** A feature in words, such as "the hard-limiter receiver". */
export function describeFeature(feature: Feature): string {
  if (feature in CODE_KINDS) return `${feature} codes`;
  if (isBuiltIn(feature)) return `the ${feature} receiver`;
  if (feature in DETECTORS) return DETECTORS[feature as DetectorName].inWords;
  if (feature in IMPAIRMENTS) return IMPAIRMENTS[feature as Impairment].name.toLowerCase();
  return CONDITIONS[feature as keyof typeof CONDITIONS] ?? feature;
}
