import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../errors.js';
import {
  CODE_PARAMETERS,
  describePoint,
  parametersOf,
  shortName,
} from '../../scenario/points/parameters.js';
import { planScenario, type Plan, type PlannedPoint } from '../../scenario/plan.js';
import type { Scenario } from '../../scenario/schema.js';
import { VERSION } from '../../version.js';
import type { Result, Shard } from '../../run/result.js';
import { inShard } from '../../run/shard.js';
import type { OutputFolder } from './folder.js';
import { Journal, JOURNAL_FILE, readJournal, type RunRecord } from './journal.js';
import { hasSamePlugins } from './merge.js';
import { codewordFiles, readResult, RESULT_FILE } from './result-file.js';

const CODEWORD_FILE = /^codewords\/[^/\\\n\r]+\.json$/;

export interface ResumeOptions {
  /** Goes on from the folder's saved progress. The scenario may add points or repeats, or change its stop rule. */
  readonly resume?: boolean;
  /** Replaces another scenario's results in the folder. */
  readonly overwrite?: boolean;
  readonly shard?: Shard;
  readonly onNotice?: (message: string) => void;
}

/** Checks that the run may use what is in the folder, and only then opens its journal. */
export async function openJournal(
  folder: OutputFolder,
  plan: Plan,
  outputs: readonly string[],
  { resume, overwrite, shard, onNotice }: ResumeOptions,
  otherJournals: readonly string[] = [],
): Promise<Journal> {
  const path = folder.pathOf(JOURNAL_FILE);
  const run: RunRecord = { scenario: plan.scenario, shard: shard ?? null };
  const saved = await readJournal(path);
  const result = soundResult(folder, onNotice);
  const held = saved.run ?? result;
  const isEdited = held !== null && !hasSamePlugins(held.scenario, plan.scenario);
  const earlier = held && { ...held, scenario: relabelled(held.scenario, plan.scenario) };
  // These show by their contents that they are ours, even if they came without the list of files.
  if (saved.run !== null) folder.adopt([JOURNAL_FILE]);
  if (result !== null) {
    const codewords = [...codewordFiles(result)].filter((name) => CODEWORD_FILE.test(name));
    folder.adopt([RESULT_FILE, ...codewords]);
  }
  folder.refuseForeign([JOURNAL_FILE, ...outputs]);

  const same =
    !isEdited &&
    earlier?.version === VERSION &&
    isDeepStrictEqual(run, { scenario: earlier.scenario, shard: earlier.shard });
  const refuse = (problem: string): never => {
    throw new InputError(problem, { file: folder.path });
  };
  const merging = otherJournals.length > 0;
  const orResume = (aim: string): string => (merging ? '' : `--resume to ${aim}, `);
  const elsewhere = '--overwrite to replace it, or --out to choose another folder';
  if (earlier === null) {
    const holdsWork = saved.answers.size > 0 || folder.has(RESULT_FILE);
    if (holdsWork && !resume && !overwrite)
      refuse(`this holds damaged work. Use ${orResume('keep what is intact')}${elsewhere}.`);
    if (resume && !holdsWork)
      onNotice?.(`Nothing is saved in ${folder.path}, so the run starts from the beginning.`);
  } else if (!same && !overwrite) {
    const lost = firstDifference(earlier, plan, run.shard);
    if (lost !== null) refuse(`this holds work on another scenario: ${lost}. Use ${elsewhere}.`);
    if (!resume)
      refuse(
        `this holds work on an earlier form of this scenario, or by another version or plug-in. Use ${orResume('build on it')}${elsewhere}.`,
      );
  }

  // The same scenario gives the same answers, so running it again could only lose them.
  const keeps = resume || (same && !overwrite);
  if (keeps && !resume && saved.answers.size > 0 && !merging) {
    onNotice?.(`Using the work saved in ${folder.path}. Add --overwrite to start afresh.`);
  }
  if (keeps && isEdited)
    onNotice?.('The plug-ins have changed, so the points that use a changed one start afresh.');
  if (keeps && saved.damaged.length > 0) {
    const lines = saved.damaged.slice(0, 5).join(', ') + (saved.damaged.length > 5 ? ', …' : '');
    onNotice?.(
      `${path} is cut short or corrupt at line ${lines}. Its ${saved.answers.size} intact batches are kept, and the rest will run again.`,
    );
  }
  if (keeps && !merging && result !== null && !folder.has(JOURNAL_FILE))
    onNotice?.(`${path} is missing, so every point will run again.`);
  folder.claim([JOURNAL_FILE]);
  const answers = keeps ? saved.answers : new Map<string, string>();
  for (const other of otherJournals) {
    for (const [job, line] of (await readJournal(other)).answers) answers.set(job, line);
  }
  return new Journal(path, run, answers);
}

