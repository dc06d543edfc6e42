import { readFileSync } from 'node:fs';
import { nominalThreshold } from '../../src/channel/kinds.js';
import { construct } from '../../src/codes/catalogue.js';
import { Random } from '../../src/math/random.js';
import { take } from '../../src/math/sequences.js';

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
