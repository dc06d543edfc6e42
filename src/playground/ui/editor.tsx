import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Annotation } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Mistake } from '../read.js';
import type { Edits } from './use-edits.js';

interface Props {
  readonly text: string;
  readonly mistake: Mistake | null;
  readonly onEdit: (text: string) => void;
  readonly typing: Edits['typing'];
}

const TYPING_MS = 300;
/** Marks a change that came from the rest of the page, and so need not be told to it. */
const FROM_PAGE = Annotation.define<true>();

export function Editor({ text, mistake, onEdit, typing }: Props): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const { current: own } = useRef<{ view?: EditorView; onEdit: Props['onEdit']; timer: number }>({
    onEdit,
    timer: 0,
  });
  own.onEdit = onEdit;

  useLayoutEffect(() => {
    const send = (): void => {
      if (own.timer === 0) return;
      clearTimeout(own.timer);
      own.timer = 0;
      own.onEdit(view.state.doc.toString());
    };
    const view = new EditorView({
      doc: text,
      parent: parent.current as HTMLElement,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        // Tab is left to move the focus.
        keymap.of([...defaultKeymap, ...historyKeymap]),
        yaml(),
        bracketMatching(),
        highlightActiveLine(),
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Scenario as YAML' }),
        // A dropped file is the page's to read.
        EditorView.domEventHandlers({
          blur: send,
          drop: (event) => Boolean(event.dataTransfer?.files.length),
        }),
        EditorView.updateListener.of(({ docChanged, transactions }) => {
          if (!docChanged) return;
          clearTimeout(own.timer);
          own.timer = transactions.some((one) => one.annotation(FROM_PAGE))
            ? 0
            : window.setTimeout(send, TYPING_MS);
        }),
      ],
    });
    own.view = view;
    typing.flush = send;
    return () => view.destroy();
  }, []);

  useLayoutEffect(() => {
    const { view } = own;
    if (view === undefined || view.state.doc.toString() === text) return;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      annotations: FROM_PAGE.of(true),
    });
  }, [text]);

  useLayoutEffect(() => {
    const { view } = own;
    if (view === undefined) return;
    const { doc } = view.state;
    const { from, to } = doc.line(Math.min(doc.lines, mistake?.line ?? 1));
    const found = mistake?.line
      ? [{ from, to, severity: 'error' as const, message: mistake.message }]
      : [];
    view.dispatch(setDiagnostics(view.state, found));
  }, [mistake]);

  return <div class="editor" ref={parent} />;
}
