import { proxy } from 'comlink';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../errors.js';
import type { Executor } from '../../run/job.js';
import type { Progress } from '../../run/run.js';
import type { Source } from '../address.js';
import type { Mistake } from '../read.js';
import type { Ending, Outline, Snapshot, Update } from '../session.js';
import type { Core } from '../workers/core.worker.js';
import { WorkerHandle } from '../workers/handle.js';
import { WorkerPool } from '../workers/pool.js';
import { keyOf } from './use-address.js';

export type Stage =
  | { readonly name: 'reading' }
  | { readonly name: 'mistaken'; readonly mistake: Mistake }
  | { readonly name: 'waiting'; readonly why: string }
  | { readonly name: 'running'; readonly progress?: Progress }
  | { readonly name: 'stopped' }
  | { readonly name: 'ended'; readonly ending: Ending };

interface Standing {
  /** The scenario that `stage` is about. */
  readonly key: string;
  readonly stage: Stage;
  /** These two outlast an edit, so that the page does not go blank. */
  readonly outline: Outline | null;
  readonly snapshot: Snapshot | null;
  /** Whether the snapshot is of an earlier scenario. */
  readonly isStale: boolean;
}

export interface Run extends Standing {
  start(): void;
  stop(): void;
}

/** A scenario from an address may be heavier than it looks. Unasked, it runs no longer than this. */
const UNASKED_MS = 120_000;
const READING = { stage: { name: 'reading' }, isStale: true } as const;

const session = new WorkerHandle<Core>('core');
const pool = new WorkerPool();

/** Runs the scenario, and again whenever it changes. */
export function useRun(source: Source, isForeign: boolean): Run {
  const key = keyOf(source);
  const [standing, setStanding] = useState<Standing>({
    key,
    outline: null,
    snapshot: null,
    ...READING,
  });
  const [click, setClick] = useState<{ key: string } | null>(null);
  const isUnasked = isForeign && click?.key !== key;
  const abandon = useRef(() => {});

  useLayoutEffect(() => {
    let isCurrent = true;
    const show = (news: Partial<Standing>): void => {
      if (isCurrent)
        setStanding((before) => ({ ...before, ...news, ...(news.snapshot && { isStale: false }) }));
    };
    show({ key, ...READING });
    const { scenario, files } = source;
    run({ scenario, files }, standing.outline?.text, isUnasked, show).catch((error: unknown) =>
      show({ stage: { name: 'mistaken', mistake: { message: messageOf(error) } } }),
    );
    return (abandon.current = () => {
      isCurrent = false;
      session.cancel();
      void pool.close();
    });
  }, [key, click]);

  const halt = (stage: Stage): void => {
    abandon.current();
    setStanding((before) => ({ ...before, stage }));
  };
  const current = standing.key === key ? standing : { ...standing, ...READING };
  const isBusy = ['reading', 'running'].includes(current.stage.name);
  useEffect(() => {
    if (!isBusy || !isUnasked) return undefined;
    const why = `it did not end within ${UNASKED_MS / 60_000} minutes`;
    const timer = setTimeout(() => halt({ name: 'waiting', why }), UNASKED_MS);
    return () => clearTimeout(timer);
  }, [isBusy, isUnasked, key]);

  return {
    ...current,
    start: () => setClick({ key }),
    // A run that is under way gives up what it has found, as the command does on an interrupt.
    stop: () =>
      current.isStale ? halt({ name: 'stopped' }) : void session.call((core) => core.stop()),
  };
}

async function run(
  source: Source,
  lastSound: string | undefined,
  isUnasked: boolean,
  show: (news: Partial<Standing>) => void,
): Promise<void> {
  const opening = session.call((core) => core.open(source, lastSound));
  pool.warm();
  const outline = await opening;
  if ('message' in outline) return show({ stage: { name: 'mistaken', mistake: outline } });
  if (isUnasked && outline.heavy)
    return show({ outline, stage: { name: 'waiting', why: outline.heavy } });
  show({ outline, stage: { name: 'running' } });

  let hasEnded = false;
  const runJob: Executor['run'] = (job) => pool.run(job);
  const hear = ({ progress, ...news }: Update): void => {
    // Updates come by a channel of their own, and the last may arrive after the ending.
    if (!hasEnded) show({ ...news, stage: { name: 'running', progress } });
  };
  const ending = await session.call((core) =>
    core.run(pool.concurrency, proxy(runJob), proxy(hear)),
  );
  hasEnded = true;
  void pool.close();
  show(
    'message' in ending
      ? { stage: { name: 'mistaken', mistake: ending } }
      : { snapshot: ending, stage: { name: 'ended', ending } },
  );
}
