// The fields at any points: from the finite elements inside the volume, and from the boundary integral in the air.
import { nearField } from '../bem/near-field.ts';
import { tabulateBasis } from '../fem/basis.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../math/constants.ts';
import { lagrangeShapes, nodesPerElement } from '../math/simplex.ts';
import { vectorAt } from '../math/vector.ts';
import { BoxTree, enclose } from '../mesh/checks/box-tree.ts';
import { locate } from '../mesh/checks/locate.ts';
import { nodesOf } from '../mesh/mesh.ts';
import type { Job } from '../parallel/job.ts';
import type { Quantity } from '../results/results.ts';
import { emptyVectors, fieldNames, sampleCell } from './fields.ts';
import type { Shape } from './shape.ts';
import type { Solution } from './solution.ts';

/** A point on a face between two cells must be found in one of them. */
const ROUNDING = 1e-7;
/** A curved cell may reach past the box round its nodes, by less than this share of it. */
const BULGE = 0.1;

/** Samples the cells at the points that lie in one, and marks those. */
function sampleVolume(shape: Shape, solution: Solution, points: Float64Array, quantities: Quantity[]): Uint8Array {
  const { mesh, space } = shape;
  const found = new Uint8Array(points.length / 3);
  if (space.cells.length === 0) return found;
  const tree = new BoxTree(
    new Float64Array(2 * points.length).map((_, at) => points[3 * Math.floor(at / 6) + (at % 3)]),
  );
  const [box, size] = [new Float64Array(6), nodesPerElement(3, mesh.order)];
  space.cells.forEach((cell, element) => {
    enclose(box, mesh.coordinates, mesh.tetrahedra.nodes, size * cell, size);
    const extent = Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
    enclose(
      box,
      mesh.coordinates,
      mesh.tetrahedra.nodes,
      size * cell,
      size,
      extent * (mesh.order > 1 ? BULGE : ROUNDING),
    );
    const [targets, places]: number[][] = [[], []];
    tree.search(box, (point) => {
      if (found[point]) return;
      const [u, v, w] = locate(mesh, nodesOf(mesh, 3, cell), 3, vectorAt(points, point));
      if (!(Math.min(u, v, w, 1 - u - v - w) > -ROUNDING)) return;
      found[point] = 1;
      targets.push(point);
      places.push(u, v, w);
    });
    if (targets.length === 0) return;
    const { gradients } = lagrangeShapes(3, mesh.order, places);
    sampleCell(
      shape,
      solution,
      element,
      { gradients, basis: tabulateBasis(3, space.order[element], places), targets },
      quantities,
    );
  });
  return found;
}

export interface Probed {
  /** E and H of each column: the total field in a cell, what the currents radiate in the air, and else zero. */
  quantities: Quantity[];
  medium: ('cell' | 'air' | 'shielded')[];
}

export async function probeFields(
  shape: Shape,
  solution: Solution,
  points: Float64Array,
  labels: string[],
  job: Job,
): Promise<Probed> {
  const quantities = emptyVectors(fieldNames(labels), points.length / 3);
  const inCell = sampleVolume(shape, solution, points, quantities);
  const medium: Probed['medium'] = Array.from(inCell, (found) => (found ? 'cell' : 'shielded'));
  const lowest = shape.ground ?? -Infinity;
  const outside = [...inCell.keys()].filter((point) => !inCell[point] && points[3 * point + 2] >= lowest);
  const places = outside.flatMap((point) => vectorAt(points, point));
  const k = wavenumber(solution.frequency);
  const { fields, windings } = await nearField(shape.surface, shape.airSide, k, solution.currents, places, job);
  outside.forEach((point, i) => {
    if (windings[i] > 0.5) return;
    medium[point] = 'air';
    quantities.forEach(({ values }, q) => {
      const toSI = q % 2 === 0 ? 1 : 1 / VACUUM_IMPEDANCE;
      for (let part = 0; part < 6; part++)
        values[6 * point + part] = toSI * fields[6 * (quantities.length * i + q) + part];
    });
  });
  return { quantities, medium };
}
