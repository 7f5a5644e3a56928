// Pairs of triangles with a common vertex, edge or face, by the transformations of S. Sauter and C. Schwab, "Boundary
// Element Methods" (2011), section 5.2. Each region maps the cube [0, 1]⁴ onto points x and y of the triangle
// 0 ≤ x₂ ≤ x₁ ≤ 1, with a Jacobian that cancels the singularity. The regions here cover half of the domain; the other
// half is the same with x and y exchanged.
//
// The last variables of a region are angles: they turn x − y, where the others shrink it. A sliver or a sharp fold makes
// x − y nearly vanish at some angle, so the angles are divided until Gauss's rule converges quickly on every piece.
import { gaussRule, type Rule } from '../math/quadrature.ts';
import { ellipseDegree, gaussCount, waveDegree } from './accuracy.ts';
import type { Integrator } from './integrator.ts';
import { distanceBetween, locate } from './patches.ts';

interface Region {
  angles: number;
  /** How many of the last variables move y alone. y is affine in the very last, and the Jacobian free of it. */
  innerVariables: 1 | 2;
  /** Writes x₁, x₂, y₁, y₂ and the Jacobian, all for a first variable of 1: they scale as it, and as its cube. */
  map(b: number, c: number, d: number, out: Float64Array): void;
}

function set(out: Float64Array, x1: number, x2: number, y1: number, y2: number, jacobian: number): void {
  out[0] = x1;
  out[1] = x2;
  out[2] = y1;
  out[3] = y2;
  out[4] = jacobian;
}

// By the number of common vertices.
// prettier-ignore
const REGIONS: Region[][] = [
  [],
  [{ angles: 3, innerVariables: 2, map: (b, c, d, out) => set(out, 1, b, c, c * d, c) }],
  [
    { angles: 2, innerVariables: 2, map: (b, c, d, out) => set(out, 1, b, 1 - b * c * d, b * c * (1 - d), b * b * c) },
    { angles: 2, innerVariables: 1, map: (b, c, d, out) => set(out, 1, b * c, 1 - b * d, b * (1 - d), b * b) },
  ],
  [
    { angles: 1, innerVariables: 1, map: (b, c, d, out) => set(out, 1, 1 - b + b * c, 1 - b * c * d, 1 - b, b * b * c) },
    { angles: 1, innerVariables: 1, map: (b, c, d, out) => set(out, 1 - b * c, b * (1 - c), 1, b * (1 - c + c * d), b * b * c) },
    { angles: 1, innerVariables: 1, map: (b, c, d, out) => set(out, 1, b * (1 - c), 1 - b * c * d, b * (1 - c * d), b * b * c) },
  ],
];

/** An angle is divided while its singularity lies inside this Bernstein ellipse. */
const SMALLEST_AXIS = 1.2;
/** Bounds the work on triangles that lie in each other. */
const MOST_PIECES = 2000;

/** The lower and the upper end of the variables b, c and d. */
type Box = readonly [from: number, to: number][];

/** A triangle, and the affine map from (x₁, x₂) to its reference coordinates that puts the common vertices first. */
class Corner {
  readonly triangle: number;
  private readonly m: number[];

  constructor(triangle: number, [p, q, r]: number[]) {
    this.triangle = triangle;
    this.m = [1, 2].flatMap((vertex) => [
      +(p === vertex),
      +(q === vertex) - +(p === vertex),
      +(r === vertex) - +(q === vertex),
    ]);
  }

  u(x1: number, x2: number): number {
    return this.m[0] + this.m[1] * x1 + this.m[2] * x2;
  }

  v(x1: number, x2: number): number {
    return this.m[3] + this.m[4] * x1 + this.m[5] * x2;
  }
}

const [start, end] = [new Float64Array(5), new Float64Array(5)];
const [here, there, origin] = [new Float64Array(3), new Float64Array(3), new Float64Array(3)];
const differences = Array.from({ length: 27 }, () => new Float64Array(3));

/** For each of b, c and d, the smallest Bernstein ellipse of 1 / |x − y| over a grid of lines through the box. */
function ellipses({ surface: { patches } }: Integrator, x: Corner, y: Corner, region: Region, box: Box): number[] {
  const count = 3 ** region.angles;
  const at = (variable: number, sample: number): number => {
    const step = variable < 3 - region.angles ? 1 : Math.floor(sample / 3 ** (2 - variable)) % 3;
    return box[variable][0] + (step / 2) * (box[variable][1] - box[variable][0]);
  };
  for (let sample = 0; sample < count; sample++) {
    region.map(at(0, sample), at(1, sample), at(2, sample), start);
    locate(patches, x.triangle, x.u(start[0] / 2, start[1] / 2), x.v(start[0] / 2, start[1] / 2), here);
    locate(patches, y.triangle, y.u(start[2] / 2, start[3] / 2), y.v(start[2] / 2, start[3] / 2), there);
    for (let axis = 0; axis < 3; axis++) differences[sample][axis] = here[axis] - there[axis];
  }
  return [9, 3, 1].map((stride) => {
    let least = Infinity;
    for (let sample = 0; sample + 2 * stride < count; sample++) {
      if (Math.floor(sample / stride) % 3 !== 0) continue;
      const [first, last] = [differences[sample], differences[sample + 2 * stride]];
      least = Math.min(
        least,
        (distanceBetween(first, origin) + distanceBetween(last, origin)) / distanceBetween(first, last),
      );
    }
    return least;
  });
}

