// The connected pieces of a surface, each turned one way, and which of them are cavities in others.
import { norm, type Vector } from '../../../math/vector.ts';
import { insideOf } from './enclosure.ts';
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
  const measured = shells.map((shell): Measured => ({
    shell,
    volume: volumeOf(shell),
    box: boxOf(shell.points),
    containers: [],
  }));
  findContainers(measured);
  const bodies = new Map<Faceted, Faceted[]>();
  for (const { shell, volume, containers } of measured.toSorted((a, b) => a.containers.length - b.containers.length)) {
    const around = containers.at(0);
    const host = around && around.volume * volume < 0 ? bodies.get(around.shell) : undefined;
    const facing = volume > 0 === !host ? shell : { ...shell, triangles: shell.triangles.map(reversed) };
    if (host) host.push(facing);
    else bodies.set(shell, [facing]);
  }
  return [...bodies.values()];
}

interface Measured {
  shell: Faceted;
  volume: number;
  box: Float64Array;
  isInside?: (point: Vector) => boolean;
  /** The shells round it, the smallest first. */
  containers: Measured[];
}

/** The largest go first, so that what is round a shell's container need not be tried: it is round the shell too. */
function findContainers(measured: Measured[]): void {
  const ascending = measured.toSorted((a, b) => Math.abs(a.volume) - Math.abs(b.volume));
  for (const inner of ascending.toReversed()) {
    let implied: Set<Measured> | undefined;
    inner.containers = ascending.filter((outer) => {
      if (!implied?.has(outer) && !encloses(outer, inner)) return false;
      implied ??= new Set(outer.containers);
      return true;
    });
  }
}

function encloses(outer: Measured, { shell: { points, triangles }, volume, box }: Measured): boolean {
  if (Math.abs(outer.volume) <= Math.abs(volume)) return false;
  for (let k = 0; k < 3; k++) if (outer.box[k] >= box[k] || outer.box[k + 3] <= box[k + 3]) return false;
  const isInside = (outer.isInside ??= insideOf(outer.shell));
  const step = Math.ceil(triangles.length / 12);
  return triangles.every((triangle, k) => k % step > 0 || isInside(centreOf(points, triangle)));
}
