import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { ChartOptions } from '../report/chart-options.js';
import type { Shard } from '../run/result.js';
import { checkShard } from '../run/shard.js';
import type { Plan } from '../scenario/plan.js';

export interface CheckedOptions extends ChartOptions {
  readonly charts?: boolean;
  readonly shard?: Shard;
  readonly resume?: boolean;
  readonly overwrite?: boolean;
  readonly trace?: boolean;
}

const DRAWING = ['trace', 'style', 'x', 'xLimits', 'yLimits', 'chart'] as const;

/** A dry run makes the same checks as a run. */
export function checkOptions({ points, questions }: Plan, options: CheckedOptions): void {
  const { resume, overwrite, trace, shard, charts } = options;
  const drawing = DRAWING.find((key) => options[key]);
  if (charts === false && drawing) {
    const flag = drawing.replace('Limits', '-limits');
    throw new InputError(`--${flag} is for charts, and --no-charts draws none. Choose one.`);
  }
  if (shard) checkShard(shard);
  if (resume && overwrite)
    throw new InputError('--resume keeps saved work and --overwrite drops it. Choose one.');
  if (trace && questions)
    throw new InputError(
      '--trace follows one point, and solve tries many. Run the solved value as a point.',
    );
  if (trace && points.some(({ settings }) => settings.traffic === null)) {
    throw new InputError(
      '--trace logs packets, and this scenario has no traffic. Add a traffic key, or drop --trace.',
    );
  }
  if (trace && points.length > LIMITS.traces) {
    throw new InputError(
      `--trace draws each point, up to ${LIMITS.traces}, and there are ${points.length}. Narrow the sweep with --set.`,
    );
  }
}
