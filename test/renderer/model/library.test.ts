import { writeFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { bandCaution, LIBRARY, libraryEntryOf, metalSurface } from '../../../renderer/model/library.ts';
import { readCase } from '../../../solver/case/read.ts';
import { readMaterials } from '../../../solver/studies/model/materials.ts';

const mesh = fileURLToPath(new URL('../../../resources/examples/plate/plate.msh', import.meta.url));
const named = (name) => LIBRARY.find((entry) => entry.name === name);

test('each entry has a source, and the solver accepts it at the ends of its band', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'boresight-library-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'case.json');
  for (const entry of LIBRARY) {
    expect(entry.source.length).toBeGreaterThan(20);
    expect(libraryEntryOf(structuredClone(entry.material))).toBe(entry);
    const rest = { units: 'm', geometry: { mesh }, study: { type: 'rcs', frequencies: 1 } };
    writeFileSync(path, JSON.stringify({ ...rest, materials: { it: entry.material }, regions: { '*': 'it' } }));
    const frequencies = entry.band.map((hertz) => hertz || 1e6);
    expect(readMaterials(await readCase(path), frequencies)).toHaveLength(1);
  }
});

test.each([
  ['Brick', 0.0238, 0.16],
  ['Very dry ground', 0.00015, 2.52],
])('between its rows, the table of %s follows the power law', (name, c, d) => {
  const { table } = named(name).material;
  for (let i = 1; i < table.length; i++) {
    const [gigahertz, , loss] = table[i].map((value, j) => (value + table[i - 1][j]) / (j === 0 ? 2e9 : 2));
    // ITU-R P.2040 writes the imaginary part as 17.98 σ / f.
    expect(Math.abs(loss / ((17.98 * c * gigahertz ** d) / gigahertz) - 1)).toBeLessThan(0.005);
  }
});

test('a metal on a surface is a conductor, whose impedance follows the frequency', () => {
  expect(metalSurface(named('Copper'))).toEqual({ type: 'conductor', conductivity: 5.96e7 });
});

test('a study outside the band is remarked on', () => {
  expect(bandCaution(named('Austin resin'), [2e9, 3e9])).toBeUndefined();
  expect(bandCaution(named('Austin resin'), [1e10])).toBe(
    'Its source gives it for 2.58 GHz, and the study asks for 10 GHz.',
  );
  expect(bandCaution(named('Pure water at 20 °C'), [3e11])).toMatch('200 GHz');
});
