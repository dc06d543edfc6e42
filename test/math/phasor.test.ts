import { expect, test } from 'vitest';
import { writePhasor } from '../../src/math/phasor.js';
import { range } from '../../src/math/sequences.js';

test("a phasor is within 1e-11 of the circle, at the arcs' ends and between them", () => {
  const parts = [];
  for (const turns of [...range(1280).map((step) => step / 1280), 1 - 2 ** -53]) {
    writePhasor(parts, 1, turns, 2);
    const angle = 2 * Math.PI * turns;
    const miss = Math.hypot(parts[1] / 2 - Math.cos(angle), parts[2] / 2 - Math.sin(angle));
    expect(miss).toBeLessThan(1e-11);
  }
});
