// Places in a mesh, written as the user drew them.
import { plus, times, vectorAt, type Vector } from '../math/vector.ts';

/** Where a mesh in metres came from. */
export interface MeshSource {
  path: string;
  unit: { name: string; metres: number };
}

export function centroid(coordinates: Float64Array, nodes: ArrayLike<number>): Vector {
  const points = Array.from(nodes, (node) => vectorAt(coordinates, node));
  return times(points.reduce(plus), 1 / points.length);
}

/** Such as "(1.5, 0, -20) mm". What is only rounding beside the largest coordinate is written as 0. */
export function describePlace(point: Vector, source?: Pick<MeshSource, 'unit'>): string {
  const noise = 1e-12 * Math.max(...point.map(Math.abs));
  const values = point.map((x) => (Math.abs(x) <= noise ? 0 : Number((x / (source?.unit.metres ?? 1)).toPrecision(6))));
  return `(${values.join(', ')})${source ? ` ${source.unit.name}` : ''}`;
}
