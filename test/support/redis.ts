import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { vi } from 'vitest';
import { CLI } from './cli.js';

export const PASSWORD = 'hunter/2-secret';

export const addressOf = (port, password = PASSWORD) =>
  `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;

export const until = (condition) => vi.waitUntil(condition, { timeout: 150_000, interval: 10 });

/** A loopback server that accepts connections and never answers. */
export async function silentServer() {
  const server = createServer((socket) => socket.resume().on('error', () => {}));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: server.address().port, close: () => server.close() };
}

export async function freePort() {
  const { port, close } = await silentServer();
  await once(close(), 'close');
  return port;
}

/** Starts a program, gathers what it prints, and kills it when the test ends. */
function start({ onTestFinished }, program, args, options) {
  const child = spawn(program, args, options);
  const started = {
    child,
    stdout: '',
    stderr: '',
    status: once(child, 'close').then(([status]) => status),
    says: (text) =>
      until(() => {
        const said = started.stdout + started.stderr;
        if (said.includes(text)) return true;
        if (child.stderr.closed && child.stdout.closed) throw new Error(`It ended with: ${said}`);
        return false;
      }),
  };
  child.stdout.on('data', (data) => (started.stdout += data));
  child.stderr.on('data', (data) => (started.stderr += data));
  onTestFinished(() => void child.kill('SIGKILL'));
  return started;
}

export const startOcdma = (context, args, options = {}) =>
  start(context, process.execPath, [CLI, ...args], options);

export async function startWorker(context, url, threads = 1) {
  const worker = startOcdma(context, ['worker', '--queue', url, '--workers', String(threads)]);
  await worker.says('Working for');
  return worker;
}

/** A Redis server of the test's own, with a password, and a client to look into it. */
export async function startRedis(context, port?, ...more) {
  port ??= await freePort();
  const args = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--requirepass', PASSWORD];
  const server = start(context, 'redis-server', [...args, ...more], { cwd: tmpdir() });
  await server.says('Ready to accept');
  const url = addressOf(port);
  const client = new Redis(url, { retryStrategy: null }).on('error', () => {});
  context.onTestFinished(() => client.disconnect());
  return { ...server, port, url, client };
}

/** Three servers that share the keys between them. */
export async function startRedisCluster(context) {
  const folder = mkdtempSync(join(tmpdir(), 'ocdma-'));
  context.onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const nodes = [];
  for (const slots of [
    [0, 5460],
    [5461, 10922],
    [10923, 16383],
  ]) {
    const bus = await freePort();
    const file = join(folder, `${bus}.conf`);
    const flags = [
      '--cluster-enabled',
      'yes',
      '--cluster-port',
      bus,
      '--cluster-config-file',
      file,
    ];
    const node = await startRedis(context, undefined, ...flags);
    await node.client.call('CLUSTER', 'ADDSLOTSRANGE', ...slots);
    for (const { client } of nodes)
      await client.call('CLUSTER', 'MEET', '127.0.0.1', node.port, bus);
    nodes.push(node);
  }
  for (const { client } of nodes)
    await until(async () => (await client.call('CLUSTER', 'INFO')).includes('cluster_state:ok'));
  return nodes;
}
