// What is read from a displacement: where it and its stress are largest, and the forces of the supports.
import { continuousSpace } from '../../fem/continuous.ts';
import { FAMILIES } from '../../fem/families.ts';
import { Sampler, sitesAt } from '../../fem/sampler.ts';
import { unknownsOf, type Space } from '../../fem/space.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { MINUS_ONE } from '../../math/complex.ts';
import { latticePoints } from '../../math/simplex.ts';
import { vectorAt, type Vector } from '../../math/vector.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { addWork, hookeLaw, rowOf, VALUE, vonMisesShare, type ElasticProblem } from './problem.ts';

export interface Peak {
  /** The length, and the components. */
  size: number;
  components: number[];
  place: Vector;
}

const { rows: ROWS } = FAMILIES.displacement;

/** As [component][row]. */
function weightsOf(components: number, share: (component: number, row: number) => number): Float64Array {
  return new Float64Array(components * ROWS).map((_, at) => share(Math.floor(at / ROWS), at % ROWS));
}

function weigh(weights: Float64Array, rows: Float64Array, out: Float64Array): Float64Array {
  out.fill(0);
  for (let at = 0; at < weights.length; at++) out[Math.floor(at / ROWS)] += weights[at] * rows[2 * (at % ROWS)];
  return out;
}

/** Among the points that cut each edge into `cuts`. The stress is von Mises's. */
export function findPeak(
  { model: { mesh, materials, cellMaterial } }: ElasticProblem,
  { space, values, column }: { space: Space; values: DenseMatrix; column: number },
  quantity: 'displacement' | 'stress',
  cuts: number,
): Peak {
  const weights = materials.map((material) =>
    quantity === 'stress'
      ? weightsOf(6, (component, row) => vonMisesShare(material, component, row))
      : weightsOf(3, (axis, row) => Number(row === rowOf(axis, VALUE))),
  );
  const [sampler, sites] = [new Sampler(mesh, space), sitesAt(3, latticePoints(3, cuts))];
  const components = new Float64Array(weights[0].length / ROWS);
  let peak: Peak = { size: -1, components: [], place: [0, 0, 0] };
  space.cells.forEach((cell, element) => {
    for (let site = 0; site < sites.count; site++) {
      weigh(weights[cellMaterial[cell]], sampler.moveTo(element, sites, site).read(values, column), components);
      const size = Math.sqrt(components.reduce((sum, part) => sum + part * part, 0));
      if (size > peak.size) peak = { size, components: [...components], place: vectorAt(sampler.position, 0) };
    }
  });
  return peak;
}

/**
 * The force of each support on the structure: ∫ σ : ∇v less the work of the loads, for the v that moves just its
 * vertices by one. These balance the loads exactly, which the stress on the support would not. Where two supports meet,
 * the first bears the force.
 */
export function findReactions(problem: ElasticProblem, space: Space, displacement: DenseMatrix): Vector[] {
  const { model, cells, order, supports, loads } = problem;
  const { mesh, topology, materials, cellMaterial } = model;
  const bearers = new Int32Array(mesh.coordinates.length).fill(-1);
  supports.forEach(({ faces, axes }, support) => {
    for (const face of faces)
      for (const node of topology.faceVertices.subarray(3 * face, 3 * face + 3))
        for (const axis of axes) if (bearers[3 * node + axis] < 0) bearers[3 * node + axis] = support;
  });
  const isHeld = (node: number): boolean => Math.max(...vectorAt(bearers, node)) >= 0;
  const beside = cells.filter((cell) => verticesOf(mesh, 3, cell).some(isHeld));

  const linear = continuousSpace({ ...model, cells, family: 'displacement', order: 1 });
  const [tests, unbalanced, stress] = [new Sampler(mesh, linear), denseMatrix(linear.size, 1), new Float64Array(ROWS)];
  const laws = materials.map((material) => weightsOf(ROWS, hookeLaw(material)));
  for (const load of loads) addWork(problem, load, tests, unbalanced);
  for (const point of new Sampler(mesh, space).over(2 * Math.max(order, mesh.order), beside)) {
    tests.follow(point);
    tests.addLoad(weigh(laws[cellMaterial[point.cell]], point.read(displacement), stress), unbalanced, 0, MINUS_ONE);
  }

  const forces = new Float64Array(3 * supports.length);
  for (const cell of beside) {
    unknownsOf(linear, tests.elementOn(cell)).forEach((unknown, f) => {
      const at = 3 * verticesOf(mesh, 3, cell)[Math.floor(f / 3)] + (f % 3);
      if (bearers[at] >= 0) forces[3 * bearers[at] + (f % 3)] -= unbalanced.values[2 * unknown];
      bearers[at] = -1;
    });
  }
  return supports.map((_, support) => vectorAt(forces, support));
}
