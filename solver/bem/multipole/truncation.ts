// Where the series of a level are cut. For a source at v from a centre and a target at t, the addition theorem
//
//   h_0(k |t − v|) = Σ (2l + 1) j_l(k|v|) h_l(k|t|) P_l(v̂ · t̂)
//
// has terms whose mean square over the directions is (2l + 1) j_l² |h_l|². They are averaged over points of the surface
// itself: a bound for the corners of the boxes, where few points lie, would ask for far more.
import { listAt } from '../../linalg/sparse/lists.ts';
import { besselJ, besselY, logScales } from '../../math/bessel.ts';
import type { Sources } from './sources.ts';
import type { Tree } from './tree.ts';

const SAMPLES = 192;
const BINS = 48;
/** Of the distance between two boxes. Longer ones occur only between boxes that are further apart, or near. */
const LONGEST_SPAN = 0.75;
/** By bytes of a number, how much a plane-wave translation may magnify rounding errors. */
const MOST_GROWTH: Record<number, number> = { 4: 20, 8: 1e6 };

export interface Truncation {
  /** The least distance between far boxes, in edges. */
  separation: number;
  /** Of the harmonics of a box. */
  degree: number;
  /** Of the translation by plane waves, if that is stable. */
  waveDegree?: number;
}

/** Points near the corners of triangles, from the centres of their boxes, in edges. Large triangles count for more. */
function samplePoints({ surface, corners }: Sources, tree: Tree, level: number): number[][] {
  const { balls } = surface.patches;
  const edge = tree.size / 2 ** level;
  const visit = (use: (triangle: number, centre: number[]) => void): void => {
    for (const { firstLeaf, endLeaf, centre } of tree.levels[level]) {
      for (let leaf = firstLeaf; leaf < endLeaf; leaf++) for (const t of listAt(tree.leaves, leaf)) use(t, centre);
    }
  };
  let [total, passed] = [0, 0];
  visit((t) => (total += balls[4 * t + 3]));
  const points: number[][] = [];
  visit((t, centre) => {
    passed += balls[4 * t + 3];
    while (points.length + 0.5 < (SAMPLES * passed) / total) {
      const corner = 9 * t + 3 * (points.length % 3);
      points.push(centre.map((x, axis) => (0.8 * corners[corner + axis] + 0.2 * balls[4 * t + axis] - x) / edge));
    }
  });
  return points;
}

/** The mean of (j_l / s_l)² over some distances, in edges of the phase z. */
function meanSquares(distances: Float64Array, z: number, most: number): Float64Array {
  const step = distances.reduce((longest, distance) => Math.max(longest, distance), Number.EPSILON) / BINS;
  const [shares, mean, values] = [BINS, most, most].map((last) => new Float64Array(last + 1));
  for (const distance of distances) shares[Math.round(distance / step)] += 1 / distances.length;
  shares.forEach((share, bin) => besselJ(z * bin * step, values, z).forEach((j, l) => (mean[l] += share * j * j)));
  return mean;
}

/** Of a source and a target together. Half of the pairs are turned round, lest all the points lie in one corner. */
function spansOf(points: number[][]): Float64Array {
  const spans = new Float64Array((points.length * (points.length - 1)) / 2);
  for (let i = 0, at = 0; i < points.length; i++) {
    for (let j = 0; j < i; j++) {
      const [a, b, sign] = [points[i], points[j], at & 1 ? 1 : -1];
      spans[at++] = Math.sqrt((a[0] + sign * b[0]) ** 2 + (a[1] + sign * b[1]) ** 2 + (a[2] + sign * b[2]) ** 2);
    }
  }
  return spans;
}

/** (2l + 1) |s_l h_l / h_0|² */
function outgoingSquares(distance: number, z: number, logs: Float64Array): Float64Array {
  const x = z * distance;
  const [j, y] = [besselJ, besselY].map((bessel) => bessel(x, new Float64Array(logs.length), z));
  return logs.map((log, l) => (2 * l + 1) * x * x * (y[l] ** 2 + (j[l] * Math.exp(2 * log)) ** 2));
}

/** The first degree after which the next two terms are within the tolerance, or infinity. */
function cut(regular: Float64Array, outgoing: Float64Array, tolerance: number): number {
  const term = (l: number): number => regular[l] * outgoing[l];
  let sum = 0;
  for (let l = 0; l + 2 < regular.length; l++) {
    sum += term(l);
    if (sum > 0.9 && term(l + 1) + term(l + 2) <= tolerance ** 2) return l;
  }
  return Infinity;
}

/** The least separation at which either plane waves are stable or few harmonics are enough. */
export function truncate(
  sources: Sources,
  tree: Tree,
  level: number,
  { k, tolerance, bytes }: { k: number; tolerance: number; bytes: number },
): Truncation {
  const z = (k * tree.size) / 2 ** level;
  const points = samplePoints(sources, tree, level);
  const [radii, spans] = [Float64Array.from(points, (point) => Math.hypot(...point)), spansOf(points)];
  const most = Math.ceil(2.6 * z * Math.max(...radii)) + 40;
  const logs = logScales(z, most);
  const ofBox = meanSquares(radii, z, most);
  const reach = Math.hypot(...radii) / Math.sqrt(radii.length);
  const fewHarmonics = 3 - 1.6 * Math.log10(tolerance);
  for (let separation = 1.99; separation < 40; separation *= 1.11) {
    const degree = Math.max(2, cut(ofBox, outgoingSquares(separation - reach / 2, z, logs), tolerance));
    if (degree === Infinity) continue;
    const outgoing = outgoingSquares(separation, z, logs);
    const ofPair = meanSquares(
      spans.map((span) => Math.min(span, LONGEST_SPAN * separation)),
      z,
      most,
    );
    const waveDegree = Math.min(cut(ofPair, outgoing, tolerance), 2 * degree);
    const squares = outgoing.slice(0, waveDegree + 1).map((square, l) => square * Math.exp(-2 * logs[l]));
    const growth = Math.sqrt(squares.reduce((sum, square) => sum + square)) / (waveDegree + 1);
    if (waveDegree <= most && growth <= MOST_GROWTH[bytes]) return { separation, degree, waveDegree };
    if (degree <= fewHarmonics) return { separation, degree };
  }
  return { separation: Infinity, degree: Infinity };
}
