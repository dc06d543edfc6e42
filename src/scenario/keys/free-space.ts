// The `freeSpace` key: the losses and the turbulence of a beam through the air.
import { InputError } from '../../errors.js';
import { log10, pow } from '../../math/portable.js';
import { FREE_SPACE, withDefaults } from './quantities.js';

export interface FreeSpace {
  readonly lengthKm: number;
  readonly launchDbm: number;
  /** Left out, the star has a port for each user. */
  readonly ports?: number;
  /** One of these two is given. */
  readonly visibilityKm?: number;
  readonly lossDbPerKm?: number;
  readonly insertionLossDb: number;
  readonly divergenceMrad: number;
  readonly transmitterM: number;
  readonly receiverM: number;
  readonly cn2?: number;
}

const CLEAR_AIR_KM = 23;

/** One `freeSpace` setting, which may be swept or not, with its defaults filled in. */
export function completeFreeSpace<Setting extends Partial<Record<keyof FreeSpace, unknown>>>(
  air: Setting,
): Setting {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { key: 'freeSpace' });
  };
  if (air.lengthKm === undefined) refuse('give its length, such as lengthKm: 1.');
  if (air.lossDbPerKm !== undefined && air.visibilityKm !== undefined)
    refuse('lossDbPerKm stands in for visibilityKm, and both are given. Keep one.');
  return withDefaults(air, FREE_SPACE);
}

/** The air's loss in dB/km. Kim's model gives 4.343·(3.91/V)·(λ/550 nm)^−q from the visibility V. */
export function airLoss(
  { lossDbPerKm, visibilityKm: v = CLEAR_AIR_KM }: FreeSpace,
  wavelengthNm: number,
): number {
  const q = v > 50 ? 1.6 : v >= 6 ? 1.3 : v >= 1 ? 0.16 * v + 0.34 : Math.max(0, v - 0.5);
  return lossDbPerKm ?? 4.343 * (3.91 / v) * pow(wavelengthNm / 550, -q);
}

/** The share of the widened beam that misses the receiver, as a loss in dB. */
export function spreadingLossDb({
  lengthKm,
  divergenceMrad,
  transmitterM,
  receiverM,
}: FreeSpace): number {
  return Math.max(0, 20 * log10((transmitterM + divergenceMrad * lengthKm) / receiverM));
}

/** s = 1.23·Cn²·(2π/λ)^(7/6)·L^(11/6). */
export function rytovVariance({ cn2 = 0, lengthKm }: FreeSpace, wavelengthNm: number): number {
  return 1.23 * cn2 * pow((2e9 * Math.PI) / wavelengthNm, 7 / 6) * pow(1e3 * lengthKm, 11 / 6);
}
