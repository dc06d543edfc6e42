import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createServer } from 'node:tls';
import { Worker } from 'bullmq';
import { expect, test } from 'vitest';
import { InlineExecutor } from '../../src/run/execute.js';
import { openExecutor } from '../../src/host/executors.js';
import { loadKernel } from '../../src/host/kernel-files.js';
import { runScenario } from '../../src/host/library.js';
import { packLink } from '../../src/run/job.js';
import { PREFIX, QUEUE_NAME, replyChannel } from '../../src/host/queue/protocol.js';
import { announce } from '../../src/host/queue/roster.js';
import { runWorker } from '../../src/host/queue/serve.js';
import { linkOf } from '../../src/scenario/point.js';
import { CLIPPED, clipperPlugin } from '../support/clipper.js';
import {
  addressOf,
  freePort,
  silentServer,
  startOcdma,
  startRedis,
  startRedisCluster,
  startWorker,
  until,
} from '../support/redis.js';
import { planOf, SMALL_CODE, writeIn } from '../support/runs.js';

const PULSE_AND_PHASE = {
  codes: [SMALL_CODE, { family: 'cubic', modes: 13 }],
  users: [4, 12],
  stop: { trials: 3e5 },
};
const NETWORK = {
  codes: [SMALL_CODE],
  users: 12,
  traffic: { access: ['slotted-aloha', 'load-sensing'], load: 2, limit: 4, packetBits: 32 },
  stop: { packets: 20_000 },
};
const ENDLESS = { codes: [SMALL_CODE], users: 12, stop: { trials: 1e13 } };

const KEYS = `${PREFIX}:${QUEUE_NAME}`;
const storedJobs = (client) => client.keys(`${KEYS}:*-*-*`);
const plainPoints = async (scenario) => (await runScenario(scenario, { workers: 1 })).points;

function trialsJob(trials) {
  const [{ settings, assignments }] = planOf({}).points;
  const link = packLink(linkOf(settings, assignments[0].codeFor(settings.users)));
  return { kind: 'trials', link, seed: 1, draw: 0, sampling: 'plain', batch: 0, trials };
}

function startRun(context, scenario, url, ...flags) {
  const cwd = mkdtempSync(join(tmpdir(), 'ocdma-'));
  context.onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const args = ['run', writeIn(cwd, 'scenario.json', scenario), '--queue', url, '--out', 'out'];
  const run = startOcdma(context, [...args, '--json', ...flags], { cwd });
  return Object.assign(run, { out: join(cwd, 'out') });
}

async function openQueue({ onTestFinished }, queue, onNotice?) {
  const executor = await openExecutor({ queue, onNotice });
  onTestFinished(() => executor.close());
  return executor;
}

async function onEveryAnswer({ onTestFinished }, client, listener) {
  const subscriber = client.duplicate().on('error', () => {});
  onTestFinished(() => subscriber.disconnect());
  subscriber.on('pmessage', (_, channel, text) => listener(text, channel));
  await subscriber.psubscribe(replyChannel('*'));
}

/** Freezes the worker until it is seen to hold a batch that it has not answered. */
async function freezeMidBatch({ child }, client, answered) {
  await until(async () => {
    child.kill('SIGSTOP');
    // Whatever it had already sent to Redis arrives meanwhile.
    await setTimeout(100);
    for (const id of await client.lrange(`${KEYS}:active`, 0, -1)) {
      const [kind, holder] = await client.hmget(`${KEYS}:${id}`, 'name', 'pb');
      if (kind !== 'analysis' && holder?.endsWith(`-${child.pid}`) && !answered.has(id))
        return true;
    }
    child.kill('SIGCONT');
    return false;
  });
}

