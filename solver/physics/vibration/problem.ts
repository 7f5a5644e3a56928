// Linear elasticity of isotropic solids, with Lamé's constants λ = νE / (1 + ν)(1 − 2ν) and μ = E / 2(1 + ν):
//
//   σ = λ (∇ · u) I + μ (∇u + ∇uᵀ)      −∇ · σ = ρ g  under loads,  or  ρ ω² u  in a mode
import { continuousSpace, type HeldSpace } from '../../fem/continuous.ts';
import type { VolumeForm } from '../../fem/element-matrices.ts';
import { mediaOf, type Medium } from '../../fem/families.ts';
import type { Sampler } from '../../fem/sampler.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { times, vectorAt, type Vector } from '../../math/vector.ts';
import type { Material, Model } from '../../maxwell/model.ts';
import { sharedInt32 } from '../../parallel/shared.ts';

export interface Support {
  faces: Int32Array;
  axes: number[];
}

export type Load =
  | { type: 'force'; faces: Int32Array; force: Vector }
  | { type: 'pressure'; faces: Int32Array; pressure: number }
  | { type: 'gravity'; acceleration: Vector };

export interface ElasticProblem {
  model: Model;
  cells: Int32Array;
  /** Of each cell, and the highest. */
  orders: Uint8Array;
  order: number;
  supports: Support[];
  loads: Load[];
}

export function displacementSpace({
  model,
  cells,
  orders,
  supports,
}: Omit<ElasticProblem, 'order' | 'loads'>): HeldSpace {
  const holds = supports.map(({ faces, axes }) => ({ facets: faces, components: axes }));
  return continuousSpace({ ...model, cells, family: 'displacement', order: orders, holds });
}

/** Of the family of displacements: the row of ∂u_a/∂x_i, and with i = `VALUE` that of u_a. */
export const rowOf = (a: number, i: number): number => 4 * a + i;
export const VALUE = 3;

/** The share of a row of the displacement in σ_ai, which is `rowOf(a, i)`. */
export function hookeLaw({
  bulk: { youngModulus = 0, poissonRatio = 0 } = {},
}: Material): (stress: number, row: number) => number {
  const mu = youngModulus / (2 * (1 + poissonRatio));
  const lambda = (2 * mu * poissonRatio) / (1 - 2 * poissonRatio);
  return (stress, row) => {
    const [a, i, b, j] = [stress >> 2, stress & 3, row >> 2, row & 3];
    if (i === VALUE || j === VALUE) return 0;
    return lambda * Number(a === i && b === j) + mu * (Number(a === b && i === j) + Number(a === j && b === i));
  };
}

/** The share of a row in one of six numbers whose length is von Mises's stress. */
export function vonMisesShare(material: Material, component: number, row: number): number {
  const [law, a, b] = [hookeLaw(material), component % 3, (component + 1) % 3];
  if (component < 3) return Math.SQRT1_2 * (law(rowOf(a, a), row) - law(rowOf(b, b), row));
  return Math.sqrt(3) * law(rowOf(a, b), row);
}

export function elasticForm({ mesh, materials, cellMaterial }: Model, term: 'stiffness' | 'mass'): VolumeForm {
  const inertia =
    ({ bulk }: Material): Medium =>
    (test, trial) =>
      test === trial && (test & 3) === VALUE ? (bulk?.density ?? 0) : 0;
  const media = mediaOf('displacement', materials.map(term === 'mass' ? inertia : hookeLaw));
  return { mesh, cellMedium: sharedInt32(cellMaterial), media };
}

/** Adds the work of a load on each function of the sampler's space. Returns the area, or the mass, that it acts on. */
export function addWork(
  { model, order }: ElasticProblem,
  load: Load,
  sampler: Sampler,
  into: DenseMatrix,
  column = 0,
): number {
  const { mesh, topology, materials, cellMaterial } = model;
  const degree = order + 2 * (mesh.order - 1);
  const points = (): Iterable<Sampler> =>
    load.type === 'gravity' ? sampler.over(degree) : sampler.overFaces(topology, degree, load.faces, true);
  const weightOf = ({ cell }: Sampler): number =>
    load.type === 'gravity' ? (materials[cellMaterial[cell]].bulk?.density ?? 0) : 1;
  let measure = 0;
  for (const point of points()) measure += point.weight * weightOf(point);
  const density = new Float64Array(sampler.family.rows);
  for (const point of points()) {
    const force =
      load.type === 'gravity'
        ? times(load.acceleration, weightOf(point))
        : load.type === 'force'
          ? times(load.force, 1 / measure)
          : times(vectorAt(point.normal, 0), -load.pressure);
    for (let axis = 0; axis < 3; axis++) density[rowOf(axis, VALUE)] = force[axis];
    point.addLoad(density, into, column);
  }
  return measure;
}
