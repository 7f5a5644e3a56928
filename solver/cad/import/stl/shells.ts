// The connected pieces of a surface, each turned one way, and which of them are cavities in others.
import { cross, dot, minus, norm, type Vector } from '../../../math/vector.ts';
import {
  areaVector,
  boxOf,
  centreOf,
  compact,
  edgeKey,
  reversed,
  sidesOf,
  trianglesByEdge,
  volumeOf,
  type Faceted,
} from './triangles.ts';

/** Each piece faces the way that most of its area did. Pieces end at an edge that has more than two facets. */
export function splitIntoShells({ points, triangles }: Faceted): Faceted[] {
  const edges = trianglesByEdge(triangles);
  const senses = new Int8Array(triangles.length);
  const shells: Faceted[] = [];
  for (let seed = 0; seed < triangles.length; seed++) {
    if (senses[seed] !== 0) continue;
    senses[seed] = 1;
    const members = [seed];
    let vote = 0;
    for (const member of members) {
      vote += senses[member] * norm(areaVector(points, triangles[member]));
      for (const side of sidesOf(triangles[member])) {
        const users = edges.get(edgeKey(side)) ?? [];
        const other = users[0] + users[1] - member;
        if (users.length !== 2 || senses[other] !== 0) continue;
        const runsAlike = sidesOf(triangles[other]).some(([from, to]) => from === side[0] && to === side[1]);
        senses[other] = runsAlike ? -senses[member] : senses[member];
        members.push(other);
      }
    }
    const turned = members
      .sort((a, b) => a - b)
      .map((member) => (senses[member] > 0 === vote >= 0 ? triangles[member] : reversed(triangles[member])));
    shells.push(compact({ points, triangles: turned }));
  }
  return shells;
}

/**
 * Each body is its outer shell and then its cavities, all facing away from the material. A shell inside another is a
 * cavity if it faces the other way, and otherwise a body that comes later, so that it takes the space.
 */
export function nestShells(shells: Faceted[]): Faceted[][] {
  const measured = shells.map((shell) => ({ shell, volume: volumeOf(shell), box: boxOf(shell.points) }));
  const containers = measured.map((inner) =>
    measured
      .filter((outer) => Math.abs(outer.volume) > Math.abs(inner.volume))
      .filter(({ box }) => box.every((bound, k) => (k < 3 ? bound < inner.box[k] : bound > inner.box[k])))
      .filter((outer) => encloses(outer.shell, inner.shell))
      .sort((a, b) => Math.abs(a.volume) - Math.abs(b.volume)),
  );
  const bodies = new Map<Faceted, Faceted[]>();
  for (const index of [...shells.keys()].sort((a, b) => containers[a].length - containers[b].length)) {
    const { shell, volume } = measured[index];
    const around = containers[index].at(0);
    const host = around && around.volume * volume < 0 ? bodies.get(around.shell) : undefined;
    const facing = volume > 0 === !host ? shell : { ...shell, triangles: shell.triangles.map(reversed) };
    if (host) host.push(facing);
    else bodies.set(shell, [facing]);
  }
  return [...bodies.values()];
}

function encloses(outer: Faceted, { points, triangles }: Faceted): boolean {
  const step = Math.ceil(triangles.length / 12);
  return triangles.every((triangle, k) => k % step > 0 || Math.abs(winding(outer, centreOf(points, triangle))) > 0.5);
}

/** The solid angle over 4π, by the formula of Van Oosterom and Strackee. */
function winding({ points, triangles }: Faceted, point: Vector): number {
  let sum = 0;
  for (const triangle of triangles) {
    const [a, b, c] = triangle.map((corner) => minus(points[corner], point));
    const below = norm(a) * norm(b) * norm(c) + dot(a, b) * norm(c) + dot(b, c) * norm(a) + dot(c, a) * norm(b);
    sum += Math.atan2(dot(a, cross(b, c)), below);
  }
  return sum / (2 * Math.PI);
}
