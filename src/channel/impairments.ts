import type { Kind } from '../codes/kinds.js';
import { LIMITS } from '../limits.js';

/** All that the product must know of an impairment, but its physics. */
export interface ImpairmentEntry {
  /** In captions, axes and messages. */
  readonly name: string;
  readonly unit?: string;
  /** For editors, in the scenario's schema. */
  readonly about: string;
  /** Its value on an ideal link, which is the default. */
  readonly off: false | 0 | null;
  /** The least and the most of a number. Without them it is a switch. */
  readonly range?: readonly [number, number];
  readonly kinds: readonly Kind[];
  /** Other headings for it in a table of measured points. */
  readonly aliases?: readonly string[];
  /**
   * Only for those in the first release. Others are left out of a link, a point and a scenario
   * while they are off, since a link's JSON names its random streams and its saved progress.
   */
  readonly alwaysWritten?: true;
}

/**
 * An entry makes a scenario key that can be swept, a column, an axis, a worker's check, and a
 * feature that no fast method handles until it says so.
 */
export const IMPAIRMENTS = {
  beatNoise: {
    name: 'Beat noise',
    about: 'Whether pulses add as fields.',
    off: false,
    kinds: ['pulse'],
    alwaysWritten: true,
  },
  /** Each interferer's power is uniform on ± half of this around the wanted user's. */
  powerSpreadDb: {
    name: 'Power spread',
    unit: 'dB',
    about: "The width of the interferers' spread of powers, in dB.",
    off: 0,
    range: [0, 40],
    kinds: ['pulse', 'phase', 'spectral'],
    aliases: ['power spread'],
    alwaysWritten: true,
  },
  extinctionDb: {
    name: 'Extinction ratio',
    unit: 'dB',
    about: 'How far below a 1 a 0 is sent, in dB; null for no light.',
    off: null,
    range: [0.01, 200],
    kinds: ['pulse', 'phase', 'spectral'],
    aliases: ['extinction', 'extinction ratio'],
    alwaysWritten: true,
  },
  /** Wavelength i arrives (i − (Λ − 1)/2)·skew chips late. */
  skew: {
    name: 'Skew',
    unit: 'chips',
    about: 'How many chips later each wavelength arrives than the one before it.',
    off: 0,
    range: [-LIMITS.slots, LIMITS.slots],
    kinds: ['pulse'],
  },
} as const satisfies Record<string, ImpairmentEntry>;

type Entries = typeof IMPAIRMENTS;
export type Impairment = keyof Entries;

export const IMPAIRMENT_ENTRIES = Object.entries(IMPAIRMENTS) as [Impairment, ImpairmentEntry][];

export type ImpairmentValue<Key extends Impairment> = Entries[Key] extends { range: unknown }
  ? number | Entries[Key]['off']
  : boolean;

type KeysWhere<Shape> = {
  [Key in Impairment]: Entries[Key] extends Shape ? Key : never;
}[Impairment];
export type AlwaysWritten = KeysWhere<{ alwaysWritten: true }>;
type KeysOf<Of extends Kind> = {
  [Key in Impairment]: Extract<Entries[Key]['kinds'][number], Of> extends never ? never : Key;
}[Impairment];

/** The impairments that these kinds of code take, with their values. */
export type Impairments<Of extends Kind = Kind> = {
  readonly [Key in Extract<KeysOf<Of>, AlwaysWritten>]: ImpairmentValue<Key>;
} & { readonly [Key in Exclude<KeysOf<Of>, AlwaysWritten>]?: ImpairmentValue<Key> };

/** Those that are on. */
export function impairmentsOf(link: Partial<Impairments>): Impairment[] {
  return IMPAIRMENT_ENTRIES.filter(([key, { off }]) => (link[key] ?? off) !== off).map(
    ([key]) => key,
  );
}
