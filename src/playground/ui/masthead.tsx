import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { VERSION } from '../../version.js';
import { fitsLink, toAddress, type State } from '../address.js';
import type { Example } from '../start.js';

interface Props {
  readonly examples: readonly Example[];
  readonly state: State;
  readonly onExample: (example: Example) => void;
  readonly onTell: (message: string) => void;
}

export const TOO_LONG =
  'A link cannot hold this much. To share it, download scenario.yaml, which has any code inside.';

async function copyLink(state: State): Promise<string> {
  const link = new URL(toAddress(state), location.href).href;
  if (!fitsLink(toAddress(state))) return TOO_LONG;
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    return "The browser would not copy the link. Copy the page's address: it holds everything.";
  }
  const isLocal = location.protocol === 'file:';
  return `Link copied.${isLocal ? ' It names a file on this computer. With another copy of the page, use the part from the #.' : ''}`;
}

export function Masthead({ examples, state, onExample, onTell }: Props): VNode {
  const [isDark, setDark] = useState(() => matchMedia('(prefers-color-scheme: dark)').matches);
  useLayoutEffect(() => {
    const system = matchMedia('(prefers-color-scheme: dark)');
    system.onchange = () => setDark(system.matches);
  }, []);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  }, [isDark]);
  const current = examples.findIndex(({ scenario }) => scenario === state.scenario);
  return (
    <header class="masthead">
      <svg class="logo" aria-hidden="true" viewBox="0 0 26 26">
        <path fill="#0072b2" d="M0 0h8v8H0zM18 9h8v8h-8zM9 18h8v8H9z" />
        <path fill="#d55e00" opacity="0.8" d="M12 0h8v8h-8zM2 9h8v8H2z" />
      </svg>
      <h1>
        ocdma-sim <span class="muted">optical CDMA playground, {VERSION}</span>
      </h1>
      <select
        aria-label="Examples"
        value={current}
        onChange={({ currentTarget }) => onExample(examples[Number(currentTarget.value)])}
      >
        <option value={-1} disabled>
          Examples…
        </option>
        {examples.map(({ name }, index) => (
          <option value={index}>{name}</option>
        ))}
      </select>
      <button type="button" onClick={() => void copyLink(state).then(onTell)}>
        Copy link
      </button>
      <button
        type="button"
        class="theme"
        aria-label="Dark theme"
        title="Light or dark"
        aria-pressed={isDark}
        onClick={() => setDark(!isDark)}
      >
        <svg class="icon" aria-hidden="true" viewBox="0 0 16 16">
          <circle cx="8" cy="8" r="6" />
          <path d="M8 2a6 6 0 0 1 0 12z" fill="currentColor" />
        </svg>
      </button>
    </header>
  );
}
