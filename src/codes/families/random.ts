import { InputError } from '../../errors.js';
import { bigBinomial, fullOrbitCount } from '../../math/integers.js';
import { Random, shuffledIndices } from '../../math/random.js';
import { take } from '../../math/sequences.js';
import { pulseAt, type Codeword } from '../code.js';
import { Conditions } from '../conditions.js';
import type { PulseFamily } from '../family.js';
import { chosenWeight, everyWeight } from './parts.js';

/** A name that a pattern shares with its cyclic shifts alone; null if some shift repeats it. */
function className(codeword: Codeword, slots: number): string | null {
  // Only the pulses before the widest gap on the lowest wavelength need trying as the origin.
  const lowest = codeword.filter(({ wavelength }) => wavelength === codeword[0].wavelength);
  const gaps = lowest.map(
    ({ slot }, at) => (lowest[at + 1]?.slot ?? lowest[0].slot + slots) - slot,
  );
  const widest = Math.max(...gaps);
  const names = lowest
    .filter((_, at) => gaps[at] === widest)
    .map((anchor) =>
      Float64Array.from(
        codeword,
        ({ wavelength, slot }) => wavelength * slots + ((slot + slots - anchor.slot) % slots),
      )
        .sort()
        .join(),
    );
  return new Set(names).size === names.length ? names.sort()[0] : null;
}

const FURTHEST_START = 10_000n;

/**
 * The baseline: every pattern of ω cells that no cyclic shift repeats, one to a class of shifts.
 * It promises no correlation. Its listing is one fixed, seeded draw.
 */
export const randomFamily: PulseFamily = {
  name: 'random',
  conditions: 'ω < Λ·T; no limit on the correlation',
  shapes: (wavelengths, slots) => everyWeight(wavelengths * slots - 1, (weight) => [{ weight }]),
  construct(parameters) {
    const need = new Conditions('random', parameters);
    if (need.has('kappa')) {
      need.refuse('kappa', 'no kappa, since its correlation is measured. Leave it out');
    }
    const wavelengths = need.required('wavelengths');
    const slots = need.required('slots');
    const cells = wavelengths * slots;
    const weight = chosenWeight(need, 2, cells - 1, 'one less than wavelengths × slots');
    const size = fullOrbitCount(slots, (period) =>
      weight % period === 0 ? bigBinomial(cells / period, weight / period) : 0n,
    );

    function* draw(random: Random): Generator<Codeword> {
      const drawn = new Set<string>();
      while (drawn.size < size) {
        const codeword = take(shuffledIndices(BigInt(cells), random), weight)
          .map(Number)
          .sort((a, b) => a - b)
          .map((cell) => pulseAt(Math.floor(cell / slots), cell % slots));
        const name = className(codeword, slots);
        if (name === null || drawn.has(name)) continue;
        drawn.add(name);
        yield codeword;
      }
    }

    return {
      kind: 'pulse',
      family: 'random',
      grid: { polarizations: 1, wavelengths, slots },
      weight,
      kappa: null,
      constraints: [],
      size,
      *list(from = 0n) {
        if (from > FURTHEST_START) {
          throw new InputError(
            `random is listed by drawing, so its codewords are numbered only up to ${FURTHEST_START}. Use a lower number.`,
          );
        }
        let index = 0n;
        for (const codeword of draw(new Random('random-family', wavelengths, slots, weight))) {
          if (index++ >= from) yield codeword;
        }
      },
      draw,
    };
  },
};
