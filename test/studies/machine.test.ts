import { availableParallelism } from 'node:os';
import { afterEach, expect, test, vi } from 'vitest';
import { availableCores, availableMemory } from '../../solver/studies/machine.ts';
import { scratch } from './scratch.ts';

afterEach(() => vi.unstubAllEnvs());

const LIMITS = {
  'version 2, set on a parent': {
    'proc/self/cgroup': '0::/job/step\n',
    'sys/fs/cgroup/job/cpu.max': '50000 100000\n',
    'sys/fs/cgroup/job/memory.max': '300000000\n',
    'sys/fs/cgroup/job/memory.stat': 'anon 100000000\nfile 190000000\n',
    'sys/fs/cgroup/job/step/cpu.max': 'max 100000\n',
    'sys/fs/cgroup/job/step/memory.max': 'max\n',
  },
  'version 1, seen from inside a container': {
    'proc/self/cgroup': '4:memory:/docker/abc\n2:cpu,cpuacct:/docker/abc\n',
    'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us': '100000\n',
    'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us': '100000\n',
    'sys/fs/cgroup/memory/memory.limit_in_bytes': '300000000\n',
    'sys/fs/cgroup/memory/memory.stat': 'rss 5\ntotal_rss 100000000\n',
  },
};

test.runIf(process.platform === 'linux').each(Object.entries(LIMITS))('control groups of %s', (_, files) => {
  vi.stubEnv('BORESIGHT_MEMORY', undefined);
  const root = scratch(files);
  expect(availableCores(root)).toBe(1);
  expect(Math.abs(availableMemory(root) - process.memoryUsage.rss() - 2e8)).toBeLessThan(1e7);
});

test('without control groups, every core is used', () => {
  expect(availableCores(scratch())).toBe(Math.min(256, availableParallelism()));
});

test('BORESIGHT_MEMORY takes a size', () => {
  const sizeOf = (setting) => vi.stubEnv('BORESIGHT_MEMORY', setting) && availableMemory();
  expect(['1.5 GB', '512MiB', '8g', '1000'].map(sizeOf)).toEqual([1.5e9, 2 ** 29, 8e9, 1000]);
  expect(() => sizeOf('plenty')).toThrow('is not a size');
});
