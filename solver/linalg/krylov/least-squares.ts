// The small problem of block GMRES, min ‖G − H Y‖, where H has `width` more rows than columns and grows by a few of
// each at every step. It keeps U H = [T; 0] with T triangular and U a product of small unitary factors, so a step that
// adds k columns to m costs of the order of m k width, all in matrix products.
import { MINUS_ONE, ONE } from '../../math/complex.ts';
import { blas, subBlock } from '../blas/blas.ts';
import { blockOf, columnNorm } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { adjoint, lengthFrom, part, place, times, triangularise, zeros } from './coordinates.ts';

const UPPER_ON_LEFT = { side: 'left', upper: true, transpose: false, unit: false } as const;
/** A column of H that adds less than this, beside its length, makes T singular. */
const DEPENDENT = 1e-14;

/** A unitary matrix that acts on the rows from `row` on. */
interface Factor {
  row: number;
  matrix: DenseMatrix;
  inverse: DenseMatrix;
}

export class LeastSquares {
  readonly width: number;
  /** Of H. */
  columns = 0;
  /** Those of U, in the order in which they act. */
  private readonly factors: Factor[] = [];
  /** The columns of T that each step added, down to the diagonal. */
  private readonly panels: DenseMatrix[] = [];
  /** U G. */
  private sides: DenseMatrix;

  /** G has `width` columns. Rows that it lacks are zero. */
  constructor(sides: DenseMatrix) {
    this.width = sides.columns;
    this.sides = sides;
  }

  /** Adds columns to H, unless they depend on the others. */
  append(added: DenseMatrix): boolean {
    const { columns, width } = this;
    const panel = this.reduce(added);
    const corner = part(panel, width + added.columns, added.columns, columns);
    const matrix = triangularise(corner);
    for (let j = 0; j < added.columns; j++) {
      if (!(lengthFrom(corner, j, j) > DEPENDENT * columnNorm(added, j))) return false;
    }
    this.factors.push({ row: columns, matrix, inverse: adjoint(matrix) });
    this.columns += added.columns;
    this.panels.push(part(place(panel, corner, columns), this.columns, added.columns));
    this.sides = place(zeros(added.rows, width), this.sides);
    applyFactor(matrix, columns, this.sides);
    return true;
  }

  /** Follows a change of the last `width` vectors of the basis from V to V Ω. */
  rotate(rotation: DenseMatrix): void {
    this.factors.unshift({ row: this.columns, matrix: rotation, inverse: adjoint(rotation) });
  }

  /** G − H Y, in an orthonormal basis of what H does not reach. */
  residual(): DenseMatrix {
    return part(this.sides, this.width, this.width, this.columns);
  }

  /** Takes coordinates in that basis to those in V. */
  fromResidual(coordinates: DenseMatrix): DenseMatrix {
    return this.restore(place(zeros(this.columns + this.width, coordinates.columns), coordinates, this.columns));
  }

  /** How often columns were added. */
  get steps(): number {
    return this.panels.length;
  }

  /** Y, as it was after so many steps. */
  solution(steps = this.steps): DenseMatrix {
    return substitute(this.panels.slice(0, steps), this.sides);
  }

  /** Y for other right sides than G. */
  solve(sides: DenseMatrix): DenseMatrix {
    return substitute(this.panels, this.reduce(sides));
  }

  /** H. */
  matrix(): DenseMatrix {
    const triangle = zeros(this.columns + this.width, this.columns);
    for (const panel of this.panels) place(triangle, panel, 0, panel.rows - panel.columns);
    return this.restore(triangle);
  }

  /** U X. */
  private reduce(x: DenseMatrix): DenseMatrix {
    const result = part(x, x.rows, x.columns);
    for (const { matrix, row } of this.factors) applyFactor(matrix, row, result);
    return result;
  }

  /** Overwrites X with Uᴴ X. */
  private restore(x: DenseMatrix): DenseMatrix {
    for (const { inverse, row } of this.factors.toReversed()) applyFactor(inverse, row, x);
    return x;
  }
}

function applyFactor(factor: DenseMatrix, row: number, x: DenseMatrix): void {
  place(x, times(factor, part(x, factor.rows, x.columns, row)), row);
}

/** T⁻¹ times the leading rows of the sides. */
function substitute(panels: DenseMatrix[], sides: DenseMatrix): DenseMatrix {
  const solution = part(sides, panels.at(-1)?.rows ?? 0, sides.columns);
  for (const panel of panels.toReversed()) {
    const first = panel.rows - panel.columns;
    const [all, own] = [blockOf(solution), subBlock(blockOf(solution), first, 0)];
    blas().trsm(UPPER_ON_LEFT, panel.columns, sides.columns, subBlock(blockOf(panel), first, 0), own);
    blas().gemm(false, false, first, sides.columns, panel.columns, MINUS_ONE, blockOf(panel), own, ONE, all);
  }
  return solution;
}
