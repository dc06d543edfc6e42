// Whole runs: threads and overheads.
import { median } from 'simple-statistics';
import { runScenario } from '../../dist/index.js';
import { sum } from '../../dist/math/sequences.js';

import { runPlan } from '../../dist/run/run.js';
import { OutputFolder } from '../../dist/host/store/folder.js';
import { dataFiles } from '../../dist/host/store/result-file.js';
import { openJournal } from '../../dist/host/store/resume.js';
import { ThreadExecutor } from '../../dist/host/threads.js';
import { plainTrialsNeeded } from '../../dist/run/trial-series.js';
import { resultsCsv } from '../../dist/report/results-csv.js';
import { parseScenario } from '../../dist/scenario/parse.js';
import { planScenario } from '../../dist/scenario/plan.js';
import { atLeast, atMost, reported, timeSideBySide } from '../measure.js';
import { compileBaseline, scratchFolder, WORKLOAD, workloadLink } from '../workload.js';

const planOf = (scenario) => planScenario(parseScenario(scenario));

async function workers() {
  const plan = planOf({ ...WORKLOAD, stop: { trials: 1.5e8 } });
  const [one, two] = [new ThreadExecutor(1), new ThreadExecutor(2)];
  const busy = [];
  const seconds = await timeSideBySide({
    one: () => runPlan(plan, one),
    async two() {
      const before = process.cpuUsage();
      const { run } = await runPlan(plan, two);
      busy.push(process.cpuUsage(before).user / 1e6 / run.seconds);
    },
  });
  await Promise.all([one.close(), two.close()]);
  return [
    atLeast('Two workers, against one', seconds.one / seconds.two, 1.8),
    // Where cores differ in speed, as shared ones do, this tells the scheduler's part from theirs.
    reported('  cores that the two keep busy', median(busy), ''),
  ];
}

/** The part of a sweep, from its scenario to its saved data, in which its one worker is idle. */
async function overhead() {
  const scenario = {
    ...WORKLOAD,
    users: { from: 15, to: 64 },
    seed: { from: 1, to: 20 },
    stop: { trials: 1e5 },
  };
  const thread = new ThreadExecutor(1, new URL('../timed-worker.js', import.meta.url));
  const idleShares = [];
  for (let round = 0; round < 4; round++) {
    const start = performance.now();
    const plan = planOf(scenario);
    const folder = new OutputFolder(scratchFolder());
    const store = await openJournal(folder, plan, [], {});
    const result = await runPlan(plan, thread, {}, { store });
    store.close();
    folder.write({ ...dataFiles(plan, result), 'results.csv': resultsCsv(result) });
    folder.close();
    const wholeMs = performance.now() - start;
    idleShares.push(1 - (await thread.run(null)) / wholeMs);
  }
  await thread.close();
  const measure = '1,000 points of 10⁵ trials: scheduling and saving';
  return atMost(measure, 100 * median(idleShares.slice(1)), 10, '%');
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
  return [...(await workers()), await overhead(), ...(await wholeCurve())];
}