/** The folder's result; null if it has none that can be read. */
export function soundResult(
  folder: OutputFolder,
  onNotice?: ResumeOptions['onNotice'],
): Result | null {
  if (!folder.has(RESULT_FILE)) return null;
  try {
    return readResult(folder.path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!folder.isForeign(RESULT_FILE))
      onNotice?.(`${folder.pathOf(RESULT_FILE)} is cut short, corrupt or of a later format.`);
    return null;
  }
}

/** The earlier scenario under the later one's name and labels, which change no number, and with its plug-ins. */
function relabelled(earlier: Scenario, later: Scenario): Scenario {
  const differOnlyIn = (key: string, a: unknown, b: unknown): boolean => {
    const [first, second] = [a, b].map((value) =>
      JSON.stringify(value, (name, inner: unknown) => (name === key ? undefined : inner)),
    );
    return first === second;
  };
  const codes = earlier.codes.map((code, place) => {
    const twins = [later.codes[place], ...later.codes];
    return twins.find((other) => differOnlyIn('label', code, other)) ?? code;
  });
  const isRenamed =
    earlier.classes &&
    earlier.solve?.class === undefined &&
    differOnlyIn('name', earlier.classes, later.classes);
  const { name, classes, plugins } = later;
  return { ...earlier, name, codes, ...(isRenamed && { classes }), ...(plugins && { plugins }) };
}

/** What sets apart the first saved point that the new plan would drop; null if it keeps them all. */
function firstDifference(earlier: RunRecord, plan: Plan, shard: Shard | null): string | null {
  const shardText = (value: Shard | null): string =>
    value ? `${value.index}/${value.count}` : 'none';
  if (!isDeepStrictEqual(earlier.shard, shard))
    return `shard was ${shardText(earlier.shard)} and is now ${shardText(shard)}`;
  for (const key of ['for', 'class'] as const) {
    const [was, now] = [earlier, plan].map(({ scenario }) => scenario.solve?.[key] ?? 'unset');
    if (was !== now) return `solve.${key} was ${was} and is now ${now}`;
  }
  for (const key of ['ber', 'outage'] as const) {
    const [was, now] = [earlier, plan].map(({ scenario }) => [scenario.solve?.[key] ?? []].flat());
    if (!was.every((target) => now.includes(target)))
      return `solve.${key} was ${was.join(', ')} and is now ${now.join(', ') || 'unset'}`;
  }
  const points = inShard(plan.points, shard);
  const repeatsOf = new Map(points.map((point) => [withoutRepeats(point), point.settings.repeats]));
  const lost = inShard(planScenario(earlier.scenario).points, shard).find(
    (point) => (repeatsOf.get(withoutRepeats(point)) ?? 0) < point.settings.repeats,
  );
  if (lost === undefined) return null;
  const changes = points.map((point) => changesBetween(lost, point));
  const fewest = changes.reduce((a, b) => (b.length < a.length ? b : a), changes[0] ?? []);
  const what = fewest.length > 0 ? fewest.join('; ') : 'the codewords differ';
  return `for ${describePoint(lost.settings, [])}, ${what}`;
}

/** A draw is the same however many follow it, so a point with more repeats keeps those that it had. */
function withoutRepeats({ identity }: PlannedPoint): string {
  return JSON.stringify({ ...(JSON.parse(identity) as object), repeats: undefined });
}

function changesBetween(before: PlannedPoint, after: PlannedPoint): string[] {
  const [was, now] = [parametersOf(before.settings), parametersOf(after.settings)];
  return Object.keys({ ...was, ...now })
    .filter((key) => (was[key] ?? null) !== (now[key] ?? null))
    .filter((key) => was.code === now.code || !CODE_PARAMETERS.includes(key))
    .map((key) => `${shortName(key)} was ${was[key] ?? 'unset'} and is now ${now[key] ?? 'unset'}`);
}
