// Where the nodes of a closed surface go when it is offset by a unit length: along the normal n where it is smooth,
// and at an edge or a corner to the mitre d, which has nᵢ · d = 1 for every face that meets there.
import { lagrangeShapes, lattice, latticePoints, TRIANGLE_EDGES } from '../../math/simplex.ts';
import { cross, dot, minus, norm, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { nodesOf, verticesOf, type Mesh } from '../../mesh/mesh.ts';

/** Normals closer than this belong to one smooth surface, and differ by the error of the elements. */
const SMOOTH_COSINE = Math.cos((12 * Math.PI) / 180);
/** A longer mitre is a spike. */
const LONGEST_MITRE = 8;
/** Picks the shortest mitre along an edge, where the faces leave one direction free. */
const REGULARISATION = 1e-4;

/** Gives nothing unless the triangles are the closed skins of so many bodies, none with a hollow or a spike. */
export function offsetDirections(mesh: Mesh, triangles: number[], bodies: number): Map<number, Vector> | undefined {
  const signs = orientOutwards(mesh, triangles, bodies);
  if (!signs) return undefined;
  const { gradients } = lagrangeShapes(2, mesh.order, latticePoints(2, mesh.order));
  const sums = new Map<number, Vector[]>();
  const normals = triangles.map((triangle) => {
    const nodes = Array.from(nodesOf(mesh, 2, triangle));
    return nodes.map((node, at) => {
      const [u, v] = [0, 1].map((axis) =>
        nodes
          .map((other, k) => times(vectorAt(mesh.coordinates, other), gradients[2 * (at * nodes.length + k) + axis]))
          .reduce(plus),
      );
      const normal = times(unit(cross(u, v)), signs.get(triangle) as number);
      const known = sums.get(node) ?? [];
      const same = known.findIndex((sum) => dot(unit(sum), normal) > SMOOTH_COSINE);
      sums.set(node, same < 0 ? [...known, normal] : known.with(same, plus(known[same], normal)));
      return normal;
    });
  });
  const mitres = new Map([...sums].map(([node, faces]) => [node, mitre(faces.map(unit))]));
  // At the tip of a cone a triangle has the normal of a pyramid. Its other nodes have the cone's.
  const atTips = new Map<number, Vector[]>();
  triangles.forEach((triangle, i) => {
    const inner = unit(normals[i].slice(mesh.order > 1 ? 3 : 0).reduce(plus));
    for (const node of verticesOf(mesh, 2, triangle))
      if ((sums.get(node) as Vector[]).length > 2) atTips.set(node, [...(atTips.get(node) ?? []), inner]);
  });
  atTips.forEach((faces, node) => mitres.set(node, mitre(faces)));
  if (![...mitres.values()].every((direction) => norm(direction) < LONGEST_MITRE)) return undefined;

  // A mitre also slides its vertex along each face, and the nodes between the vertices must slide with it.
  const directions = new Map(mitres);
  triangles.forEach((triangle, i) => {
    const nodes = nodesOf(mesh, 2, triangle);
    const slides = [0, 1, 2].map((k) =>
      times(minus(mitres.get(nodes[k]) as Vector, normals[i][k]), Number(sums.get(nodes[k])?.length !== 1)),
    );
    lattice(2, mesh.order).forEach((label, k) => {
      if (k < 3) return;
      const faces = (sums.get(nodes[k]) as Vector[]).map(unit);
      const slide = slides.map((each, vertex) => times(each, label[vertex] / mesh.order)).reduce(plus);
      const along = faces.length === 1 ? undefined : unit(cross(faces[0], faces[1]));
      const free = along ? times(along, dot(slide, along)) : minus(slide, times(faces[0], dot(slide, faces[0])));
      directions.set(nodes[k], plus(mitres.get(nodes[k]) as Vector, free));
    });
  });
  return directions;
}

/** Solves (Σ n nᵀ + ε I) d = Σ n by Cramer's rule. */
function mitre(normals: Vector[]): Vector {
  if (normals.length === 1) return normals[0];
  const axes: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const [a, b, c] = axes.map((axis) =>
    normals.reduce((sum, normal) => plus(sum, times(normal, dot(normal, axis))), times(axis, REGULARISATION)),
  );
  const right = times(normals.reduce(plus), (1 + REGULARISATION) / dot(a, cross(b, c)));
  return [dot(right, cross(b, c)), dot(right, cross(c, a)), dot(right, cross(a, b))];
}

/** The sign that turns each triangle's normal outwards. Neighbours run through their edge in opposite directions. */
function orientOutwards(mesh: Mesh, triangles: number[], bodies: number): Map<number, number> | undefined {
  const edgesOf = (triangle: number): { key: string; sense: number }[] => {
    const vertices = verticesOf(mesh, 2, triangle);
    return TRIANGLE_EDGES.map(([from, to]) => ({
      key: `${vertices[from]} ${vertices[to]}`,
      sense: to - from === 1 ? 1 : -1,
    }));
  };
  const uses = new Map<string, { triangle: number; sense: number }[]>();
  for (const triangle of triangles)
    for (const { key, sense } of edgesOf(triangle)) uses.set(key, [...(uses.get(key) ?? []), { triangle, sense }]);
  if ([...uses.values()].some(({ length }) => length !== 2)) return undefined;
  const signs = new Map<number, number>();
  let shells = 0;
  for (const seed of triangles) {
    if (signs.has(seed)) continue;
    const shell = new Map([[seed, 1]]);
    let volume = 0;
    for (const [triangle, sign] of shell) {
      const [a, b, c] = Array.from(verticesOf(mesh, 2, triangle), (node) => vectorAt(mesh.coordinates, node));
      volume += sign * dot(a, cross(b, c));
      for (const { key, sense } of edgesOf(triangle))
        for (const other of uses.get(key) ?? [])
          if (!shell.has(other.triangle)) shell.set(other.triangle, -sign * sense * other.sense);
    }
    shell.forEach((sign, triangle) => signs.set(triangle, sign * Math.sign(volume)));
    shells++;
  }
  return shells === bodies ? signs : undefined;
}
