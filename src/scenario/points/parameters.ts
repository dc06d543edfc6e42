import type { PointSettings } from '../point.js';
import { SETTING_ENTRIES, type Parameters } from '../keys/settings.js';

/** A point's settings as one flat row. A key that does not apply is null or absent. */
export function parametersOf(point: PointSettings): Parameters {
  const { label, family, wavelengths, slots, polarizations, weight, kappa, modes } = point.code;
  const row: Parameters = {
    code: label,
    family,
    wavelengths,
    slots,
    polarizations,
    weight,
    kappa,
    modes,
    ...(point.code.bins !== undefined && { bins: point.code.bins }),
  };
  for (const [key, { field = key, columns, unset, showsUnset }] of SETTING_ENTRIES) {
    const given = point[field as keyof PointSettings];
    const value = showsUnset ? (given ?? unset) : given;
    if (value !== undefined) Object.assign(row, columns?.(value as never) ?? { [field]: value });
  }
  // What a fibre sets is not swept, though it changes with what is.
  if (point.fibre ?? point.freeSpace) delete row.powerDbm;
  if (point.fibre) delete row.skew;
  if (point.keying) row.requestedThreshold = null;
  return row;
}

/** These are null or absent wherever the code is of another kind or keying, which is no sweep. */
const KIND_PARAMETERS: readonly string[] = SETTING_ENTRIES.filter(
  ([, { nullElsewhere, absentElsewhere }]) => nullElsewhere ?? absentElsewhere,
)
  .map(([key]): string => key)
  .concat('requestedThreshold');

/** Those that `code` spells out already. */
export const CODE_PARAMETERS = [
  'family',
  'wavelengths',
  'slots',
  'polarizations',
  'weight',
  'kappa',
  'modes',
  'bins',
];

/** The parameters, besides the code's own and `users`, that tell some of these points apart. */
export function sweptParameters(points: readonly PointSettings[]): string[] {
  const rows = points.map(parametersOf);
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return keys.filter((key) => {
    if (key === 'code' || key === 'users' || CODE_PARAMETERS.includes(key)) return false;
    const values = new Set(rows.map((row) => row[key] ?? null));

    if (KIND_PARAMETERS.includes(key)) values.delete(null);
    return values.size > 1;
  });
}

/**
 * Names a point in a message, by its code, its users and the swept parameters given. A parameter that
 * is still to be `solved` has no value to name.
 */
export function describePoint(
  point: PointSettings,
  swept: readonly string[],
  solved?: string,
): string {
  const row = parametersOf(point);
  const rest = swept
    .filter((key) => key !== solved)
    .filter((key) => (row[key] ?? null) !== null && row[key] !== 'jitter' && row[key] !== 'ratio')
    .map((key) => (typeof row[key] === 'string' ? row[key] : `${shortName(key)} ${row[key]}`));
  const users = solved === 'users' ? [] : [`${point.users} user${point.users === 1 ? '' : 's'}`];
  const unknown = solved ? [`${shortName(solved)} as solved`] : [];
  return [point.code.label, ...users, ...rest, ...unknown].join(', ');
}

/** The scenario key that a parameter comes from. */
export function shortName(parameter: string): string {
  return parameter.replace(/^requested(.)/, (_, first: string) => first.toLowerCase());
}
