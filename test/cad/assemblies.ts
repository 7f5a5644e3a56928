// Builds the solids of a small case, with a cache of its own.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import type { Assembly } from '../../solver/cad/assembly.ts';
import { buildAssembly } from '../../solver/cad/build.ts';
import { readCase } from '../../solver/case/read.ts';

export const folder = mkdtempSync(join(tmpdir(), 'boresight-solids-'));
process.env.BORESIGHT_CACHE = join(folder, 'cache');
afterAll(() => rmSync(folder, { recursive: true, force: true }));

let count = 0;

export function writeSolids(solids: unknown[], rest = {}): string {
  const path = join(folder, `case${count++}.json`);
  const study = { type: 'rcs', frequencies: 1e8, monostatic: { theta: 0, phi: 0 } };
  writeFileSync(path, JSON.stringify({ units: 'm', geometry: { solids }, study, ...rest }));
  return path;
}

export async function build(solids: unknown[], rest = {}): Promise<Assembly> {
  const path = writeSolids(solids, rest);
  return buildAssembly({ ...(await readCase(path)), path }, {});
}

export function volumeOf({ volumes }: Assembly, key: string): number {
  return volumes.filter(({ keys }) => keys.includes(key)).reduce((sum, { volume }) => sum + volume, 0);
}

export function areaOf({ faces }: Assembly, key: string): number {
  return faces.filter(({ keys }) => keys.includes(key)).reduce((sum, { area }) => sum + area, 0);
}

/** The keys whose measure is not within the relative tolerance, with what they have instead. */
export function misses(measure: (key: string) => number, expected: Record<string, number>, tolerance = 1e-7): object {
  const wrong = Object.keys(expected).filter(
    (key) => !(Math.abs(measure(key) - expected[key]) <= tolerance * expected[key]),
  );
  return Object.fromEntries(wrong.map((key) => [key, `${measure(key)}, not ${expected[key]}`]));
}

export const box = (name: string, corner: unknown[], size: unknown[], rest = {}) => ({
  name,
  type: 'box',
  corner,
  size,
  ...rest,
});

export const coated = (...thicknesses: number[]) => ({
  coating: { layers: thicknesses.map((thickness, i) => ({ material: `layer${i + 1}`, thickness })) },
});
