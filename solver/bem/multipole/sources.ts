// What the tree needs to know of a surface: the triangles that carry currents, and how its images are mirrored.
import { locate, LANDMARKS } from '../patches.ts';
import { countOriginals, type Expansion, type Surface } from '../surface.ts';

/** An image is at `shift − x` along each axis whose bit is set in `flips`. */
export interface Mirror {
  flips: number;
  shift: number[];
  /** Of its electric and its magnetic currents. */
  signs: number[];
}

export interface Sources {
  surface: Surface;
  /** The originals that have terms. */
  triangles: Int32Array;
  // By triangle.
  corners: Float64Array;
  areas: Float64Array;
  terms: Int32Array;
  /** The first is the identity. */
  mirrors: Mirror[];
}

export function findSources(surface: Surface): Sources {
  const { patches, electric, magnetic, images = 1 } = surface;
  const count = countOriginals(surface);
  const terms = Int32Array.from(
    { length: count },
    (_, t) => electric.start[t + 1] - electric.start[t] + magnetic.start[t + 1] - magnetic.start[t],
  );
  const [corners, areas, frame] = [new Float64Array(9 * count), new Float64Array(count), new Float64Array(9)];
  const point = frame.subarray(0, 3);
  for (let t = 0; t < count; t++) {
    for (let i = 0; i < 3; i++)
      corners.set(locate(patches, t, LANDMARKS[2 * i], LANDMARKS[2 * i + 1], point), 9 * t + 3 * i);
    const [, , , a, b, c, d, e, f] = locate(patches, t, 1 / 3, 1 / 3, frame);
    areas[t] = Math.sqrt((b * f - c * e) ** 2 + (c * d - a * f) ** 2 + (a * e - b * d) ** 2) / 2;
  }
  const triangles = Int32Array.from(terms.keys()).filter((t) => terms[t] > 0);
  const mirrors = Array.from({ length: count > 0 ? images : 1 }, (_, image) => mirrorOf(surface, image));
  return { surface, triangles, corners, areas, terms, mirrors };
}

function mirrorOf(surface: Surface, image: number): Mirror {
  const count = countOriginals(surface);
  const balls = surface.patches.balls.subarray(0, 4 * count);
  const mirrored = surface.patches.balls.subarray(4 * count * image);
  const flips = balls.reduce((bits, x, at) => (x === mirrored[at] ? bits : bits | (1 << (at % 4))), 0);
  const signOf = ({ start, sign }: Expansion): number => (start[count] > 0 ? sign[0] * sign[start[count * image]] : 1);
  return {
    flips,
    shift: [0, 1, 2].map((axis) => balls[axis] + mirrored[axis]),
    signs: [surface.electric, surface.magnetic].map(signOf),
  };
}

/** Visits the unknown of each term of some triangles. */
export function visitUnknowns(expansions: Expansion[], triangles: Int32Array, visit: (unknown: number) => void): void {
  for (const { start, unknown } of expansions) {
    for (const t of triangles) for (let term = start[t]; term < start[t + 1]; term++) visit(unknown[term]);
  }
}