// Most of these wait on a time limit, so they run side by side.
test.concurrent.for([
  ['pulse and phase', PULSE_AND_PHASE],
  ['network', NETWORK],
])('%s points are identical when a worker is killed mid-batch', async ([, scenario], context) => {
  const { url, client } = await startRedis(context);
  const doomed = await startWorker(context, url);
  const answered = new Set();
  await onEveryAnswer(context, client, (text) => answered.add(JSON.parse(text).id));
  const run = startRun(context, scenario, url);
  await freezeMidBatch(doomed, client, answered);
  // It joins only now, or it might finish the run before the other is caught at work.
  const survivor = await startWorker(context, url);
  doomed.child.kill('SIGKILL');

  expect(await run.status, run.stderr).toBe(0);
  expect(JSON.parse(run.stdout).points).toEqual(await plainPoints(scenario));
  survivor.child.kill('SIGINT');
  expect(await survivor.status).toBe(0);
  expect(await storedJobs(client)).toEqual([]);
  const files = readdirSync(run.out, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1'));
  expect([...files, run.stdout, run.stderr, survivor.stderr].join()).not.toContain('hunter');
});

test.concurrent('a search for a target gives the solutions of a local run', async (context) => {
  const scenario = {
    codes: [{ family: 'P1', wavelengths: 7, slots: 31, kappa: 1 }],
    users: 3,
    beatNoise: true,
    threshold: 4,
    noise: { bitRate: 1e9 },
    stop: { precision: 0.3 },
    solve: { for: 'noise.powerDbm', ber: 1e-2, from: -35, to: -15 },
  };
  const { url: queue } = await startRedis(context);
  await startWorker(context, queue);
  const { solutions } = await runScenario(scenario, { queue });
  expect(solutions).toMatchObject([{ status: 'solved', method: 'simulation' }]);
  expect(solutions).toEqual((await runScenario(scenario, { workers: 1 })).solutions);
});

test.concurrent(
  'two runs share a server, and an answer sent twice counts once',
  async (context) => {
    const { url: queue, client } = await startRedis(context);
    const repeated = new Set();
    await onEveryAnswer(context, client, (text, channel) => {
      if (!repeated.has(text)) client.publish(channel, text).catch(() => {});
      repeated.add(text);
    });
    const stop = new AbortController();
    const worker = runWorker({ queue, workers: 2, signal: stop.signal });
    const scenarios = [1, 2].map((seed) => ({ codes: [SMALL_CODE], users: [8, 12], seed }));
    const results = await Promise.all(
      scenarios.map((scenario) => runScenario(scenario, { queue })),
    );
    stop.abort();
    await worker;
    expect(repeated.size).toBeGreaterThan(4);
    expect(results.map(({ points }) => points)).toEqual(
      await Promise.all(scenarios.map(plainPoints)),
    );
  },
);

test.concurrent('concurrency follows workers as they join, leave and die', async (context) => {
  const { url, client } = await startRedis(context);
  const notices = [];
  const executor = await openQueue(context, url, (notice) => notices.push(notice));
  await until(async () => {
    await announce(client, { id: 'other', version: '0.0.1', threads: 64 });
    return notices.length > 1;
  });
  expect(executor.concurrency).toBe(0);
  expect(notices[1]).toMatch(/Waiting for workers.*0\.0\.1 cannot help/);
  const [leaver, dier] = await Promise.all([1, 2].map((n) => startWorker(context, url, n)));
  await until(() => executor.concurrency === 3);
  leaver.child.kill('SIGTERM');
  await until(() => executor.concurrency === 2);
  dier.child.kill('SIGKILL');
  await until(() => executor.concurrency === 0);
  await executor.close();
});

test.concurrent('a worker refuses a bad job, and outlasts a restart of Redis', async (context) => {
  const first = await startRedis(context);
  const worker = await startWorker(context, first.url);
  const executor = await openQueue(context, first.url);
  await expect(executor.run(trialsJob(1e15))).rejects.toThrow(/refused a job: trials/);

  worker.child.kill('SIGSTOP');
  const answer = executor.run(trialsJob(1000));
  await until(async () => (await storedJobs(first.client)).length > 0);
  first.child.kill('SIGKILL');
  await first.status;
  await startRedis(context, first.port);
  worker.child.kill('SIGCONT');
  expect(await answer).toEqual(await new InlineExecutor(loadKernel).run(trialsJob(1000)));
});

test.concurrent('a run with no workers waits, and leaves no jobs behind', async (context) => {
  const { url, client } = await startRedis(context);
  const [stopped, killed] = [1, 2].map(() => startRun(context, ENDLESS, url));
  await until(async () => (await storedJobs(client)).length === 2);
  await stopped.says('Waiting for workers');
  stopped.child.kill('SIGINT');
  expect(await stopped.status, stopped.stderr).toBe(130);
  expect(JSON.parse(stopped.stdout).complete).toBe(false);
  expect(await storedJobs(client)).toHaveLength(1);

  killed.child.kill('SIGKILL');
  await startWorker(context, url);
  await until(async () => (await storedJobs(client)).length === 0);
  expect(await client.info('commandstats')).not.toContain('cmdstat_publish');
});

test.concurrent(
  'a run clears the jobs that a dead worker holds, and only its own',
  async (context) => {
    const { url, client } = await startRedis(context);
    const [ending, other] = await Promise.all([1, 2].map(() => openQueue(context, url)));
    // It takes jobs and never finishes them, as a worker does that dies with its locks still good.
    const dead = new Worker(QUEUE_NAME, null, {
      connection: client.duplicate({ maxRetriesPerRequest: null }),
      prefix: PREFIX,
      lockDuration: 1e6,
    });
    context.onTestFinished(() => dead.close(true));
    const hold = async (executor) => {
      const answer = executor.run(trialsJob(1000)).catch(() => {});
      return { answer, job: await until(() => dead.getNextJob('token')) };
    };
    const [answered, , foreign] = [await hold(ending), await hold(ending), await hold(other)];
    const { id, data } = answered.job;
    await client.publish(replyChannel(data.run), JSON.stringify({ id, answer: {} }));
    expect(await answered.answer).toEqual({});

    await ending.close();
    const kept = `${KEYS}:${foreign.job.id}`;
    expect((await storedJobs(client)).sort()).toEqual([kept, `${kept}:lock`]);
  },
);

test.concurrent("a worker runs a plug-in only if it has the run's own source", async (context) => {
  const { url } = await startRedis(context);
  const folder = mkdtempSync(join(tmpdir(), 'ocdma-'));
  context.onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const [own, copy, other] = [1, 1, 2].map((ceiling, at) =>
    writeIn(folder, `${at}.mjs`, clipperPlugin(ceiling)),
  );
  const worker = startOcdma(context, [
    'worker',
    '--queue',
    url,
    '--workers',
    '1',
    '--plugin',
    copy,
  ]);
  await worker.says('Working for');
  const local = await runScenario(CLIPPED, { plugins: [own], workers: 1 });
  expect((await runScenario(CLIPPED, { plugins: [own], queue: url })).points).toEqual(local.points);
  await expect(runScenario(CLIPPED, { plugins: [other], queue: url })).rejects.toThrow(
    /refused a job: .* another source, in .*1\.mjs/,
  );
});

test.concurrent('any node of a Redis cluster serves as its address', async (context) => {
  const nodes = await startRedisCluster(context);
  await startWorker(context, nodes[0].url);
  const scenario = { ...ENDLESS, stop: { trials: 1e5 } };
  const expected = await plainPoints(scenario);
  for (const { url } of nodes)
    expect((await runScenario(scenario, { queue: url })).points).toEqual(expected);
});

test.concurrent('a worker serves the next run after one takes back its job', async (context) => {
  const { url, client } = await startRedis(context);
  const worker = await startWorker(context, url);
  const [ending, next] = await Promise.all([1, 2].map(() => openQueue(context, url)));
  ending.run(trialsJob(1e8)).catch(() => {});
  await until(async () => (await client.info('commandstats')).includes('cmdstat_pubsub'));
  await ending.close();
  expect(await storedJobs(client)).toEqual([]);
  expect(await next.run(trialsJob(1000))).toEqual(
    await new InlineExecutor(loadKernel).run(trialsJob(1000)),
  );
  expect(worker.stderr).toMatch(/^Working.*\n$/);
});

test.concurrent.for(['SIGKILL', 'SIGSTOP'])(
  'a run and its worker end with an error when Redis gets %s',
  async (signal, context) => {
    const redis = await startRedis(context);
    const worker = await startWorker(context, redis.url);
    const run = startRun(context, ENDLESS, redis.url);
    await run.says('simulation');
    redis.child.kill(signal);
    expect([await run.status, await worker.status]).toEqual([3, 3]);
    expect(run.stderr).toMatch(/error: Redis at redis:\/\/127.0.0.1:\d+ failed.*--resume.*\n$/);
    expect(worker.stderr).toMatch(/^Working.*\nerror: Redis at .* failed.*\n$/);
  },
);

test.concurrent('an unusable server gives an error without the password', async (context) => {
  const silent = await silentServer();
  context.onTestFinished(() => void silent.close());
  const { port, url } = await startRedis(context);
  const cases = [
    [addressOf(await freePort()), /ECONNREFUSED/],
    [addressOf(silent.port), /no answer/],
    [addressOf(port, 'hunter3'), /WRONGPASS.*Give its password/],
    [`redis://127.0.0.1:${port}`, /NOAUTH.*Give its password/],
    [`${url}/99`, /DB index/],
  ];
  for (const [address, cause] of cases) {
    const worker = startOcdma(context, ['worker', '--queue', address, '--workers', '1']);
    for (const command of [worker, startRun(context, ENDLESS, address, '--quiet')]) {
      expect(await command.status, command.stderr).toBe(3);
      expect(command.stderr).toMatch(/^error: cannot connect to Redis at .*\n$/);
      expect(command.stderr).toMatch(cause);
      expect(command.stderr).not.toContain('hunter');
    }
  }
});

test.concurrent('a code reaches Redis and a worker once, whatever the jobs', async (context) => {
  const { url, client } = await startRedis(context);
  await startWorker(context, url);
  const executor = await openQueue(context, url);
  const [{ settings, assignments }] = planOf({
    codes: [{ family: 'random-phase', modes: 1024 }],
    users: 16,
  }).points;
  const link = packLink(linkOf(settings, assignments[0].codeFor(settings.users)));
  const jobs = Array.from({ length: 12 }, (_, batch) => ({ ...trialsJob(1), link, batch }));
  const answers = await Promise.all(jobs.map((job) => executor.run(job)));
  const stats = await client.info('stats');
  for (const way of ['input', 'output']) {
    const bytes = Number(new RegExp(`total_net_${way}_bytes:(\\d+)`).exec(stats)[1]);
    expect(bytes).toBeGreaterThan(link.length);
    expect(bytes).toBeLessThan(2 * link.length);
  }
  expect(answers[11]).toEqual(await new InlineExecutor(loadKernel).run(jobs[11]));
  await executor.close();
  expect(await client.keys(`${PREFIX}:code:*`)).toEqual([]);
});

async function addressOfUser({ client, port }, rights) {
  await client.acl('SETUSER', 'limited', 'on', '>word', ...rights.split(' '));
  return `redis://limited:word@127.0.0.1:${port}`;
}

test.concurrent.for(['-@dangerous', '-@scripting'])(
  'a user with %s is told which rights to get, and they suffice',
  async (lack, context) => {
    const redis = await startRedis(context);
    const url = await addressOfUser(redis, `~ocdma:* &ocdma:* +@all ${lack}`);
    const worker = startOcdma(context, ['worker', '--queue', url, '--workers', '1']);
    for (const command of [worker, startRun(context, ENDLESS, url)]) {
      expect(await command.status, command.stderr).toBe(3);
      expect(command.stderr).toMatch(/error: .*NOPERM.*these rights/);
    }
    await addressOfUser(redis, /these rights: (.*)/.exec(worker.stderr)[1]);
    await startWorker(context, url);
    const executor = await openQueue(context, url);
    expect((await executor.run(trialsJob(1000))).trials).toBe(1000);
  },
);

test.concurrent('rediss:// tells the server which name it wants', async (context) => {
  const names = [];
  const server = createServer({
    SNICallback: (name, done) => (names.push(name), done(new Error('no certificate'))),
  });
  await once(server.listen(0, 'localhost'), 'listening');
  context.onTestFinished(() => void server.close());
  const queue = `rediss://localhost:${server.address().port}`;
  await expect(openExecutor({ queue })).rejects.toThrow(/cannot connect/);
  expect(names).toEqual(['localhost']);
});
