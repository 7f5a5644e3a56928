// Layers of ever smaller triangles round the corners of an outline. The field goes as r^ν there, with ν ≥ ½ at a wall, so
// the far field's error falls as the innermost size to the power 2ν.
import { advance, between, inner, wedge, type Pair } from '../cad/solids/plane.ts';
import { tangentOn } from './curve.ts';
import type { Piece } from './model.ts';
import { cutStretch, edgeKey, type Triangle, type Triangulation } from './triangulate.ts';

/** What each cut leaves. */
export const RATIO = 0.25;
/** Below this, the coordinates have too few digits. */
const MOST_LAYERS = 14;
/** A lesser kink, in radians, is the facet of a smooth curve. */
export const LEAST_KINK = 0.3;

export function gradeCorners(given: Triangulation, pieces: Piece[], accuracy: number): Triangulation {
  const graded = { points: [...given.points], triangles: [...given.triangles], stretches: new Map(given.stretches) };
  const corners = new Map([...findCorners(given, pieces)].map(([vertex, kink]) => [vertex, layersFor(kink, accuracy)]));
  const around = new Map([...corners.keys()].map((vertex) => [vertex, new Set<number>()]));
  const enter = (index: number): void => graded.triangles[index].vertices.forEach((own) => around.get(own)?.add(index));
  graded.triangles.forEach((_, index) => enter(index));
  for (const [corner, layers] of corners) {
    for (let layer = 1; layer <= layers; layer++) {
      const cut = cutterAt(corner, graded, pieces);
      for (const index of around.get(corner) ?? []) {
        const triangle = graded.triangles[index];
        const [a, b] = triangle.vertices.filter((vertex) => vertex !== corner);
        const [nearA, nearB] = [cut(a), cut(b)];
        for (const vertex of [a, b]) around.get(vertex)?.delete(index);
        graded.triangles[index] = { ...triangle, vertices: [corner, nearA, nearB], layer };
        const outer: Triangle[] = [
          [nearA, a, b],
          [nearA, b, nearB],
        ].map((vertices) => ({ ...triangle, vertices, layer }));
        for (const each of outer) enter(graded.triangles.push(each) - 1);
      }
    }
  }
  return graded;
}

/** As for the wedge of a wall that turns so far. The singular part is as weak as the kink. */
export function layersFor(kink: number, accuracy: number): number {
  const [exponent, strength] = [(2 * Math.PI) / (Math.PI + kink), 0.03 * (kink / Math.PI) ** 2];
  return Math.min(MOST_LAYERS, Math.ceil(Math.log(accuracy / strength) / Math.log(RATIO) / exponent));
}

/** With the angle through which the outline turns. Its ends count as half a turn, and junctions as a quarter. */
function findCorners({ stretches }: Triangulation, pieces: Piece[]): Map<number, number> {
  const leaving = new Map<number, { way: Pair; wall?: number }[]>();
  for (const { piece, vertices, range } of stretches.values()) {
    vertices.forEach((vertex, end) => {
      const way = advance([0, 0], tangentOn(pieces[piece].curve, range[end]), 1 - 2 * end);
      leaving.set(vertex, [...(leaving.get(vertex) ?? []), { way, wall: pieces[piece].wall }]);
    });
  }
  const kinkOf = (all: { way: Pair; wall?: number }[]): number => {
    const walls = all.filter(({ wall }) => wall !== undefined);
    if (walls.length === 1 || walls.some(({ wall }) => wall !== walls[0].wall)) return Math.PI;
    const [{ way: a }, { way: b }] = walls.length === 2 ? walls : all;
    const kink = Math.atan2(Math.abs(wedge(a, b)), -inner(a, b));
    return all.length > 2 ? Math.max(kink, Math.PI / 2) : kink;
  };
  return new Map(
    [...leaving].map(([vertex, all]) => [vertex, kinkOf(all)] as const).filter(([, kink]) => kink > LEAST_KINK),
  );
}

/** Gives the new vertex on the edge from the corner to another, and makes it once. */
function cutterAt(corner: number, { points, stretches }: Triangulation, pieces: Piece[]): (other: number) => number {
  const made = new Map<number, number>();
  return (other) => {
    const stretch = stretches.get(edgeKey(corner, other));
    if (stretch) {
      stretches.delete(edgeKey(corner, other));
      for (const part of cutStretch(stretch, stretch.vertices[0] === corner ? RATIO : 1 - RATIO, pieces, points))
        stretches.set(edgeKey(...part.vertices), part);
    } else if (!made.has(other)) points.push(advance(points[corner], between(points[corner], points[other]), RATIO));
    if (!made.has(other)) made.set(other, points.length - 1);
    return made.get(other) as number;
  };
}
