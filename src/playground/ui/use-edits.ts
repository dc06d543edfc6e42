// Changes to the scenario. Each acts on the newest text, so that none undoes another.
import { useRef } from 'preact/hooks';
import type { Source } from '../address.js';
import { merged } from '../form/yaml-edit.js';
import { codeWorker, withFiles } from './take-file.js';
import type { Address } from './use-address.js';

export interface Edits {
  apply(edit: (text: string) => string, gesture?: string): void;
  setFamily(index: number, family: string): void;
  takeFiles(files: readonly File[]): void;
  /** Gives up the changes that are under way. */
  abandon(): void;
  /** The editor puts here what hands over the typing that it still holds. */
  readonly typing: { flush?: () => void };
}

export function useEdits({ latest, change }: Address, onFail: (error: unknown) => void): Edits {
  const { current: own } = useRef({ queue: Promise.resolve(), typing: {} as Edits['typing'] });
  const newest = (): Source => {
    own.typing.flush?.();
    const { scenario, files } = latest();
    return { scenario, files };
  };
  // These may take a search, and the user goes on editing meanwhile.
  const inTurn = (rewrite: (source: Source) => Promise<Source>): void => {
    const step = async (): Promise<void> => {
      const before = newest();
      const { scenario, files } = await rewrite(before);
      change({ scenario: merged(before.scenario, scenario, newest().scenario), files, delays: {} });
    };
    own.queue = own.queue.then(step).catch(onFail);
  };
  return {
    apply: (edit, gesture) => change({ scenario: edit(newest().scenario), delays: {} }, gesture),
    setFamily: (index, family) =>
      inTurn(async ({ scenario, files }) => ({
        scenario: await codeWorker.call((core) => core.withFamily(scenario, index, family)),
        files,
      })),
    takeFiles: (files) => inTurn((source) => withFiles(source, files)),
    abandon() {
      codeWorker.cancel();
      own.queue = Promise.resolve();
    },
    typing: own.typing,
  };
}
