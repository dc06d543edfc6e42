import { wrap, type Remote } from 'comlink';

const scripts = new Map<string, string>();

/** The page holds each worker's script as text, since a file on a disk may load no other. */
function scriptUrl(name: string): string {
  if (!scripts.has(name)) {
    const text = document.getElementById(`${name}-worker`)?.textContent ?? '';
    scripts.set(name, URL.createObjectURL(new Blob([text], { type: 'text/javascript' })));
  }
  return scripts.get(name) as string;
}

/** A worker that can be made to drop its work. It starts when it is first needed. */
export class WorkerHandle<Api> {
  private running: {
    worker: Worker;
    api: Remote<Api>;
    failure: Promise<never>;
    calls: number;
  } | null = null;

  constructor(private readonly script: 'core' | 'jobs' | 'charts') {}

  /** The calls that it has yet to answer. */
  get load(): number {
    return this.running?.calls ?? 0;
  }

  start(): NonNullable<typeof this.running> {
    if (this.running !== null) return this.running;
    const worker = new Worker(scriptUrl(this.script));
    const failure = new Promise<never>((_, reject) => {
      worker.onerror = ({ message }) => {
        this.end();
        reject(new Error(`a worker failed: ${message ?? 'this browser would not start it'}`));
      };
    });
    return (this.running = { worker, api: wrap<Api>(worker), failure, calls: 0 });
  }

  /** A call that `cancel` cuts short never settles. */
  async call<Asked>(ask: (api: Remote<Api>) => Asked): Promise<Awaited<Asked>> {
    const running = this.start();
    running.calls++;
    try {
      return await Promise.race([ask(running.api), running.failure]);
    } finally {
      running.calls--;
    }
  }

  /** A busy worker hears no message, so it is ended. An idle one is kept, with what it has compiled. */
  cancel(): void {
    if (this.load > 0) this.end();
  }

  private end(): void {
    this.running?.worker.terminate();
    this.running = null;
  }
}
