// The grid of a cross section in a box, and the order of each of its triangles.
import { advance, between, type Pair } from '../cad/solids/plane.ts';
import { SolveError } from '../errors.ts';
import { magnitude, scale, add, ZERO } from '../math/complex.ts';
import { gaussRule } from '../math/quadrature.ts';
import { gradeCorners } from './corners.ts';
import { halveTriangles } from './halving.ts';
import type { SectionRequest } from './method.ts';
import { coefficientsOf, POLARISATIONS, type SectionModel } from './model.ts';
import { longestEdge, orderOf, phaseOf, regionWavenumbers, wavenumberIn } from './resolution.ts';
import { triangulate, type Box, type Triangle, type Triangulation } from './triangulate.ts';

export interface Meshed extends Triangulation {
  orderOf: (triangle: Triangle) => number;
  /** Where a graded medium still varies too fast for its elements. */
  rough?: Pair;
}

const MOST_HALVINGS = 16;
/** Along a jump, halving would go on doubling the triangles for little gain. */
const ENOUGH = 4000;
/** Beyond this, no machine has the memory. */
const MOST_TRIANGLES = 2e6;
/** Gmsh's longest edges are about this much longer than the size that it is asked for. */
const OVERSHOOT = 1.3;
/** Points along each median at which a graded medium is sampled. */
const SAMPLES = 8;

/** No element is larger than `largest`. */
export async function meshSection(
  model: SectionModel,
  box: Box,
  largest: number,
  request: SectionRequest,
): Promise<Meshed> {
  const { pieces, media } = model;
  const [phase, usual] = [phaseOf(request), regionWavenumbers(model, request.frequencies)];
  const sizeIn = (region: number): number => Math.min(largest, phase / usual(region) / OVERSHOOT);
  refuseTooMany(model, box, sizeIn);
  let triangulation = await triangulate(pieces, box, sizeIn, request.signal);

  const known = new WeakMap<Triangle, { phase: number; roughness: number }>();
  const demandOf = (triangle: Triangle): { phase: number; roughness: number } => {
    const size = longestEdge(triangle, triangulation);
    if (!media[triangle.region]?.isGraded) return { phase: usual(triangle.region) * size, roughness: 0 };
    if (!known.has(triangle)) known.set(triangle, gradedDemand(model, triangle, triangulation, request));
    return known.get(triangle) as ReturnType<typeof demandOf>;
  };
  const isCoarse = (triangle: Triangle): boolean =>
    demandOf(triangle).phase > OVERSHOOT * phase || demandOf(triangle).roughness > request.accuracy;
  for (let round = 0; round < MOST_HALVINGS && triangulation.triangles.some(isCoarse); round++) {
    if (triangulation.triangles.length > ENOUGH && round >= MOST_HALVINGS / 2) break;
    triangulation = halveTriangles(triangulation, pieces, isCoarse);
  }
  const left = triangulation.triangles.find(isCoarse);
  for (let round = 0; round < 2 * request.refine; round++)
    triangulation = halveTriangles(triangulation, pieces, () => true);
  triangulation = gradeCorners(triangulation, pieces, request.accuracy);
  const hasCorners = triangulation.triangles.some(({ layer }) => layer > 0);
  return {
    ...triangulation,
    orderOf: (triangle) =>
      orderOf(triangle, media[triangle.region]?.isGraded ? phase : demandOf(triangle).phase, hasCorners, request),
    rough: left && triangulation.points[left.vertices[0]],
  };
}

function refuseTooMany({ pieces, media }: SectionModel, { min, max }: Box, sizeIn: (region: number) => number): void {
  const areas = media.map(() => 0);
  for (const { curve, sides } of pieces) {
    const [a, b] = [between(min, curve[0]), between(min, curve[curve.length - 1])];
    sides.forEach((region, side) => region >= 0 && (areas[region] += (0.5 - side) * (a[0] * b[1] - a[1] * b[0])));
  }
  const counts = [(max[0] - min[0]) * (max[1] - min[1]), ...areas].map((area, i) => (2.3 * area) / sizeIn(i - 1) ** 2);
  const most = Math.max(...counts);
  if (most < MOST_TRIANGLES) return;
  const medium = media[counts.indexOf(most) - 1] as (typeof media)[number] | undefined;
  const cure = medium
    ? `The wave is very short in "${medium.name}". If that is a conductor, make it "pec" or give its faces a "conductor" boundary.`
    : 'Lower the frequency, or check it and the unit.';
  throw new SolveError({
    message: `The cross section would need ${most.toExponential(0)} triangles. ${cure}`,
    path: ['study'],
  });
}

/** The highest Legendre polynomial at Gauss's points, times their weights: what a medium has of it is not resolved. */
const RULE = gaussRule(SAMPLES);
const HIGHEST = Array.from(RULE.points, (t, i) => {
  let [before, value] = [1, 2 * t - 1];
  for (let n = 1; n < SAMPLES - 1; n++)
    [before, value] = [value, ((2 * n + 1) * (2 * t - 1) * value - n * before) / (n + 1)];
  return (2 * SAMPLES - 1) * RULE.weights[i] * value;
});

/** The error of a Galerkin method goes as the square of what the coefficients leave unresolved. */
function gradedDemand(
  model: SectionModel,
  triangle: Triangle,
  { points }: Triangulation,
  { frequencies }: SectionRequest,
): { phase: number; roughness: number } {
  const corners = triangle.vertices.map((vertex) => points[vertex]);
  const medians = corners.map((from, i) => {
    const middle = advance(corners[(i + 1) % 3], between(corners[(i + 1) % 3], corners[(i + 2) % 3]), 0.5);
    // A chord may cut through what lies beyond a hollow curve, where the medium need not be defined.
    return Array.from(RULE.points, (t) => advance(from, between(from, middle), 0.85 * t));
  });
  const phase = wavenumberIn(model, triangle.region, medians.flat(), frequencies) * longestEdge(triangle, { points });
  const tails = medians.flatMap((line) => {
    const tensors = line.map((point) => model.media[triangle.region].at(frequencies[0], point));
    return POLARISATIONS.flatMap((polarisation) => {
      const samples = tensors
        .map((own) => coefficientsOf(own, polarisation))
        .map(({ alpha, beta }) => [beta, ...alpha]);
      const sizeOf = (entries: number[]): number =>
        Math.max(...samples.flatMap((own) => entries.map((i) => magnitude(own[i]))));
      const tailOf = (i: number): number =>
        magnitude(samples.reduce((sum, own, at) => add(sum, scale(own[i], HIGHEST[at])), ZERO));
      return [tailOf(0) / sizeOf([0]), ...[1, 2, 3, 4].map((i) => tailOf(i) / sizeOf([1, 4]))];
    });
  });
  return { phase, roughness: (Math.max(...tails) * Math.min(1, phase)) ** 2 };
}
