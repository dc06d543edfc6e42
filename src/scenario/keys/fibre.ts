// The `fibre` key, and the skew that follows from it.
import { LIGHT_SPEED } from '../../channel/detector/photodiode.js';
import { InputError } from '../../errors.js';
import type { PointSettings } from '../point.js';
import { FIBRE, withDefaults } from './quantities.js';

export interface Fibre {
  readonly lengthKm: number;
  readonly launchDbm: number;
  /** Left out, the star has a port for each user. */
  readonly ports?: number;
  readonly lossDbPerKm: number;
  readonly insertionLossDb: number;
  readonly dispersion: number;
  readonly compensation: number;
  readonly spacingGHz: number;
}

/** In chips. Broadening by this much spills a few percent of a pulse out of its cell. */
const NOTABLE_BROADENING = 0.1;

/** One `fibre` setting, which may be swept or not, with its defaults filled in. */
export function completeFibre<Setting extends { lengthKm?: unknown }>(fibre: Setting): Setting {
  if (fibre.lengthKm === undefined) {
    const problem = 'give its length, such as lengthKm: 20. For the star alone, give 0.';
    throw new InputError(problem, { key: 'fibre' });
  }
  return withDefaults(fibre, FIBRE);
}

/** In seconds, between neighbouring wavelengths, which lie Δλ = λ²·spacing/c apart. */
export function delayBetween(
  { dispersion, compensation, lengthKm, spacingGHz }: Fibre,
  wavelengthNm: number,
): number {
  const spacingNm = (wavelengthNm * wavelengthNm * spacingGHz) / LIGHT_SPEED;
  return 1e-12 * dispersion * (1 - compensation) * lengthKm * spacingNm;
}

/** Where the model leaves out something that matters on this fibre. */
export function fibreNotes({ fibre, derived, code }: PointSettings): string[] {
  if (!fibre || !derived) return [];
  const { skew = null, chipRate = null } = derived;
  if (skew === null || chipRate === null)
    return ["This code has no chips, so it takes the fibre's loss alone, without dispersion."];
  const fill = chipRate / (1e9 * fibre.spacingGHz);
  return [
    fill > 1 &&
      code.wavelengths !== 1 &&
      'The chip rate exceeds the spacing of the wavelengths, so real channels would overlap. Lower the bit rate, or raise fibre.spacingGHz.',
    Math.abs(skew) * fill > NOTABLE_BROADENING &&
      `Dispersion would also broaden each pulse by over ${NOTABLE_BROADENING} chips. The model leaves that out, so a real link does worse.`,
  ].filter((note) => note !== false);
}
