// The mesh that stands for the solids of a spectral run, in its pictures and its result folder.
import { join } from 'node:path';
import type { Work } from '../../cad/assembly.ts';
import { cached } from '../../cad/cache.ts';
import type { Case, MeshedCase } from '../../case/read.ts';
import { scaleMesh } from '../../mesh/mesh.ts';
import { mshFile } from '../../mesh/msh/write.ts';
import { MADE_MESH } from '../../results/made-mesh.ts';
import type { SmoothBody } from '../../spectral/body.ts';
import { bodyMesh } from '../../spectral/mesh.ts';
import type { Findings } from '../study.ts';
import { findBody } from './find-body.ts';

export interface DrawnBody {
  /** The mesh file, in the case's unit. */
  content: Buffer;
  /** The same case on that mesh, if it lies at this path. */
  caseOn: (mesh: string) => Case['file'];
}

export function drawBody({ file, unit }: Case, body: SmoothBody): DrawnBody {
  // A Boolean comes after its operands, so the last solid is the body.
  const name = file.geometry.solids?.at(-1)?.name ?? 'body';
  return {
    content: mshFile(scaleMesh(bodyMesh(body), 1 / unit.metres), [{ dimension: 2, name, tags: [1] }]),
    // The mesh is whole, so a picture must not mirror it.
    caseOn: (mesh) => ({
      ...file,
      geometry: { mesh },
      regions: {},
      boundaries: { [name]: 'pec' },
      symmetry: undefined,
    }),
  };
}

/** The case on that mesh, which is put in the cache. */
export async function meshBody(given: Case & { path: string }, work: Work): Promise<Findings & { meshed: MeshedCase }> {
  const { body, notices, warnings } = await findBody(given, work);
  const { content, caseOn } = drawBody(given, body);
  const { folder } = await cached(['smooth body', content], () => Promise.resolve({ [MADE_MESH]: content }));
  const meshPath = join(folder, MADE_MESH);
  return { meshed: { ...given, file: caseOn(meshPath), meshPath }, notices, warnings };
}
