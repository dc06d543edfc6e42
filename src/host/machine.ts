// The limits that Linux puts on this process. Elsewhere the files are missing, which means no limit.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

/** The bytes of address space that a thread reserves, and that the rest of a run needs. */
const ADDRESSES = { thread: 1e9, rest: 2.5e9 };

function textOf(...path: string[]): string {
  try {
    return readFileSync(join(...path), 'utf8');
  } catch {
    return '';
  }
}

/** The cores, within any CPU quota of a container. Node.js 20 counts all those of the machine. */
export function coresAllowed(root = '/', cores = availableParallelism()): number {
  const groups = join(root, 'sys/fs/cgroup');
  const [, own = ''] = /^0::(.*)$/m.exec(textOf(root, 'proc/self/cgroup')) ?? [];
  // Each gives "quota period". Version 2 of the control groups has one at every level, and 1 has two files.
  const quotas = [
    ...own
      .split('/')
      .map((_, depth, steps) => textOf(groups, ...steps.slice(0, depth + 1), 'cpu.max')),
    textOf(groups, 'cpu/cpu.cfs_quota_us') + textOf(groups, 'cpu/cpu.cfs_period_us'),
  ];
  const shares = quotas
    .map((text) => text.split(/\s+/).map(Number))
    .map(([quota, period]) => quota / period);
  return Math.min(cores, ...shares.filter((share) => share > 0).map(Math.ceil));
}

/** In bytes, as `ulimit -v` sets it. */
export function addressLimit(): number {
  return Number(/^Max address space\s+(\d+)/m.exec(textOf('/proc/self/limits'))?.[1] ?? Infinity);
}

/** V8 ends the whole process if it cannot reserve a thread's addresses, so this cannot be found by trying. */
export function threadsThatFit(): number {
  return Math.max(1, Math.floor((addressLimit() - ADDRESSES.rest) / ADDRESSES.thread));
}
