// Wraps a mesh in rings of rectangles. The first is free space, and the others are a perfectly matched layer: across them
// the coordinate is stretched by s, so that α = diag(s₂ / s₁, s₁ / s₂) and β = s₁ s₂. All of them hold the scattered field.
import { between, type Pair } from '../../cad/solids/plane.ts';
import { complex, divide, multiply, ONE, scale, squareRoot, add, ZERO } from '../../math/complex.ts';
import { FREE, type Coefficients } from '../model.ts';
import { edgeKey } from '../triangulate.ts';
import { chordOf } from './blend.ts';
import { endsOfSide, jointsOf, SIDE_ENDS, type QuadMesh, type QuadSide, type Square } from './quads.ts';

/** Its real part damps the near field as much as its imaginary part damps the waves. */
const STRETCH = complex(Math.SQRT1_2, -Math.SQRT1_2);
/** From one ring's thickness to the next. What is left of the field there needs fewer digits. */
const GROWTH = 2;
/** Of the accuracy, for the wave that comes back. */
const ECHO = 1e-2;

export interface Wrapped extends QuadMesh {
  /** The quads from this one on are those of the rings. */
  firstRing: number;
  /** For each of those, in which ring it lies along x and y: 0 within the square, and negative below it. */
  rings: Pair[];
  /** The first ring's sides on the square, with the normals that point out of that. */
  seam: (QuadSide & { normal: Pair })[];
}

/** The distance of each ring's far side from the square, after a zero. k is the least that is solved for. */
export function depthsFor({ quads, outer }: QuadMesh, { half }: Square, k: number, accuracy: number): number[] {
  const cell = Math.max(...outer.map(({ quad, side }) => chordOf(quads[quad].sides[side])));
  const depths = [0, cell];
  // The weakest damping is on the slanting way from one corner of the square to the next, by the outer wall.
  const damping = (): number => {
    const across = add(complex(2 * cell), scale(STRETCH, 2 * (depths[depths.length - 1] - cell)));
    return -k * squareRoot(add(multiply(across, across), complex(4 * half * half))).im;
  };
  for (let thickness = cell; damping() < -Math.log(ECHO * accuracy); thickness *= GROWTH)
    depths.push(depths[depths.length - 1] + thickness);
  return depths;
}

export function wrap(mesh: QuadMesh, { centre }: Square, depths: number[]): Wrapped {
  const [points, added, rings] = [[...mesh.points], [] as QuadMesh['quads'], [] as Pair[]];
  const numbers = new Map<string, number>();
  const moved = (vertex: number, steps: Pair): number => {
    const key = [vertex, ...steps].join();
    const [x, y] = steps.map((step, axis) => points[vertex][axis] + Math.sign(step) * depths[Math.abs(step)]);
    if (!numbers.has(key)) numbers.set(key, steps.some((step) => step !== 0) ? points.push([x, y]) - 1 : vertex);
    return numbers.get(key) as number;
  };
  /** Beside a side with these ends in rising order, or beside a corner that is given twice. */
  const lay = (ends: number[], ring: Pair): void => {
    const vertices = [0, 1, 2, 3].map((corner) => {
      const upper = [corner & 1, corner >> 1];
      const [i, j] = ring.map((step, axis) => (step === 0 ? 0 : step + upper[axis] - Number(step > 0)));
      return moved(ends[upper[ring[0] === 0 ? 0 : 1]], [i, j]);
    });
    const sides = SIDE_ENDS.map((pair) => pair.map((corner) => points[vertices[corner]]));
    added.push({ vertices, sides, region: FREE, level: 0, isSquare: true });
    rings.push(ring);
  };
  const [firstRing, steps] = [mesh.quads.length, [...depths.keys()].slice(1)];
  const [seam, joints, normals] = [[] as Wrapped['seam'], [...mesh.joints], new Map<number, Pair>()];
  for (const coarse of mesh.outer) {
    const ends = endsOfSide(mesh.quads[coarse.quad], coarse.side);
    const [chord, offset] = [between(points[ends[0]], points[ends[1]]), between(centre, points[ends[0]])];
    const across = Math.abs(chord[0]) > Math.abs(chord[1]) ? 1 : 0;
    const [sign, isReversed] = [Math.sign(offset[across]), chord[1 - across] < 0];
    const normal: Pair = across === 0 ? [sign, 0] : [0, sign];
    const fine = { quad: firstRing + added.length, side: 2 * across + Number(sign < 0) };
    seam.push({ ...fine, normal });
    joints.push({ fine, coarse, part: [0, 1], isReversed });
    for (const step of steps) lay(isReversed ? ends.toReversed() : ends, [step * normal[0], step * normal[1]]);
    for (const vertex of ends) {
      const other = normals.get(vertex) ?? normal;
      normals.set(vertex, normal);
      if (other[across] !== 0) continue;
      for (const i of steps)
        for (const j of steps) lay([vertex, vertex], [i * (normal[0] + other[0]), j * (normal[1] + other[1])]);
    }
  }
  const shifted = ({ quad, side }: QuadSide): QuadSide => ({ quad: firstRing + quad, side });
  const inner = new Set(mesh.outer.map(({ quad, side }) => edgeKey(...endsOfSide(mesh.quads[quad], side))));
  const own = jointsOf(added, new Map());
  return {
    ...mesh,
    points,
    quads: [...mesh.quads, ...added],
    joints: joints.concat(
      own.joints.map((joint) => ({ ...joint, fine: shifted(joint.fine), coarse: shifted(joint.coarse) })),
    ),
    outer: own.unmatched.filter(({ quad, side }) => !inner.has(edgeKey(...endsOfSide(added[quad], side)))).map(shifted),
    firstRing,
    rings,
    seam,
  };
}

/** Along x and y. */
export function stretchedIn({ rings, firstRing }: Wrapped, quad: number): boolean[] {
  return quad < firstRing ? [false, false] : rings[quad - firstRing].map((ring) => Math.abs(ring) > 1);
}

export function freeSpace(stretched: boolean[]): Coefficients {
  const [first, second] = stretched.map((is) => (is ? STRETCH : ONE));
  return { alpha: [divide(second, first), ZERO, ZERO, divide(first, second)], beta: multiply(first, second) };
}
