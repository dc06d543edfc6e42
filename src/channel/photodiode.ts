import { pow } from '../math/portable.js';
import type { Photodiode } from './link.js';

const ELECTRON_CHARGE = 1.602176634e-19;
const BOLTZMANN = 1.380649e-23;

/** In the threshold's units, a detector's noise has the variance `steady + shot · light`. */
export interface NoiseVariances {
  readonly steady: number;
  readonly shot: number;
}

/** The noise over one of a bit's `chips`, where one unit of level is `share` of the diode's power. */
export function photodiodeVariances(diode: Photodiode, chips: number, share = 1): NoiseVariances {
  const bandwidth = (diode.bitRate * chips) / 2;
  const unitCurrent = diode.responsivity * 1e-3 * pow(10, diode.powerDbm / 10) * share;
  const shot = 2 * ELECTRON_CHARGE * bandwidth * diode.gain ** 2 * diode.excessNoise;
  const thermal = (4 * BOLTZMANN * diode.temperature * bandwidth) / diode.loadResistance;
  const unit = (diode.gain * unitCurrent) ** 2;
  return { steady: (shot * diode.darkCurrent + thermal) / unit, shot: (shot * unitCurrent) / unit };
}
