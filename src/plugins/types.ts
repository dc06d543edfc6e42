// What a user's plug-in module exports. See docs/plugins.md.
import type { CodeJson } from '../codes/code-json.js';

/** [wavelength, slot], led by a polarization in a 3-D code. */
export type PluginCell = readonly number[];

/** The keys that a scenario gives beside `name`, each with one value of its sweep. */
export type PluginParams = Readonly<Record<string, number | string | boolean | null>>;

export interface ReceiverContext {
  /** The cells of the word to detect. */
  readonly word: readonly PluginCell[];
  readonly polarizations: number;
  readonly wavelengths: number;
  /** The chips in a frame. */
  readonly slots: number;
  readonly params: PluginParams;
}

export interface PreparedReceiver {
  /** The cells to watch, which need not be the word's. */
  readonly cells: readonly PluginCell[];
  /** From the intensity in each watched cell at one instant, to that on the detector or on each of several. */
  combine(intensities: number[]): number | readonly number[];
}

export interface ReceiverPlugin {
  /** Called once for each word that is detected. */
  prepare(context: ReceiverContext): PreparedReceiver;
}

export interface PluginRandom {
  /** Uniform between 0 and 1. */
  uniform(): number;
  /** Gaussian, with mean 0 and variance 1. */
  normal(): number;
}

export interface FadingPlugin {
  /** Gives a function that draws one power gain. */
  prepare(context: { readonly params: PluginParams }): (random: PluginRandom) => number;
}

export interface FamilyPlugin {
  /** Gives the family's words for these parameters, as a JSON code file holds them. */
  prepare(context: { readonly params: PluginParams }): CodeJson;
}

/** A plug-in module's default export. */
export interface Plugin {
  readonly receivers?: Readonly<Record<string, ReceiverPlugin>>;
  readonly fadings?: Readonly<Record<string, FadingPlugin>>;
  readonly families?: Readonly<Record<string, FamilyPlugin>>;
}

/** How a scenario asks for one of a plug-in's parts. */
export type PluginChoice = string | ({ readonly name: string } & PluginParams);

/** A loaded plug-in, as a scenario and a result record it. */
export interface PluginRecord {
  readonly file: string;
  /** Of its source. */
  readonly hash: string;
}
