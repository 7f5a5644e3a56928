// The operators of a cavity's eigenproblem, and the solvers behind them. Every gradient has the eigenvalue 0, and
//
//   P u = u − G (Gᵀ M G)⁻¹ Gᵀ M u
//
// takes those out. A wall or a barrier that is part of K counts as a conductor for G, since a gradient has energy there.
import { planCells, type CellPlan } from '../../fem/cell-plan.ts';
import { mediaOf } from '../../fem/families.ts';
import { findGradients, type Gradients } from '../../fem/gradients.ts';
import { addVolumeProduct } from '../../fem/matrix-free.ts';
import { renumberSpace, unknownsOf, type Space } from '../../fem/space.ts';
import { columnValues } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { lobpcgBytes } from '../../linalg/eigen/lobpcg.ts';
import type { Pencil } from '../../linalg/eigen/pencil.ts';
import { shiftInvertBytes } from '../../linalg/eigen/shift-invert.ts';
import type { Operator } from '../../linalg/operator.ts';
import { addEntriesProduct, joinEntries, type Entries } from '../../linalg/sparse/entries.ts';
import { addMapped, transposeMap } from '../../linalg/sparse/real-map.ts';
import { add, complex, multiply, ONE, scale, ZERO, type Complex } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE } from '../../math/constants.ts';
import { volumeLoads } from '../../maxwell/coefficients.ts';
import { OPEN } from '../../maxwell/domain.ts';
import type { DefiniteMethod, DefiniteRequest } from '../../multilevel/definite/request.ts';
import { DefiniteSolver } from '../../multilevel/definite/solver.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Discrete } from './grid.ts';
import { formOf, OF_CURL, OF_FIELD, type Media, type Term, type Wall } from './media.ts';
import { frequencyOf } from './scales.ts';

/** Of the inner iterations. Each of their results is corrected later. */
const TOLERANCES = { field: 1e-3, potential: 1e-5 };
const MOST_INNER_STEPS = 1000;
/** The search costs about as much as this many solves for each mode. */
const SOLVES_PER_MODE = 4;

export interface Means extends Pick<DefiniteRequest, 'resources'> {
  method: DefiniteMethod | 'auto';
  /** How many modes are searched for, and whether they lie among others. */
  count: number;
  isInterior: boolean;
}

export interface Operators extends Required<Pencil> {
  /** σ, with the inverse of K − σM and a preconditioner for it. */
  shift: Complex;
  inverse: Operator;
  preconditioner: Operator;
  /** The rest of T(k). */
  inVolume: Term<Operator>[];
  walls: Term<Operator>[];
}

/** Planned, with nothing large allocated until `prepare`. */
export class CavitySystem {
  readonly discrete: Discrete;
  readonly media: Media;
  readonly field: DefiniteSolver;
  /** The most modes that the space holds. */
  readonly rank: number;
  readonly bytes: number;
  readonly seconds: number;
  private readonly walls: Entries[];
  private readonly gradients: Gradients;
  private readonly potential?: DefiniteSolver;

  constructor(discrete: Discrete, media: Media, { method, count, isInterior, resources }: Means) {
    const [{ space }, { mesh }] = [discrete, discrete.model];
    [this.discrete, this.media] = [discrete, media];
    this.walls = media.walls.map(({ form }) => wallMass(discrete, form));
    this.gradients = findGradients(mesh, this.withoutStiffParts());
    const { potentials } = this.gradients;
    this.rank = space.size - potentials.size;

    const solverOf = (own: Space, how: Means['method'], tolerance: number, solves: number): DefiniteSolver => {
      const iteration = { tolerance, mostSteps: MOST_INNER_STEPS };
      const symmetric = media.real || (own === space && how !== 'direct');
      return new DefiniteSolver({
        mesh,
        space: own,
        method: how,
        iteration,
        resources,
        symmetric,
        columns: count,
        solves,
      });
    };
    const forField = (how: Means['method']): DefiniteSolver => solverOf(space, how, TOLERANCES.field, SOLVES_PER_MODE);
    // Thin layers slow the iteration down, and it reaches interior modes only by way of all below them.
    const prefersDirect = isInterior || !media.real || discrete.grid.depths.some((depth) => depth > 0);
    this.field = forField(method === 'auto' && prefersDirect ? 'direct' : method);
    if (method === 'auto' && prefersDirect && this.field.plan.bytes > 0.7 * resources.memoryBytes)
      this.field = forField('multigrid');
    const isDirect = this.field.plan.method === 'direct';
    if (potentials.size > 0)
      this.potential = solverOf(potentials, isDirect ? 'direct' : 'auto', TOLERANCES.potential, 10 * SOLVES_PER_MODE);
    const plans = [this.field.plan, this.potential?.plan ?? { bytes: 0, seconds: 0 }];
    const vectors = (isDirect ? shiftInvertBytes : lobpcgBytes)(space.size, count);
    this.bytes = plans.reduce((sum, { bytes }) => sum + bytes, vectors);
    this.seconds = plans.reduce((sum, { seconds }) => sum + seconds, 0);
  }

