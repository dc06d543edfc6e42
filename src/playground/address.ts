// The page's whole state, and its form in the address: #scenario=YAML&view=eye&point=3…

/** A scenario's text, and the text of each code file that it may name. */
export interface Source {
  readonly scenario: string;
  readonly files: Readonly<Record<string, string>>;
}

export const VIEWS = ['waveform', 'eye', 'decision', 'correlation'] as const;

/** What the signal's pictures show. */
export interface Probe {
  readonly view: (typeof VIEWS)[number];
  /** From 1. */
  readonly point: number;
  readonly user: number | null;
  readonly error: boolean;
  readonly delays: Readonly<Record<number, number>>;
  readonly pair: readonly [number, number] | null;
}

export interface State extends Source, Probe {
  /** The name of a chart of the results, "table", or "" for the first chart. */
  readonly chart: string;
}

export const BLANK: State = {
  scenario: '',
  files: {},
  chart: '',
  view: 'waveform',
  point: 1,
  user: null,
  error: false,
  delays: {},
  pair: null,
};

const wholeNumber = (text: string): number | undefined =>
  /^\d{1,9}$/.test(text) ? Number(text) : undefined;

function readFiles(text: string): State['files'] | undefined {
  const files = Object.entries(JSON.parse(text) as object);
  return files.every(([, contents]) => typeof contents === 'string')
    ? Object.fromEntries(files)
    : undefined;
}

function readDelays(text: string): State['delays'] | undefined {
  const entries = text.split(',').map((entry) => /^(\d{1,9}):(\d{1,9}(?:\.\d+)?)$/.exec(entry));
  if (!entries.every((entry) => entry !== null)) return undefined;
  return Object.fromEntries(entries.map(([, user, delay]) => [user, Number(delay)]));
}

function readPair(text: string): State['pair'] | undefined {
  const [user, other, ...rest] = text.split(',').map(wholeNumber);
  return user === undefined || other === undefined || rest.length > 0 ? undefined : [user, other];
}

/** `read` gives undefined for text that is no such value. */
type Part<Value> = { read(text: string): Value | undefined; write?(value: Value): string };

const PARTS: { readonly [Key in keyof State]: Part<State[Key]> } = {
  scenario: { read: (text) => text },
  files: { read: readFiles, write: JSON.stringify },
  chart: { read: (text) => text },
  view: { read: (text) => VIEWS.find((view) => view === text) },
  point: { read: (text) => wholeNumber(text) || undefined },
  user: { read: wholeNumber },
  error: { read: (text) => (text === 'true' ? true : undefined) },
  delays: {
    read: readDelays,
    write: (delays) =>
      Object.entries(delays)
        .map((entry) => entry.join(':'))
        .join(),
  },
  pair: { read: readPair },
};

const KEYS = Object.keys(PARTS) as (keyof State)[];
/** Any other & belongs to the scenario, where it may mark an anchor. */
const SEPARATOR = new RegExp(`&(?=(?:${KEYS.join('|')})=)`);

export function toAddress(state: State): string {
  const written = KEYS.filter(
    (key) => key === 'scenario' || JSON.stringify(state[key]) !== JSON.stringify(BLANK[key]),
  ).map((key) => {
    const text = (PARTS[key] as Part<unknown>).write?.(state[key]) ?? String(state[key]);
    // Half of a surrogate pair cannot be encoded.
    return `${key}=${encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD'))}`;
  });
  return `#${written.join('&')}`;
}

/** Firefox takes no address over 2^20 characters, and the page's own name needs some of them. */
export function fitsLink(address: string): boolean {
  return address.length <= 1e6;
}

/** The state in an address, over `fallback`'s scenario, and the names of its parts that are damaged. */
export function fromAddress(hash: string, fallback: Source): { state: State; damaged: string[] } {
  const found: Record<string, unknown> = {};
  const damaged: string[] = [];
  for (const part of hash.replace(/^#/, '').split(SEPARATOR).filter(Boolean)) {
    const key = KEYS.find((name) => part.startsWith(`${name}=`));
    const value =
      key && attempt(() => PARTS[key].read(decodeURIComponent(part.slice(key.length + 1))));
    if (key === undefined || value === undefined) damaged.push(key ?? 'scenario');
    else found[key] = value;
  }
  return { state: { ...BLANK, ...(!('scenario' in found) && fallback), ...found }, damaged };
}

function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
