// Measures of a mesh by Gauss quadrature, for tests to compare with exact ones.
import { tetrahedronRule, triangleRule } from '../../solver/math/quadrature.ts';
import { lagrangeShapes, type Dimension } from '../../solver/math/simplex.ts';
import { cross, dot, norm, plus, times, vectorAt } from '../../solver/math/vector.ts';
import { elementsOf, nodesOf, type Mesh } from '../../solver/mesh/mesh.ts';

/** For each element, det J at the given reference points. */
export function jacobians(mesh: Mesh, dimension: Dimension, points: number[][]): number[][] {
  const tables = points.map((point) => lagrangeShapes(dimension, mesh.order, point).gradients);
  return Array.from({ length: elementsOf(mesh, dimension).count }, (_, element) => {
    const x = Array.from(nodesOf(mesh, dimension, element), (node) => vectorAt(mesh.coordinates, node));
    return tables.map((table) => {
      const tangent = (axis: number) => x.map((point, k) => times(point, table[dimension * k + axis])).reduce(plus);
      const normal = cross(tangent(0), tangent(1));
      return dimension === 2 ? norm(normal) : dot(normal, tangent(2));
    });
  });
}

/** The volume or area, of one group or of all elements. */
export function measure(mesh: Mesh, dimension: Dimension, name?: string): number {
  const { points, weights } =
    dimension === 3 ? tetrahedronRule(Math.max(1, 3 * mesh.order - 3)) : triangleRule(4 * mesh.order);
  const group = mesh.groups.find((candidate) => candidate.name === name);
  const { parts } = elementsOf(mesh, dimension);
  const places = Array.from(weights, (_, k) => [...points.subarray(dimension * k, dimension * (k + 1))]);
  return jacobians(mesh, dimension, places)
    .filter((_, element) => name === undefined || group?.parts.includes(parts[element]))
    .reduce((sum, values) => sum + Math.abs(values.reduce((total, j, k) => total + j * weights[k], 0)), 0);
}

/** How far the nodes of one mesh lie from those of another, scaled. Infinite if they differ in anything else. */
export function meshDistance(a: Mesh, b: Mesh, scale = 1): number {
  const structure = ({ order, tetrahedra, triangles, groups }: Mesh) =>
    JSON.stringify([order, groups, [tetrahedra, triangles].map(({ nodes, parts }) => [nodes.join(), parts.join()])]);
  if (structure(a) !== structure(b)) return Infinity;
  return a.coordinates.reduce((largest, x, at) => Math.max(largest, Math.abs(x - scale * b.coordinates[at])), 0);
}
