// Costabel's symmetric coupling of finite and boundary elements (Boundary Elements IX, 1987), solved directly.
// The unknowns are E, whose trace is the magnetic current m = E × n, and the electric current e = n × curl E / k:
//
//   | A + T    Cᵀ | | E |   | b_m |
//   | C        T  | | e | = | b_e |          C = K + ½ k X
//
// A is the volume's matrix, and T, K, X and b are those of `bem/`. The volume's interior is eliminated first.
import { assembleSurface } from '../bem/assemble.ts';
import { assembleVolume } from '../fem/assemble.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { DenseSolver } from '../linalg/dense/solve.ts';
import { analyse, type Analysis } from '../linalg/direct/analysis.ts';
import { Multifrontal } from '../linalg/direct/multifrontal.ts';
import { appendLists } from '../linalg/sparse/lists.ts';
import { addEntry, type SparseMatrix, type SparsePattern } from '../linalg/sparse/matrix.ts';
import { multiplySparse } from '../linalg/sparse/multiply.ts';
import { elementPattern } from '../linalg/sparse/pattern.ts';
import { ONE } from '../math/complex.ts';
import { wavenumber } from '../math/constants.ts';
import { portion, type Job } from '../parallel/job.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { traceOn } from './carriers.ts';
import { addVolumeLoads, isReciprocal, surfaceLoads, volumeForm } from './coefficients.ts';
import { addDamperLoss } from './dampers.ts';
import { idleUnknowns, type Discretisation } from './discretisation.ts';
import { lostPower } from './losses.ts';
import { borderSurface, borderVolume, terminalsAt, type Terminal } from './ports/terminals.ts';

/** The volume's pattern and elimination plan, which serve every frequency. */
export interface VolumePlan {
  pattern: SparsePattern;
  analysis: Analysis;
}

export function planVolume({
  space,
  interiorCount,
  gates,
  carriers,
  numbering,
}: Discretisation): VolumePlan | undefined {
  if (space.cells.length === 0) return undefined;
  // Each face of a port is one more element, with the port's terminals.
  const faces = gates.flatMap(({ sides = [], first, count }) => {
    const terminals = Array.from({ length: count }, (_, i) => interiorCount + first + i);
    return sides.map((side) => [...traceOn(carriers, numbering, side).unknowns, ...terminals]);
  });
  const { start, items } = appendLists({ start: space.start, items: space.unknowns }, faces);
  const pattern = elementPattern(space.size, start, items);
  return { pattern, analysis: analyse(pattern, space.size - interiorCount) };
}

/** The expected seconds of each stage of `assemble`. */
export interface AssemblyTimes {
  surface: number;
  volume: number;
  elimination: number;
}

/** Holds the matrices of one frequency at a time, in memory that a sweep reuses. */
export class CoupledSystem {
  private discretisation: Discretisation;
  private readonly dense: DenseMatrix;
  private readonly denseSolver: DenseSolver;
  private readonly volume?: { matrix: SparseMatrix; factors: Multifrontal };
  /** Those of the last frequency. */
  terminals: Terminal[] = [];
  private symmetric = true;
  private factored = false;

  constructor(discretisation: Discretisation, plan: VolumePlan | undefined) {
    const { size } = discretisation.surface;
    this.discretisation = discretisation;
    this.dense = denseMatrix(size, size);
    this.denseSolver = new DenseSolver(size);
    this.volume = plan && {
      matrix: { ...plan.pattern, values: sharedFloat64(2 * plan.pattern.columns.length), symmetric: true },
      factors: new Multifrontal(plan.analysis),
    };
  }

  /** Forms the system on the surface. `part` is another class of the same symmetric model. */
  async assemble(frequency: number, times: AssemblyTimes, job: Job, part = this.discretisation): Promise<void> {
    this.discretisation = part;
    const { model, domain, surface, space, interiorCount } = part;
    const k = wavenumber(frequency);
    const total = times.surface + times.volume + times.elimination;
    const [first, second] = [times.surface / total, (times.surface + times.volume) / total];
    this.factored = false;
    this.symmetric = isReciprocal(model, frequency);
    await assembleSurface(surface, k, surfaceLoads(domain, frequency), this.dense, portion(job, 0, first));
    addDamperLoss(this.dense, surface.damperCount);
    this.terminals = terminalsAt(this.discretisation, frequency);
    borderSurface(this.terminals, k, this.dense);
    const idle = domain.cut ? idleUnknowns(part) : [];
    for (const unknown of idle.filter((each) => each >= space.size))
      this.dense.values[2 * (unknown - interiorCount) * (surface.size + 1)] = 1;
    if (!this.volume) return;
    const { matrix, factors } = this.volume;
    matrix.symmetric = this.symmetric;
    await assembleVolume(space, volumeForm(model, frequency), matrix, portion(job, first, second));
    addVolumeLoads(this.discretisation, frequency, matrix);
    borderVolume(this.terminals, interiorCount, matrix);
    for (const unknown of idle.filter((each) => each < space.size)) addEntry(matrix, unknown, unknown, ONE);
    await factors.factor(matrix, portion(job, second, 1), this.dense);
  }

  /** Finds the surface unknowns for a block of right sides, no larger than the first, and returns the relative residual. */
  async solve(sides: DenseMatrix, currents: DenseMatrix, job: Job): Promise<number> {
    const { dense, denseSolver, symmetric, factored } = this;
    this.factored = true;
    const solving = factored
      ? denseSolver.solveAgain(sides, currents, job)
      : denseSolver.solve(dense, symmetric, sides, currents, job);
    return (await solving).residual;
  }

  /** The watts that one column of a solution loses in materials and on surfaces, at the last frequency. */
  lostPower(frequency: number, currents: DenseMatrix, field: DenseMatrix, column: number): number {
    const [outside, inside] = [currents, field].map((matrix) => columnValues(matrix, column));
    return lostPower(this.discretisation, frequency, this.volume?.matrix, outside, inside);
  }

  /** All unknowns of the volume that go with the given surface unknowns, and the relative residual of the interior. */
  async extend(currents: DenseMatrix, job: Job): Promise<{ field: DenseMatrix; residual: number }> {
    const { space, interiorCount } = this.discretisation;
    const field = denseMatrix(space.size, currents.columns);
    if (!this.volume) return { field, residual: 0 };
    const { matrix, factors } = this.volume;
    const product = new Float64Array(2 * space.size);
    const interiorNorm = (column: number): number => {
      multiplySparse(matrix, field.values.subarray(2 * space.size * column), product);
      return Math.sqrt(product.subarray(0, 2 * interiorCount).reduce((sum, x) => sum + x * x, 0));
    };
    const loads = Array.from({ length: currents.columns }, (_, column) => {
      const trace = currents.values.subarray(2 * currents.rows * column).subarray(0, 2 * (space.size - interiorCount));
      field.values.set(trace, 2 * (space.size * column + interiorCount));
      return interiorNorm(column);
    });
    await factors.solve(field, job);
    return {
      field,
      residual: Math.max(...loads.map((load, column) => (load === 0 ? 0 : interiorNorm(column) / load))),
    };
  }
}
