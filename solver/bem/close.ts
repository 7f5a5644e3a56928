// Pairs of triangles that do not touch but lie much closer than their size, as on the two faces of a thin plate.
// The inner integral is taken in polar coordinates about the point nearest to the outer one, with both the radius and
// the angle stretched by sinh (P. Johnston and D. Elliott, Int. J. Numer. Methods Eng. 62 (2005) 564). That leaves an
// outer integrand which changes quickly only near the inner triangle's edges, so the outer triangle is divided there.
import { gaussRule, triangleRule } from '../math/quadrature.ts';
import { gapDegree, gaussCount, waveDegree } from './accuracy.ts';
import { HIGHEST_DEGREE, type Integrator } from './integrator.ts';
import { distanceBetween, Foot, LANDMARKS, locate } from './patches.ts';

/** A plain rule serves a singularity that lies this many radii away. */
export const PLAIN_GAP = 0.45;
/**
 * An outer piece is divided if the inner triangle's rim is nearer to one of its landmarks than this many of its radii.
 * A rim that cuts through the piece can stay 0.45 radii clear of them all.
 */
const PIECE_GAP = 0.6;
/** The halvings of the outer triangle. K has a step across the rim where T has only a kink. */
const MOST_HALVINGS = { withCurl: 8, without: 5 };

type Point = readonly [u: number, v: number];

const foot = new Foot();
const [here, there] = [new Float64Array(3), new Float64Array(3)];

interface Pair {
  out: Integrator;
  outer: number;
  inner: number;
  depth: number;
}

/** Gauss points for a range of a sinh variable, in which the nearest singularity lies π/2 off the axis. */
function stretchedCount(range: number, degree: number, depth: number): number {
  return gaussCount(degree * (1 + range / 8) + depth / Math.asinh(Math.PI / range) - 1);
}

/** The triangle between `foot` and one edge. */
function emitFan(out: Integrator, edge: number, degree: number, depth: number): void {
  const [u0, v0] = [LANDMARKS[2 * edge] - foot.u, LANDMARKS[2 * edge + 1] - foot.v];
  const [du, dv] = [LANDMARKS[(2 * edge + 2) % 6] - foot.u - u0, LANDMARKS[(2 * edge + 3) % 6] - foot.v - v0];
  const area = Math.abs(u0 * dv - v0 * du);
  if (area < 1e-12) return;
  const square = foot.product(du, dv, du, dv);
  const nearest = -foot.product(u0, v0, du, dv) / square;
  const width = Math.sqrt((foot.product(u0, v0, u0, v0) + foot.distance ** 2) / square - nearest ** 2);
  const from = Math.asinh(-nearest / width);
  const sweep = Math.asinh((1 - nearest) / width) - from;
  const along = gaussRule(stretchedCount(sweep, degree, depth));
  for (let i = 0; i < along.points.length; i++) {
    const stretch = Math.exp(from + sweep * along.points[i]);
    const t = nearest + (width * (stretch - 1 / stretch)) / 2;
    const [u, v] = [u0 + t * du, v0 + t * dv];
    const height = foot.distance / Math.sqrt(foot.product(u, v, u, v));
    const range = Math.asinh(1 / height);
    const weight = (area * along.weights[i] * sweep * width * (stretch + 1 / stretch) * range * height) / 4;
    const outward = gaussRule(stretchedCount(range, degree + 1, depth));
    for (let j = 0; j < outward.points.length; j++) {
      const growth = Math.exp(range * outward.points[j]);
      const r = (height * (growth - 1 / growth)) / 2;
      out.innerPoint(foot.u + r * u, foot.v + r * v, weight * outward.weights[j] * r * (growth + 1 / growth));
    }
  }
}

function emitInner({ out, inner, depth }: Pair, point: Float64Array): void {
  const { patches, order } = out.surface;
  const radius = patches.balls[4 * inner + 3];
  foot.find(patches, inner, point);
  // Triangles that cut each other have no distance.
  foot.distance = Math.max(foot.distance, 1e-6 * radius);
  const smooth = waveDegree(out.band.highest * radius + 4 * patches.bends[inner], depth);
  if (foot.distance < PLAIN_GAP * radius) {
    for (let edge = 0; edge < 3; edge++) emitFan(out, edge, order[inner] + smooth / 2, depth);
    return;
  }
  const degree = order[inner] + Math.max(smooth, gapDegree(foot.distance / radius, depth));
  const { points, weights } = triangleRule(Math.ceil(degree));
  for (let m = 0; m < weights.length; m++) out.innerPoint(points[2 * m], points[2 * m + 1], weights[m]);
}

function emitPiece(pair: Pair, piece: Point[], halvings: number): void {
  const { out, outer, inner, depth } = pair;
  const { patches, order } = out.surface;
  const at = (s: number, t: number): Point => {
    const [a, b, c] = piece;
    return [a[0] + s * (b[0] - a[0]) + t * (c[0] - a[0]), a[1] + s * (b[1] - a[1]) + t * (c[1] - a[1])];
  };
  const lengths = piece.map((corner, i) =>
    distanceBetween(locate(patches, outer, ...corner, here), locate(patches, outer, ...piece[(i + 1) % 3], there)),
  );
  // The margin keeps rounding from choosing between equal edges.
  const longest = lengths.findIndex((length) => length > (1 - 1e-6) * Math.max(...lengths));
  const radius = 0.55 * lengths[longest];
  let gap = Infinity;
  for (let i = 0; i < LANDMARKS.length; i += 2) {
    locate(patches, outer, ...at(LANDMARKS[i], LANDMARKS[i + 1]), here);
    gap = Math.min(gap, foot.find(patches, inner, here, true).distance / radius);
  }
  if (gap < PIECE_GAP && halvings > 0) {
    const [a, b, c] = [0, 1, 2].map((i) => piece[(longest + i) % 3]);
    const middle: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    emitPiece(pair, [a, middle, c], halvings - 1);
    emitPiece(pair, [middle, b, c], halvings - 1);
    return;
  }
  const [a, b, c] = piece;
  const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  // A small piece holds a small share of the integral, and sees little of the polynomials.
  const pieceDepth = depth + Math.log(area) / 2;
  const kernel = Math.max(
    waveDegree(out.band.highest * radius, pieceDepth),
    gapDegree(Math.max(gap, PIECE_GAP) * 2, pieceDepth),
  );
  const { points, weights } = triangleRule(Math.min(Math.ceil(order[outer] + kernel), HIGHEST_DEGREE));
  for (let m = 0; m < weights.length; m++) {
    const [u, v] = at(points[2 * m], points[2 * m + 1]);
    out.outerPoint(u, v, area * weights[m]);
    emitInner(pair, locate(patches, outer, u, v, here));
  }
}

/** Sets the blocks of a close pair. The smaller triangle is the outer one. */
export function integrateClose(out: Integrator, first: number, second: number, withCurl: boolean, depth: number): void {
  const { balls } = out.surface.patches;
  const transpose = balls[4 * first + 3] > (1 + 1e-6) * balls[4 * second + 3];
  const [outer, inner] = transpose ? [second, first] : [first, second];
  const whole = [0, 2, 4].map((i): Point => [LANDMARKS[i], LANDMARKS[i + 1]]);
  out.nested(outer, inner, withCurl, { transpose, add: false }, () =>
    emitPiece({ out, outer, inner, depth }, whole, MOST_HALVINGS[withCurl ? 'withCurl' : 'without']),
  );
}
