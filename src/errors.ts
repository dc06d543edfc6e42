/** Where in the user's input a mistake lies. Each layer adds what it knows. */
export interface InputPlace {
  readonly file?: string;
  readonly line?: number;
  /** A scenario key or flag, such as `codes[0].slots`. */
  readonly key?: string;
}

/** A mistake in what the user supplied. `problem` names the cause and the remedy. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(
    readonly problem: string,
    readonly place: InputPlace = {},
  ) {
    const { file, line, key } = place;
    const position = line === undefined ? file : `${file ?? 'line'}${file ? ':' : ' '}${line}`;
    super([position, key, problem].filter(Boolean).join(': '));
  }

  /** The same mistake, with more known about where it lies. */
  at(place: InputPlace): InputError {
    return new InputError(this.problem, { ...this.place, ...place });
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work`, and pins any mistake in the input that it finds to this key. */
export function withPlace<Value>(key: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    // What the mistake already says of its own place, such as a line of a code file, stays.
    throw error instanceof InputError ? new InputError(error.message, { key }) : error;
  }
}
