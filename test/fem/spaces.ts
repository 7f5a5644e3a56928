import { assembleVolume } from '../../solver/fem/assemble.ts';
import { entityFunctionCount } from '../../solver/fem/basis.ts';
import { MEDIUM_SIZE } from '../../solver/fem/element-matrices.ts';
import { buildSpace, CARRIERS_PER_CELL } from '../../solver/fem/space.ts';
import { elementPattern } from '../../solver/linalg/sparse/pattern.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { sharedFloat64, sharedInt32 } from '../../solver/parallel/shared.ts';

/** The space of one order on the whole mesh, with no boundary condition. */
export function uniformSpace(mesh, { edgeCount, faceCount, cellEdges, cellFaces }, order) {
  const count = mesh.tetrahedra.count;
  const first = new Int32Array(edgeCount + faceCount + count);
  let size = 0;
  for (let carrier = 0; carrier < first.length; carrier++) {
    first[carrier] = size;
    size += entityFunctionCount(carrier < edgeCount ? 1 : carrier < edgeCount + faceCount ? 2 : 3, order);
  }
  const carriers = new Int32Array(CARRIERS_PER_CELL * count);
  for (let cell = 0, at = 0; cell < count; cell++) {
    for (let i = 0; i < 6; i++) carriers[at++] = cellEdges[6 * cell + i];
    for (let i = 0; i < 4; i++) carriers[at++] = edgeCount + cellFaces[4 * cell + i];
    carriers[at++] = edgeCount + faceCount + cell;
  }
  const cells = new Int32Array(count).map((_, cell) => cell);
  return buildSpace(size, cells, carriers, { first, order: new Uint8Array(first.length).fill(order) });
}

/** The matrix of ∫ α curl v · curl u + β v · u, for complex scalars given as [re, im]. */
export async function scalarMatrix(mesh, space, alpha, beta, pool) {
  const media = new Float64Array(MEDIUM_SIZE);
  [beta[0], alpha[0], beta[1], alpha[1]].forEach((value, block) => {
    for (const diagonal of [0, 4, 8]) media[9 * block + diagonal] = value;
  });
  const pattern = elementPattern(space.size, space.start, space.unknowns);
  const matrix = { ...pattern, values: sharedFloat64(2 * pattern.columns.length), symmetric: true };
  await assembleVolume(space, { mesh, media, cellMedium: sharedInt32(mesh.tetrahedra.count) }, matrix, quietJob(pool));
  return matrix;
}
