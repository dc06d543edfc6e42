import fc from 'fast-check';
import { expect, test } from 'vitest';
import { construct } from '../../../src/codes/catalogue.js';
import { pulseAt, shifted } from '../../../src/codes/code.js';
import { verifyCode } from '../../../src/codes/verify/verify.js';
import { verificationText } from '../../../src/report/codes/text.js';
import { parseCode } from '../../../src/scenario/files/code-file.js';
import { correlations, meets, overlap } from '../definitions.js';

const anyCode = fc
  .record({
    polarizations: fc.constantFrom(1, 2),
    wavelengths: fc.integer({ min: 1, max: 6 }),
    slots: fc.integer({ min: 1, max: 12 }),
    weight: fc.integer({ min: 1, max: 7 }),
  })
  .chain(({ weight, ...grid }) => {
    const pulse = fc.record({
      polarization: fc.nat(grid.polarizations - 1),
      wavelength: fc.nat(grid.wavelengths - 1),
      slot: fc.nat(grid.slots - 1),
    });
    const codeword = fc.uniqueArray(pulse, {
      minLength: 1,
      maxLength: weight,
      selector: JSON.stringify,
    });
    return fc
      .array(codeword, { minLength: 1, maxLength: 40, size: 'max' })
      .map((codewords) => ({ kind: 'pulse', ...grid, codewords }));
  });

test('it agrees with brute force on any code, and names a pair and shift that reach the maximum', () => {
  const agrees = (code) => {
    const measured = verifyCode(code);
    const { auto, cross } = correlations(code.codewords, code);
    expect([measured.maxAutocorrelation, measured.maxCrossCorrelation]).toEqual([auto, cross]);
    for (const worst of [measured.worstAutocorrelation, measured.worstCrossCorrelation]) {
      if (worst === null) continue;
      const [fixed, moved] = worst.codewords.map((index) => code.codewords[index]);
      expect(overlap(fixed, shifted(moved, code, worst.shift, Number(worst.swapped)))).toBe(
        worst.correlation,
      );
    }
    const met = ['OPPW', 'AM-OPPW', 'OPPTS', 'AM-OPPTS'].filter((name) =>
      code.codewords.every((word) => meets(name, word, code)),
    );
    expect(measured.constraints).toEqual(met);
  };
  fc.assert(fc.property(anyCode, agrees), { seed: 1, numRuns: 400 });
});

test.each([0, 2, 5])(
  'one wrong pulse among 2401 crowded codewords is found, on wavelength %d',
  (changed) => {
    const family = construct('P1', { wavelengths: 6, slots: 7, kappa: 4 });
    const codewords = [...family.list()];
    const code = { kind: 'pulse', ...family.grid, codewords };
    expect(verifyCode(code, 4)).toMatchObject({
      maxCrossCorrelation: 4,
      optimal: true,
      violations: [],
    });
    codewords[1234] = codewords[1234].map(({ wavelength, slot }) =>
      pulseAt(wavelength, wavelength === changed ? (slot + 1) % 7 : slot),
    );
    const { worstCrossCorrelation, optimal } = verifyCode(code, 4);
    expect([worstCrossCorrelation.correlation, optimal]).toEqual([5, null]);
    expect(worstCrossCorrelation.codewords).toContain(1234);
  },
);

test('violations name the codewords and the shift', () => {
  const codewords = [
    [0, 1, 4],
    [0, 5, 10],
    [2, 3, 9],
    [0, 2],
  ].map((slots) => slots.map((slot) => pulseAt(0, slot)));
  const code = { kind: 'pulse', polarizations: 1, wavelengths: 1, slots: 15, codewords };
  expect(verifyCode(code, 1).violations).toEqual([
    'codeword 1 meets itself in 3 pulses at shift 5',
    'codeword 2 meets codeword 0 in 2 pulses at shift 13',
    'codeword 3 has weight 2, but codeword 0 has 3',
  ]);
});

test('a code that never correlates is told which kappa its bound is for', () => {
  const code = parseCode('{(1,0),(2,3),(3,1)}', { wavelengths: 3, slots: 5 });
  expect(verificationText(verifyCode(code))).toMatch(/5 \(OPPW, for kappa 1\)[^]*with kappa 0/);
  expect(verificationText(verifyCode(code, 2))).toMatch(/25 \(OPPW\)[^]*with kappa 2/);
});