function emitBox(out: Integrator, x: Corner, y: Corner, region: Region, box: Box, [ra, rb, rc, rd]: Rule[]): void {
  const [[b0, b1], [c0, c1], [d0, d1]] = box;
  const volume = (b1 - b0) * (c1 - c0) * (d1 - d0);
  for (let i = 0; i < ra.points.length; i++) {
    const a = ra.points[i];
    for (let j = 0; j < rb.points.length; j++) {
      const b = b0 + (b1 - b0) * rb.points[j];
      for (let l = 0; l < rc.points.length; l++) {
        const c = c0 + (c1 - c0) * rc.points[l];
        region.map(b, c, d0, start);
        region.map(b, c, d1, end);
        if (l === 0 || region.innerVariables === 1) {
          const weight = volume * a * a * a * ra.weights[i] * rb.weights[j];
          out.outerPoint(x.u(a * start[0], a * start[1]), x.v(a * start[0], a * start[1]), weight);
        }
        const u = y.u(a * start[2], a * start[3]);
        const v = y.v(a * start[2], a * start[3]);
        const du = y.u(a * end[2], a * end[3]) - u;
        const dv = y.v(a * end[2], a * end[3]) - v;
        const weight = start[4] * rc.weights[l];
        for (let m = 0; m < rd.points.length; m++) {
          out.innerPoint(u + du * rd.points[m], v + dv * rd.points[m], weight * rd.weights[m]);
        }
      }
    }
  }
}

function emitRegion(out: Integrator, x: Corner, y: Corner, region: Region, depth: number): void {
  const { order, patches } = out.surface;
  const p = Math.max(order[x.triangle], order[y.triangle]);
  const radius = Math.max(patches.balls[4 * x.triangle + 3], patches.balls[4 * y.triangle + 3]);
  const bend = Math.max(patches.bends[x.triangle], patches.bends[y.triangle]);
  const smooth = waveDegree(out.band.highest * radius + 4 * bend, depth);
  const boxes: Box[] = [Array.from({ length: 3 }, () => [0, 1])];
  for (const box of boxes) {
    const axes = ellipses(out, x, y, region, box);
    const worst = axes.indexOf(Math.min(...axes));
    if (axes[worst] < SMALLEST_AXIS && boxes.length < 2 * MOST_PIECES) {
      const [from, to] = box[worst];
      boxes.push(box.with(worst, [from, (from + to) / 2]), box.with(worst, [(from + to) / 2, to]));
      continue;
    }
    const degrees = axes.map((axis, variable) =>
      variable < 3 - region.angles
        ? 2 * p + Math.max(smooth - 1, 1 - variable)
        : p + Math.max(smooth, ellipseDegree(Math.max(axis, SMALLEST_AXIS), depth)),
    );
    const rules = [2 * p + Math.max(smooth, 2), ...degrees].map((degree) => gaussRule(gaussCount(degree)));
    emitBox(out, x, y, region, box, rules);
  }
}

/** Sets the blocks of a pair with a common vertex. A triangle with itself gets half: the other half is the transpose. */
export function integrateTouching(
  out: Integrator,
  first: number,
  second: number,
  withCurl: boolean,
  depth: number,
): void {
  const [ofFirst, ofSecond] = [first, second].map((t) => [...out.surface.patches.vertices.subarray(3 * t, 3 * t + 3)]);
  const common = ofFirst.filter((vertex) => ofSecond.includes(vertex));
  const corner = (triangle: number, vertices: number[]): Corner =>
    new Corner(
      triangle,
      [...new Set([...common, ...vertices])].map((vertex) => vertices.indexOf(vertex)),
    );
  const corners = [corner(first, ofFirst), corner(second, ofSecond)];
  for (const swapped of first === second ? [false] : [false, true]) {
    const [x, y] = swapped ? corners.toReversed() : corners;
    out.nested(x.triangle, y.triangle, withCurl, { transpose: swapped, add: swapped }, () => {
      for (const region of REGIONS[common.length]) emitRegion(out, x, y, region, depth);
    });
  }
}
