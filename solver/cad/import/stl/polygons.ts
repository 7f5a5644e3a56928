// Merges coplanar triangles into polygons, so that the mesh of a flat face owes nothing to its facets.
import { dot, minus, norm, plus, unit, type Vector } from '../../../math/vector.ts';
import {
  areaVector,
  centreOf,
  distanceToSegment,
  edgeKey,
  sidesOf,
  trianglesByEdge,
  type Faceted,
  type Side,
} from './triangles.ts';

export interface Polygon {
  origin: Vector;
  normal: Vector;
  /** Rings of points, with the face on their left. */
  loops: number[][];
}

export interface Polyhedron {
  points: Vector[];
  polygons: Polygon[];
}

/** The cosine of 2.5°: rounding tilts a narrow facet, but a facet that is tilted more is a step. */
const PARALLEL = 0.999;

export function mergeCoplanar(shell: Faceted, rounding: number): Polyhedron {
  const { points, triangles } = shell;
  const edges = trianglesByEdge(triangles);
  const areas = triangles.map((triangle) => areaVector(points, triangle));
  const patchOf = new Int32Array(triangles.length).fill(-1);
  const across = (member: number, side: Side): number | undefined =>
    edges.get(edgeKey(side))?.find((other) => other !== member);

  const grow = (seed: number): number[] => {
    const [members, origin] = [[seed], centreOf(points, triangles[seed])];
    let total = areas[seed];
    patchOf[seed] = seed;
    for (const member of members) {
      for (const side of sidesOf(triangles[member])) {
        const other = across(member, side);
        const normal = unit(total);
        if (other === undefined || patchOf[other] >= 0 || dot(unit(areas[other]), normal) < PARALLEL) continue;
        if (triangles[other].some((corner) => Math.abs(dot(minus(points[corner], origin), normal)) > rounding))
          continue;
        patchOf[other] = seed;
        members.push(other);
        total = plus(total, areas[other]);
      }
    }
    return members;
  };

  const polygonsOf = (members: number[]): Polygon[] => {
    const inside = new Set(members);
    const border = members.flatMap((member) =>
      sidesOf(triangles[member]).filter((side) => !inside.has(across(member, side) ?? -1)),
    );
    const loops = chain(border);
    if (!loops) return members.flatMap((member) => polygonsOf([member]));
    const normal = unit(members.map((member) => areas[member]).reduce(plus));
    return [{ origin: centreOf(points, triangles[members[0]]), normal, loops }];
  };

  const sizes = areas.map(norm);
  const patches = [...triangles.keys()]
    .sort((a, b) => sizes[b] - sizes[a])
    .flatMap((seed) => (patchOf[seed] < 0 ? [grow(seed).sort((a, b) => a - b)] : []));
  // In the file's order, so that the numbers of the faces do not hang on rounding.
  const polygons = patches.sort((a, b) => a[0] - b[0]).flatMap(polygonsOf);
  return { points, polygons: straighten({ points, polygons }, rounding) };
}

/** Nothing, if the border touches itself: OpenCASCADE takes no such face. */
function chain(border: Side[]): number[][] | undefined {
  const next = new Map(border);
  if (next.size < border.length) return undefined;
  const loops: number[][] = [];
  for (const [start] of next) {
    const loop: number[] = [];
    for (let point: number | undefined = start; point !== undefined && next.has(point);) {
      loop.push(point);
      const following = next.get(point);
      next.delete(point);
      point = following;
    }
    loops.push(loop);
  }
  return loops;
}

export function sidesOfLoop(loop: number[]): Side[] {
  return loop.map((point, k) => [point, loop[(k + 1) % loop.length]]);
}

/** Drops the points that only divide a straight edge. */
function straighten({ points, polygons }: Polyhedron, rounding: number): Polygon[] {
  const links = points.map(() => new Set<number>());
  for (const [from, to] of polygons.flatMap(({ loops }) => loops.flatMap(sidesOfLoop))) {
    links[from].add(to);
    links[to].add(from);
  }
  links.forEach((linked, point) => {
    const [a, b] = linked;
    if (linked.size !== 2 || links[a].has(b) || distanceToSegment(points[point], points[a], points[b]) > rounding)
      return;
    links[a].add(b).delete(point);
    links[b].add(a).delete(point);
    linked.clear();
  });
  return polygons.map((polygon) => ({
    ...polygon,
    loops: polygon.loops.map((loop) => loop.filter((point) => links[point].size > 0)),
  }));
}
