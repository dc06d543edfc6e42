import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { footnotesOf, type Table } from '../../report/columns.js';
import { formatNumber } from '../../report/text-table.js';
import { fitted } from '../page-chart.js';
import { Chart, DownloadIcon } from './chart.js';
import { download, svgOf } from './download.js';
import { useLatest, useWidth } from './hooks.js';
import { Tabs } from './tabs.js';
import type { Run, Stage } from './use-run.js';

interface Props {
  readonly run: Run;
  readonly chosen: string;
  readonly onChoose: (chart: string) => void;
}

const TITLES: Readonly<Record<string, string>> = {
  ber: 'Error rate',
  'ber-decoded': 'Before and after',
  'ber-map': 'Map',
  'ber-approximations': 'Approximations',
  'ber-by-user': 'By user',
  mai: 'Interference',
};

/** Longer notes start folded, so that they do not push the signal off the screen. */
const SHORT_NOTES = 400;

const ACTIVITIES: Readonly<Record<string, string>> = {
  'set-up': 'Drawing codewords…',
  theory: 'Working out the theory…',
  simulation: 'Simulating…',
  solving: 'Solving…',
};

function titleOf(name: string): string {
  return (
    TITLES[name] ??
    name[0].toUpperCase() + name.slice(1).replaceAll('-', ' ').replace(/^ai\b/, 'AI')
  );
}

function statusOf(stage: Stage): string {
  switch (stage.name) {
    case 'reading':
      return 'Reading the scenario…';
    case 'mistaken':
      return 'The scenario has a mistake';
    case 'waiting':
      return 'Waiting for you';
    case 'stopped':
      return 'Stopped';
    case 'ended':
      return `${stage.ending.complete ? 'Done in' : 'Stopped after'} ${formatNumber(stage.ending.seconds, 2)} s`;
    case 'running':
      return ACTIVITIES[stage.progress?.stage ?? 'theory'];
  }
}

function Status({ run: { stage, start, stop } }: Pick<Props, 'run'>): VNode {
  const isBusy = stage.name === 'reading' || stage.name === 'running';
  const progress = stage.name === 'running' ? stage.progress : undefined;
  const canRun = stage.name === 'stopped' || (stage.name === 'ended' && !stage.ending.complete);
  return (
    <div class="status" data-stage={stage.name}>
      <span role="status">{statusOf(stage)}</span>
      {progress && <span class="muted">{`${progress.done} of ${progress.total}`}</span>}
      {isBusy && <progress aria-label="Progress" max={1} value={progress?.fraction ?? 0} />}
      {(isBusy || canRun) && (
        <button type="button" onClick={isBusy ? stop : start}>
          {isBusy ? 'Stop' : 'Run again'}
        </button>
      )}
      {stage.name === 'ended' &&
        Object.entries(stage.ending.files).map(([name, text]) => (
          <button type="button" title={`Download ${name}`} onClick={() => download(name, text)}>
            <DownloadIcon /> {name}
          </button>
        ))}
    </div>
  );
}

function ResultTable({ name, table }: { name: string; table: Table }): VNode {
  const { header, rows } = table;
  return (
    <>
      {' '}
      <div class="scroll" tabIndex={0} role="region" aria-label={titleOf(name)}>
        <table>
          <thead>
            <tr>
              {header.map((cell) => (
                <th scope="col">{cell}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr>
                {row.map((cell) => (
                  <td>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {footnotesOf(table).map((text) => (
        <p class="muted">{text}</p>
      ))}
    </>
  );
}

export function Results({ run, chosen, onChoose }: Props): VNode {
  const { snapshot, stage, isStale } = run;
  const [element, width] = useWidth();
  const charts = snapshot?.charts ?? [];
  const tables = snapshot?.tables ?? {};
  const names = [...charts.map(({ name }) => name), ...Object.keys(tables)];
  const shown = names.includes(chosen) ? chosen : names[0];
  const chart = charts.find(({ name }) => name === shown);
  const request = useMemo(() => (chart && width > 0 ? { chart, width } : null), [chart, width]);
  const { found, failure, isBusy } = useLatest(request, (asked) =>
    svgOf(fitted(asked.chart, asked.width)),
  );
  return (
    <section class="card results" id="results" aria-label="Results">
      <header>
        <h2>Results</h2>
        <Status run={run} />
      </header>
      {stage.name === 'waiting' && (
        <div class="notice prompt">
          <p>
            This scenario came from a link, and {stage.why}. It may keep your computer busy for a
            long time.
          </p>
          <button type="button" class="primary" onClick={run.start}>
            Run
          </button>
        </div>
      )}
      {snapshot && (
        <Tabs
          label="Results"
          tabs={names.map((name) => [name, titleOf(name)])}
          chosen={shown}
          onChoose={onChoose}
        />
      )}
      <div
        class={`view ${isStale ? 'stale' : ''}`}
        ref={element}
        aria-busy={isBusy}
        role="tabpanel"
        aria-label="Results"
      >
        {snapshot?.warnings.map((text) => (
          <p class="notice warning">{text}</p>
        ))}
        {failure && chart && <p class="mistake">The chart cannot be drawn: {failure}</p>}
        {chart && found && <Chart chart={found.request.chart} svg={found.answer} />}
        {snapshot && !chart && <ResultTable name={shown} table={tables[shown]} />}
        {!snapshot && stage.name === 'mistaken' && (
          <p class="empty">Results appear once the scenario is mended.</p>
        )}
        {snapshot && snapshot.remarks.length > 0 && (
          <details class="remarks" open={snapshot.remarks.join().length <= SHORT_NOTES}>
            <summary>Notes ({snapshot.remarks.length})</summary>
            <ul>
              {snapshot.remarks.map((remark) => (
                <li>{remark}</li>
              ))}
            </ul>
          </details>
        )}
      </div>
    </section>
  );
}
