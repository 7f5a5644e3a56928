// The boundary integrals between neighbouring triangles alone, each pair with a weight, as a sparse matrix. Whole pairs
// of triangles are dropped, and never single entries, so a loop of current still has no charge at any frequency.
import { lowerBound } from '../../linalg/sparse/lists.ts';
import type { SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { clearValues } from '../../parallel/clear.ts';
import { runStage, type Job } from '../../parallel/job.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { visitLocalTerms, type Loads } from '../assemble.ts';
import { Integrator } from '../integrator.ts';
import { PairQuadrature } from '../pairs.ts';
import { scheduleTriangles, type Schedule } from '../schedule.ts';
import { countOriginals, hasTerms, type Expansion, type Surface } from '../surface.ts';
import type { Neighbours } from './near-matrix-pattern.ts';

export interface NearTerms {
  surface: Surface;
  k: number;
  loads: Loads;
  neighbours: Neighbours;
  /** The weight of K. */
  curl: number;
  /** The surface's unknowns are its last. */
  matrix: SparseMatrix;
}

function placeOf({ surface, matrix }: NearTerms, row: number, column: number): number {
  const first = matrix.size - surface.size;
  return 2 * lowerBound(matrix.columns, first + column, matrix.rowStart[first + row], matrix.rowStart[first + row + 1]);
}

function addBlock(
  input: NearTerms,
  { heap, blockRow }: Integrator,
  block: number,
  rows: Expansion,
  outer: number,
  { start, local, unknown, sign }: Expansion,
  inner: number,
  weight: number,
): void {
  const { values } = input.matrix;
  if (weight === 0) return;
  for (let a = rows.start[outer]; a < rows.start[outer + 1]; a++) {
    const source = block + blockRow * rows.local[a];
    for (let b = start[inner]; b < start[inner + 1]; b++) {
      const at = placeOf(input, rows.unknown[a], unknown[b]);
      const factor = weight * rows.sign[a] * sign[b];
      values[at] += factor * heap[source + 2 * local[b]];
      values[at + 1] += factor * heap[source + 2 * local[b] + 1];
    }
  }
}

const integrateNeighbours = defineTask(
  import.meta.url,
  'integrateNeighbours',
  (input: NearTerms & { schedule: Schedule; done: Int32Array }, items) => {
    const { surface, neighbours, matrix, schedule, done } = input;
    const { electric, magnetic } = surface;
    const out = new Integrator(surface, input.k);
    const quadrature = new PairQuadrature(out);
    const originals = countOriginals(surface);
    for (const item of items) {
      const outer = schedule.triangles[item];
      for (const earlier of schedule.after[item]) items.waitFor(done, earlier, 1);
      for (let pair = neighbours.start[outer]; pair < neighbours.start[outer + 1]; pair++) {
        const inner = neighbours.items[pair];
        // A triangle and its own image are their own transpose, as a triangle with itself is.
        const share = inner >= originals && inner % originals === outer ? 0.5 : 1;
        const [weight, curlWeight] = [share * neighbours.weights[pair], share * neighbours.weights[pair] * input.curl];
        const withCurl = curlWeight > 0 && (hasTerms(magnetic, outer) || hasTerms(magnetic, inner));
        quadrature.integrate(outer, inner, withCurl);
        addBlock(input, out, out.blockT, electric, outer, electric, inner, weight);
        addBlock(input, out, out.blockT, magnetic, outer, magnetic, inner, weight);
        if (!withCurl) continue;
        addBlock(input, out, out.blockK, electric, outer, magnetic, inner, curlWeight);
        addBlock(input, out, out.blockK, magnetic, outer, electric, inner, curlWeight);
      }
      visitLocalTerms(input, outer, (row, column, part, value) => {
        matrix.values[placeOf(input, row, column) + part] += value;
      });
      items.signal(done, item);
    }
  },
);

/** A ← A + Aᵀ. Going down the rows meets the entries of each column in the order in which its own row holds them. */
function addTranspose({ size, rowStart, columns, values }: SparseMatrix): void {
  const next = rowStart.slice(0, size);
  for (let row = 0; row < size; row++) {
    for (let p = next[row]; p < rowStart[row + 1]; p++) {
      const q = next[columns[p]]++;
      values[2 * p] = values[2 * q] = values[2 * p] + values[2 * q];
      values[2 * p + 1] = values[2 * q + 1] = values[2 * p + 1] + values[2 * q + 1];
    }
  }
}

/** Sets the matrix, whose pattern must hold the unknowns of every pair of neighbours. */
export async function assembleNear(terms: NearTerms, job: Job): Promise<void> {
  const count = countOriginals(terms.surface);
  const input = { ...terms, schedule: scheduleTriangles(terms.surface), done: sharedInt32(count) };
  await clearValues(terms.matrix.values, job.pool);
  await runStage(integrateNeighbours, input, count, job, 'Preconditioner');
  addTranspose(terms.matrix);
}
