import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../errors.js';

export interface Latest<Request, Answer> {
  /** The newest answer, with what it answered. */
  readonly found: { readonly request: Request; readonly answer: Answer } | null;
  readonly failure: string | null;
  readonly isBusy: boolean;
}

/**
 * Answers the newest request. Those that come while one is under way wait, and all but the last are
 * dropped; `interrupts` may end the one under way instead, and then says so.
 */
export function useLatest<Request, Answer>(
  request: Request | null,
  ask: (request: Request) => Promise<Answer>,
  interrupts: (busy: Request, next: Request | null) => boolean = () => false,
): Latest<Request, Answer> {
  const [state, setState] = useState<Omit<Latest<Request, Answer>, 'isBusy'> & { asked?: Request }>(
    { found: null, failure: null },
  );
  const { current: queue } = useRef<{ busy: Request | null; newest: Request | null }>({
    busy: null,
    newest: null,
  });
  const next = (): void => {
    const asked = (queue.busy = queue.newest);
    if (asked === null) return;
    const finish = (news: Partial<typeof state>): void => {
      if (queue.busy !== asked) return;
      setState((before) => ({ ...before, ...news, asked }));
      queue.busy = null;
      if (queue.newest !== asked) next();
    };
    ask(asked).then(
      (answer) => finish({ found: { request: asked, answer }, failure: null }),
      (error: unknown) => finish({ failure: messageOf(error) }),
    );
  };
  useLayoutEffect(() => {
    queue.newest = request;
    if (queue.busy === null || interrupts(queue.busy, request)) next();
  }, [request]);
  return { ...state, isBusy: request !== null && state.asked !== request };
}

/** An element's width in pixels; 0 until it is known. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, width];
}
