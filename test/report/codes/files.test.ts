import { expect, test } from 'vitest';
import { buildCode } from '../../../src/codes/build.js';
import { construct } from '../../../src/codes/catalogue.js';
import { codeToJson } from '../../../src/codes/code-json.js';
import { codeAsMatlab, codeAsMatrix } from '../../../src/report/codes/files.js';
import { parseCode } from '../../../src/scenario/files/code-file.js';

/** A matrix does not keep the order of a word's pulses. */
function contents(code) {
  const json = codeToJson(code);
  return { ...json, codewords: json.codewords?.map((word) => word.map(String).sort()) };
}

test.each([
  ['P1', { wavelengths: 3, slots: 5, kappa: 1 }],
  ['P1', { wavelengths: 2, slots: 2, kappa: 1 }],
  ['P3', { wavelengths: 4, slots: 3, kappa: 1, polarizations: 2 }],
  ['ooc-1d', { slots: 13, weight: 3, kappa: 1 }],
  ['walsh', { modes: 4 }],
  ['cubic', { modes: 5 }],
  ['sac-hadamard', { bins: 8 }],
])('%s %j reads back from a matrix, with no flags', (family, parameters) => {
  for (const limit of [1, 6]) {
    const code = buildCode(construct(family, parameters), { limit });
    for (const write of [codeAsMatrix, codeAsMatlab]) {
      expect(contents(parseCode(write(code)))).toEqual(contents(code));
    }
  }
});

test('a row is a wavelength, and a column a slot', () => {
  const code = parseCode('{(0,0),(1,2)}', { wavelengths: 2, slots: 3 });
  expect(codeAsMatrix(code)).toMatch(/\n1,0,0\n0,0,1$/);
  expect(codeAsMatlab(code)).toContain('C(:,:,1) = [\n  1 0 0;\n  0 0 1\n];');
});

test('a matrix too large to read back is refused', () => {
  const code = buildCode(construct('P1', { wavelengths: 50, slots: 100_003, kappa: 1 }), {
    limit: 9,
  });
  expect(() => codeAsMatrix(code)).toThrow(/--limit 6 or less/);
});
