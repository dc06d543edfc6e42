import { useEffect, useRef, useState } from 'preact/hooks';
import { fitsLink, fromAddress, toAddress, type Source, type State } from '../address.js';

/** Changes with one `gesture` that follow each other closely, such as typing, are one step for Back. */
export type Change = (changes: Partial<State>, gesture?: string) => void;

export interface Address {
  readonly state: State;
  /** The state with every change so far, shown or not. */
  readonly latest: () => State;
  readonly change: Change;
  /** Whether the scenario came from outside, and not from this page's examples or its user. */
  readonly isForeign: boolean;
  readonly damaged: readonly string[];
}

const GESTURE_MS = 1500;
/** Browsers refuse to rewrite an address at every step of a drag. */
const REWRITE_MS = 200;

export const keyOf = ({ scenario, files }: Source): string => JSON.stringify([scenario, files]);

/** What a link cannot hold is kept beside the address, where Back and a reload still find it. */
function write(how: 'pushState' | 'replaceState', state: State): void {
  const address = toAddress(state);
  if (fitsLink(address)) return history[how](null, '', address);
  const withoutFiles = toAddress({ ...state, files: {} });
  history[how](state, '', fitsLink(withoutFiles) ? withoutFiles : '#scenario=');
}

export function useAddress(examples: readonly Source[]): Address {
  const [{ scenario, files }] = examples;
  const read = (): ReturnType<typeof fromAddress> =>
    history.state
      ? { state: history.state as State, damaged: [] }
      : fromAddress(location.hash, { scenario, files });
  const [{ state, damaged }, setRead] = useState(read);
  const { current: own } = useRef({
    state,
    keys: new Set(examples.map(keyOf)),
    gesture: '',
    at: 0,
    timer: 0,
  });
  own.state = state;

  useEffect(() => {
    if (location.hash === '') write('replaceState', state);
    const follow = (): void => {
      clearTimeout(own.timer);
      own.gesture = '';
      setRead(read());
    };
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, []);

  const change: Change = (changes, gesture = '') => {
    const [before, next] = [own.state, { ...own.state, ...changes }];
    if (toAddress(next) === toAddress(before)) return;
    if (changes.scenario !== undefined) own.keys.add(keyOf(next));
    clearTimeout(own.timer);
    if (gesture !== '' && gesture === own.gesture && Date.now() - own.at < GESTURE_MS) {
      own.timer = window.setTimeout(() => write('replaceState', next), REWRITE_MS);
    } else {
      write('replaceState', before);
      write('pushState', next);
    }
    Object.assign(own, { state: next, gesture, at: Date.now() });
    setRead({ state: next, damaged: [] });
  };
  return {
    state,
    latest: () => own.state,
    change,
    damaged,
    isForeign: !own.keys.has(keyOf(state)),
  };
}
