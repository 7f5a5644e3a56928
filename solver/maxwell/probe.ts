// The fields at any points: from the finite elements inside the volume, and from the boundary integral in the air.
import { nearField } from '../bem/near-field.ts';
import { tabulateBasis } from '../fem/basis.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../math/constants.ts';
import { lagrangeShapes } from '../math/simplex.ts';
import { vectorAt } from '../math/vector.ts';
import { findPoints } from '../mesh/find-points.ts';
import type { Job } from '../parallel/job.ts';
import type { Quantity } from '../results/results.ts';
import { emptyVectors, fieldNames, sampleCell } from './fields.ts';
import type { Shape } from './shape.ts';
import type { Solution } from './solution.ts';

/** Samples the cells at the points that lie in one, and marks those. */
function sampleVolume(shape: Shape, solution: Solution, points: Float64Array, quantities: Quantity[]): Uint8Array {
  const { mesh, space } = shape;
  const found = new Uint8Array(points.length / 3);
  for (const { element, targets, places } of findPoints(mesh, space.cells, points)) {
    const { gradients } = lagrangeShapes(3, mesh.order, places);
    const basis = tabulateBasis(3, space.order[element], places);
    sampleCell(shape, solution, element, { gradients, basis, targets }, quantities);
    for (const target of targets) found[target] = 1;
  }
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
