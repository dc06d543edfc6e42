import { cos, sin } from './portable.js';

const ARCS = 256;
const ARC = (2 * Math.PI) / ARCS;
const COSINES = Float64Array.from({ length: ARCS }, (_, arc) => cos((arc + 0.5) * ARC));
const SINES = Float64Array.from({ length: ARCS }, (_, arc) => sin((arc + 0.5) * ARC));

/**
 * Writes the two parts of amplitude·e^(2πi·turns), for turns on [0, 1), at `at` and after it. It
 * turns on from the middle of an arc by Taylor's series: good to 1e-11, and several times as fast
 * as `cos` and `sin`.
 */
export function writePhasor(
  into: number[] | Float64Array,
  at: number,
  turns: number,
  amplitude: number,
): void {
  const arc = (turns * ARCS) | 0;
  const x = (turns * ARCS - arc - 0.5) * ARC;
  const square = x * x;
  const along = amplitude * (1 - square * (1 / 2 - square * (1 / 24)));
  const across = amplitude * x * (1 - square * (1 / 6));
  into[at] = along * COSINES[arc] - across * SINES[arc];
  into[at + 1] = along * SINES[arc] + across * COSINES[arc];
}
