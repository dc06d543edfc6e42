import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { range } from '../../math/sequences.js';
import { VIEWS, type Probe, type Source, type State } from '../address.js';
import { AXIS_ROOM } from '../page-chart.js';
import type { Mistake } from '../read.js';
import type { Sight } from '../scope.js';
import type { Core } from '../workers/core.worker.js';
import { WorkerHandle } from '../workers/handle.js';
import { Chart } from './chart.js';
import { DelaySliders, dragDelay, type MoveUser } from './delays.js';
import { svgOf } from './download.js';
import { useLatest, useWidth } from './hooks.js';
import { Tabs } from './tabs.js';
import { keyOf, type Change } from './use-address.js';
import type { Run } from './use-run.js';

interface Props {
  readonly state: State;
  readonly change: Change;
  readonly run: Run;
}

interface Request {
  readonly source: Source;
  readonly probe: Probe;
  readonly width: number;
}

const MOST_USERS_LISTED = 500;
const OPENING_MS = 2000;
const scope = new WorkerHandle<Core>('core');

async function look({
  source,
  probe,
  width,
}: Request): Promise<Mistake | (Sight & { svg: string })> {
  const sight = await scope.call((core) => core.look(source, probe, width));
  return 'message' in sight ? sight : { ...sight, svg: await svgOf(sight.plot) };
}

/** A drag waits its turn. Any other change makes the picture under way useless. */
function interrupts(busy: Request, next: Request | null): boolean {
  const subjectOf = (request: Request | null): string =>
    JSON.stringify(request && [request.source, { ...request.probe, delays: null }]);
  if (subjectOf(busy) === subjectOf(next)) return false;
  scope.cancel();
  return true;
}

function UserMenu(props: {
  label: string;
  users: number;
  value: number | null;
  blank?: string;
  onChoose(user: number | null): void;
}): VNode {
  return (
    <label class="field">
      <span>{props.label}</span>
      <select
        aria-label={props.label}
        value={props.value ?? ''}
        onChange={({ currentTarget: { value } }) =>
          props.onChoose(value === '' ? null : Number(value))
        }
      >
        {props.blank && <option value="">{props.blank}</option>}
        {range(Math.min(props.users, MOST_USERS_LISTED)).map((user) => (
          <option value={user}>User {user}</option>
        ))}
      </select>
    </label>
  );
}

export function Signal({ state, change, run }: Props): VNode {
  const [element, room] = useWidth();
  const points = run.outline?.points ?? [];
  // What an edit has taken away gives way to what is left.
  const point = Math.max(1, Math.min(state.point, points.length));
  const users = points[point - 1]?.users ?? 0;
  const user = state.user !== null && state.user < users ? state.user : null;
  const pair = state.pair && Math.max(...state.pair) < users ? state.pair : null;
  const { view, error, delays, scenario, files } = state;
  const probe = { view, point, user, error, delays, pair };

  // The opening curve comes first: on a small machine the two would share its cores.
  const [isOpening, setOpening] = useState(true);
  useEffect(() => void setTimeout(() => setOpening(false), OPENING_MS), []);
  const { stage } = run;
  const hasTurn =
    stage.name === 'ended' ||
    (stage.name === 'running' && (!isOpening || stage.progress?.stage === 'simulation'));
  const isReady = room > 0 && hasTurn && !run.isStale;
  const request = useMemo(
    () => (isReady ? { source: { scenario, files }, probe, width: room - AXIS_ROOM } : null),
    [isReady, keyOf(state), JSON.stringify(probe), room],
  );
  const { found, failure, isBusy } = useLatest(request, look, interrupts);
  const isOld = keyOf(found?.request.source ?? state) !== keyOf(state);
  const isStale =
    !request ||
    isOld ||
    JSON.stringify({ ...found?.request.probe, delays }) !== JSON.stringify(probe);
  // An old picture may fade until the next is ready, but a claim about an error must not outlive its link.
  const answer = isOld && found?.request.probe.error ? undefined : found?.answer;
  const sight = answer && 'svg' in answer ? answer : null;
  const refusal = answer && 'message' in answer ? answer.message : null;
  const mistake = request && !isBusy ? (failure ?? refusal) : null;
  const move: MoveUser = (moved, delay) =>
    change({ delays: { ...delays, [moved]: delay } }, `delay ${moved}`);
  const handles = sight?.handles;

  return (
    <section class="card signal" id="signal" aria-label="Signal">
      <header>
        <h2>Signal</h2>
        <Tabs
          label="Signal"
          tabs={VIEWS.map((name) => [name, name[0].toUpperCase() + name.slice(1)])}
          chosen={view}
          onChoose={(name) => change({ view: name })}
        />
      </header>
      <div class="probe">
        <label class="field point">
          <span>Point</span>
          <select
            aria-label="Point"
            value={point}
            onChange={({ currentTarget }) =>
              change({ point: Number(currentTarget.value), delays: {} })
            }
          >
            {points.map(({ name }, index) => (
              <option value={index + 1}>{name}</option>
            ))}
          </select>
        </label>
        {view === 'waveform' && (
          <>
            <UserMenu
              label="Receiver of"
              users={users}
              value={user}
              blank={error ? 'Any user' : 'The first user'}
              onChoose={(chosen) => change({ user: chosen, delays: {} })}
            />
            <button
              type="button"
              aria-pressed={error}
              onClick={() => change({ error: !error, delays: {} })}
            >
              Show an error
            </button>
          </>
        )}
        {view === 'correlation' && users > 1 && (
          <>
            <UserMenu
              label="Pair"
              users={users}
              value={pair?.[0] ?? null}
              blank="The worst pair"
              onChoose={(first) =>
                change({
                  pair:
                    first === null
                      ? null
                      : [first, pair && pair[1] !== first ? pair[1] : (first + 1) % users],
                })
              }
            />
            {pair && (
              <UserMenu
                label="With"
                users={users}
                value={pair[1]}
                onChoose={(second) => change({ pair: [pair[0], second ?? 0] })}
              />
            )}
          </>
        )}
      </div>
      <div
        class={`view ${isStale ? 'stale' : ''}`}
        ref={element}
        role="tabpanel"
        aria-label="Signal"
        aria-busy={isBusy}
      >
        {isBusy && (isStale || !sight) && <p class="working">Working…</p>}
        {mistake && <p class="notice">{mistake[0].toUpperCase() + mistake.slice(1)}</p>}
        {sight && found && (
          <Chart
            chart={sight.chart}
            svg={sight.svg}
            onPointerDown={
              handles && ((event) => dragDelay(event, handles, found.request.width, move))
            }
          >
            {handles && (
              <DelaySliders
                handles={handles}
                delays={delays}
                onMove={move}
                onReset={() => change({ delays: {} })}
              />
            )}
          </Chart>
        )}
      </div>
    </section>
  );
}
