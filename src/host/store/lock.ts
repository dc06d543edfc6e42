import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { codeOf } from './atomic.js';

const HEARTBEAT_MS = 5000;
/** A lock from another machine, whose process cannot be looked up, lapses after this silence. */
const SILENCE_MS = 60_000;
/** A lock is empty only for the instant in which it is made, unless its maker died then. */
const EMPTY_MS = 500;

interface Holder {
  readonly pid: number;
  readonly host: string;
  /** Tells the holder from a later process with the same number, where the system says. */
  readonly started: string | null;
}

/** Takes the folder for this process, and returns the function that gives it back. */
export function lockFolder(folder: string): () => void {
  const path = join(folder, '.ocdma-lock');
  const own = {
    pid: process.pid,
    host: hostname(),
    started: startOf(process.pid),
    token: randomUUID(),
  };
  const text = JSON.stringify(own);
  for (;;) {
    try {
      fs.writeFileSync(path, text, { flag: 'wx' });
      break;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    const seen = readLock(path);
    if (seen === null) continue;
    const holder = parseHolder(seen.text);
    if (holder === null && Math.abs(seen.age) < EMPTY_MS) continue;
    if (holder !== null && isRunning(holder, seen.age)) {
      throw new InputError(
        `another run is using this folder (process ${holder.pid} on ${holder.host}). Wait for it, stop it, or choose another folder with --out.`,
        { file: folder },
      );
    }
    // Another run may have cleared it and taken the folder since.
    if (readLock(path)?.text === seen.text) fs.rmSync(path, { force: true });
  }

  const heartbeat = setInterval(
    () => fs.utimes(path, new Date(), new Date(), () => {}),
    HEARTBEAT_MS,
  );
  heartbeat.unref();
  return () => {
    clearInterval(heartbeat);
    if (readLock(path)?.text === text) fs.rmSync(path, { force: true });
  };
}

function readLock(path: string): { text: string; age: number } | null {
  try {
    return { text: fs.readFileSync(path, 'utf8'), age: Date.now() - fs.statSync(path).mtimeMs };
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return null;
    throw error;
  }
}

function parseHolder(text: string): Holder | null {
  try {
    const holder = JSON.parse(text) as Holder;
    return Number.isInteger(holder.pid) && holder.pid > 0 ? holder : null;
  } catch {
    return null;
  }
}

function isRunning({ pid, host, started }: Holder, age: number): boolean {
  if (host !== hostname()) return age < SILENCE_MS;
  if (started !== null) return startOf(pid) === started;
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** When a live process started, as Linux counts it; null elsewhere, and for a dead one. */
function startOf(pid: number): string | null {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const [state, startTime] = [fields[0], fields[19]];
    return state === 'Z' ? null : startTime;
  } catch {
    return null;
  }
}
