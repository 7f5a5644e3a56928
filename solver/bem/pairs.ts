// Picks the quadrature for a pair of triangles, from their distance, size, curvature and order.
import { depthFor, gapDegree, staticDepth, waveDegree } from './accuracy.ts';
import { integrateClose, PLAIN_GAP } from './close.ts';
import { HIGHEST_DEGREE, type Integrator } from './integrator.ts';
import { Foot, LANDMARKS, locate, typicalRadius } from './patches.ts';
import { isCoupled } from './surface.ts';
import { integrateTouching } from './touching.ts';

/** `gapDegree` is tabulated in these steps, up to a gap where it no longer matters. */
const GAP_STEPS_PER_RADIUS = 20;
const GAP_STEPS = 2000;
/** Touching pairs hold the largest entries, so they get more digits. */
const TOUCHING_DEPTH = 2;

export class PairQuadrature {
  private readonly out: Integrator;
  private readonly extraDepth: number;
  /** The degree that each triangle needs against a distant one. */
  private readonly farDegree: Uint8Array;
  /** By order, the degree that a gap needs. */
  private readonly gapDegrees: Uint8Array[] = [];
  private readonly foot = new Foot();
  private readonly point = new Float64Array(3);

  /** A preconditioner may do with some `lessDepth`. */
  constructor(out: Integrator, lessDepth = 0) {
    const { order, patches } = out.surface;
    this.out = out;
    // Once loops are split off, the static coupling between them is known exactly.
    this.extraDepth =
      (out.part === 'whole' && isCoupled(out.surface) ? staticDepth(out.band.lowest * typicalRadius(patches)) : 0) -
      lessDepth;
    this.farDegree = order.map(
      (p, t) =>
        p + Math.max(1, waveDegree(out.band.highest * patches.balls[4 * t + 3] + 2 * patches.bends[t], this.depth(p))),
    );
    for (const p of new Set(order)) {
      const degree = (step: number): number => Math.ceil(p + gapDegree(step / GAP_STEPS_PER_RADIUS, this.depth(p)));
      this.gapDegrees[p] = Uint8Array.from({ length: GAP_STEPS + 1 }, (_, step) =>
        Math.min(degree(step), HIGHEST_DEGREE),
      );
    }
  }

  /** Sets the integrator's blocks, with the functions of `first` as rows. A triangle with itself gets half. */
  integrate(first: number, second: number, withCurl: boolean): void {
    const { balls } = this.out.surface.patches;
    const a = 4 * first;
    const b = 4 * second;
    const radius = Math.max(balls[a + 3], balls[b + 3]);
    const square = (balls[a] - balls[b]) ** 2 + (balls[a + 1] - balls[b + 1]) ** 2 + (balls[a + 2] - balls[b + 2]) ** 2;
    let gap = Math.sqrt(square) - balls[a + 3] - balls[b + 3];
    if (gap < radius) {
      const { order } = this.out.surface;
      const depth = this.depth(Math.max(order[first], order[second]));
      if (this.touch(first, second))
        return integrateTouching(this.out, first, second, withCurl, depth + TOUCHING_DEPTH);
      gap = Math.min(this.gapFrom(first, second), this.gapFrom(second, first));
      if (gap < PLAIN_GAP * radius) return integrateClose(this.out, first, second, withCurl, depth);
    }
    this.out.product(first, this.degree(first, gap), second, this.degree(second, gap), withCurl);
  }

  private depth(order: number): number {
    return depthFor(order) + this.extraDepth;
  }

  /** Of the rule on a triangle that lies `gap` away from the other. */
  degree(triangle: number, gap: number): number {
    const { order, patches } = this.out.surface;
    const step = Math.min(Math.round((GAP_STEPS_PER_RADIUS * gap) / patches.balls[4 * triangle + 3]), GAP_STEPS);
    return Math.min(Math.max(this.farDegree[triangle], this.gapDegrees[order[triangle]][step]), HIGHEST_DEGREE);
  }

  private touch(first: number, second: number): boolean {
    const { vertices } = this.out.surface.patches;
    for (let i = 0; i < 9; i++)
      if (vertices[3 * first + (i % 3)] === vertices[3 * second + Math.floor(i / 3)]) return true;
    return false;
  }

  private gapFrom(triangle: number, other: number): number {
    const { patches } = this.out.surface;
    let gap = Infinity;
    for (let i = 0; i < LANDMARKS.length; i += 2) {
      locate(patches, triangle, LANDMARKS[i], LANDMARKS[i + 1], this.point);
      gap = Math.min(gap, this.foot.find(patches, other, this.point).distance);
    }
    return gap;
  }
}
