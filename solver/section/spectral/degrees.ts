// The degree p of a spectral element, and the degree l up to which its sides are primal. A wave that turns by kh across
// an element has about (kh / 4)ᵖ / p! in its mode p, and the error of the far field goes as the square of what is left out.
import type { Pair } from '../../cad/solids/plane.ts';
import { add, magnitude, scale, ZERO } from '../../math/complex.ts';
import type { SectionRequest } from '../method.ts';
import { coefficientsOf, POLARISATIONS, type Medium, type SectionModel } from '../model.ts';
import { wavenumberIn } from '../resolution.ts';
import { modesAt, nodesOf } from './basis.ts';
import { blendAt, chordOf } from './blend.ts';
import type { Quad } from './quads.ts';

export interface Demand {
  degree: number;
  /** The wavenumber in it, and its extents along u₁ and u₂. */
  k: number;
  extents: Pair;
  /** Its middle, if a graded medium varies too fast for any degree. */
  rough?: Pair;
}

export const HIGHEST_DEGREE = 32;
/** Of the root of the accuracy. The errors of many elements add up, and a resonance multiplies them. */
const MARGIN = 0.03;
/** A medium that needs more has a jump or a pole, against which degrees do little. */
const HIGHEST_FOR_GRADING = 20;
const SAMPLES = HIGHEST_FOR_GRADING + 2;
/** Elements that are slimmer would slow the iteration. */
const SLIMMEST = 8;

/** The largest kh that a degree resolves. */
export function phaseFor(degree: number, accuracy: number): number {
  let factorial = 1;
  for (let n = 2; n <= degree; n++) factorial *= n;
  return 4 * (factorial * MARGIN * Math.sqrt(accuracy)) ** (1 / degree);
}

export function demandOf(model: SectionModel, quad: Quad, request: SectionRequest): Demand {
  const [{ sides, region }, { accuracy, frequencies, order }] = [quad, request];
  const medium = region >= 0 && model.media[region].isGraded ? model.media[region] : undefined;
  const diagonals = [1, -1].map((slope) =>
    nodesOf(medium ? SAMPLES : 1).map(({ x }) => blendAt(sides, [x], [slope * x])[0].point),
  );
  const [k, extents] = [wavenumberIn(model, region, diagonals.flat(), frequencies), extentsOf(quad)];
  const phase = k * Math.max(...extents);
  // Small elements still follow a static field, which is singular a few of their sizes away.
  let degree = Math.max(4, Math.ceil(1.5 - Math.log10(accuracy)));
  while (degree < HIGHEST_DEGREE && phaseFor(degree, accuracy) < phase) degree++;
  const allowed = Math.sqrt(accuracy) / Math.min(1, phase);
  const grading = medium ? Math.max(...diagonals.map((line) => degreeAlong(line, medium, frequencies[0], allowed))) : 0;
  return {
    degree: order === 'auto' ? Math.max(degree, Math.min(grading + 1, HIGHEST_FOR_GRADING)) : Math.max(2, order),
    k,
    extents,
    ...(grading >= HIGHEST_FOR_GRADING && { rough: diagonals[0][SAMPLES / 2] }),
  };
}

export function extentsOf({ sides }: Quad): Pair {
  const [left, right, bottom, top] = sides.map(chordOf);
  return [Math.max(bottom, top), Math.max(left, right)];
}

/** Ainsworth's threshold, past which the coarse problem has the right wavelength, and one more. */
export function primalDegreeOf({ k, extents }: Demand): number {
  const [shorter, longer] = [Math.min(...extents), Math.max(...extents)];
  if (longer > SLIMMEST * shorter) return Infinity;
  return 1 + Math.max(1, Math.ceil((k * longer + Math.cbrt(k * longer) - 1) / 2));
}

/** Whether the lowest mode of a rectangle of its extents, held on all sides, is near or passed. */
export function mayResonate({ k, extents }: Demand): boolean {
  return k > 0.95 * Math.PI * Math.hypot(1 / extents[0], 1 / extents[1]);
}

/** Of the highest Legendre polynomial of which α or β has more than the allowed share, at the nodes of a line. */
function degreeAlong(line: Pair[], medium: Medium, frequency: number, allowed: number): number {
  const tensors = line.map((point) => medium.at(frequency, point));
  // The slopes of the bubbles are the orthonormal Legendre polynomials.
  const tests = nodesOf(SAMPLES).map(({ x, weight }) => modesAt(SAMPLES, x).slopes.map((slope) => weight * slope));
  let degree = 0;
  for (const polarisation of POLARISATIONS) {
    const samples = tensors.map((own) => coefficientsOf(own, polarisation)).map(({ alpha, beta }) => [beta, ...alpha]);
    const sizeOf = (entries: number[]): number =>
      Math.max(...samples.flatMap((own) => entries.map((i) => magnitude(own[i]))));
    samples[0].forEach((_, entry) => {
      const limit = allowed * sizeOf(entry === 0 ? [0] : [1, 4]);
      for (let n = SAMPLES - 1; n > degree; n--)
        if (magnitude(samples.reduce((sum, own, at) => add(sum, scale(own[entry], tests[at][n + 1])), ZERO)) > limit)
          degree = n;
    });
  }
  return degree;
}
