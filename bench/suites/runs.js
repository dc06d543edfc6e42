// Whole runs: threads, start-up, overheads and memory.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runScenario, runToFolder } from '../../dist/index.js';
import { sum } from '../../dist/math/sequences.js';
import { InlineExecutor } from '../../dist/run/execute.js';
import { runPlan } from '../../dist/run/run.js';
import { OutputFolder } from '../../dist/run/store/folder.js';
import { dataFiles } from '../../dist/run/store/result-file.js';
import { openJournal } from '../../dist/run/store/resume.js';
import { ThreadExecutor } from '../../dist/run/threads.js';
import { plainTrialsNeeded } from '../../dist/run/trial-series.js';
import { resultsCsv } from '../../dist/report/results-csv.js';
import { parseScenario } from '../../dist/scenario/parse.js';
import { planScenario } from '../../dist/scenario/plan.js';
import { atLeast, atMost, reported, runAlone, timeSideBySide } from '../measure.js';
import { compileBaseline, scratchFolder, WORKLOAD, workloadLink } from '../workload.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const planOf = (scenario) => planScenario(parseScenario(scenario));

async function workers() {
  const plan = planOf({ ...WORKLOAD, stop: { trials: 1e8 } });
  const [one, two] = [new ThreadExecutor(1), new ThreadExecutor(2)];
  const seconds = await timeSideBySide(
    { one: () => runPlan(plan, one), two: () => runPlan(plan, two) },
    3,
  );
  await Promise.all([one.close(), two.close()]);
  return atLeast('Two workers, against one', seconds.one / seconds.two, 1.8);
}

async function startUp() {
  const node =
    (...args) =>
    () =>
      void execFileSync(process.execPath, args);
  const seconds = await timeSideBySide(
    { bare: node('-e', '0'), help: node(path('../../dist/cli/main.js'), '--help') },
    15,
  );
  return atMost('ocdma --help, against node -e 0', seconds.help / seconds.bare, 4);
}

/** A whole sweep with its saving, against its jobs alone, run back to back on one thread. */
async function overhead() {
  const scenario = {
    ...WORKLOAD,
    users: { from: 15, to: 64 },
    seed: { from: 1, to: 20 },
    stop: { trials: 1e6 },
  };
  const jobs = [];
  const inline = new InlineExecutor();
  await runPlan(planOf(scenario), {
    concurrency: 1,
    run: (job) => (jobs.push(job), inline.run(job)),
  });
  const thread = new ThreadExecutor(1);
  const seconds = await timeSideBySide(
    {
      async jobs() {
        for (const job of jobs) await inline.run(job);
      },
      async whole() {
        const plan = planOf(scenario);
        const folder = new OutputFolder(scratchFolder());
        const store = await openJournal(folder, plan, [], {});
        const result = await runPlan(plan, thread, {}, { store });
        store.close();
        folder.write({ ...dataFiles(plan, result), 'results.csv': resultsCsv(result) });
        folder.close();
      },
    },
    3,
  );
  await thread.close();
  return atMost(
    '1,000 points of 10⁶ trials: scheduling and saving',
    100 * (1 - seconds.jobs / seconds.whole),
    10,
    '%',
  );
}

export async function runAndSave(scenario) {
  const { result } = await runToFolder(scenario, { out: join(scratchFolder(), 'out') });
  return result.points[0].theory.exact;
}

function memory() {
  const alone = (changes) => runAlone(import.meta.url, 'runAndSave', { ...WORKLOAD, ...changes });
  const crowded = ['chip-synchronous', 'asynchronous'].flatMap((offsets) => {
    const codes = [{ family: 'P1', wavelengths: 31, slots: 101, kappa: 2 }];
    const { value, seconds, megabytes } = alone({
      codes,
      users: 2000,
      offsets,
      stop: { trials: 1e6 },
    });
    if (value === null) throw new Error('the run of 2,000 users has no exact rate');
    return [
      atMost(`2,000 users, ${offsets}: memory`, megabytes, 500, ' MB'),
      reported('  time', seconds, ' s'),
    ];
  });
  const [short, long] = [2e7, 1e9].map((trials) => alone({ stop: { trials } }).megabytes);
  return [...crowded, atMost('Memory with 50× the trials', long / short, 1.2)];
}

/** From 1e-2 to 1e-12 at ±5%. */
async function wholeCurve() {
  const codes = [{ family: 'P1', wavelengths: 13, slots: 97, kappa: 2 }];
  const curve = {
    ...WORKLOAD,
    codes,
    users: [14, 16, 20, 24, 32, 40, 52, 64, 80, 104],
    method: 'auto',
  };
  let result;
  const seconds = await timeSideBySide(
    { curve: async () => (result = await runScenario(curve, { workers: 1 })) },
    3,
  );
  const baseline = compileBaseline();
  const inC = result.points.map(({ users, theory }) => {
    const perTrial = baseline(workloadLink({ codes, users }), 2 ** 21).seconds / 2 ** 21;
    return perTrial * plainTrialsNeeded({ precision: 0.05 }, theory.exact);
  });
  const [lowest, highest] = [result.points[0], result.points.at(-1)].map(({ theory }) =>
    theory.exact.toExponential(0),
  );
  return [
    reported(`A curve from ${highest} to ${lowest} at ±5%, one worker`, seconds.curve, ' s'),
    reported('  plain sampling in C (extrapolated)', sum(inC) / 86_400, ' days'),
  ];
}

export default async function runs() {
  return [await workers(), await startUp(), await overhead(), ...memory(), ...(await wholeCurve())];
}
