// Where a plane cuts bodies that have only a skin. The skin leaves closed loops in the plane, which are filled strip by
// strip between the heights of their corners: what lies between an odd crossing and the next is inside.
import { frameAlong } from '../../solver/cad/solids/affine.ts';
import { advance, between, type Pair } from '../../solver/cad/solids/plane.ts';
import { dot, minus, plus, times, vectorAt, type Vector } from '../../solver/math/vector.ts';
import type { Facets, Plane, Scene, SectionPiece } from '../../solver/results/scene.ts';

/** From its lower end. */
type Chord = [Pair, Pair];

export function capsOf({ surfaces }: Scene, { origin, normal }: Plane): SectionPiece[] {
  const [, u, v] = frameAlong(normal, origin).axes;
  const inPlane = (point: Vector): Vector => {
    const arm = minus(point, origin);
    return [dot(arm, u), dot(arm, v), dot(arm, normal)];
  };
  const ofBody = new Map<number, Chord[]>();
  for (const surface of surfaces) {
    // A sheet inside a body has it on both sides.
    if (surface.bodies.length === 0 || surface.bodies[0] === surface.bodies[1]) continue;
    const chords = chordsOf(surface, inPlane);
    for (const body of chords.length > 0 ? surface.bodies : []) ofBody.set(body, chords.concat(ofBody.get(body) ?? []));
  }
  return [...ofBody].map(([body, chords]) => {
    const [filling, rim] = [fill(chords), chords.flat()];
    const points = [...filling, ...rim].map(([a, b]) => plus(origin, plus(times(u, a), times(v, b))));
    return {
      body,
      points: Float32Array.from(points.flat()),
      normals: Float32Array.from(points.flatMap(() => normal)),
      triangles: Uint32Array.from(filling.keys()),
      edges: Uint32Array.from(rim.keys(), (i) => filling.length + i),
      quality: new Float32Array(filling.length / 3),
    };
  });
}

/** `inPlane` gives the two coordinates of a point in the plane, and then its height above it. */
export function chordsOf({ points, triangles }: Facets, inPlane: (point: Vector) => Vector): Chord[] {
  const corners = Array.from({ length: points.length / 3 }, (_, i) => inPlane(vectorAt(points, i)));
  // Always from below, so that both triangles at an edge find the very same point.
  const crossing = (a: Vector, b: Vector): Pair =>
    a[2] > b[2] ? crossing(b, a) : advance([a[0], a[1]], [b[0] - a[0], b[1] - a[1]], a[2] / (a[2] - b[2]));
  const chords: Chord[] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [corners[triangles[i]], corners[triangles[i + 1]], corners[triangles[i + 2]]];
    if (a[2] > 0 === b[2] > 0 && b[2] > 0 === c[2] > 0) continue;
    const [lone, ...others] = a[2] > 0 === b[2] > 0 ? [c, a, b] : a[2] > 0 === c[2] > 0 ? [b, a, c] : [a, b, c];
    const [from, to] = others.map((other) => crossing(lone, other));
    chords.push(from[1] < to[1] ? [from, to] : [to, from]);
  }
  return chords;
}

/** The corners of triangles. */
function fill(chords: Chord[]): Pair[] {
  const heights = [...new Set(chords.flat().map(([, height]) => height))].sort((a, b) => a - b);
  const waiting = chords.toSorted((a, b) => b[0][1] - a[0][1]);
  const at = ([from, to]: Chord, height: number): Pair =>
    advance(from, between(from, to), (height - from[1]) / (to[1] - from[1]));
  let open: Chord[] = [];
  return heights.slice(1).flatMap((high, i) => {
    const low = heights[i];
    while (waiting.length > 0 && waiting[waiting.length - 1][0][1] <= low) open.push(waiting.pop() as Chord);
    open = open.filter(([, to]) => to[1] > low);
    const sides = open.map((chord) => [at(chord, low), at(chord, high)]);
    sides.sort(([a, b], [c, d]) => a[0] + b[0] - c[0] - d[0]);
    // Only a hairline, where the skin does not quite close, has an odd number.
    if (sides.length % 2 === 1) return [];
    return sides.flatMap(([a, b], k) =>
      k % 2 === 0 ? [a, sides[k + 1][0], sides[k + 1][1], a, sides[k + 1][1], b] : [],
    );
  });
}
