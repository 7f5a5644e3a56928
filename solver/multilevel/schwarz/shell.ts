// The correction R_sᵀ D_s B_s⁻¹ R_s of one shell, with a direct solve or a V-cycle on the shell's own pieces of nested spaces.
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { gatherRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { Operator } from '../../linalg/operator.ts';
import { lowerBound } from '../../linalg/sparse/lists.ts';
import type { Lineage } from '../../mesh/lineage.ts';
import { clearValues } from '../../parallel/clear.ts';
import type { Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { Multigrid } from '../multigrid.ts';
import type { Problem } from '../problem.ts';
import type { Smoothing } from '../smoothing.ts';
import { planTransfer, type Transfer } from '../transfer.ts';
import { addWeighted, pieceProblem, type Piece } from './piece.ts';
import { linksWithin, type Volume } from './volume.ts';

/** A shell on one level. */
export interface Rung {
  volume: Volume;
  piece: Piece;
  /** Absent if the level below has the same mesh. */
  lineage?: Lineage;
}

export class Shell implements Operator {
  readonly size: number;
  readonly solver: Multigrid;
  /** Coarsest first. */
  readonly rungs: Rung[];
  private readonly memory = [new Scratch(), new Scratch()];

  constructor(rungs: Rung[]) {
    const spaces = rungs.map(({ piece }) => piece.space);
    this.rungs = rungs;
    this.size = rungs[rungs.length - 1].volume.space.size;
    this.solver = new Multigrid(spaces, linksWithin(rungs[0].piece, rungs[0].volume), () =>
      rungs.slice(1).map((fine, i) => transferBetween(rungs[i], fine)),
    );
  }

  /** The last of the problems are those of the whole volume on the shell's levels. */
  prepare(problems: Problem[], smoothing: Smoothing, job: Job): Promise<void> {
    const [wholes, numbers] = [problems.slice(-this.rungs.length), new Int32Array(this.size)];
    const own = this.rungs.map(({ volume, piece }, i) => pieceProblem(volume, piece, wholes[i], numbers));
    return this.solver.prepare(own, smoothing, job);
  }

  readonly apply = async (b: DenseMatrix, x: DenseMatrix, pool: Pool): Promise<void> => {
    const { piece } = this.rungs[this.rungs.length - 1];
    const [sides, result] = this.memory.map((scratch) => scratch.matrix(piece.space.size, b.columns));
    gatherRows(b, piece.unknowns, sides);
    await this.solver.apply(sides, result, pool);
    await clearValues(x.values, pool);
    addWeighted(piece, result, x);
  };
}

function transferBetween(lower: Rung, upper: Rung): Transfer {
  const [coarse, fine] = [lower, upper].map(({ piece, volume }) =>
    lowerBound(piece.unknowns, volume.terminals[0] ?? 0),
  );
  const terminals = { coarse, fine, count: lower.volume.terminals.length };
  return planTransfer(lower.piece.space, upper.piece.space, upper.lineage, terminals);
}
