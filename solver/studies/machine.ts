// The cores and the memory that this process may use. Node does not see every limit of a container or a batch job.
import { readFileSync } from 'node:fs';
import { availableParallelism, freemem, totalmem } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../errors.ts';

const MOST_THREADS = 256;

/** `root` is where /proc and /sys are found. */
export function availableCores(root = '/'): number {
  const quotas = controlGroups(root, 'cpu').map((folder) => {
    const [quota, period] = (
      read(folder, 'cpu.max') || `${read(folder, 'cpu.cfs_quota_us')} ${read(folder, 'cpu.cfs_period_us')}`
    ).split(' ');
    return Math.ceil(Number(quota) / Number(period));
  });
  return Math.min(availableParallelism(), MOST_THREADS, ...quotas.filter((cores) => cores > 0));
}

export function chooseThreads(wanted?: number): number {
  if (wanted === undefined) return availableCores();
  if (Number.isInteger(wanted) && wanted >= 1 && wanted <= MOST_THREADS) return wanted;
  throw new InputError(`--threads: give a whole number from 1 to ${MOST_THREADS}, or leave it out to use every core.`);
}

let assumedBytes: number | undefined;

/** Plans that are made during `work` are for another machine, and so come out the same on any. */
export function assumingMemory<Result>(bytes: number, work: () => Promise<Result>): Promise<Result> {
  assumedBytes = bytes;
  return work().finally(() => (assumedBytes = undefined));
}

/** The size that this process can grow to. `BORESIGHT_MEMORY` overrides it. */
export function availableMemory(root = '/'): number {
  if (assumedBytes !== undefined) return assumedBytes;
  const setting = process.env.BORESIGHT_MEMORY?.trim();
  if (setting) return parseBytes(setting);
  const headrooms = controlGroups(root, 'memory').flatMap((folder) => {
    const limit = Number(read(folder, 'memory.max') || read(folder, 'memory.limit_in_bytes'));
    // Cached files do not count: the kernel drops them before it kills.
    const held = Number(/^(?:anon|total_rss) (\d+)/m.exec(read(folder, 'memory.stat'))?.[1] ?? 0);
    return limit > 0 ? [limit - held] : [];
  });
  // macOS counts as free only what has never been used.
  if (process.platform === 'darwin') return totalmem();
  return Math.min(freemem(), ...headrooms) + process.memoryUsage.rss();
}

function parseBytes(setting: string): number {
  const [, digits, prefix = '', binary] = /^(\d+(?:\.\d+)?(?:e\+?\d+)?)\s*(?:([kmgt])(i)?)?b?$/i.exec(setting) ?? [];
  const bytes = Number(digits) * (binary ? 1024 : 1000) ** (prefix ? 'kmgt'.indexOf(prefix.toLowerCase()) + 1 : 0);
  if (bytes > 0 && Number.isFinite(bytes)) return bytes;
  throw new InputError(`BORESIGHT_MEMORY: "${setting}" is not a size. Write such as 16GB or 512MiB, or unset it.`);
}

/** The folders of this process's control groups, version 1 or 2, and of all above them: each may set a limit. */
function controlGroups(root: string, controller: string): string[] {
  return read(root, 'proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      if (!path || (controllers !== '' && !controllers.split(',').includes(controller))) return [];
      const steps = path.split('/');
      return steps.map((_, i) => join(root, 'sys/fs/cgroup', controllers, ...steps.slice(0, i + 1)));
    });
}

function read(folder: string, name: string): string {
  try {
    return readFileSync(join(folder, name), 'utf8').trim();
  } catch {
    return '';
  }
}
