// The curve in which a plane meets a curved face.
import { lagrangeShapes } from '../math/simplex.ts';
import type { Vector } from '../math/vector.ts';
import { pointAt } from './checks/locate.ts';
import type { Mesh } from './mesh.ts';

const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
];
const [BISECTIONS, NEWTON_STEPS] = [50, 6];

/** Points in order along it, or none if the vertices of the face, whose `nodes` these are, lie on one side. */
export function cutFace(mesh: Mesh, nodes: Int32Array, axis: number, at: number): Vector[] {
  const heights = Array.from(nodes, (node) => mesh.coordinates[3 * node + axis] - at);
  const crossed = [0, 1, 2].filter((i) => heights[i] > 0 !== heights[(i + 1) % 3] > 0);
  if (crossed.length === 0) return [];
  const heightAt = (place: number[]): number[] => {
    const { values, gradients } = lagrangeShapes(2, mesh.order, place);
    const sum = (weightOf: (node: number) => number): number =>
      heights.reduce((all, own, node) => all + own * weightOf(node), 0);
    return [sum((node) => values[node]), sum((node) => gradients[2 * node]), sum((node) => gradients[2 * node + 1])];
  };
  const mix = (a: number[], b: number[], share: number): number[] => a.map((x, i) => x + share * (b[i] - x));
  const [from, to] = crossed.map((i) => {
    let [near, far] = [CORNERS[i], CORNERS[(i + 1) % 3]];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = mix(near, far, 0.5);
      [near, far] = heightAt(middle)[0] > 0 === heights[i] > 0 ? [middle, far] : [near, middle];
    }
    return near;
  });
  const steps = mesh.order > 1 ? mesh.order + 2 : 1;
  return Array.from({ length: steps + 1 }, (_, step) => {
    let place = mix(from, to, step / steps);
    for (let turn = 0; step % steps > 0 && turn < NEWTON_STEPS; turn++) {
      const [height, ...slope] = heightAt(place);
      place = place.map((x, i) => x - (height * slope[i]) / (slope[0] ** 2 + slope[1] ** 2));
    }
    return pointAt(mesh, nodes, place);
  });
}
