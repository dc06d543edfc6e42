import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createInterface } from 'node:readline';
import { InputError } from '../../errors.js';
import type { Scenario } from '../../scenario/schema.js';
import { VERSION } from '../../version.js';
import type { AnswerStore, Delivery } from '../../run/dispatcher.js';
import type { Analysis, AnalysisJob, Answer, Job } from '../../run/job.js';
import type { Shard } from '../../run/result.js';
import { replaceFile, saveError } from './atomic.js';
import { methodOf } from './method.js';

export const JOURNAL_FILE = 'progress.log';
const JOURNAL_FORMAT = 1;
const SYNC_MS = 2000;

/** What a run set out to do. */
export interface RunRecord {
  readonly scenario: Scenario;
  readonly shard: Shard | null;
}

interface Finished {
  readonly job: string;
  /** From `methodOf`. Versions 0.1 and 0.2 named none. */
  readonly method?: string | null;
  readonly answer: Answer;
}

type Entry = ({ formatVersion: number; version: string } & RunRecord) | Finished;

export interface SavedProgress {
  /** The latest run that wrote here. */
  readonly run: (RunRecord & { readonly version: string }) | null;
  /** Each job's line, by the job's digest. They are parsed only when asked for. */
  readonly answers: Map<string, string>;
  /** The numbers of the lines that are cut short or corrupt. */
  readonly damaged: readonly number[];
}

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');
const checksum = (json: string): string => sha256(json).slice(0, 12);

function keyOf({ link, ...rest }: Job, prefix = ''): string {
  return sha256(`${prefix}${JSON.stringify(rest)}${link}`).slice(0, 32);
}

export async function readJournal(path: string): Promise<SavedProgress> {
  const answers = new Map<string, string>();
  const damaged: number[] = [];
  let run: SavedProgress['run'] = null;
  if (!fs.existsSync(path)) return { run, answers, damaged };
  let number = 0;
  for await (const line of createInterface({
    input: fs.createReadStream(path),
    crlfDelay: Infinity,
  })) {
    number++;
    if (line === '') continue;
    const json = line.slice(13);
    if (checksum(json) !== line.slice(0, 12)) {
      damaged.push(number);
      continue;
    }
    const entry = JSON.parse(json) as Entry;
    if ('job' in entry) answers.set(entry.job, json);
    else if (entry.formatVersion <= JOURNAL_FORMAT) run = entry;
    else
      throw new InputError(
        `ocdma-sim ${entry.version} saved this in a newer format. Upgrade to go on with it.`,
        { file: path },
      );
  }
  return { run, answers, damaged };
}

/**
 * Saved progress: a line for each finished job, appended at once and led by its checksum. A kill or
 * a full disk can spoil only the line being written, and damage to one line spoils no other.
 */
export class Journal implements AnswerStore {
  private file: number | null;
  private syncedAt = Date.now();

  /** Starts the file again with the run and the answers given, which drops any damaged lines. */
  constructor(
    private readonly path: string,
    run: RunRecord,
    private readonly saved: ReadonlyMap<string, string>,
  ) {
    const draft = `${path}.ocdma-draft`;
    try {
      this.file = fs.openSync(draft, 'w');
      this.append(JSON.stringify({ formatVersion: JOURNAL_FORMAT, version: VERSION, ...run }));
      for (const json of saved.values()) this.append(json);
      if (saved.size > 0) fs.fsyncSync(this.file);
      fs.closeSync(this.file);
      replaceFile(draft, path);
      this.file = fs.openSync(path, 'a');
    } catch (error) {
      fs.rmSync(draft, { force: true });
      throw saveError(path, error);
    }
  }

  has(job: Job): boolean {
    return this.answerTo(job, keyOf(job)) !== undefined;
  }

  /** By any version. The first two put their number in the key, and 0.1 had no `nominal`. */
  earlierAnalysis(job: AnalysisJob): Analysis | undefined {
    if (this.saved.size === 0) return undefined;
    const keys = [keyOf(job), keyOf(job, '0.2.0'), keyOf({ ...job, nominal: undefined }, '0.1.0')];
    return keys.map((key) => this.entryAt(key)).find(Boolean)?.answer as Analysis | undefined;
  }

  async recall<Asked extends Job>(
    job: Asked,
    compute: () => Promise<Answer<Asked>>,
  ): Promise<Delivery<Asked>> {
    const key = keyOf(job);
    const saved = this.answerTo(job, key) as Answer<Asked> | undefined;
    if (saved !== undefined) return { answer: saved, reused: true };
    const answer = await compute();
    try {
      this.append(JSON.stringify({ job: key, method: methodOf(job), answer }));
    } catch (error) {
      throw saveError(this.path, error);
    }
    return { answer, reused: false };
  }

  close(): void {
    if (this.file !== null) fs.closeSync(this.file);
    this.file = null;
  }

  private entryAt(key: string): Finished | undefined {
    const json = this.saved.get(key);
    return json === undefined ? undefined : (JSON.parse(json) as Finished);
  }

  private answerTo(job: Job, key: string): Answer | undefined {
    const { method, answer } = this.entryAt(key) ?? {};
    return method === undefined || method === methodOf(job) ? answer : undefined;
  }

  private append(json: string): void {
    if (this.file === null) return;
    fs.appendFileSync(this.file, `${checksum(json)} ${json}\n`);
    // The write already outlives the process. This makes it outlive a power cut.
    if (Date.now() - this.syncedAt < SYNC_MS) return;
    fs.fsyncSync(this.file);
    this.syncedAt = Date.now();
  }
}
