// Costabel's symmetric coupling of finite and boundary elements (Boundary Elements IX, 1987), solved directly.
// The unknowns are E, whose trace is the magnetic current m = E × n, and the electric current e = n × curl E / k:
//
//   | A + T    Cᵀ | | E |   | b_m |
//   | C        T  | | e | = | b_e |          C = K + ½ k X
//
// A is the volume's matrix, and T, K, X and b are those of `bem/`. The volume's interior is eliminated first.
// At a low frequency the same is done in the basis of `split/`.
import { assembleSurface } from '../bem/assemble.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { DenseSolver } from '../linalg/dense/solve.ts';
import { analyse, type Analysis } from '../linalg/direct/analysis.ts';
import { singlePays } from '../linalg/direct/mixed-cost.ts';
import { MixedSolver } from '../linalg/direct/mixed.ts';
import { addToDense } from '../linalg/sparse/entries.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../linalg/sparse/matrix.ts';
import { multiplySparse } from '../linalg/sparse/multiply.ts';
import { wavenumber } from '../math/constants.ts';
import { assembleProblem, problemPattern } from '../multilevel/problem.ts';
import { portion, type Job } from '../parallel/job.ts';
import { releaseEverywhere } from '../parallel/release.ts';
import { isReciprocal, surfaceLoads } from './coefficients.ts';
import { addDamperLoss } from './dampers.ts';
import type { Discretisation } from './discretisation.ts';
import { portLinks, surfaceEntries, volumeProblem } from './entries.ts';
import { lossIn } from './losses.ts';
import { terminalsAt, withoutLoss, type Terminal } from './ports/terminals.ts';
import { allowsSingle, isSmall, lengthsOf, needsSplitting } from './split/regime.ts';
import { Splitter, type Split } from './split/splitter.ts';
import type { AssemblyTimes, Excitations, MaxwellSystem, Solved } from './systems.ts';

/** The volume's pattern and elimination plan, which serve every frequency. */
export interface VolumePlan {
  pattern: SparsePattern;
  analysis: Analysis;
}

export function planVolume(discretisation: Discretisation): VolumePlan | undefined {
  const { space, interiorCount } = discretisation;
  if (space.cells.length === 0) return undefined;
  const pattern = problemPattern(space, portLinks(discretisation));
  return { pattern, analysis: analyse(pattern, space.size - interiorCount) };
}

/** The matrices of one frequency, before anything is eliminated. */
export interface Formed {
  frequency: number;
  terminals: Terminal[];
  surface: Float64Array;
  volume: Float64Array;
}

interface Volume {
  plan: VolumePlan;
  matrix: SparseMatrix;
  factors: MixedSolver;
}

export class CoupledSystem implements MaxwellSystem {
  terminals: Terminal[] = [];
  private discretisation: Discretisation;
  private readonly dense: DenseMatrix;
  private readonly denseSolver: DenseSolver;
  private readonly plan?: VolumePlan;
  private readonly splitter: Splitter;
  private volume?: Volume;
  /** Of a frequency at which loops are split off. */
  private split?: Split;
  private symmetric = true;
  private factored = false;

  constructor(discretisation: Discretisation, plan: VolumePlan | undefined) {
    const { size } = discretisation.surface;
    this.discretisation = discretisation;
    this.dense = denseMatrix(size, size);
    this.denseSolver = new DenseSolver(size);
    this.plan = plan;
    this.splitter = new Splitter(plan?.pattern);
  }

  /** Forms the system on the surface. */
  async assemble(frequency: number, times: AssemblyTimes, job: Job, part = this.discretisation): Promise<void> {
    const formed = 1 - times.elimination / (times.surface + times.volume + times.elimination);
    const volume = await this.fill(frequency, times, portion(job, 0, formed), part);
    if (volume) await this.eliminate(volume, frequency, portion(job, formed, 1));
  }

  /** For `factorChanged`. The model is reciprocal, and its loops are not split off. */
  async form(frequency: number, times: AssemblyTimes, job: Job): Promise<Formed> {
    const volume = await this.fill(frequency, times, job, this.discretisation);
    const [surface, inside] = [this.dense.values, volume?.matrix.values ?? []].map(
      (values) => new Float64Array(values),
    );
    return { frequency, terminals: this.terminals, surface, volume: inside };
  }

  /** As `assemble`, from matrices that were formed before, with a change of the volume's. */
  async factorChanged(formed: Formed, change: (matrix: SparseMatrix) => void, job: Job): Promise<void> {
    if (!this.volume) throw new RangeError('There is no volume to change.');
    const { matrix } = this.volume;
    [this.terminals, this.factored] = [formed.terminals, false];
    this.dense.values.set(formed.surface);
    matrix.values.set(formed.volume);
    change(matrix);
    await this.eliminate(this.volume, formed.frequency, job);
  }

