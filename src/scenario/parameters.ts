import type { PointSettings } from './point.js';

export type Parameters = Record<string, string | number | boolean | null>;

/** A point's settings as one flat row. A key that does not apply is null or absent. */
export function parametersOf(point: PointSettings): Parameters {
  const { code, assignment, offsets, carrier, noise, traffic } = point;
  const { label, family, wavelengths, slots, polarizations, weight, kappa, modes } = code;
  return {
    code: label,
    ...{ family, wavelengths, slots, polarizations, weight, kappa, modes },
    users: point.users,
    seed: point.seed,
    assignment:
      typeof assignment === 'string' ? assignment : `codewords ${assignment.codewords.join(' ')}`,
    repeats: point.repeats,
    offsets:
      typeof offsets === 'string'
        ? offsets
        : 'jitter' in offsets
          ? 'jitter'
          : `fixed ${offsets.fixed.join(' ')}`,
    jitter: typeof offsets === 'object' && 'jitter' in offsets ? offsets.jitter : null,
    receiver: point.receiver,
    requestedThreshold: point.requestedThreshold,
    ...noise,
    beatNoise: point.beatNoise,
    powerSpreadDb: point.powerSpreadDb,
    extinctionDb: point.extinctionDb,
    carrier: typeof carrier === 'object' && carrier !== null ? 'ratio' : carrier,
    carrierRatio: typeof carrier === 'object' && carrier !== null ? carrier.ratio : null,
    ...traffic,
    requestedMethod: point.requestedMethod,
  };
}

/** Those that `code` spells out already. */
export const CODE_PARAMETERS = [
  'family',
  'wavelengths',
  'slots',
  'polarizations',
  'weight',
  'kappa',
  'modes',
];

/** The parameters, besides the code's own and `users`, that tell some of these points apart. */
export function sweptParameters(points: readonly PointSettings[]): string[] {
  const rows = points.map(parametersOf);
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return keys.filter((key) => {
    if (key === 'code' || key === 'users' || CODE_PARAMETERS.includes(key)) return false;
    const values = new Set(rows.map((row) => row[key] ?? null));
    // These two are null wherever the code is of the other kind, which is no sweep.
    if (key === 'receiver' || key === 'carrier') values.delete(null);
    return values.size > 1;
  });
}

/** Names a point in a message, by its code, its users and the swept parameters given. */
export function describePoint(point: PointSettings, swept: readonly string[]): string {
  const row = parametersOf(point);
  const rest = swept
    .filter((key) => (row[key] ?? null) !== null && row[key] !== 'jitter' && row[key] !== 'ratio')
    .map((key) => (typeof row[key] === 'string' ? row[key] : `${shortName(key)} ${row[key]}`));
  return [point.code.label, `${point.users} user${point.users === 1 ? '' : 's'}`, ...rest].join(
    ', ',
  );
}

/** The scenario key that a parameter comes from. */
export function shortName(parameter: string): string {
  return parameter.replace(/^requested(.)/, (_, first: string) => first.toLowerCase());
}
