// Right sides that advance together, and what both methods do with them.
import type { Pool } from '../../parallel/pool.ts';
import { columnRange } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import type { Operator } from '../operator.ts';
import type { LinearSystem } from './iteration.ts';
import type { Monitor } from './monitor.ts';
import { addVectors, clearVectors, someRows, vectorNorms, vectorsOf } from './vectors.ts';
import type { Workspace } from './workspace.ts';

export interface Group {
  system: LinearSystem;
  /** The last rows of B. The others are zero. */
  sides: DenseMatrix;
  solution: DenseMatrix;
  /** C: the residuals that count are the lengths of the columns of (B − A X) C. */
  mixture: DenseMatrix;
  /** How long each of them may be. */
  allowed: Float64Array;
  monitor: Monitor;
  workspace: Workspace;
  pool: Pool;
}

/** Cuts a group's columns into as few calls of an operator as it allows. */
export function* calls(columns: number, { operand }: Workspace): Generator<[first: number, count: number]> {
  for (let first = 0; first < columns; first += operand.columns)
    yield [first, Math.min(operand.columns, columns - first)];
}

/** Where the residuals are put. */
export function residualBlock({ workspace, sides }: Group): DenseMatrix {
  return columnRange(workspace.block, 0, sides.columns);
}

/** Sets X to the first guess, and the residual block to B − A X. A guess that is not finite gives way to zero. */
export async function makeFirstGuess(group: Group): Promise<void> {
  const { system, solution, pool } = group;
  const block = residualBlock(group);
  if (system.start) {
    await loadSides(group);
    await applyInCalls(system.start, block, solution, group);
    await findResiduals(group);
    if ((await vectorNorms(vectorsOf(block), pool)).every(Number.isFinite)) return;
  }
  await clearVectors(vectorsOf(solution), pool);
  await loadSides(group);
}

/** Sets the residual block to B − A X. */
export async function findResiduals(group: Group): Promise<void> {
  await applyInCalls(group.system.matrix, group.solution, residualBlock(group), group);
  await loadSides(group, -1);
}

/** Sets the residual block to B plus a multiple of itself. */
async function loadSides(group: Group, multiple = 0): Promise<void> {
  const { sides, pool } = group;
  const block = vectorsOf(residualBlock(group));
  const head = someRows(block, 0, block.rows - sides.rows);
  await addVectors(multiple, head, 0, head, pool);
  await addVectors(1, vectorsOf(sides), multiple, someRows(block, head.rows, sides.rows), pool);
}

async function applyInCalls(operator: Operator, x: DenseMatrix, y: DenseMatrix, group: Group): Promise<void> {
  for (const [first, count] of calls(x.columns, group.workspace)) {
    await operator.apply(columnRange(x, first, count), columnRange(y, first, count), group.pool);
  }
}
