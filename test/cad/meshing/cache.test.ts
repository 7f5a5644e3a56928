import { existsSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { cached, cacheFolder, pruneCache } from '../../../solver/cad/cache.ts';
import { scratch } from './drawn.ts';

afterEach(() => vi.unstubAllEnvs());

const making = (text: string) => vi.fn(() => Promise.resolve({ file: Buffer.from(text) }));

test('an entry is made once, and again if it is damaged', async () => {
  const make = making('sound');
  const { folder } = await cached(['a', 'b'], make);
  await cached(['a', 'b'], make);
  expect(make).toHaveBeenCalledTimes(1);
  expect((await cached(['ab'], making('other'))).folder).not.toBe(folder);
  writeFileSync(join(folder, 'file'), 'sounD');
  await cached(['a', 'b'], make);
  expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('sound');
});

test('rivals agree on one entry', async () => {
  const entries = await Promise.all(['1', '2', '3'].map((text) => cached(['race'], making(text))));
  expect(new Set(entries.map(({ files }) => String(files.file))).size).toBe(1);
});

test('a private folder stands in for one that cannot be written', async () => {
  writeFileSync(join(scratch, 'in the way'), '');
  vi.stubEnv('BORESIGHT_CACHE', join(scratch, 'in the way', 'cache'));
  const { folder } = await cached(['elsewhere'], making('kept'));
  expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('kept');
});

test("pruning removes old entries, and none of the user's files", async () => {
  const [old, recent] = await Promise.all(['old', 'recent'].map((key) => cached([key], making(key))));
  const theirs = join(cacheFolder(), 'photos');
  mkdirSync(theirs);
  for (const folder of [old.folder, theirs]) utimesSync(folder, 1, 1);
  await pruneCache(cacheFolder(), 1);
  expect([old.folder, recent.folder, theirs].map(existsSync)).toEqual([false, true, true]);
});
