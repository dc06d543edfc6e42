import type { VNode } from 'preact';
import type { Mistake } from '../read.js';

interface Props {
  readonly mistake: Mistake | null;
  readonly onEdit: (text: string) => void;
}

/** It stays in view wherever the page is scrolled to. */
export function MistakeAlert({ mistake, onEdit }: Props): VNode {
  const { keys = [], scenario = '' } = mistake?.leftovers ?? {};
  const isOne = keys.length === 1;
  return (
    <div class="alert" role="alert">
      {mistake && keys.length === 0 && (
        <p class="mistake">
          {mistake.line !== undefined && <strong>Line {mistake.line}: </strong>}
          {mistake.message}
        </p>
      )}
      {mistake && keys.length > 0 && (
        <div class="notice prompt">
          <div>
            <p>
              After this change, <strong>{new Intl.ListFormat('en-GB').format(keys)}</strong> no
              longer {isOne ? 'applies' : 'apply'}.
            </p>
            <p class="muted">{mistake.message}</p>
          </div>
          <button type="button" class="primary" onClick={() => onEdit(scenario)}>
            Drop {isOne ? 'it' : 'them'}
          </button>
        </div>
      )}
    </div>
  );
}
