// Heat conduction, in SI units and degrees Celsius:
//
//   ρc (∂T/∂t + v · ∇T) − ∇ · κ∇T = q     in the body
//   κ ∂T/∂n + h (T − T∞) = g              on its faces, where T is not held
//
// Where a flow outruns conduction across a cell, Galerkin's method would wiggle. Conduction along v is then raised to
// ρc|v|ℓ / 2p, for the cell's length ℓ and order p, which keeps the heat balance but is only of first order.
import type { VolumeForm } from '../../fem/element-matrices.ts';
import { isotropic, mediaOf, type Medium } from '../../fem/families.ts';
import { dot, norm, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { sharedInt32 } from '../../parallel/shared.ts';

/** Where two temperatures meet, the first holds. All others add up. */
export type Condition =
  | { type: 'temperature'; faces: Int32Array; temperature: number }
  | { type: 'convection'; faces: Int32Array; coefficient: number; ambient: number }
  | { type: 'flux'; faces: Int32Array; power: number }
  | { type: 'source'; cells: Int32Array; power: number }
  | { type: 'flow'; cells: Int32Array; velocity: Vector };

export interface HeatProblem {
  model: Model;
  cells: Int32Array;
  order: number;
  conditions: Condition[];
  transient?: { duration: number; steps: number; initial: number };
}

/** κ and ρc of a material; zero if it has none. */
export function constantsOf({ materials }: Model, material: number): { conductivity: number; capacity: number } {
  const { thermalConductivity = 0, density = 0, specificHeat = 0 } = materials[material].bulk ?? {};
  return { conductivity: thermalConductivity, capacity: density * specificHeat };
}

/** Of each cell that moves. */
export function velocitiesOf({ conditions }: HeatProblem): Map<number, Vector> {
  const velocities = new Map<number, Vector>();
  for (const condition of conditions) {
    if (condition.type !== 'flow' || norm(condition.velocity) === 0) continue;
    for (const cell of condition.cells)
      velocities.set(cell, plus(velocities.get(cell) ?? [0, 0, 0], condition.velocity));
  }
  return velocities;
}

/** ρc|v|ℓ / κ, for the length ℓ of some cells along the flow, in the material where it is largest. */
export function pecletAcross(model: Model, cells: Iterable<number>, velocity: Vector): number {
  const { mesh, cellMaterial } = model;
  let [first, last, slowness] = [Infinity, -Infinity, 0];
  for (const cell of cells) {
    const { conductivity, capacity } = constantsOf(model, cellMaterial[cell]);
    const along = Array.from(verticesOf(mesh, 3, cell), (node) => dot(vectorAt(mesh.coordinates, node), velocity));
    [first, last] = [Math.min(first, ...along), Math.max(last, ...along)];
    slowness = Math.max(slowness, capacity / conductivity);
  }
  return slowness * (last - first);
}

/** That of one cell. Above 1, it is stabilised. */
export function pecletNumber({ model, order }: HeatProblem, cell: number, velocity: Vector): number {
  return pecletAcross(model, [cell], velocity) / (2 * order);
}

/** That of the cells, with `rate` in the place of ∂/∂t. */
export function heatForm(problem: HeatProblem, rate: number): VolumeForm {
  const { model } = problem;
  const media = model.materials.map((_, material): Medium => {
    const { conductivity, capacity } = constantsOf(model, material);
    return isotropic(conductivity, rate * capacity);
  });
  const cellMedium = sharedInt32(model.cellMaterial);
  for (const [cell, velocity] of velocitiesOf(problem)) {
    const [still, { conductivity, capacity }] = [media[cellMedium[cell]], constantsOf(model, cellMedium[cell])];
    const added = conductivity * (pecletNumber(problem, cell, velocity) - 1);
    const along = added > 0 ? times(unit(velocity), Math.sqrt(added)) : [0, 0, 0];
    const moving: Medium = (test, trial) =>
      (still(test, trial) as number) +
      (trial === 3 ? 0 : test === 3 ? capacity * velocity[trial] : along[test] * along[trial]);
    cellMedium[cell] = media.push(moving) - 1;
  }
  return { mesh: model.mesh, cellMedium, media: mediaOf('scalar', media) };
}
