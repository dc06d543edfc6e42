// One run of a scenario, away from the page's own thread. The command's `runPlan` does the work.
import { stringify } from 'yaml';
import { kindDescribedBy, type Kind } from '../codes/kinds.js';
import { reportFigures } from '../report/figures.js';
import { noteLines, pointsTable, skippedLines } from '../report/points-table.js';
import type { Table } from '../report/columns.js';
import {
  CARRIED_FILE,
  carriedCsv,
  carriedTable,
  usersCarried,
  type Carried,
} from '../report/sweep/capacity.js';
import { resultsCsv } from '../report/results-csv.js';
import {
  solutionNotes,
  SOLUTIONS_FILE,
  solutionsCsv,
  solutionsTable,
} from '../report/solve/table.js';
import { readableJson } from '../report/json.js';
import type { Executor } from '../run/job.js';
import type { Result } from '../run/result.js';
import { runPlan, type Progress } from '../run/run.js';
import { describePoint, sweptParameters } from '../scenario/points/parameters.js';
import type { Plan } from '../scenario/plan.js';
import { solvedColumn } from '../scenario/points/solved-column.js';
import type { Source } from './address.js';
import { leftoversOf } from './form/leftovers.js';
import { chartOfFigure, type PageChart } from './page-chart.js';
import { mistakeOf, planOf, type Mistake } from './read.js';
import { heaviness } from './weight.js';

/** What is known of a scenario before it runs. */
export interface Outline {
  readonly text: string;
  readonly points: readonly { readonly name: string; readonly users: number }[];
  readonly kinds: readonly Kind[];
  readonly heavy: string | null;
  /** Text that the command can run alone: the scenario, with any dropped code written into it. */
  readonly standalone: string;
}

/** The results so far, ready to show. */
export interface Snapshot {
  readonly charts: readonly PageChart[];
  /** By the name of its tab. */
  readonly tables: Readonly<Record<string, Table>>;
  readonly warnings: readonly string[];
  readonly remarks: readonly string[];
}

export interface Ending extends Snapshot {
  readonly complete: boolean;
  readonly seconds: number;
  readonly files: Readonly<Record<string, string>>;
}

export interface Update {
  readonly progress: Progress;
  readonly snapshot?: Snapshot;
}

const MOST_ROWS = 300;
const MOST_REMARKS = 30;
const MOST_LISTED = 2000;
/** Points move less and less as a run goes on, so the pause between snapshots grows with its age. */
const PAUSE = { leastMs: 250, mostMs: 3000, ofAge: 1 / 3 };
/** Snapshots take at most a part in this many of the time. */
const PAUSE_FACTOR = 8;

export class Session {
  private plan: Plan | null = null;
  /** What reading the scenario and its code files had to say. */
  private notices: string[] = [];
  private stopper = new AbortController();

  /** `lastSound` is the text before it, by which a mistake is told from what a change has left over. */
  open(source: Source, lastSound?: string): Outline | Mistake {
    try {
      this.notices = [];
      const { points, questions, scenario } = (this.plan = planOf(source, (notice) =>
        this.notices.push(notice),
      ));
      const settings = points.map((point) => point.settings);
      const swept = sweptParameters(settings);
      const hasFiles = Object.keys(source.files).length > 0;
      return {
        text: source.scenario,
        points: settings.slice(0, MOST_LISTED).map((point, index) => {
          const solved = scenario.solve && solvedColumn(scenario.solve.for, point);
          return {
            name: describePoint(point, swept, solved),
            users: solved === 'users' ? questions![index].to : point.users,
          };
        }),
        kinds: [...new Set(settings.map(({ code }) => kindDescribedBy(code).name))],
        heavy: heaviness(this.plan),
        standalone: hasFiles
          ? stringify(scenario, { aliasDuplicateObjects: false })
          : source.scenario,
      };
    } catch (error) {
      const leftovers = lastSound === undefined ? undefined : leftoversOf(source, lastSound);
      return { ...mistakeOf(error), leftovers };
    }
  }

  /** Runs the scenario that was opened last. */
  async run(
    concurrency: number,
    run: Executor['run'],
    onUpdate: (update: Update) => void,
  ): Promise<Ending | Mistake> {
    if (this.plan === null) throw new Error('No scenario is open.');
    this.stopper = new AbortController();
    const executor: Executor = { concurrency, run: (job) => run(job), close: async () => {} };
    const notices = [...this.notices];
    const startedAt = performance.now();
    let [due, stage] = [0, 'theory'];
    let found: (() => Result) | undefined;
    try {
      const ended = await runPlan(this.plan, executor, {
        signal: this.stopper.signal,
        onNotice: (notice) => notices.push(notice),
        onProgress(progress, soFar) {
          found = soFar;
          const now = performance.now();
          // The whole of the theory is shown at once, before any simulated point.
          if (now < due && progress.stage === stage) return;
          const result = soFar();
          const hasPoints = (result.solutions ?? result.points).length > 0;
          onUpdate({
            progress,
            ...(hasPoints && { snapshot: snapshotOf({ ...result, complete: true }, notices) }),
          });
          stage = progress.stage;
          const usual = Math.min(PAUSE.mostMs, PAUSE.ofAge * (now - startedAt));
          due = now + Math.max(PAUSE.leastMs, usual, PAUSE_FACTOR * (performance.now() - now));
        },
      });
      // A run that is cut short leaves out the points that have only their theory, which the page has shown.
      const result = ended.complete || !found ? ended : found();
      const carried = await usersCarried([result], undefined, executor);
      const files = {
        ...(result.solutions?.length && { [SOLUTIONS_FILE]: solutionsCsv(result) }),
        ...(result.points.length > 0 && { 'results.csv': resultsCsv(result) }),
        ...(carried.length > 0 && { [CARRIED_FILE]: carriedCsv(carried) }),
        'result.json': readableJson(result),
      };
      return {
        ...snapshotOf(result, notices, carried),
        complete: result.complete,
        seconds: result.run.seconds,
        files,
      };
    } catch (error) {
      return mistakeOf(error);
    }
  }

  stop(): void {
    this.stopper.abort();
  }
}

function snapshotOf(
  result: Result,
  notices: readonly string[],
  carried: readonly Carried[] = [],
): Snapshot {
  const { points, skipped, solutions = [] } = result;
  const isSolved = solutions.length > 0;
  const table = isSolved ? solutionsTable(result) : pointsTable(points);
  const { rows } = table;
  const isWarning = (notice: string): boolean => notice.includes('Warning:');
  const remarks = [
    ...notices.filter((notice) => !isWarning(notice)),
    ...(isSolved ? solutionNotes(result) : noteLines(points)),
    ...skippedLines(skipped),
  ];
  const more = remarks.splice(MOST_REMARKS).length;
  if (more > 0) remarks.push(`And ${more} more, in result.json.`);
  if (rows.length > MOST_ROWS)
    remarks.push(`The table shows ${MOST_ROWS} of ${rows.length} rows. The CSV has all.`);
  return {
    charts: reportFigures([result]).map(chartOfFigure),
    tables: {
      ...(carried.length > 0 && { 'users-carried': carriedTable(carried) }),
      table: { ...table, rows: rows.slice(0, MOST_ROWS) },
    },
    warnings: notices.filter(isWarning).slice(0, MOST_REMARKS),
    remarks,
  };
}
