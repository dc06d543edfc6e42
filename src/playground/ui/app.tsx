import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../errors.js';
import { BLANK } from '../address.js';
import type { Example } from '../start.js';
import { DownloadIcon } from './chart.js';
import { Controls } from './controls.js';
import { chartWorker, download } from './download.js';
import { Editor } from './editor.js';
import { Masthead } from './masthead.js';
import { Results } from './results.js';
import { Signal } from './signal.js';
import { codeWorker, withFiles } from './take-file.js';
import { useAddress } from './use-address.js';
import { useRun } from './use-run.js';

export function App({ examples }: { readonly examples: readonly Example[] }): VNode {
  const { state, change, isForeign, damaged } = useAddress(examples);
  const run = useRun(state, isForeign);
  const [message, setMessage] = useState<string | null>(null);
  const [isDropping, setDropping] = useState(false);
  const picker = useRef<HTMLInputElement>(null);

  useEffect(() => void chartWorker.start(), []);
  useEffect(() => {
    const parts = damaged.join(' and ');
    setMessage(
      parts
        ? `The link's ${parts} could not be read, and is left out. The link may have been cut short.`
        : null,
    );
  }, [damaged.join(), state.scenario]);

  const fail = (error: unknown): void => setMessage(messageOf(error));
  const edit = (scenario: string, gesture?: string): void =>
    change({ scenario, delays: {} }, gesture);
  const take = (files: FileList | null | undefined): void => {
    if (!files?.length) return;
    withFiles({ scenario: state.scenario, files: state.files }, [...files]).then(
      (source) => change({ ...source, delays: {} }),
      fail,
    );
  };
  const setFamily = (index: number, family: string): void => {
    codeWorker.cancel();
    codeWorker.call((core) => core.withFamily(state.scenario, index, family)).then(edit, fail);
  };
  const dragOver = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setDropping(event.type === 'dragover');
    if (event.type === 'drop') take(event.dataTransfer.files);
  };
  useEffect(() => {
    Object.assign(document, { ondragover: dragOver, ondragleave: dragOver, ondrop: dragOver });
  });
  const isRead = run.stage.name !== 'reading' && run.stage.name !== 'mistaken';

  return (
    <div class={`page ${isDropping ? 'dropping' : ''}`}>
      <Masthead
        examples={examples}
        state={state}
        onExample={({ scenario, files }) => change({ ...BLANK, scenario, files, view: state.view })}
        onTell={setMessage}
      />
      <main>
        <section class="card scenario" id="scenario" aria-label="Scenario">
          <header>
            <h2>Scenario</h2>
            <button
              type="button"
              class="quiet"
              title="Or drop a code file or a scenario anywhere on the page"
              onClick={() => picker.current?.click()}
            >
              Open a file…
            </button>
            <input
              type="file"
              hidden
              multiple
              ref={picker}
              onChange={({ currentTarget }) => {
                take(currentTarget.files);
                currentTarget.value = '';
              }}
            />
            <button
              type="button"
              class="quiet"
              title="Download the scenario"
              onClick={() =>
                download('scenario.yaml', (isRead && run.outline?.standalone) || state.scenario)
              }
            >
              <DownloadIcon /> scenario.yaml
            </button>
          </header>
          <Controls
            text={state.scenario}
            kinds={run.outline?.kinds ?? ['pulse']}
            onEdit={edit}
            onFamily={setFamily}
          />
          <Editor
            text={state.scenario}
            mistake={run.stage.name === 'mistaken' ? run.stage.mistake : null}
            onEdit={(text) => edit(text, 'typing')}
          />
        </section>
        <Results run={run} chosen={state.chart} onChoose={(chart) => change({ chart })} />
        <Signal state={state} change={change} run={run} />
      </main>
      <div aria-live="polite">
        {message && (
          <div class="toast">
            <p>{message}</p>
            <button type="button" onClick={() => setMessage(null)}>
              Close
            </button>
          </div>
        )}
      </div>
    </div>
  );
}
