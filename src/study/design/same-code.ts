// Several families may give the same codewords. Each would get its own draw, and so its own luck.
import { admissibleCodes, construct } from '../../codes/catalogue.js';
import type { Codeword, Grid } from '../../codes/code.js';
import type { PulseConstruction } from '../../codes/family.js';
import { codeInfo, codeLabel } from '../../codes/info.js';
import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { isDrawn, shiftClass } from '../../scenario/points/assignment.js';
import type { Search } from './specification.js';

/** Larger codes are compared at `SAMPLED` random places of their listings. */
const MOST_LISTED = 2048n;
const SAMPLED = 128;

/** Its words, or a sample of them, lazily. */
function* comparedWords(code: PulseConstruction): Generator<Codeword> {
  let left = code.size <= MOST_LISTED ? Infinity : SAMPLED;
  for (const word of left === SAMPLED ? code.draw(new Random('sample')) : code.list()) {
    yield word;
    if (--left === 0) return;
  }
}

function usedWavelengths(words: Iterable<Codeword>, { wavelengths }: Grid): number[] {
  const used = new Set<number>();
  for (const word of words) {
    for (const { wavelength } of word) used.add(wavelength);
    if (used.size === wavelengths) break;
  }
  return [...used].sort((a, b) => a - b);
}

/** Those words, with the wavelengths that none of them uses taken out. */
function packedWords(code: PulseConstruction): Codeword[] {
  const words = [...comparedWords(code)];
  const used = usedWavelengths(words, code.grid);
  if (used.length === code.grid.wavelengths) return words;
  return words.map((word) =>
    word.map((pulse) => ({ ...pulse, wavelength: used.indexOf(pulse.wavelength) })),
  );
}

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
  const used = usedWavelengths(comparedWords(code), code.grid).length;
  return range(specification.wavelengths - used + 1)
    .flatMap((idle) => [...admissibleCodes({ ...code.grid, wavelengths: used + idle }, families)])
    .filter(
      ({ parameters: { weight, kappa = 0 } }) =>
        weight === code.weight && kappa <= (specification.maxKappa ?? Infinity),
    )
    .map(({ family, parameters }) => construct(family, parameters) as PulseConstruction)
    .filter(isSame)
    .map(labelOf);
}
