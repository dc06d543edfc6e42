// Fibre, free space and the mean power are no stages of the chain. Here they become a pulse's power,
// a bit rate, a skew and a fade, with the figures by which links are compared.
import { fromDb, photonEnergy } from '../../channel/detector/photodiode.js';
import { bitsPerSymbol, keyingOf } from '../../channel/keying/keying.js';
import { LINK_KINDS } from '../../channel/kinds.js';
import { kindDescribedBy } from '../../codes/kinds.js';
import { log10 } from '../../math/portable.js';
import { delayBetween } from '../keys/fibre.js';
import { rytovVariance } from '../keys/free-space.js';
import { lossesOf } from './hardware.js';
import { isPowered, withDiodeFigures, type PoweredNoise } from '../keys/noise.js';
import type { PointSettings } from '../point.js';
import { QUANTITIES } from '../keys/quantities.js';

/** What the receiver meets, whether it was given or follows. A figure that needs a power is absent without one. */
export interface Derived {
  /** Of one pulse. */
  readonly powerDbm?: number;
  /** In chips. It and the chip rate are null for a code without chips. */
  readonly skew?: number | null;
  readonly chipRate?: number | null;
  /** Of one user, over time. */
  readonly averageDbm?: number;
  readonly bitRate?: number;
  /** With `correction`: k/n, and the data's share of the bit rate. */
  readonly codeRate?: number;
  readonly netBitRate?: number;
  readonly photonsPerBit?: number;
  /** In bit/s/Hz: all the users' bit rates over the optical band. */
  readonly spectralEfficiency?: number;
  readonly rytov?: number;
  /** √2·erfc⁻¹(2·BER), in a result whose rate is known and above 0. */
  readonly q?: number;
}

export function wavelengthOf({ wavelengthNm }: Pick<PointSettings, 'wavelengthNm'>): number {
  return wavelengthNm ?? QUANTITIES.wavelengthNm.default!;
}

/** The photons in one chip of a pulse. */
export function photonsPerPulse(settings: PointSettings): number {
  const { powerDbm, chipRate } = settings.derived!;
  return (1e-3 * fromDb(powerDbm!)) / (chipRate! * photonEnergy(wavelengthOf(settings)));
}

/** −19.999999999999996 dBm is −20, so that it names the same random streams as if it had been typed. */
function asTyped(value: number): number {
  const short = Number(value.toPrecision(9));
  return Math.abs(short - value) < 1e-13 * Math.max(1, Math.abs(value)) ? short : value;
}

/** The point as if all that follows from its settings had been given too. */
export function withDerived(settings: PointSettings): PointSettings {
  const { code, users, noise, fibre, freeSpace, extinctionDb, correction } = settings;
  const codeRate = correction && correction.k / correction.n;
  const { chips, fill, channels } = LINK_KINDS[kindDescribedBy(code).name].extentOf(code);
  const { words, frameLength } = keyingOf(settings);
  const chipsPerBit = ((chips ?? 1) * frameLength) / bitsPerSymbol(settings);
  const leak = extinctionDb === null ? 0 : fromDb(-extinctionDb);
  // The mean power over a pulse's.
  const duty = (fill / frameLength) * (settings.keying ? 1 + (words - 1) * leak : (1 + leak) / 2);
  if (!isPowered(noise)) {
    const derived = {
      ...(codeRate && { codeRate }),
      ...(noise && 'photons' in noise && { photonsPerBit: noise.photons * duty * chipsPerBit }),
      spectralEfficiency: users / (channels * chipsPerBit),
    };
    return { ...settings, derived };
  }

  const wavelengthNm = wavelengthOf(settings);
  const bitRate =
    noise.chipRate === undefined ? noise.bitRate : asTyped(noise.chipRate / chipsPerBit);
  const powerDbm = pulseDbm(settings, noise, duty);
  const chipRate = bitRate * chipsPerBit;
  // Adding 0 turns −0 into 0.
  const skew = fibre ? delayBetween(fibre, wavelengthNm) * chipRate + 0 : (settings.skew ?? 0);
  const bandGHz = settings.sourceWidthGHz ?? channels * (fibre?.spacingGHz ?? chipRate / 1e9);
  const derived: Derived = {
    powerDbm,
    skew: code.slots === null ? null : skew,
    chipRate: chips === null ? null : chipRate,
    averageDbm: noise.averageDbm ?? powerDbm + 10 * log10(duty),
    bitRate,
    ...(codeRate && { codeRate, netBitRate: codeRate * bitRate }),
    photonsPerBit: (1e-3 * fromDb(powerDbm) * duty) / (bitRate * photonEnergy(wavelengthNm)),
    spectralEfficiency: (users * bitRate) / (1e9 * bandGHz),
    ...(freeSpace?.cn2 !== undefined && { rytov: rytovVariance(freeSpace, wavelengthNm) }),
  };
  // On one wavelength all pulses are equally late, which is no skew.
  const isSkewed = derived.skew && fibre && code.wavelengths !== 1;
  const complete = withDiodeFigures({ ...noise, powerDbm, bitRate }, wavelengthNm);
  return { ...settings, noise: complete, ...(isSkewed && { skew }), derived };
}

function pulseDbm(settings: PointSettings, noise: PoweredNoise, duty: number): number {
  const launchDbm = (settings.fibre ?? settings.freeSpace)?.launchDbm;
  if (launchDbm !== undefined)
    return Object.values(lossesOf(settings, wavelengthOf(settings))).reduce(
      (dbm, loss) => dbm - loss,
      launchDbm,
    );
  return noise.averageDbm === undefined
    ? noise.powerDbm
    : asTyped(noise.averageDbm - 10 * log10(duty));
}
