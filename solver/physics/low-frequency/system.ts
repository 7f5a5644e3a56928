// Maxwell's equations in the mixed form that holds down to zero frequency. With E = −∇φ − jωa, B = curl a and an
// impressed current f, the matrices K of ν and Y of σ + jωε, and the gradient G, they are
//
//   | K + jωY   Y G | | a |   | f |
//   | Gᵀ Y       0  | | φ | = | 0 |
//
// Since Gᵀ K = 0, the multiplier comes first, from Gᵀ Y G φ = Gᵀ f. That leaves the current g = f − Y G φ without
// divergence, and (K + jωY) a = g. No step takes a difference of terms that part as ω falls.
import { assembleVolume } from '../../fem/assemble.ts';
import { findGradients } from '../../fem/gradients.ts';
import { unknownsOf } from '../../fem/space.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { mixColumns } from '../../linalg/krylov/columnwise.ts';
import type { Convergence } from '../../linalg/krylov/iteration.ts';
import type { Operator } from '../../linalg/operator.ts';
import { tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { addEntry, sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { mapBlock, multiplyBlock } from '../../linalg/sparse/operator.ts';
import { addMapped } from '../../linalg/sparse/real-map.ts';
import { innerProduct } from '../../math/complex-array.ts';
import { add, complex, conjugate, magnitude, scale, subtract, type Complex } from '../../math/complex.ts';
import type { Tensor } from '../../maxwell/model.ts';
import type { DefinitePlan, DefiniteRequest } from '../../multilevel/definite/request.ts';
import { problemPattern } from '../../multilevel/problem.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { curlSolver, type Algorithm, type CurlProblem, type CurlSolver } from './curl-solvers.ts';
import type { Numbered } from './enclosure.ts';
import { floatConductors, type FloatingGradients } from './floating.ts';
import {
  admittanceOf,
  extentOf,
  formOf,
  largestEntry,
  mediaAt,
  type Filling,
  type Medium,
  type Sheet,
} from './media.ts';
import { PotentialSolver } from './potential-solver.ts';
import { higherPotential } from './selection.ts';

export interface Contents extends Numbered {
  filling: Filling;
  sheets: Sheet[];
}

export interface Method extends Pick<DefiniteRequest, 'method' | 'iteration' | 'resources' | 'columns'> {
  algorithm: Algorithm;
}

/** A column for each impressed current. */
export interface Response {
  /** G φ and a, which the next solve overwrites. */
  gradient: DenseMatrix;
  vector: DenseMatrix;
  /** The impedance matrix is the first, plus jω times the second. */
  electric: SmallMatrix;
  magnetic: SmallMatrix;
  convergence: Convergence;
}

/** Of one ampere: a smaller divergence is rounding, which an insulator would turn into a large voltage. */
const NO_CHARGE = 1e-9;
/** Of the whole matrix: its assembly, its products and the losses. */
const SECONDS_PER_ENTRY = 3e-7;

export class LowFrequencySystem {
  readonly plan: DefinitePlan;
  private readonly contents: Contents;
  private readonly pattern: SparsePattern;
  private readonly floating: FloatingGradients;
  private readonly potentials: PotentialSolver;
  private readonly curls: CurlSolver;
  private readonly memory = [new Scratch(), new Scratch()];
  private matrices?: { stiffness: SparseMatrix; admittance: SparseMatrix; reluctivities?: string };
  private vectors?: DenseMatrix[];

  /** At the frequency `lowest`, the conductors are ranked. */
  constructor(contents: Contents, { algorithm, ...method }: Method, lowest: number) {
    const { model, space } = (this.contents = contents);
    const pattern = (this.pattern = problemPattern(space, []));
    const request = { ...method, mesh: model.mesh, space, pattern };
    const own = 36 * pattern.columns.length + 16 * 6 * space.size * (method.columns ?? 1);
    const leaving = (bytes: number): typeof request => ({
      ...request,
      resources: { ...method.resources, memoryBytes: method.resources.memoryBytes - bytes },
    });
    this.floating = floatConductors(findGradients(model.mesh, space), conductorsOf(contents, lowest));
    const scalarMethod = method.method === 'schwarz' ? 'auto' : method.method;
    this.potentials = new PotentialSolver({ ...leaving(own), method: scalarMethod }, this.floating);
    const { bytes, seconds } = this.potentials.cost;
    const isSpare = new Uint8Array(space.size).map(
      (_, row) => this.floating.isInsulated[higherPotential(this.floating, row)] ?? 0,
    );
    for (const { mass } of contents.sheets) for (const unknown of mass.places) isSpare[unknown] = 0;
    this.curls = curlSolver({ ...leaving(own + bytes), isSpare }, this.floating, algorithm);
    const { plan } = this.curls;
    this.plan = {
      ...plan,
      bytes: plan.bytes + own + bytes,
      seconds: plan.seconds + seconds + SECONDS_PER_ENTRY * pattern.columns.length,
    };
  }

  /** Whether conductors lead the current of a load back, so that it can flow at DC. */
  isClosed(load: Float64Array): boolean {
    const { isInsulated } = this.floating;
    return this.divergenceOf(load).every((value, at) => value === 0 || !isInsulated[at >> 1]);
  }

  /** The first `closed` loads are known to have no divergence. */
  async solve(frequency: number, loads: DenseMatrix, closed: number, job: Job): Promise<Response> {
    const [{ pool }, { rows, columns }] = [job, loads];
    const { admittance, product, gauge } = await this.prepare(frequency, portion(job, 0, 0.7));
    const { map } = this.potentials.gradients;
    const [gradient, vector, current, image] = (this.vectors ??= [0, 1, 2, 3].map(() => denseMatrix(rows, columns)));
    const potential = denseMatrix(map.columns, columns);
    for (let j = closed; j < columns; j++) columnValues(potential, j).set(this.divergenceOf(columnValues(loads, j)));
    await this.potentials.solve(potential, job);
    const electric = powerMatrix(this.potentials.matrix, potential);
    await mapBlock({ map, x: potential, y: gradient }, pool);
    await multiplyBlock(admittance, gradient, current, pool);
    await mixColumns(1, loads, -1, current, pool);

    vector.values.set(current.values);
    const convergence = await this.curls.solve(vector, portion(job, 0.7, 1));
    await gauge(vector, job);

    // gᵢᵀaⱼ + aᵢᵀgⱼ − aᵢᵀ(K + jωY)aⱼ is stationary, so its error is the square of that of the solve.
    await product.apply(vector, image, pool);
    const between = (x: DenseMatrix, i: number, j: number): Complex =>
      innerProduct(columnValues(x, i), columnValues(vector, j), false);
    const magnetic = tabulate(columns, columns, (i, j) =>
      subtract(add(between(current, i, j), between(current, j, i)), between(image, Math.min(i, j), Math.max(i, j))),
    );
    return { gradient, vector, electric, magnetic, convergence };
  }

  private divergenceOf(load: Float64Array): Float64Array {
    const divergence = new Float64Array(2 * this.floating.map.columns);
    addMapped(this.potentials.gradients.transposed, load, divergence);
    return divergence.map((value) => (Math.abs(value) > NO_CHARGE ? value : 0));
  }

  private async prepare(frequency: number, job: Job): Promise<CurlProblem> {
    const { model, space, filling } = this.contents;
    const [media, omega] = [mediaAt(filling, frequency), 2 * Math.PI * frequency];
    const matrices = (this.matrices ??= {
      stiffness: sparseMatrix(this.pattern),
      admittance: sparseMatrix(this.pattern),
    });
    const reluctivities = media.map(({ reluctivity }) => reluctivity);
    if (matrices.reluctivities !== JSON.stringify(reluctivities)) {
      const form = formOf(model, filling, reluctivities, 'curls');
      await assembleVolume(space, form, matrices.stiffness, portion(job, 0, 0.1));
      matrices.reluctivities = JSON.stringify(reluctivities);
    }
    await this.assembleAdmittance(media, frequency, matrices.admittance, (tensor) => tensor, portion(job, 0.1, 0.2));
    await this.potentials.prepare(matrices.admittance, portion(job, 0.2, 0.3));
    const laws = filling.used.map((medium) => media[medium]);
    const permittivity = largestEntry(laws.map(({ admittivity }) => admittivity)) / omega;
    const reluctivity = Math.min(...laws.map((law) => largestEntry([law.reluctivity])));
    const resonance = (4 * reluctivity) / (permittivity * extentOf(model.mesh) ** 2);
    const assembleInductive = (matrix: SparseMatrix): Promise<void> =>
      this.assembleAdmittance(media, frequency, matrix, inductive, quietJob(job.pool));
    const problem = { ...matrices, ...this.operators(matrices, omega), omega, resonance, assembleInductive };
    await this.curls.prepare(problem, portion(job, 0.3, 1));
    return problem;
  }

  private operators(
    { stiffness, admittance }: Pick<CurlProblem, 'stiffness' | 'admittance'>,
    omega: number,
  ): Pick<CurlProblem, 'product' | 'gauge'> {
    const { map, transposed } = this.potentials.gradients;
    const currentOf = async (x: DenseMatrix, pool: Pool): Promise<DenseMatrix> => {
      const current = this.memory[0].matrix(x.rows, x.columns);
      await multiplyBlock(admittance, x, current, pool);
      return current;
    };
    const apply: Operator['apply'] = async (x, y, pool) => {
      await multiplyBlock(stiffness, x, y, pool);
      await mixColumns(Array<Complex>(x.columns).fill(complex(0, omega)), await currentOf(x, pool), 1, y, pool);
    };
    const gauge: CurlProblem['gauge'] = async (x, job) => {
      const potential = this.memory[1].matrix(map.columns, x.columns);
      await mapBlock({ map: transposed, x: await currentOf(x, job.pool), y: potential }, job.pool);
      await this.potentials.solve(potential, job);
      await mapBlock({ map, x: potential, y: x, adds: true, factor: -1 }, job.pool);
    };
    return { product: { size: stiffness.size, apply }, gauge };
  }

  private async assembleAdmittance(
    media: Medium[],
    frequency: number,
    matrix: SparseMatrix,
    change: (tensor: Tensor) => Tensor,
    job: Job,
  ): Promise<void> {
    const { model, space, filling, sheets } = this.contents;
    const tensors = media.map(({ admittivity }) => change(admittivity));
    await assembleVolume(space, formOf(model, filling, tensors, 'values'), matrix, job);
    for (const sheet of sheets) {
      const [{ places, values }, [admittance]] = [sheet.mass, change([admittanceOf(sheet, frequency)])];
      for (let at = 0; at < places.length; at += 2)
        addEntry(matrix, places[at], places[at + 1], scale(admittance, values[at]));
    }
  }
}

function inductive(tensor: Tensor): Tensor {
  return tensor[0].im > 0 ? tensor.map(conjugate) : tensor;
}

/** The unknowns in which each material or sheet conducts at DC, the best first. */
function conductorsOf({ space, filling, sheets }: Contents, frequency: number): Iterable<number>[] {
  function* unknownsIn(medium: number): Generator<number> {
    for (const [element, cell] of space.cells.entries())
      if (filling.cellMedium[cell] === medium) yield* unknownsOf(space, element);
  }
  const volumes = filling.conductivities.map((rank, medium) => ({ rank, unknowns: unknownsIn(medium) }));
  const surfaces = sheets.map((sheet) => ({
    // A capacitor blocks, and the impedance of a conducting wall has no value at DC.
    rank: magnitude(sheet.ohms(0)) === Infinity ? 0 : magnitude(admittanceOf(sheet, frequency)) / sheet.size,
    unknowns: sheet.mass.places,
  }));
  const conductors = [...volumes, ...surfaces].filter(({ rank }) => rank > 0);
  return conductors.sort((a, b) => b.rank - a.rank).map(({ unknowns }) => unknowns);
}

/** Re(φᵢ* φⱼ) weighted with the conjugate of L. It equals φᵢᵀ L φⱼ for real currents, and never mixes σ with ωε. */
function powerMatrix({ size, rowStart, columns, values }: SparseMatrix, potentials: DenseMatrix): SmallMatrix {
  return tabulate(potentials.columns, potentials.columns, (i, j) => {
    const [u, v] = [Math.min(i, j), Math.max(i, j)].map((column) => columnValues(potentials, column));
    let [re, im] = [0, 0];
    for (let row = 0; row < size; row++) {
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
        const product = u[2 * row] * v[2 * columns[at]] + u[2 * row + 1] * v[2 * columns[at] + 1];
        re += values[2 * at] * product;
        im -= values[2 * at + 1] * product;
      }
    }
    return complex(re, im);
  });
}
