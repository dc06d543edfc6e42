import { readFileSync } from 'node:fs';
import { nominalThreshold } from '../../src/channel/kinds.js';
import { construct } from '../../src/codes/catalogue.js';
import { pulseAt } from '../../src/codes/code.js';
import { Random } from '../../src/math/random.js';
import { range, take } from '../../src/math/sequences.js';

export function fixture(name) {
  return JSON.parse(readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8'));
}

/** A link on this code with everything ideal but the settings given. */
export function linkOf(code, settings = {}) {
  const link = {
    kind: code.kind,
    code,
    offsets: 'asynchronous',
    noise: null,
    powerSpreadDb: 0,
    extinctionDb: null,
    ...(code.kind === 'pulse'
      ? { receiver: 'correlator', beatNoise: false }
      : { carrier: 'independent' }),
    ...settings,
  };
  return { threshold: nominalThreshold(link), ...link };
}

/** A seeded draw of P1 codewords. */
export function p1Code(wavelengths, slots, kappa, users) {
  const p1 = construct('P1', { wavelengths, slots, kappa });
  return { kind: 'pulse', ...p1.grid, codewords: take(p1.draw(new Random('test code')), users) };
}

/** Several pulses share a wavelength, so signals differ and a pulse can slip into its neighbour's cell. */
export function crowdedCode(weights, random, polarizations = 1) {
  const cells = range(polarizations * 12).map((cell) => ({
    ...pulseAt(cell % 3, Math.floor(cell / 3) % 4),
    polarization: Math.floor(cell / 12),
  }));
  const codewords = weights.map((weight) => {
    const left = [...cells];
    return range(weight).map(() => left.splice(random.below(left.length), 1)[0]);
  });
  return { kind: 'pulse', polarizations, wavelengths: 3, slots: 4, codewords };
}
