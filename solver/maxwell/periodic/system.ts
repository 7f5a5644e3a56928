// The system of a cell. Each Floquet mode e borders it with a terminal, whose unknown u is a current on the cell's end:
//
//   Cᴴ A C y + Σ ḡ u = 0        V = gᵀ y = ∫ E · ē        u = jk (Y V − (Y₀ + Y′) V₀)
//
// V₀ is the incident wave and Y₀ its admittance. In a port, Y = Y′ is the mode's own admittance. A wall or a layer is part
// of A, so there Y = 0, and Y′ is what the mode meets outside. The volume is eliminated first.
import { columnValues, denseMatrix, entryOf, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { addToSparse } from '../../linalg/sparse/entries.ts';
import { addEntry, sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import {
  add,
  complex,
  conjugate,
  divide,
  magnitude,
  multiply,
  ONE,
  subtract,
  ZERO,
  type Complex,
} from '../../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../math/constants.ts';
import { cellArea } from '../../math/lattice.ts';
import { norm } from '../../math/vector.ts';
import { assembleProblem } from '../../multilevel/problem.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { admittanceOf, isAbsorbing } from '../absorbers.ts';
import type { Discretisation } from '../discretisation.ts';
import { isReciprocal } from '../coefficients.ts';
import { terminalEnds, volumeProblem } from '../entries.ts';
import { imaginaryProduct } from '../losses.ts';
import { terminalsAt } from '../ports/terminals.ts';
import { volumeSlopeTimes, type MaterialParameter } from '../slope.ts';
import { foldedPlaces, foldMatrix, phaseFactors, subtractFolded, unfold } from './bloch.ts';
import { BorderedSolver, type Bordered, type Ending } from './bordered.ts';
import type { End } from './ends.ts';
import { ordersIn, sampleFaces, transformOf, transverseOf } from './floquet.ts';
import type { Incidence, Order, SampledFace } from './floquet.ts';
import type { CellPlan, Port } from './plan.ts';

/** For a TE and then a TM wave, each with V₀ = 1. */
export interface CellResponse {
  /** For each wave, V of the modes of all ports in turn. */
  voltages: Complex[][];
  /** Their derivatives by each parameter. */
  slopes: Complex[][][];
  /** x, with a column for each wave. */
  field: DenseMatrix;
  /** The watts lost in materials, surfaces and lumped elements, but not in absorbing walls and layers. */
  dissipated: number[];
  residual: number;
}

function matrixOn(pattern: SparsePattern): SparseMatrix {
  return { ...sparseMatrix(pattern), symmetric: false };
}

/** Holds one frequency at a time, in memory that a sweep reuses. */
export class CellSystem {
  private readonly plan: CellPlan;
  private readonly own: SparseMatrix;
  /** A without its absorbing walls and layers. */
  private readonly bare: SparseMatrix;
  private readonly folded: SparseMatrix;
  private readonly places: Int32Array;
  private readonly faces: SampledFace[][];
  private readonly solver: BorderedSolver;
  private frequency = NaN;

  /** No incident wave has a larger |kₜ| than `largestTransverse`. */
  constructor(plan: CellPlan, largestTransverse: number) {
    const { patterns, discretisation, ports } = plan;
    const { materials, boundaries } = discretisation.model;
    this.plan = plan;
    [this.own, this.folded] = patterns.map(matrixOn);
    this.bare = materials.some(({ layer }) => layer) || boundaries.some(isAbsorbing) ? matrixOn(patterns[0]) : this.own;
    this.places = foldedPlaces(plan.folding, ...patterns);
    this.faces = ports.map(({ end, points }) =>
      sampleFaces(discretisation, end.sides, largestTransverse + norm(points[points.length - 1])),
    );
    this.solver = new BorderedSolver(plan.analysis);
  }

  async assemble(frequency: number, job: Job): Promise<void> {
    const { discretisation } = this.plan;
    this.frequency = frequency;
    await assembleCell(discretisation, frequency, this.own, job);
    if (this.bare !== this.own)
      await assembleCell(withoutAbsorbers(discretisation), frequency, this.bare, portion(job, 1, 1));
  }

  async respond(incidence: Incidence, job: Job, parameters: MaterialParameter[] = []): Promise<CellResponse> {
    const { plan, frequency, folded } = this;
    const { folding, ports, discretisation } = plan;
    const k = wavenumber(frequency);
    const transverse = transverseOf(ports[0].end.material, frequency, incidence);
    const factors = phaseFactors(folding, transverse);
    const orders = ports.map(({ end, points }) => ordersIn(end.material, frequency, points, transverse, incidence.phi));
    const isNormal = norm(transverse) === 0;
    foldMatrix(this.own, this.places, factors, folded);
    folded.symmetric = isNormal && isReciprocal(discretisation.model, frequency);
    ports.forEach((port, i) => this.border(port, this.faces[i], orders[i], factors, isNormal));

    const modes = ports.flatMap(({ end }, i) =>
      orders[i].flatMap(({ admittances }) => admittances.map((admittance) => endingOf(end, admittance, frequency))),
    );
    const sides = denseMatrix(folded.size, 2);
    [0, 1].forEach((wave) => {
      const { re, im } = modes[wave].source;
      sides.values.set([re, im], 2 * (folding.size + wave + folded.size * wave));
    });
    const { solution, products, residual } = await this.solver.solve(folded, modes, sides, job);
    const voltages = voltagesOf(modes, sides, { solution, products });
    const field = denseMatrix(this.own.size, 2);
    const dissipated = [0, 1].map((wave) => {
      unfold(folding, factors, columnValues(solution, wave), columnValues(field, wave));
      return imaginaryForm(this.bare, columnValues(field, wave)) / (2 * k * VACUUM_IMPEDANCE);
    });
    // Off the normal the matrix is not symmetric. But there are only two waves, so A x′ = −A′ x is solved as it stands.
    const slopes: Complex[][][] = [];
    for (const parameter of parameters) {
      const [loads, own] = [
        await volumeSlopeTimes(parameter, discretisation, frequency, field, job.pool),
        denseMatrix(folded.size, 2),
      ];
      for (const wave of [0, 1]) subtractFolded(folding, factors, columnValues(loads, wave), columnValues(own, wave));
      slopes.push(voltagesOf(modes, own, await this.solver.solveAgain(folded, modes, own, portion(job, 1, 1))));
    }
    return { voltages, slopes, field, dissipated, residual };
  }

  /** At normal incidence G and −G have one admittance. Their cosine and sine then keep the matrix symmetric. */
  private border(
    { first }: Port,
    faces: SampledFace[],
    orders: Order[],
    factors: Float64Array,
    isNormal: boolean,
  ): void {
    const { folding, cell } = this.plan;
    const size = 1 / Math.sqrt(cellArea(cell.lattice));
    orders.forEach(({ transverse, along: [x, y] }, order) => {
      const isCosine = Math.atan2(transverse[1], transverse[0]) > 0 || (transverse[1] === 0 && transverse[0] < 0);
      const standing = (g: Complex): Complex => complex(Math.SQRT2 * (isCosine ? g.re : g.im));
      for (const face of faces) {
        const sums = transformOf(face, transverse);
        face.unknowns.forEach((unknown, f) => {
          const row = folding.target[unknown] ?? -1;
          if (row < 0) return;
          const factor = complex(size * factors[2 * unknown], size * factors[2 * unknown + 1]);
          for (let mode = 0; mode < 2; mode++) {
            const [a, b] = mode === 0 ? [-y, x] : [x, y];
            const plain = multiply(
              factor,
              complex(a * sums[4 * f] + b * sums[4 * f + 2], a * sums[4 * f + 1] + b * sums[4 * f + 3]),
            );
            const g = isNormal && order > 0 ? standing(plain) : plain;
            addEntry(this.folded, first + 2 * order + mode, row, g);
            addEntry(this.folded, row, first + 2 * order + mode, conjugate(g));
          }
        });
      }
    });
  }
}

/** The modes have the last rows. Where Y is huge, V is tiny, and u tells it better. */
function voltagesOf(
  modes: Ending[],
  sides: DenseMatrix,
  { solution, products }: Omit<Bordered, 'residual'>,
): Complex[][] {
  return [0, 1].map((wave) =>
    modes.map(({ ofRow, ofUnknown }, mode) => {
      const row = sides.rows - modes.length + mode;
      if (magnitude(ofRow) < 1) return entryOf(products, row, wave);
      const current = multiply(ofUnknown, entryOf(solution, row, wave));
      return divide(subtract(entryOf(sides, row, wave), current), ofRow);
    }),
  );
}

/** Y V + j u / k = (Y₀ + Y′) V₀, scaled so that it stays sound as Y goes to zero or to infinity. */
function endingOf({ type, material }: End, admittance: Complex, frequency: number): Ending & { source: Complex } {
  const outside = type === 'wall' ? admittanceOf(material, frequency) : admittance;
  const isLarge = type === 'port' && magnitude(admittance) > 1;
  const scaled = (value: Complex): Complex => (isLarge ? divide(value, admittance) : value);
  return {
    ofRow: isLarge ? ONE : type === 'port' ? admittance : ZERO,
    ofUnknown: scaled(complex(0, 1 / wavenumber(frequency))),
    source: scaled(add(admittance, outside)),
  };
}

async function assembleCell(
  discretisation: Discretisation,
  frequency: number,
  matrix: SparseMatrix,
  job: Job,
): Promise<void> {
  const terminals = terminalsAt(discretisation, frequency);
  await assembleProblem(volumeProblem(discretisation, frequency, terminals), matrix, job);
  addToSparse(matrix, terminalEnds(discretisation, terminals, wavenumber(frequency)));
}

/** The layers and the walls lose nothing. */
function withoutAbsorbers(discretisation: Discretisation): Discretisation {
  const { model, domain } = discretisation;
  const unity = Array.from({ length: 9 }, (_, i) => (i % 4 === 0 ? ONE : ZERO));
  const materials = model.materials.map((each) =>
    each.layer ? { ...each, at: () => ({ epsilon: unity, mu: unity }) } : each,
  );
  const boundary = domain.boundary.map((each) => (isAbsorbing(each) ? { type: 'pmc' as const } : each));
  return { ...discretisation, model: { ...model, materials }, domain: { ...domain, boundary } };
}

/** Im(xᴴ A x). */
function imaginaryForm(matrix: SparseMatrix, x: Float64Array): number {
  const y = new Float64Array(x.length);
  multiplySparse(matrix, x, y);
  return imaginaryProduct(x, y);
}
