import { expect, test } from 'vitest';
import { decodedField } from '../../../src/channel/phase/field.js';
import { mod } from '../../../src/math/integers.js';
import { range } from '../../../src/math/sequences.js';
import { inspectorOf } from '../../support/inspect.js';

test('the worst pair of a pulse code, and its curves, match a count at each shift', async () => {
  const inspector = await inspectorOf({
    codes: [{ family: 'random', wavelengths: 4, slots: 11, weight: 4 }],
    users: 6,
  });
  const { codewords } = inspector.subject.link.code;
  const count = (user, other, shift) =>
    codewords[user].filter((own) =>
      codewords[other].some(
        ({ wavelength, slot }) =>
          wavelength === own.wavelength && mod(slot + shift, 11) === own.slot,
      ),
    ).length;
  const { pair, auto, cross, peak } = inspector.correlation();
  const all = range(6).flatMap((user) =>
    range(user).flatMap((other) => range(11).map((shift) => count(user, other, shift))),
  );
  expect(peak).toBe(Math.max(...all));
  for (const shift of range(11).map((index) => index - 5)) {
    const at = (curve) => curve.find((one) => one.shift === shift)?.value ?? 0;
    expect([at(auto), at(cross)]).toEqual([count(pair[0], pair[0], shift), count(...pair, shift)]);
  }
});

test('a chosen pair of a phase code matches the sum of its modes', async () => {
  const inspector = await inspectorOf({ codes: [{ family: 'cubic', modes: 13 }], users: 4 });
  const { sequences } = inspector.subject.link.code;
  const { cross } = inspector.correlation([3, 1]);
  expect(cross.length).toBeGreaterThan(50);
  for (const { shift, value } of cross) {
    const { real, imaginary } = decodedField(sequences[3], sequences[1], shift);
    expect(value).toBeCloseTo(real ** 2 + imaginary ** 2, 6);
  }
  expect(() => inspector.correlation([0, 4])).toThrow('no user 4. Give a number from 0 to 3');
});