  /** An iterative method needs a negative shift. */
  async prepare(shift: Complex, job: Job): Promise<Operators> {
    const { discrete, media, field, walls } = this;
    const [{ space }, { mesh, materials, cellMaterial: cellMedium }] = [discrete, discrete.model];
    /** The media of the cells' part of a K + b M. */
    const formWith = (a: number, b: Complex, kept = (entry: Complex): Complex => entry): Float64Array =>
      formOf(materials.length, (material, property, i) => {
        const entry = media.tensors[property][material][i];
        if (property === OF_CURL) return kept(scale(entry, a));
        return kept(add(multiply(b, entry), complex(i % 4 === 0 ? a * media.barriers[material] : 0)));
      });
    const entries = joinEntries(
      ...walls.map(({ places, values }, i) => ({
        places,
        values: values.map((x) => x * media.walls[i].form.stiffness),
      })),
    );
    const isDirect = field.plan.method === 'direct';
    const shifted = formWith(1, scale(shift, -1), isDirect ? undefined : ({ re }) => complex(re));
    const symmetric = media.real || !isDirect;
    await field.prepare(
      { space, form: { mesh, cellMedium, media: shifted }, entries, symmetric },
      portion(job, 0, 0.8),
    );

    const plan = await planCells(mesh, space, job.pool);
    const mass = productOf(plan, cellMedium, formWith(0, ONE));
    return {
      stiffness: productOf(plan, cellMedium, formWith(1, ZERO), entries),
      mass,
      projection: await this.projection(mass, portion(job, 0.8, 1)),
      real: media.real,
      shift,
      inverse: isDirect ? field.preconditioner : field.inverse,
      preconditioner: field.preconditioner,
      inVolume: media.inVolume.map((term) => ({ ...term, form: productOf(plan, cellMedium, term.form) })),
      walls: media.walls.map((term, i) => ({ ...term, form: productOf(plan, cellMedium, undefined, walls[i]) })),
    };
  }

  private withoutStiffParts(): Space {
    const [{ space, model }, { walls, barriers }] = [this.discrete, this.media];
    const numbers = new Int32Array(space.size).map((_, unknown) => unknown);
    const hold = (unknowns: Int32Array): void => unknowns.forEach((unknown) => unknown >= 0 && (numbers[unknown] = -1));
    walls.forEach(({ form }, i) => form.stiffness > 0 && hold(this.walls[i].places));
    space.cells.forEach((cell, element) => barriers[model.cellMaterial[cell]] > 0 && hold(unknownsOf(space, element)));
    return { ...renumberSpace(space, numbers), size: space.size };
  }

  private async projection(mass: Operator, job: Job): Promise<Operator> {
    const { potential, media, gradients } = this;
    const { size } = mass;
    if (!potential) return { size, apply: (x, y) => Promise.resolve(y.values.set(x.values)) };
    const { mesh, cellMaterial: cellMedium } = this.discrete.model;
    const weights = media.tensors[OF_FIELD].map(
      (epsilon) => (i: number, j: number) => (i < 3 && j < 3 ? epsilon[3 * i + j] : 0),
    );
    const form = { mesh, cellMedium, media: mediaOf('scalar', weights) };
    await potential.prepare({ space: gradients.potentials, form, entries: joinEntries(), symmetric: media.real }, job);
    const inverse = potential.plan.method === 'direct' ? potential.preconditioner : potential.inverse;
    const divergence = transposeMap({ ...gradients.map, weights: gradients.map.weights.map((weight) => -weight) });
    const memory = [new Scratch(), new Scratch()];
    return {
      size,
      async apply(x, y, pool) {
        const [charges, voltages] = memory.map((scratch) => scratch.matrix(inverse.size, x.columns));
        await mass.apply(x, y, pool);
        charges.values.fill(0);
        for (let j = 0; j < x.columns; j++) addMapped(divergence, columnValues(y, j), columnValues(charges, j));
        await inverse.apply(charges, voltages, pool);
        y.values.set(x.values);
        for (let j = 0; j < x.columns; j++) addMapped(gradients.map, columnValues(voltages, j), columnValues(y, j));
      },
    };
  }
}

/** ∫ v · u over a wall: the load of the impedance jη at k = 1. */
function wallMass(discrete: Discrete, { boundary: own }: Wall): Entries {
  const ohms = (): Complex => complex(0, VACUUM_IMPEDANCE);
  const boundary = discrete.domain.boundary.map((kind) => (kind === own && 'ohms' in kind ? { ...kind, ohms } : OPEN));
  return volumeLoads({ ...discrete, domain: { ...discrete.domain, boundary } }, frequencyOf(1));
}

function productOf(plan: CellPlan, cellMedium: Int32Array, media?: Float64Array, entries?: Entries): Operator {
  return {
    size: plan.space.size,
    async apply(x, y, pool) {
      y.values.fill(0);
      if (media) await addVolumeProduct({ plan, cellMedium, media, factor: 1, x, y, rough: false }, pool);
      if (entries) addEntriesProduct(entries, 1, x, y);
    },
  };
}
