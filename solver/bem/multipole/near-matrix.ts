// The boundary integrals between neighbouring triangles alone, each pair with a weight, as a sparse matrix. Whole pairs
// of triangles are dropped, and never single entries, so a loop of current still has no charge at any frequency.
import { lowerBound } from '../../linalg/sparse/lists.ts';
import type { SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { inTurn, type Turns } from '../../linalg/sparse/schedule.ts';
import { addSparseTranspose } from '../../linalg/sparse/sum.ts';
import { clearValues } from '../../parallel/clear.ts';
import { runStage, type Job } from '../../parallel/job.ts';
import { defineTask } from '../../parallel/task.ts';
import { visitLocalTerms, type Loads } from '../assemble.ts';
import { PairBlocks, type Target } from '../pair-blocks.ts';
import { typicalRadius } from '../patches.ts';
import { turnsOfTriangles } from '../schedule.ts';
import { countOriginals, isCoupled, type Surface } from '../surface.ts';
import { unknownsOn, type Neighbours } from './near-matrix-pattern.ts';

export const PRECONDITIONING = 'Preconditioner';
/** Across a triangle's radius. The static part of K cancels between loops only if all pairs are summed. */
const LEAST_PHASE_FOR_K = 0.05;
/** Two digits are enough here. */
const LESS_DEPTH = 2.5;

export interface NearTerms {
  surface: Surface;
  k: number;
  loads: Loads;
  neighbours: Neighbours;
  /** The surface's unknowns are its last. */
  matrix: SparseMatrix;
}

/** K is large only across thin parts, and between dampers and metal it saves no steps even there. */
export function needsK(surface: Surface, k: number): boolean {
  return isCoupled(surface) && k * typicalRadius(surface.patches) > LEAST_PHASE_FOR_K;
}

/** Sets the rows of `target` to the unknowns of a triangle's neighbours, and returns them in ascending order. */
function gatherRows({ surface, neighbours }: NearTerms, triangle: number, target: Target): Int32Array {
  const unknowns = new Set<number>();
  for (let pair = neighbours.start[triangle]; pair < neighbours.start[triangle + 1]; pair++)
    for (const unknown of unknownsOn(surface, neighbours.items[pair])) unknowns.add(unknown);
  const rows = Int32Array.from(unknowns).sort();
  rows.forEach((unknown, row) => (target.rowOf[unknown] = row));
  target.rows = rows.length;
  return rows;
}

/** Adds a column of the target to the matrix's row for the same unknown. */
function addColumn({ surface, matrix }: NearTerms, unknown: number, rows: Int32Array, target: Target): void {
  const { rowStart, columns, values } = matrix;
  const first = matrix.size - surface.size;
  let place = lowerBound(columns, first, rowStart[first + unknown], rowStart[first + unknown + 1]);
  for (let row = 0, at = 2 * rows.length * target.columnOf[unknown]; row < rows.length; row++, at += 2) {
    while (columns[place] < first + rows[row]) place++;
    values[2 * place] += target.values[at];
    values[2 * place + 1] += target.values[at + 1];
  }
}

const integrateNeighbours = defineTask(
  import.meta.url,
  'integrateNeighbours',
  (input: NearTerms & { turns: Turns; withK: boolean }, items) => {
    const { surface, k, neighbours, turns, withK } = input;
    const pairs = new PairBlocks(surface, k, LESS_DEPTH);
    const [rowOf, columnOf] = [new Int32Array(surface.size), new Int32Array(surface.size)];
    const target = { rows: 0, values: new Float64Array(), rowOf, columnOf };
    for (const outer of inTurn(turns, items)) {
      const [rows, own] = [gatherRows(input, outer, target), [...new Set(unknownsOn(surface, outer))]];
      own.forEach((unknown, column) => (columnOf[unknown] = column));
      const length = 2 * rows.length * own.length;
      target.values = target.values.length < length ? new Float64Array(2 * length) : target.values.fill(0, 0, length);
      for (let pair = neighbours.start[outer]; pair < neighbours.start[outer + 1]; pair++)
        pairs.add(target, outer, neighbours.items[pair], neighbours.weights[pair], withK);
      visitLocalTerms(input, outer, (column, row, part, value) => {
        target.values[2 * (rows.length * columnOf[column] + rowOf[row]) + part] += value;
      });
      for (const unknown of own) addColumn(input, unknown, rows, target);
    }
  },
);

/** Sets the matrix, whose pattern must hold the unknowns of every pair of neighbours. */
export async function assembleNear(terms: NearTerms, job: Job): Promise<void> {
  const { surface, k, matrix } = terms;
  const count = countOriginals(surface);
  const input = { ...terms, turns: turnsOfTriangles(surface), withK: needsK(surface, k) };
  await clearValues(matrix.values, job.pool);
  await runStage(integrateNeighbours, input, count, job, PRECONDITIONING);
  addSparseTranspose(matrix);
}
