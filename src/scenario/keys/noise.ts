// The `noise` key: the detector as a user describes it, and as a link holds it.
import { z } from 'zod';
import { ELECTRON_CHARGE, photonEnergy } from '../../channel/detector/photodiode.js';
import type {
  Amplifier,
  GaussianNoise,
  Noise,
  Photodiode,
  PhotonCounter,
} from '../../channel/link.js';
import { InputError } from '../../errors.js';
import {
  AMPLIFIER,
  COUNTER,
  PHOTODIODE,
  PHOTODIODE_ALTERNATIVES,
  PHOTON_COUNTS,
} from './detector-quantities.js';
import { dotted, QUANTITIES, valueOf, withDefaults } from './quantities.js';
import type { Parameters } from './settings.js';
import { singleFields, sweptFields, sweptQuantities } from './sweep.js';

type Alternatives = { readonly [Key in keyof typeof PHOTODIODE_ALTERNATIVES]?: number };

/** A detector that is described by the power and the rate of its light. */
export interface PoweredNoise extends Omit<Photodiode, 'amplifier'>, Alternatives {
  readonly amplifier?: Omit<Amplifier, 'wavelengthNm'>;
  /** In place of the photodiode and all its keys. */
  readonly counter?: Readonly<Record<keyof typeof COUNTER, number>>;
}

/** A point's noise: what was given, with the defaults and all that follows from it. */
export type NoiseSetting = GaussianNoise | PhotonCounter | PoweredNoise;

export const noiseSchema = z.strictObject({
  ...sweptFields({
    sigma: QUANTITIES.sigma,
    ...PHOTODIODE,
    ...PHOTODIODE_ALTERNATIVES,
    ...PHOTON_COUNTS,
  }),
  amplifier: sweptQuantities(AMPLIFIER).optional().describe('An optical preamplifier.'),
  counter: sweptQuantities(COUNTER)
    .optional()
    .describe('Counts the photons of that power, in place of a photodiode.'),
});

/** A link's `Noise`, as a job carries it. What is derived may lie outside the range that can be given. */
export const noiseCheck = z.union([
  z.strictObject({ sigma: valueOf(QUANTITIES.sigma) }),
  z.strictObject({ photons: z.number().positive(), background: valueOf(PHOTON_COUNTS.background) }),
  z.strictObject({
    ...singleFields(PHOTODIODE),
    responsivity: z.number().positive(),
    excessNoise: z.number().min(1),
    bandwidth: valueOf(PHOTODIODE.bandwidth).optional(),
    noiseDensity: valueOf(PHOTODIODE.noiseDensity).optional(),
    amplifier: z
      .strictObject(singleFields({ ...AMPLIFIER, wavelengthNm: QUANTITIES.wavelengthNm }))
      .optional(),
  }),
]);

/** Each key that another can stand in for. A scenario saves one of these only where it was given. */
const REPLACED_BY: Readonly<Record<string, string>> = {
  powerDbm: 'averageDbm',
  bitRate: 'chipRate',
  responsivity: 'quantumEfficiency',
  excessNoise: 'ionizationRatio',
  temperature: 'noiseDensity',
  loadResistance: 'noiseDensity',
};

const OF_THE_LIGHT = ['powerDbm', 'averageDbm', 'bitRate', 'chipRate'];

/** The key that marks each detector but the photodiode, what it is, and the other keys that it takes. */
const MARKS = [
  ['sigma', 'plain Gaussian noise', []],
  ['photons', 'photon counting', ['background']],
  ['counter', 'a photon counter', OF_THE_LIGHT],
] as const;

/** One `noise` setting, which may be swept or not. `isPowered` says that the link's hardware sets the power. */
export function completeNoise<Setting extends z.infer<typeof noiseSchema>>(
  noise: Setting,
  isPowered = false,
): Setting {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { key: 'noise' });
  };
  const keys = Object.keys(noise);
  const [mark, meaning, takes = []] = MARKS.find(([key]) => key in noise) ?? [];
  const stray = keys.find((key) => mark && key !== mark && !takes.some((taken) => taken === key));
  if (stray) {
    const owner =
      stray in PHOTON_COUNTS || stray === 'counter' ? 'another detector' : 'a photodiode';
    const counter =
      mark === 'photons' && OF_THE_LIGHT.includes(stray)
        ? ' To count the photons of a given power, write counter: { background: 0 } in place of photons.'
        : '';
    refuse(`${mark} is ${meaning}, and ${stray} belongs to ${owner}. Keep one kind.${counter}`);
  }
  if (mark === 'sigma') return noise;
  if (mark === 'photons') return withDefaults(noise, PHOTON_COUNTS);
  if ('background' in noise)
    refuse('background belongs to photon counting. Give photons too, or put it inside counter.');
  for (const [key, other] of Object.entries(REPLACED_BY)) {
    if (key in noise && other in noise)
      refuse(`${other} stands in for ${key}, and both are given. Keep one.`);
  }
  const gives = (key: string): boolean => key in noise || REPLACED_BY[key] in noise;
  if (!(isPowered || gives('powerDbm')) || !gives('bitRate')) {
    refuse(
      'give sigma for Gaussian noise, or both powerDbm (dBm) and bitRate (bit/s) for a photodiode, or photons for photon counting.',
    );
  }
  if (noise.counter) return { ...noise, counter: withDefaults(noise.counter, COUNTER) };
  const sole = Object.entries(PHOTODIODE).filter(([key]) => key in noise || !(key in REPLACED_BY));
  const amplifier = noise.amplifier && withDefaults(noise.amplifier, AMPLIFIER);
  return { ...withDefaults(noise, Object.fromEntries(sole)), ...(amplifier && { amplifier }) };
}

export function isPowered(noise: NoiseSetting | null): noise is PoweredNoise {
  return noise !== null && !('photons' in noise) && noise.sigma === undefined;
}

/** The setting with every figure of its photodiode, once its power and its bit rate are known. */
export function withDiodeFigures(noise: PoweredNoise, wavelengthNm: number): PoweredNoise {
  if (noise.counter) return noise;
  const { quantumEfficiency, ionizationRatio: k, gain } = noise;
  const figures = {
    ...(quantumEfficiency && {
      responsivity: (quantumEfficiency * ELECTRON_CHARGE) / photonEnergy(wavelengthNm),
    }),
    ...(k !== undefined && { excessNoise: k * gain + (1 - k) * (2 - 1 / gain) }),
  };
  return withDefaults({ ...noise, ...figures }, PHOTODIODE);
}

/** However the noise was given, a link holds one form of it, and so has the same random streams. */
export function linkNoise(
  noise: PoweredNoise,
  wavelengthNm: number,
  photonsPerPulse: number,
): Noise {
  const { counter, amplifier } = noise;
  if (counter)
    return { photons: counter.efficiency * photonsPerPulse, background: counter.background };
  const diode = Object.entries(noise).filter(([key]) => key in PHOTODIODE);
  return {
    ...(Object.fromEntries(diode) as unknown as Photodiode),
    ...(amplifier && { amplifier: { ...amplifier, wavelengthNm } }),
  };
}

/** What follows from another key is not swept, though it changes with what is. */
export function noiseColumns(noise: NoiseSetting | null): Parameters {
  if (!isPowered(noise)) return { ...noise } as Parameters;
  const { amplifier, counter, ...flat } = noise;
  const given = Object.entries(flat).filter(([key]) => !(REPLACED_BY[key] in noise));
  return {
    ...Object.fromEntries(given),
    ...dotted('amplifier', { ...amplifier }),
    ...dotted('counter', { ...counter }),
  };
}
