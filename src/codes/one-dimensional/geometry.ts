// Codes with κ = 1 from the lines of a finite geometry whose points are the powers of one element.
import { finiteField } from '../../math/field.js';
import { digitsOf, isPrimePower, mod } from '../../math/integers.js';
import { primitivePolynomial, timesX, type Polynomial } from '../../math/polynomials.js';
import { log, pow } from '../../math/portable.js';
import { range } from '../../math/sequences.js';
import { sorted, type Block } from '../greedy-packing.js';

/** One line from each full class of shifts. Projective points are vectors up to a factor. */
function cyclicLines(order: number, dimension: number, projective: boolean): Block[] {
  const field = finiteField(order);
  const length = (pow(order, dimension) - 1) / (projective ? order - 1 : 1);
  const nameOf = (vector: Polynomial): number => {
    const scale = projective ? vector.find((term) => term !== 0)! : 1;
    return vector.reduce((name, term) => name * order + field.divide(term, scale), 0);
  };
  const modulus = primitivePolynomial(field, dimension);
  const points = [digitsOf(1n, order, dimension)];
  while (points.length < length) points.push(timesX(field, points[points.length - 1], modulus));
  const placeOf = new Map(points.map((point, place) => [nameOf(point), place]));

  // The line through 1 and v: 1 and every v + c if projective, otherwise every cv + 1 − c.
  const lineThrough = ([constant, ...higher]: Polynomial): Polynomial[] =>
    projective
      ? [points[0], ...range(order).map((c) => [field.add(constant, c), ...higher])]
      : range(order).map((c) => [
          field.add(1, field.multiply(c, field.add(constant, field.negate(1)))),
          ...higher.map((term) => field.multiply(c, term)),
        ]);

  const covered = new Uint8Array(length);
  const lines: Block[] = [];
  points.forEach((point, gap) => {
    // A multiple of 1 spans no line, or one through the origin, which is no point here.
    if (covered[gap] || point.slice(1).every((term) => term === 0)) return;
    const line = lineThrough(point).map((vector) => placeOf.get(nameOf(vector))!);
    let repeats = 0;
    for (const a of line)
      for (const b of line) if (a !== b) repeats += covered[mod(a - b, length)]++;
    if (repeats === 0) lines.push(sorted(line));
  });
  return lines;
}

/** Singer's projective codes, T = (qᵐ − 1)/(q − 1) with ω = q + 1; affine, T = qᵐ − 1 with ω = q. */
export function geometricCode(length: number, weight: number): Block[] {
  for (const projective of [true, false]) {
    const order = projective ? weight - 1 : weight;
    if (!isPrimePower(order)) continue;
    const vectors = length * (projective ? order - 1 : 1) + 1;
    const dimension = Math.round(log(vectors) / log(order));
    if (pow(order, dimension) === vectors) return cyclicLines(order, dimension, projective);
  }
  return [];
}

/** One codeword for a length that is long enough: the shortest stretch of a Singer set. */
export function rulerCode(length: number, weight: number): Block[] {
  let order = weight - 1;
  while (!isPrimePower(order)) order++;
  const [marks] = cyclicLines(order, 3, true);
  const rulers = marks.map((start) =>
    sorted(marks.map((mark) => mod(mark - start, order * order + order + 1))).slice(0, weight),
  );
  const shortest = rulers.reduce((a, b) => (b[weight - 1] < a[weight - 1] ? b : a));
  return 2 * shortest[weight - 1] < length ? [shortest] : [];
}
