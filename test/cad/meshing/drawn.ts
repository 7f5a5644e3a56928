// Cases with solids in a scratch folder, which also holds the cache.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { readMsh } from '../../../solver/mesh/msh/read.ts';
import { meshCaseFile } from '../../../solver/studies/solids/meshed-case.ts';
import { caseFile } from '../../scattering/cases.ts';

export const scratch = mkdtempSync(join(tmpdir(), 'boresight-drawn-'));
process.env.BORESIGHT_CACHE = join(scratch, 'cache');
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** In metres, at a wavelength of one metre. Returns its path. */
export function drawCase(solids, { meshing, ...rest }: Record<string, object | undefined> = {}) {
  const path = join(mkdtempSync(join(scratch, 'case-')), 'drawn.json');
  writeFileSync(path, JSON.stringify({ ...caseFile('', rest), geometry: { solids, meshing } }));
  return path;
}

export async function meshOf(path, work = {}) {
  const { meshed, warnings } = await meshCaseFile(path, work);
  return { ...meshed.file, warnings, mesh: readMsh(meshed.meshPath).mesh };
}
