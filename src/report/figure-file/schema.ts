// A figure file: the series that one chart takes from runs and from tables of points.
import { z } from 'zod';
import { InputError } from '../../errors.js';
import { keyOf } from '../../scenario/reading/forms.js';
import { parseYaml } from '../../scenario/reading/yaml.js';

/** A map that names its keys when it is given another. */
function mapOf<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape).join(', ');
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `there is no key "${issue.keys[0]}" here. The keys are ${keys}.`
        : `give a map, whose keys may be ${keys}.`,
  });
}

const text = z.union([z.string(), z.number().transform(String)], 'give some text.').optional();
const end = z.number().nullable();
const limits = z
  .tuple([end, end], 'give [low, high], with null for an end to be fitted.')
  .optional();
const SERIES = 'list the series, each such as { from: results/ours, label: Proposed }.';

const seriesSchema = mapOf({
  from: text,
  points: text,
  where: z.record(z.string(), z.unknown(), 'give settings, such as { receiver: and }.').optional(),
  label: text,
  columns: z.array(z.string(), 'list the columns, such as [users, log ber].').optional(),
})
  .refine(
    ({ from, points }) => (from === undefined) !== (points === undefined),
    "give either from, a run's folder, or points, a table.",
  )
  .refine(
    ({ from, columns }) => !from || !columns,
    'columns are for a table of points. Remove them.',
  );

const figureSchema = mapOf({
  title: text,
  x: text,
  y: text,
  series: z.array(seriesSchema, SERIES).min(1, SERIES),
  style: z.enum(['ieee', 'ieee-wide'], 'give ieee or ieee-wide.').optional(),
  xLimits: limits,
  yLimits: limits,
  target: z.number('give a number, such as 1e-9.').optional(),
});

export type FigureFile = z.infer<typeof figureSchema>;
export type FigureSeries = FigureFile['series'][number];

export function parseFigureFile(source: string, file: string): FigureFile {
  const { value, lineAt } = parseYaml(source, file);
  if (value instanceof Object && 'codes' in value)
    throw new InputError('this is a scenario. Run it, and give the folder of its results.', {
      file,
    });
  const { data, error } = figureSchema.safeParse(value);
  if (data) return data;
  const [issue] = error.issues;
  const path = issue.path as (string | number)[];
  const line = lineAt(issue.code === 'unrecognized_keys' ? [...path, issue.keys[0]] : path);
  throw new InputError(issue.message, { file, line, key: keyOf(path) || undefined });
}
