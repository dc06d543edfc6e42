import { digitsOf } from '../../math/integers.js';
import { range } from '../../math/sequences.js';
import { pulseAt } from '../code.js';
import { Conditions } from '../conditions.js';
import { indexedWords, type PulseFamily } from '../family.js';

/**
 * Wavelength λ pulses in slot f(λ), for each polynomial f over the integers mod T with degree ≤ κ
 * and f(0) = 0. Codeword i takes its coefficients of x, x², … from i's base-T digits, lowest first.
 */
export const p1: PulseFamily = {
  name: 'P1',
  conditions: 'T prime, κ < ω = Λ ≤ T',
  construct(parameters) {
    const need = new Conditions('P1', parameters);
    const slots = need.prime('slots');
    const wavelengths = need.required('wavelengths');
    if (wavelengths > slots) {
      need.refuse('wavelengths', `no more wavelengths than slots. Try ${slots} or fewer`);
    }
    const weight = need.fixed('weight', wavelengths, 'a weight equal to the wavelengths');
    const kappa = need.required('kappa');
    if (kappa >= weight) need.refuse('kappa', `kappa below the weight, ${weight}. Lower it`);

    return {
      kind: 'pulse',
      family: 'P1',
      grid: { polarizations: 1, wavelengths, slots },
      weight,
      kappa,
      constraints: ['OPPW', 'AM-OPPW'],
      ...indexedWords(BigInt(slots) ** BigInt(kappa), (index) => {
        const coefficients = digitsOf(index, slots, kappa);
        const f = (x: number): number =>
          coefficients.reduceRight((value, digit) => ((value + digit) * x) % slots, 0);
        return range(wavelengths).map((wavelength) => pulseAt(wavelength, f(wavelength)));
      }),
    };
  },
};
