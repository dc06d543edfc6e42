// Several families may give the same codewords. Each would get its own draw, and so its own luck.
import { admissibleCodes, construct } from '../../codes/catalogue.js';
import type { Codeword } from '../../codes/code.js';
import type { PulseConstruction } from '../../codes/family.js';
import { codeInfo, codeLabel } from '../../codes/info.js';
import { oncePer } from '../../math/memoize.js';
import { Random } from '../../math/random.js';
import { range, take } from '../../math/sequences.js';
import { isDrawn, shiftClass } from '../../scenario/assignment.js';
import type { Search } from './specification.js';

/** Larger codes are compared at `SAMPLED` random places of their listings. */
const MOST_LISTED = 2048n;
const SAMPLED = 128;

/** Its words, or a sample of them, with the wavelengths that none of them uses taken out. */
const packedWords = oncePer((code: PulseConstruction): Codeword[] => {
  const words =
    code.size <= MOST_LISTED ? [...code.list()] : take(code.draw(new Random('sample')), SAMPLED);
  const used = [...new Set(words.flat().map(({ wavelength }) => wavelength))].sort((a, b) => a - b);
  return words.map((word) =>
    word.map((pulse) => ({ ...pulse, wavelength: used.indexOf(pulse.wavelength) })),
  );
});

/** A draw shuffles and shifts the words. Without one, their order and their shifts count. */
function fingerprint(code: PulseConstruction, isShuffled: boolean): string {
  const words = packedWords(code);
  const cells = (word: Codeword): string[] =>
    word.map(({ polarization, wavelength, slot }) => `${polarization},${wavelength},${slot}`);
  if (!isShuffled) return words.map((word) => cells(word).sort().join(' ')).join('|');
  return words
    .map((word) => shiftClass(word, code.grid))
    .sort()
    .join('|');
}

const labelOf = (code: PulseConstruction): string => codeLabel(codeInfo(code));

/**
 * The labels of every code in the search that has this one's words, itself included. The first
 * stands for them all: the fewest wavelengths, then the catalogue's order, then the lowest κ.
 */
export function namesOf(code: PulseConstruction, { specification, families }: Search): string[] {
  const isShuffled = isDrawn(specification.assignment);
  let own: string | undefined;
  const isSame = (other: PulseConstruction): boolean =>
    other.size === code.size &&
    (labelOf(other) === labelOf(code) ||
      fingerprint(other, isShuffled) === (own ??= fingerprint(code, isShuffled)));
  const used = new Set(packedWords(code).flatMap((word) => word.map((pulse) => pulse.wavelength)));
  return range(specification.wavelengths - used.size + 1)
    .flatMap((idle) => [
      ...admissibleCodes({ ...code.grid, wavelengths: used.size + idle }, families),
    ])
    .filter(
      ({ parameters: { weight, kappa = 0 } }) =>
        weight === code.weight && kappa <= (specification.maxKappa ?? Infinity),
    )
    .map(({ family, parameters }) => construct(family, parameters) as PulseConstruction)
    .filter(isSame)
    .map(labelOf);
}
