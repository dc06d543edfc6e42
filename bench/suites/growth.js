// How time and memory grow with ten times the users, trials and packets, by kind of code and method.
// Pairs of users must each be looked at, so ten times the users may take a hundred times as long.
import { loadKernel } from '../../dist/host/kernel-files.js';
import { InlineExecutor } from '../../dist/run/execute.js';
import { runPlan } from '../../dist/run/run.js';
import { parseScenario } from '../../dist/scenario/parse.js';
import { planScenario } from '../../dist/scenario/plan.js';
import { atMost, runAlone } from '../measure.js';
import { WORKLOAD } from '../workload.js';

/** The rare-event methods start from `fewUsers`, where errors are rare. */
const KINDS = {
  pulse: { scenario: { codes: WORKLOAD.codes }, users: 64, fewUsers: 16, trials: 1e6 },
  phase: { scenario: { codes: { family: 'cubic', modes: 127 } }, users: 6, trials: 2e4 },
  spectral: {
    scenario: {
      codes: { family: 'sac-mqc', weight: 12 },
      noise: { powerDbm: -20, bitRate: 622e6 },
    },
    users: 12,
    trials: 1e4,
    packets: 2e3,
  },
};

const METHODS = {
  theory: () => ({ method: 'theory' }),
  plain: (trials) => ({ method: 'plain', stop: { trials } }),
  importance: (_, times) => ({ method: 'importance', stop: { trials: 1000 * times } }),
  splitting: (_, times) => ({ method: 'splitting', stop: { trials: 1000 * times } }),
  network: (_, times, users, packets) => ({
    traffic: { load: users / 4, packetBits: 32 },
    stop: { packets: packets * times },
  }),
};

/** The processor's seconds for a run on this thread. */
export async function runHere(scenario) {
  const before = process.cpuUsage();
  const plan = planScenario(parseScenario(scenario));
  await runPlan(plan, new InlineExecutor(loadKernel));
  return { seconds: process.cpuUsage(before).user / 1e6 };
}

export function growthOf(kind, method) {
  const { scenario, users: usual, fewUsers = usual, trials, packets = 5e4 } = KINDS[kind];
  const users = ['importance', 'splitting'].includes(method) ? fewUsers : usual;
  // Spectral codes have exact rates for synchronous users only.
  const offsets = kind === 'spectral' && method === 'theory' ? 'synchronous' : 'asynchronous';
  const alone = (count, times) =>
    runAlone(import.meta.url, 'runHere', {
      ...scenario,
      offsets,
      users: count,
      ...METHODS[method](trials * times, times, count, packets),
    });
  const base = alone(users, 1);
  const rows = (what, grown, mostTime, mostMemory) => [
    atMost(
      `${kind}, ${method}, 10× the ${what}: time`,
      grown.value.seconds / base.value.seconds,
      mostTime,
    ),
    atMost('  memory', grown.megabytes / base.megabytes, mostMemory),
  ];
  return [
    ...rows('users', alone(10 * users, 1), 100, 4),
    ...(method === 'theory'
      ? []
      : rows(method === 'network' ? 'packets' : 'trials', alone(users, 10), 11, 1.5)),
  ];
}

export default function growth() {
  return Object.keys(KINDS).flatMap((kind) =>
    Object.keys(METHODS).flatMap((method) => growthOf(kind, method)),
  );
}
