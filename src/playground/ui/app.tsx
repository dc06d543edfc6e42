import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../errors.js';
import { BLANK, fitsLink, toAddress } from '../address.js';
import type { Example } from '../start.js';
import { DownloadIcon } from './chart.js';
import { Controls } from './controls.js';
import { chartWorker, download } from './download.js';
import { Editor } from './editor.js';
import { Masthead, TOO_LONG } from './masthead.js';
import { MistakeAlert } from './mistake.js';
import { Results } from './results.js';
import { Signal } from './signal.js';
import { useAddress } from './use-address.js';
import { useEdits } from './use-edits.js';
import { useRun } from './use-run.js';

export function App({ examples }: { readonly examples: readonly Example[] }): VNode {
  const address = useAddress(examples);
  const { state, change, isForeign, damaged } = address;
  const run = useRun(state, isForeign);
  const [message, setMessage] = useState<string | null>(null);
  const [isDropping, setDropping] = useState(false);
  const [examplesOpened, setExamplesOpened] = useState(0);
  const edits = useEdits(address, (error) => setMessage(messageOf(error)));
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

  const take = (files: FileList | null | undefined): void => {
    if (files?.length) edits.takeFiles([...files]);
  };
  const open = ({ scenario, files }: Example): void => {
    edits.abandon();
    setExamplesOpened(examplesOpened + 1);
    change({ ...BLANK, scenario, files, view: state.view });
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
  const mistake = run.stage.name === 'mistaken' ? run.stage.mistake : null;
  const isShareable = useMemo(() => fitsLink(toAddress(state)), [state.scenario, state.files]);

  return (
    <div class={`page ${isDropping ? 'dropping' : ''}`}>
      <Masthead examples={examples} state={state} onExample={open} onTell={setMessage} />
      <main>
        <MistakeAlert mistake={mistake} onEdit={(text) => edits.apply(() => text)} />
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
          {!isShareable && <p class="notice">{TOO_LONG}</p>}
          <Controls
            key={examplesOpened}
            text={state.scenario}
            kinds={run.outline?.kinds ?? ['pulse']}
            wrongKey={mistake?.key}
            edits={edits}
          />
          <Editor
            text={state.scenario}
            mistake={mistake}
            onEdit={(scenario) => change({ scenario, delays: {} }, 'typing')}
            typing={edits.typing}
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
