import type { Result } from '../run/result.js';
import type { ReferencePoint } from '../scenario/files/points-file.js';
import { withView, type ChartOptions } from './chart-options.js';
import { codeSizeChart } from './charts/code-size.js';
import { decodingChart, spreadChart } from './charts/decoding.js';
import { approximationsChart, errorRateChart } from './charts/error-rate.js';
import { withWarning, type Figure } from './charts/figure.js';
import { heatMap } from './charts/heat-map.js';
import { interferenceCharts } from './charts/interference.js';
import { derivedChart, measureChart, NETWORK_MEASURES, RATE_MEASURES } from './charts/measures.js';
import { sharedAxis } from './charts/reference.js';
import { userRatesChart } from './charts/user-rates.js';
import { solvedFigures } from './solve/charts.js';
import { chosenAxis, sweptAxes, usualAxis } from './sweep/axis.js';
import { byClass, distinct, entriesOf } from './sweep/entries.js';
import { layOut, styledLike } from './sweep/layout.js';

/** A number swept over fewer values reads better as series than as a side of a heat map. */
const LEAST_MAP_SIDE = 3;

/** The charts that suit what was swept, the chief ones first. `ber` is always among them. */
export function reportFigures(
  results: readonly Result[],
  references: readonly ReferencePoint[] = [],
  options: ChartOptions = {},
): Figure[] {
  const isSolved = results.some(({ solutions }) => solutions);
  const figures = (isSolved ? solvedFigures : sweptFigures)(results, references, options);
  const warning = partialWarning(results);
  const viewed = withView(figures, options);
  return warning === null ? viewed : viewed.map((figure) => withWarning(figure, warning));
}

function sweptFigures(
  results: readonly Result[],
  references: readonly ReferencePoint[],
  options: ChartOptions,
): Figure[] {
  const wholes = entriesOf(results);
  const entries = byClass(wholes);
  const axes = sweptAxes(entries);
  const swept = axes.map(({ key }) => key);
  const chosen = options.x === undefined ? null : chosenAxis(entries, options.x);
  const usual = chosen ?? usualAxis(entries);
  const shared = sharedAxis(
    entries,
    chosen ? [chosen.shows ?? chosen.key] : distinct([usual.key ?? [], swept].flat()),
    references,
  );
  const layout = layOut(entries, chosen ?? (shared === null ? usual : { key: shared }));
  const [across, up] = distinct([chosen?.key ?? swept[0], ...swept]);
  const withTraffic = entries.filter(({ point }) => point.network);
  const ofTraffic = styledLike(layOut(withTraffic, usual), layout);
  return [
    ...NETWORK_MEASURES.flatMap((measure) => measureChart(measure, ofTraffic)),
    ...decodingChart(layout),
    errorRateChart(layout, references),
    ...RATE_MEASURES.flatMap((measure) => measureChart(measure, layout)),
    ...derivedChart(layout, options.y),
    ...(axes[1]?.length >= LEAST_MAP_SIDE ? heatMap(entries, across, up) : []),
    ...approximationsChart(layout),
    ...spreadChart(entries),
    ...userRatesChart(wholes),
    ...interferenceCharts(entries),
    ...codeSizeChart(entries, results),
  ];
}

/** Why these are not all of their scenarios' points, or null if they are. */
export function partialWarning(results: readonly Result[]): string | null {
  const unfinished = results.filter(({ complete }) => !complete);
  if (unfinished.length > 0) {
    const missing = unfinished.flatMap((result) => result.missing).length;
    const all =
      missing +
      results.flatMap(({ points, solutions }): readonly object[] => solutions ?? points).length;
    const why =
      missing > 0
        ? `${missing} of ${all} points have no result yet`
        : 'some points were stopped early';
    return `These results are incomplete: ${why}.`;
  }
  const shards = results.flatMap(({ shard }) =>
    shard && shard.count > 1 ? `${shard.index} of ${shard.count}` : [],
  );
  return shards.length > 0 ? `Part of a sweep: shard ${shards.join(', ')}.` : null;
}
