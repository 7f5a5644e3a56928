// The dense matrix of the boundary integrals, between electric currents e and magnetic currents m:
//
//   (e, e) and (m, m):  T + the triangle's load × mass          (e, m) and (m, e):  K + ½ k ∫ e · (n × m)
//
// with T and K as in `integrator.ts`, and n the normal on the side where m lies. The matrix is symmetric, so each pair of
// triangles is integrated once, into the columns of the later one, and the transpose is added at the end. Mirror images
// add sources, but no columns: only the original triangles are tested.
import { basisSize } from '../fem/basis.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { addTranspose } from '../linalg/dense/transpose.ts';
import { inTurn, type Turns } from '../linalg/sparse/schedule.ts';
import { clearValues } from '../parallel/clear.ts';
import { runStage, type Job } from '../parallel/job.ts';
import { defineTask } from '../parallel/task.ts';
import type { Part } from './integrator.ts';
import { massMatrix, twistMatrix } from './local-matrices.ts';
import { PairBlocks } from './pair-blocks.ts';
import { turnsOfTriangles } from './schedule.ts';
import { countOriginals, hasTerms, type Expansion, type Surface } from './surface.ts';

/** Per triangle, the complex factors of ∫ e · e and then of ∫ m · m. */
export type Loads = Float64Array;

/** The single integrals of a triangle, before the transpose is added. `part` is 0 for a real value, 1 for an imaginary one. */
export function visitLocalTerms(
  { surface, k, loads }: Pick<Assembly, 'surface' | 'k' | 'loads'>,
  triangle: number,
  visit: (own: number, other: number, part: number, value: number) => void,
): void {
  const { electric, magnetic, patches, size, damperCount } = surface;
  const order = surface.order[triangle];
  const add = (
    left: Expansion,
    right: Expansion,
    block: Float64Array,
    part: number,
    factor: (a: number, b: number) => number,
  ): void => {
    for (let a = left.start[triangle]; a < left.start[triangle + 1]; a++) {
      for (let b = right.start[triangle]; b < right.start[triangle + 1]; b++) {
        const entry = block[left.local[a] * basisSize(2, order) + right.local[b]] * left.sign[a] * right.sign[b];
        visit(left.unknown[a], right.unknown[b], part, factor(a, b) * entry);
      }
    }
  };
  add(electric, magnetic, twistMatrix(order), 0, (_, b) => (k / 2) * magnetic.side[b]);
  const load = loads.subarray(4 * triangle, 4 * triangle + 4);
  if (load.every((value) => value === 0)) return;
  const mass = massMatrix(patches, triangle, order);
  const onWall = (term: number): boolean => magnetic.unknown[term] < size - damperCount;
  for (const part of [0, 1]) {
    add(electric, electric, mass, part, () => load[part] / 2);
    add(magnetic, magnetic, mass, part, (a, b) => (onWall(a) && onWall(b) ? load[2 + part] / 2 : 0));
  }
}

interface Assembly {
  surface: Surface;
  k: number;
  loads: Loads;
  matrix: DenseMatrix;
  turns: Turns;
  part: Part;
}

const integrateColumns = defineTask(import.meta.url, 'integrateColumns', (input: Assembly, items) => {
  const { surface, matrix, turns } = input;
  const { electric, magnetic } = surface;
  const pairs = new PairBlocks(surface, input.k, 0, input.part);
  // The term in n × m is static, and the loads are not.
  const local = {
    surface,
    k: input.part === 'dynamic' ? 0 : input.k,
    loads: input.part === 'static' ? input.loads.map(() => 0) : input.loads,
  };
  const places = Int32Array.from({ length: surface.size }, (_, unknown) => unknown);
  const target = { ...matrix, rowOf: places, columnOf: places };
  const originals = countOriginals(surface);
  const isLive = (triangle: number): boolean => hasTerms(electric, triangle) || hasTerms(magnetic, triangle);
  for (const outer of inTurn(turns, items)) {
    for (let first = 0; first < surface.patches.count && isLive(outer); first += originals) {
      for (let inner = 0; inner <= outer; inner++) if (isLive(inner)) pairs.add(target, outer, first + inner);
    }
    visitLocalTerms(local, outer, (column, row, part, value) => {
      matrix.values[2 * (matrix.rows * column + row) + part] += value;
    });
  }
});

/** Sets both triangles of `matrix`. */
export async function assembleSurface(
  surface: Surface,
  k: number,
  loads: Loads,
  matrix: DenseMatrix,
  job: Job,
  part: Part = 'whole',
): Promise<void> {
  const count = countOriginals(surface);
  const input = { surface, k, loads, matrix, turns: turnsOfTriangles(surface), part };
  await clearValues(matrix.values, job.pool);
  await runStage(integrateColumns, input, count, job, 'Boundary integrals');
  await addTranspose(matrix, job.pool);
}
