// The derivative A′ of the system's matrix by a parameter of the materials and the impedances. From A x = b follows
// x′ = −A⁻¹ A′ x. So if A is symmetric, a result cᵀx changes by −yᵀ A′ x, where y solves A y = c and is itself the
// solution for a wave that is sent the other way. A′ is local: it has the form of A, with the slopes of its coefficients.
import { visitLocalTerms } from '../bem/assemble.ts';
import { planCells, type CellPlan } from '../fem/cell-plan.ts';
import { MEDIUM_SIZE } from '../fem/element-matrices.ts';
import { addVolumeProduct } from '../fem/matrix-free.ts';
import type { Space } from '../fem/space.ts';
import { blas } from '../linalg/blas/blas.ts';
import { blockOf } from '../linalg/dense/columns.ts';
import { denseMatrix, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { addEntriesProduct, EntryList, type Entries } from '../linalg/sparse/entries.ts';
import { complex, ONE } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import type { Pool } from '../parallel/pool.ts';
import { surfaceLoads, volumeForm, volumeLoads } from './coefficients.ts';
import type { Discretisation, Layout } from './discretisation.ts';
import type { Domain } from './domain.ts';
import { FaceBoundaries } from './face-boundaries.ts';
import type { Boundary, Model } from './model.ts';
import { wallIn } from './symmetry/cut.ts';

/** The model at a nearby value of a parameter. The slope of any f is Σ weight · (f there − f here). */
export interface Neighbour {
  weight: number;
  model: Model;
}

export interface MaterialParameter {
  name: string;
  /** On the mesh of the given model. */
  neighboursOf: (model: Model) => Neighbour[];
}

const cellPlans = new WeakMap<Space, CellPlan>();

function slopeOf(
  { neighboursOf }: MaterialParameter,
  here: Model,
  valuesOf: (model: Model) => Float64Array,
): Float64Array {
  const own = valuesOf(here);
  const slope = new Float64Array(own.length);
  for (const { weight, model } of neighboursOf(here))
    valuesOf(model).forEach((value, at) => (slope[at] += weight * (value - own[at])));
  return slope;
}

function mediaSlope(parameter: MaterialParameter, here: Model, frequency: number): Float64Array {
  return slopeOf(parameter, here, (model) => volumeForm(model, frequency).media);
}

/** For each of the model's materials, whether the parameter changes it. */
export function changedMaterials(parameter: MaterialParameter, model: Model, frequency: number): boolean[] {
  const slope = mediaSlope(parameter, model, frequency);
  return model.materials.map((_, i) => slope.subarray(MEDIUM_SIZE * i, MEDIUM_SIZE * (i + 1)).some(Boolean));
}

/** The domain with the impedances of a neighbour of its model. */
export function domainIn({ model: own, domain }: Pick<Layout, 'model' | 'domain'>, model: Model): Domain {
  if (model === own) return domain;
  const halfSheet = memoize((index: number) => wallIn(model.boundaries[index], false));
  const boundaryOf = (face: number): Boundary => {
    const boundary = domain.boundary.at(face);
    if (!('ohms' in boundary)) return boundary;
    // A side of a periodic cell may have the impedance of the opposite one.
    const stated = own.topology.faceTriangle[face];
    const isOwn = 'ohms' in (own.boundaries[own.triangleBoundary[stated]] ?? {});
    const index =
      model.triangleBoundary[isOwn ? stated : own.triangleBoundary.indexOf(own.boundaries.indexOf(boundary))];
    return model.boundaries[index].type === boundary.type ? model.boundaries[index] : halfSheet(index);
  };
  return { ...domain, boundary: FaceBoundaries.from(own.topology.faceCount, boundaryOf) };
}

/** A′ x for the volume's part of the matrix. */
export async function volumeSlopeTimes(
  parameter: MaterialParameter,
  part: Discretisation,
  frequency: number,
  x: DenseMatrix,
  pool: Pool,
): Promise<DenseMatrix> {
  const [{ model, space }, y] = [part, denseMatrix(x.rows, x.columns)];
  if (space.cells.length === 0) return y;
  const media = mediaSlope(parameter, model, frequency);
  if (media.some(Boolean)) {
    const plan = cellPlans.get(space) ?? (await planCells(model.mesh, space, pool));
    cellPlans.set(space, plan);
    const { cellMedium } = volumeForm(model, frequency);
    await addVolumeProduct({ plan, cellMedium, media, factor: 1, x, y, rough: false }, pool);
  }
  const loadsIn = (other: Model): Entries => volumeLoads({ ...part, domain: domainIn(part, other) }, frequency);
  const values = slopeOf(parameter, model, (other) => loadsIn(other).values);
  if (values.some(Boolean)) addEntriesProduct({ places: loadsIn(model).places, values }, 1, x, y);
  return y;
}

/** The same for the boundary elements' part, in which only the impedances that face the air change. */
export function surfaceSlopeTimes(
  parameter: MaterialParameter,
  part: Discretisation,
  frequency: number,
  x: DenseMatrix,
): DenseMatrix {
  const [outer, y, list] = [part.outer ?? part, denseMatrix(x.rows, x.columns), new EntryList()];
  const loads = slopeOf(parameter, outer.model, (other) => surfaceLoads(domainIn(outer, other), frequency));
  for (let triangle = 0; triangle < outer.domain.surface.length; triangle++) {
    if (!loads.subarray(4 * triangle, 4 * triangle + 4).some(Boolean)) continue;
    // These are half of each entry, since the assembly adds the transpose.
    visitLocalTerms({ surface: outer.surface, k: 0, loads }, triangle, (row, column, isImaginary, half) => {
      if (half !== 0) list.add(row, column, isImaginary ? complex(0, 2) : complex(2), half);
    });
  }
  addEntriesProduct(list.all, 1, x, y);
  return y;
}

/** Σ xᵀ y over pairs of blocks. */
export function reactions(xs: DenseMatrix[], ys: DenseMatrix[]): DenseMatrix {
  const sum = denseMatrix(xs[0].columns, ys[0].columns);
  xs.forEach((x, i) => {
    if (x.rows > 0)
      blas().gemm(true, false, sum.rows, sum.columns, x.rows, ONE, blockOf(x), blockOf(ys[i]), ONE, blockOf(sum));
  });
  return sum;
}