  /** Adds the volume's Schur complement to the dense matrix. */
  private eliminate({ plan, matrix, factors }: Volume, frequency: number, job: Job): Promise<void> {
    const single =
      allowsSingle(this.discretisation, wavenumber(frequency)) && singlePays(matrix, plan.analysis, matrix.symmetric);
    return factors.factor(matrix, single, job, this.dense);
  }

  private async fill(
    frequency: number,
    times: AssemblyTimes,
    job: Job,
    part: Discretisation,
  ): Promise<Volume | undefined> {
    this.discretisation = part;
    const { model, domain, surface } = part;
    const [{ dense }, k] = [this, wavenumber(frequency)];
    const first = times.surface / (times.surface + times.volume);
    const [onSurface, inVolume] = [portion(job, 0, first), portion(job, first, 1)];
    this.factored = false;
    this.symmetric = isReciprocal(model, frequency);
    this.terminals = terminalsAt(part, frequency);
    if (model.driven && isSmall(part, k)) this.terminals = this.terminals.map(withoutLoss);
    const split = (this.split = needsSplitting(part, k)
      ? this.splitter.at(part, frequency, this.terminals)
      : undefined);

    if (split) await split.assembleSurface(dense, this.denseSolver.lendMatrix(), onSurface);
    else await assembleSurface(surface, k, surfaceLoads(domain, frequency), dense, onSurface);
    addDamperLoss(dense, surface.damperCount, k * lengthsOf(part).body);
    addToDense(dense, surfaceEntries(part, split?.terminals ?? this.terminals, k));
    if (!this.plan) return undefined;
    const { matrix } = await this.volumeFor(split?.volumePlan ?? this.plan, job);
    if (split) await split.assembleVolume(matrix, inVolume);
    else await assembleProblem(volumeProblem(part, frequency, this.terminals), matrix, inVolume);
    return this.volume;
  }

  async solve({ sides: given, currents, inside }: Excitations, job: Job): Promise<Solved> {
    const { dense, denseSolver, symmetric, factored, split } = this;
    const sides = split?.sidesOf(given) ?? given;
    this.factored = true;
    const onSurface = await (factored
      ? denseSolver.solveAgain(sides, currents, job)
      : denseSolver.solve(dense, symmetric, sides, currents, job, !split));
    const { field, residual } = await this.extend(currents, inside, portion(job, 1, 1));
    const readings = split?.readingsOf(currents, field, inside);
    split?.toPlain(currents, field);
    return { field, readings, residual: Math.max(onSurface.residual, residual), iterations: 0 };
  }

  fieldLoss(field: Float64Array): Promise<number> {
    return Promise.resolve(this.volume ? lossIn(this.volume.matrix, this.split?.fieldOf(field) ?? field) : 0);
  }

  /** Each pattern needs memory of its own, and only one is kept. */
  private async volumeFor(plan: VolumePlan, job: Job): Promise<Volume> {
    if (this.volume && this.volume.plan !== plan) {
      this.volume = undefined;
      await releaseEverywhere(job.pool);
    }
    return (this.volume ??= { plan, matrix: sparseMatrix(plan.pattern), factors: new MixedSolver(plan.analysis) });
  }

  /** All unknowns of the volume that go with some columns of the surface's, and the relative residual of the interior. */
  private async extend(currents: DenseMatrix, columns: number[], job: Job): Promise<Omit<Solved, 'iterations'>> {
    const { space, interiorCount } = this.discretisation;
    const field = denseMatrix(space.size, columns.length);
    if (!this.volume || columns.length === 0) return { field, residual: 0 };
    const { matrix, factors } = this.volume;
    const product = new Float64Array(2 * space.size);
    const interiorNorm = (column: number): number => {
      multiplySparse(matrix, columnValues(field, column), product);
      return Math.sqrt(product.subarray(0, 2 * interiorCount).reduce((sum, x) => sum + x * x, 0));
    };
    const loads = columns.map((given, column) => {
      const trace = columnValues(currents, given).subarray(0, 2 * (space.size - interiorCount));
      columnValues(field, column).set(trace, 2 * interiorCount);
      return interiorNorm(column);
    });
    await factors.solve(field, job);
    return {
      field,
      residual: Math.max(...loads.map((load, column) => (load === 0 ? 0 : interiorNorm(column) / load))),
    };
  }
}
