// A link's hardware, and the received power and the skew that follow from it.
import { isPhotodiode, type Noise } from '../channel/link.js';
import { InputError } from '../errors.js';
import { log10 } from '../math/portable.js';
import { FIBRE, PHOTODIODE, QUANTITIES, withDefaults } from './quantities.js';
import type { Obstacle, PointSettings } from './point.js';
import { expand, sweptQuantities } from './sweep.js';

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

/** What the receiver meets, whether it was given or comes from the fibre. */
export interface Derived {
  readonly powerDbm: number;
  /** In chips. It and the chip rate are null for a code without chips. */
  readonly skew: number | null;
  readonly chipRate: number | null;
}

const WAVELENGTH_NM = 1550;
const LIGHT_SPEED = 299_792_458;
/** In chips. Broadening by this much spills a few percent of a pulse out of its cell. */
const NOTABLE_BROADENING = 0.1;

export const fibreSchema = sweptQuantities(FIBRE);

/** One `fibre` setting, which may be swept or not, with its defaults filled in. */
export function completeFibre<Setting extends { lengthKm?: unknown }>(fibre: Setting): Setting {
  if (fibre.lengthKm === undefined) {
    const problem = 'give its length, such as lengthKm: 20. For the star alone, give 0.';
    throw new InputError(problem, { key: 'fibre' });
  }
  return withDefaults(fibre, FIBRE);
}

/** Refuses what a fibre lacks, and what it sets itself. */
export function checkBesideFibre({ noise, skew }: { noise: unknown; skew?: unknown }): void {
  const refuse = (key: string, problem: string): never => {
    throw new InputError(problem, { key });
  };
  for (const one of expand(noise as Partial<Record<string, unknown>> | null, 'noise')) {
    if (one?.bitRate === undefined) {
      const remedy = 'Give one with its bit rate, such as noise: { bitRate: 1e9 }.';
      refuse('noise', `a fibre needs a photodiode. ${remedy}`);
    }
    if (one?.powerDbm !== undefined)
      refuse('noise.powerDbm', 'the fibre sets the received power. Use fibre.launchDbm instead.');
  }
  if (skew !== undefined)
    refuse('skew', 'the fibre sets the skew. Use fibre.dispersion or fibre.compensation instead.');
}

function receivedDbm(fibre: Fibre, users: number): number {
  const { launchDbm, lossDbPerKm, lengthKm, ports = users, insertionLossDb } = fibre;
  return launchDbm - lossDbPerKm * lengthKm - 10 * log10(ports) - insertionLossDb;
}

/** In seconds, between neighbouring wavelengths, which lie Δλ = λ²·spacing/c apart. */
function delayBetween({ dispersion, compensation, lengthKm, spacingGHz }: Fibre): number {
  const spacingNm = (WAVELENGTH_NM * WAVELENGTH_NM * spacingGHz) / LIGHT_SPEED;
  return 1e-12 * dispersion * (1 - compensation) * lengthKm * spacingNm;
}

/** null without a photodiode. */
function derivedOf({ code, users, noise, fibre, skew = 0 }: PointSettings): Derived | null {
  if (noise === null || !('bitRate' in noise)) return null;
  const powerDbm = fibre ? receivedDbm(fibre, users) : noise.powerDbm;
  if (code.slots === null) return { powerDbm, skew: null, chipRate: null };
  const chipRate = noise.bitRate * code.slots;
  // Adding 0 turns −0 into 0.
  return { powerDbm, skew: fibre ? delayBetween(fibre) * chipRate + 0 : skew, chipRate };
}

/** The point as if its fibre's power and skew had been given too. */
export function withDerived(settings: PointSettings): PointSettings {
  const derived = derivedOf(settings);
  if (derived === null) return settings;
  const { powerDbm, skew } = derived;
  // On one wavelength all pulses are equally late, which is no skew.
  const isSkewed = skew && settings.fibre && settings.code.wavelengths !== 1;
  const noise = withDefaults({ ...settings.noise, powerDbm }, PHOTODIODE) as Noise;
  return { ...settings, noise, ...(isSkewed && { skew }), derived };
}

export function fibreObstacle({ fibre, users, noise, skew = 0 }: PointSettings): Obstacle | null {
  if (!fibre || !isPhotodiode(noise)) return null;
  if (users > (fibre.ports ?? users)) {
    const reason = `the star has only ${fibre.ports} ports. Give one for each user, or leave ports out.`;
    return { key: 'fibre.ports', reason };
  }
  const [least] = PHOTODIODE.powerDbm.range!;
  if (noise.powerDbm < least) {
    const reason = `less than ${least} dBm arrives. Shorten the fibre, or launch more power.`;
    return { key: 'fibre', reason };
  }
  if (Math.abs(skew) > QUANTITIES.skew.range![1]) {
    const reason = `the skew passes ${QUANTITIES.skew.range![1]} chips. Shorten the fibre, or compensate it.`;
    return { key: 'fibre', reason };
  }
  return null;
}

/** Where the model leaves out something that matters on this fibre. */
export function fibreNotes({ fibre, derived, code }: PointSettings): string[] {
  if (!fibre || !derived) return [];
  const { skew, chipRate } = derived;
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
