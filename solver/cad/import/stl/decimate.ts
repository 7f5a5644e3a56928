// Fewer facets for a finely faceted surface. Edges collapse by their quadric error (Garland and Heckbert, 1997), which
// keeps creases and borders but is only an estimate, so each result is measured against the surface that was given.
import { setImmediate } from 'node:timers/promises';
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { Cancelled } from '../../../errors.ts';
import { minus, norm, type Vector } from '../../../math/vector.ts';
import { flipEdges, recentre, type Sample } from './fit.ts';
import { footFinder, type Foot } from './nearest.ts';
import {
  areaOf,
  areaVector,
  centreOf,
  compact,
  edgesWhere,
  volumeOf,
  type Faceted,
  type Triangle,
} from './triangles.ts';

const ATTEMPTS = 16;
/** The first bound on the estimated error, in tolerances. Fitting wins back more than the estimate misses. */
const FIRST_ERROR = 1.5;
/** The factors on that bound after an attempt that has a few facets astray, which locks can mend, or many. */
const [EASING, TIGHTENING] = [0.93, 0.75];
const FEW_STRAYS = 0.04;
/** The share of a closed shell's mean thickness, 2V/A, by which its sides may move without meeting. */
const THICKNESS_SHARE = 0.2;
const MOST_SAMPLES = 15_000;
/** How far a nearest point is looked for, in tolerances. */
const REACH = 4;

/** The shell itself, if no coarser one is both sound and within the tolerance. */
export async function decimate(
  shell: Faceted,
  tolerance: number,
  rounding: number,
  closed: boolean,
  signal?: AbortSignal,
): Promise<Faceted> {
  await MeshoptSimplifier.ready;
  const thickness = closed ? (2 * Math.abs(volumeOf(shell))) / areaOf(shell) : Infinity;
  const limit = Math.min(tolerance, THICKNESS_SHARE * thickness);
  const samples = samplesOf(shell);
  const feetOn = (surface: Faceted, reach: number): Foot[] =>
    samples.map(({ point }) => point).map(footFinder(surface, reach));
  const footOnShell = footFinder(shell, REACH * limit);
  const gapAt = (point: Vector): number => footOnShell(point).distance;
  const collapse = collapser(shell);
  const locked = new Uint8Array(shell.points.length);
  let error = FIRST_ERROR * limit;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    await setImmediate();
    if (signal?.aborted) throw new Cancelled('The import was cancelled.');
    const coarse = collapse(error, locked);
    if (coarse.triangles.length === shell.triangles.length) break;
    if (!isSound(coarse, closed, rounding)) {
      error *= TIGHTENING;
      continue;
    }
    const flipped = flipEdges(coarse, gapAt, rounding);
    const fitted = recentre(flipped, samples, feetOn(flipped, REACH * limit), (point) => gapAt(point) <= rounding);
    const strays = worstOfEach(feetOn(fitted, REACH * limit), limit);
    if (strays.length === 0) return fitted;
    for (const stray of strays) locked[samples[stray].vertex] = 1;
    error *= strays.length < FEW_STRAYS * coarse.triangles.length ? EASING : TIGHTENING;
  }
  return shell;
}

/** Collapses edges up to an estimated error, and keeps the vertices that are locked. */
function collapser({ points, triangles }: Faceted): (error: number, locked: Uint8Array) => Faceted {
  const indices = Uint32Array.from(triangles.flat());
  const positions = Float32Array.from(points.flatMap((point) => minus(point, points[0])));
  const none = new Float32Array(0);
  return (error, locked) => {
    const [kept] = MeshoptSimplifier.simplifyWithAttributes(indices, positions, 3, none, 0, [], locked, 0, error, [
      'ErrorAbsolute',
    ]);
    const triangleAt = (k: number): Triangle => [kept[3 * k], kept[3 * k + 1], kept[3 * k + 2]];
    return compact({ points, triangles: Array.from({ length: kept.length / 3 }, (_, k) => triangleAt(k)) });
  };
}

/** The farthest sample of each triangle that has any beyond the limit. */
function worstOfEach(feet: Foot[], limit: number): number[] {
  const worst = new Map<number, number>();
  feet.forEach(({ triangle, distance }, sample) => {
    if (distance > limit && distance >= feet[worst.get(triangle) ?? sample].distance) worst.set(triangle, sample);
  });
  return [...worst.values()];
}

/** The middles of the facets, evenly thinned out, and a corner of each. */
function samplesOf({ points, triangles }: Faceted): Sample[] {
  const share = Math.min(1, MOST_SAMPLES / triangles.length);
  // The golden ratio keeps the choice from falling in step with the rows of a regular surface.
  return triangles
    .filter((_, k) => (k * 0.6180339887498949) % 1 < share)
    .flatMap((triangle) => [
      { point: centreOf(points, triangle), weight: norm(areaVector(points, triangle)), vertex: triangle[0] },
      { point: points[triangle[0]], weight: 0, vertex: triangle[0] },
    ]);
}

function isSound({ points, triangles }: Faceted, closed: boolean, rounding: number): boolean {
  return (
    triangles.length > (closed ? 3 : 0) &&
    edgesWhere(triangles, (count) => count > 2 || (closed && count < 2)).length === 0 &&
    triangles.every((triangle) => norm(areaVector(points, triangle)) > rounding ** 2)
  );
}
