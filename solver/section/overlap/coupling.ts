// Finite elements in a box and an integral equation outside an ellipse within it, which must agree where they overlap
// (Domínguez, Ganesh and Sayas, J. Comput. Phys. 403, 109052, 2020). With f for the scattered field on the ellipse,
//
//   (I − T P B⁻¹) f = T u_inc − u_inc
//
// B is that of `exterior.ts`, P takes its density to data on the box, and T takes those through the elements to the ellipse.
import type { Pair } from '../../cad/solids/plane.ts';
import { columnRange } from '../../linalg/dense/columns.ts';
import { denseMatrix, entryOf, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { multiplyDense } from '../../linalg/dense/product.ts';
import { DenseSolver } from '../../linalg/dense/solve.ts';
import { KrylovSolver } from '../../linalg/krylov/solve.ts';
import type { Operator } from '../../linalg/operator.ts';
import { SolveError } from '../../errors.ts';
import { add, complex, ONE, type Complex } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import type { Scattering, SectionRequest } from '../method.ts';
import type { Polarisation } from '../model.ts';
import type { SidePoint } from '../sides.ts';
import { incidentReading, nearMatrix, radiatedAt, valueAt, type Reading, type Sources } from '../sources.ts';
import { nodesOf, sourcesOf, traceMatrix } from './exterior.ts';
import type { Layout } from './layout.ts';

/** The elements in the box, on whose rim  ∂u/∂n + γ u  is given. */
export interface Interior {
  rim: SidePoint[];
  prepare: (frequency: number, polarisation: Polarisation, gamma: Complex, job: Job) => Promise<void>;
  /** From a row of data for each point of the rim. The next call overwrites the solution. */
  solve: (data: DenseMatrix, job: Job) => Promise<{ solution: DenseMatrix; residual: number }>;
  /** Gives what reads u of a solution at these points. Where there is no element, that is zero. */
  readerAt: (points: Pair[]) => (solution: DenseMatrix) => DenseMatrix;
}

export interface Coupling {
  /** An impedance on the box, with which it has no resonances; or the field itself. */
  coupling: 'robin' | 'dirichlet';
  interface: 'direct' | 'gmres';
}

/** Columns that go through the elements together. */
export const BLOCK = 32;
/** Of k. So large a γ holds the field on the box to ten digits. */
const PENALTY = 1e11;

export class Overlap {
  private readonly interior: Interior;
  private readonly layout: Layout;
  private readonly request: SectionRequest & Coupling;
  private readonly onEllipse: ReturnType<Interior['readerAt']>;
  private residual = 0;

  constructor(interior: Interior, layout: Layout, request: SectionRequest & Coupling) {
    [this.interior, this.layout, this.request] = [interior, layout, request];
    this.onEllipse = interior.readerAt(nodesOf(layout.ellipse).map(({ point }) => point));
  }

  async solve(frequency: number, polarisation: Polarisation, job: Job): Promise<Scattering> {
    const [{ interior, request }, { ellipse }, k] = [this, this.layout, wavenumber(frequency)];
    const each = sourcesOf(ellipse, k);
    const scaleOfRim = Math.max(k, 1 / Math.max(...ellipse.radii));
    const gamma = request.coupling === 'robin' ? complex(0, scaleOfRim) : complex(PENALTY * scaleOfRim);
    const rim = interior.rim.map(({ point, normal }) => ({ point, normal, value: gamma }));
    this.residual = 0;
    await interior.prepare(frequency, polarisation, gamma, portion(job, 0, 0.3));

    const toDensity = await solveDense(traceMatrix(ellipse, k), identity(each.length), job);
    const toRim = multiplyDense(nearMatrix(k, each, rim), toDensity);
    const arriving = incidentWaves(k, request.incident, rim);
    const sides = await this.through(arriving, portion(job, 0.3, 0.4));
    const own = incidentWaves(
      k,
      request.incident,
      each.map(({ point }) => valueAt(point)),
    );
    own.values.forEach((value, at) => (sides.values[at] -= value));
    const { traces, ...effort } = await this.solveInterface(toRim, sides, portion(job, 0.4, 1));

    const sources = { k, each, strengths: multiplyDense(toDensity, traces) };
    const data = multiplyDense(toRim, columnRange(traces, 0, 1));
    data.values.forEach((_, at) => (data.values[at] += arriving.values[at]));
    const solution = columnRange((await interior.solve(data, quietJob(job.pool))).solution, 0, 1);
    const kept = { ...solution, values: solution.values.slice() };
    const fieldAt: Scattering['fieldAt'] = (points) => this.totalField(points, kept, sources);
    return { sources, fieldAt, ...effort, residual: Math.max(effort.residual, this.residual) };
  }

  /** T. */
  private async through(data: DenseMatrix, job: Job): Promise<DenseMatrix> {
    const traces = denseMatrix(2 * this.layout.ellipse.half, data.columns);
    for (let first = 0; first < data.columns; first += BLOCK) {
      job.progress('Coupling', first / data.columns);
      const block = columnRange(data, first, Math.min(BLOCK, data.columns - first));
      const { solution, residual } = await this.interior.solve(block, quietJob(job.pool));
      this.residual = Math.max(this.residual, residual);
      columnRange(traces, first, block.columns).values.set(this.onEllipse(solution).values);
    }
    return traces;
  }

  private async solveInterface(
    toRim: DenseMatrix,
    sides: DenseMatrix,
    job: Job,
  ): Promise<Pick<Scattering, 'residual' | 'steps' | 'history'> & { traces: DenseMatrix }> {
    const size = sides.rows;
    if (this.request.interface === 'direct') {
      const [matrix, echoes] = [identity(size), await this.through(toRim, job)];
      echoes.values.forEach((value, at) => (matrix.values[at] -= value));
      return { traces: await solveDense(matrix, sides, job), residual: 0, steps: 0 };
    }
    const apply: Operator['apply'] = async (x, y, pool) => {
      const echoes = await this.through(multiplyDense(toRim, x), quietJob(pool));
      echoes.values.forEach((value, at) => (y.values[at] = x.values[at] - value));
    };
    const preconditioner: Operator = { size, apply: (x, y) => Promise.resolve(y.values.set(x.values)) };
    const traces = denseMatrix(size, sides.columns);
    const room = { basisBytes: 64 * size * (size + 4 * BLOCK) + 1e6, mostColumns: BLOCK };
    const settings = { method: 'gmres', ...this.request.iteration, ...room } as const;
    const outcome = await new KrylovSolver().solveSystem(
      { matrix: { size, apply }, preconditioner },
      sides,
      traces,
      settings,
      job,
    );
    if (outcome.converged) return { traces, ...outcome };
    const cause = `The coupling stalled: after ${outcome.steps} steps its residual is ${outcome.residual.toExponential(1)}.`;
    throw new SolveError({ message: `${cause} Solve the interface directly.`, path: ['study', 'interface'] });
  }

  private totalField(points: Pair[], solution: DenseMatrix, sources: Sources): Complex[] {
    const { min, max } = this.layout.box;
    const inBox = this.interior.readerAt(points)(solution);
    const field = points.map((_, i) => entryOf(inBox, i, 0));
    const margin = 1e-9 * (max[0] - min[0]);
    const beyond = [...points.keys()].filter((i) =>
      points[i].some((x, axis) => x < min[axis] + margin || x > max[axis] - margin),
    );
    const outside = beyond.map((i) => points[i]);
    radiatedAt(sources, outside).forEach((scattered, row) => {
      field[beyond[row]] = add(scattered, incidentReading(sources.k, this.request.incident[0], valueAt(outside[row])));
    });
    return field;
  }
}

function incidentWaves(k: number, angles: number[], readings: Reading[]): DenseMatrix {
  const waves = denseMatrix(readings.length, angles.length);
  angles.forEach((angle, column) =>
    readings.forEach((each, row) => setEntry(waves, row, column, incidentReading(k, angle, each))),
  );
  return waves;
}

function identity(size: number): DenseMatrix {
  const matrix = denseMatrix(size, size);
  for (let i = 0; i < size; i++) setEntry(matrix, i, i, ONE);
  return matrix;
}

/** It destroys the matrix. */
async function solveDense(matrix: DenseMatrix, sides: DenseMatrix, { pool }: Job): Promise<DenseMatrix> {
  const solution = denseMatrix(sides.rows, sides.columns);
  await new DenseSolver(matrix.rows).solve(matrix, false, sides, solution, quietJob(pool), false);
  return solution;
}
