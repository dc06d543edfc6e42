// A pulse receiver has a correlator for each word of its alphabet. They share the cells that they watch.
import type { Codeword, Pulse } from '../../codes/code.js';
import { InputError } from '../../errors.js';
import { oncePer } from '../../math/memoize.js';
import { alphabetsOf } from '../keying/keying.js';
import type { PulseLink } from '../link.js';
import { receiversOf, wordsOf } from '../users.js';
import { builtInOptics, isBuiltIn, opticsOf, type Optics } from './optics.js';
import { pluginOptics } from './plugin-optics.js';

export interface Correlator extends Pick<Optics, 'combine'> {
  /** The places, among its receiver's cells, of those that it watches and of its word's. */
  readonly watched: readonly number[];
  readonly word: readonly number[];
  /** What its detectors get from its word alone. */
  readonly signal: readonly number[];
}

export interface PulseReceiver {
  /** Each cell once, from the first word's on. */
  readonly cells: Codeword;
  readonly correlators: readonly Correlator[];
}

const preparedFor = oncePer<PulseLink, PulseReceiver[]>(() => []);

export function receiverOf(link: PulseLink, user: number): PulseReceiver {
  return (preparedFor(link)[user] ??= prepare(link, user));
}

/** The first correlator, which stands for them all in what they have alike. */
export function typicalCorrelator(link: PulseLink): Correlator {
  return receiverOf(link, receiversOf(link)[0]).correlators[0];
}

/** The link's correlators must be alike in this, since one detector describes them all. */
export function requireAlike(
  link: PulseLink,
  what: string,
  count: (one: Correlator) => number,
): void {
  const all = receiversOf(link).flatMap((user) => receiverOf(link, user).correlators);
  const counts = [...new Set(all.map(count))];
  if (counts.length === 1) return;
  const problem = `it has ${counts[0]} ${what} for one word and ${counts[1]} for another. Give every word the same number.`;
  throw new InputError(problem, { key: 'receiver' });
}

function prepare(link: PulseLink, user: number): PulseReceiver {
  const frame = alphabetsOf(link);
  const cells: Pulse[] = [];
  const places = new Map<number, number>();
  const placeOf = (cell: Pulse): number => {
    const name =
      (cell.polarization * frame.wavelengths + cell.wavelength) * frame.slots + cell.slot;
    if (!places.has(name)) places.set(name, cells.push(cell) - 1);
    return places.get(name)!;
  };
  const correlators = wordsOf(link, user).map((index): Correlator => {
    const pulses = frame.codewords[index];
    const optics = isBuiltIn(link.receiver)
      ? builtInOptics(opticsOf(link), pulses)
      : pluginOptics(link, frame, pulses);
    const [word, watched] = [pulses.map(placeOf), optics.cells.map(placeOf)];
    const signal = [optics.combine(watched.map((place) => Number(word.includes(place))))].flat();
    return { word, watched, signal, combine: optics.combine };
  });
  return { cells, correlators };
}
