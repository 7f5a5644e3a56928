// One step of the iteratively regularised Gauss-Newton method. With W the weights of the Sobolev norm and x₀ the first guess,
//
//   (2α W + F′* F′) δx = F′* (d − F) + α W (x₀ − x).
//
// The second α W damps the step. Sliding along the surface changes no echo to first order, so without it a step would slide
// all the way to the smoothest map, and leave the surface on a tangent.
// α starts at the largest diagonal entry of W⁻¹ F′* F′, so no unit matters, and falls by powers of ⅔ as far as is needed.
import { solveDefinite } from '../../linalg/small/cholesky.ts';
import { harmonicLabels } from '../../math/harmonics.ts';
import type { Fit } from './fit.ts';

/** s of Hˢ. Above 2, the surface keeps a normal everywhere. */
const SMOOTHNESS = 2.5;
/** The 2 of the equation. */
const DAMPING = 2;
const [FALL, MOST_FALLS] = [2 / 3, 8];
/** Of the misfit that a change of the shape can remove, a step aims to leave this share. */
const LEFT = 0.4;
/** Of the first α: it damps nothing that the data show. */
const NEGLIGIBLE = 1e-12;

export class Linearisation {
  /** The α at which even the best seen unknown is damped by half. */
  readonly firstAlpha: number;
  /** The misfit that no small change of the shape removes: near the solution, the noise. Zero if the data are too few to tell. */
  readonly floor: number;
  private readonly fit: Fit;
  private readonly weights: Float64Array;
  private readonly offset: Float64Array;

  /** `offset` is x − x₀, and `count` the number of real data. */
  constructor(fit: Fit, offset: Float64Array, count: number) {
    const size = offset.length;
    const sobolev = harmonicLabels(Math.sqrt(size / 3) - 1).map(({ l }) => (1 + l * (l + 1)) ** SMOOTHNESS);
    [this.fit, this.offset, this.weights] = [fit, offset, offset.map((_, i) => sobolev[Math.floor(i / 3)])];
    this.firstAlpha = Math.max(...this.weights.map((weight, i) => fit.normal[i * (size + 1)] / weight));
    const least = this.predict(this.stepFor(NEGLIGIBLE * this.firstAlpha));
    // Only a third of the unknowns move the surface, and each of those takes its share of the noise out of the misfit.
    this.floor = count > size && least > 0 ? least / Math.sqrt(1 - size / 3 / count) : 0;
  }

  /** With the largest α, up to the last one, that reaches the aim. It never aims below the noise. */
  choose(lastAlpha: number, noise: number): { alpha: number; step: Float64Array } {
    const [{ misfit }, { floor }] = [this.fit, this];
    const aim = Math.max(noise, Math.sqrt(floor ** 2 + LEFT ** 2 * Math.max(misfit ** 2 - floor ** 2, 0)));
    for (let [alpha, falls] = [Math.min(lastAlpha, this.firstAlpha), 0]; ; alpha *= FALL, falls++) {
      const step = this.stepFor(alpha);
      const isLast = falls === MOST_FALLS || alpha < NEGLIGIBLE * this.firstAlpha;
      if (isLast || this.predict(step) <= aim) return { alpha, step };
    }
  }

  /** What the steps minimise, for a share of one that gives this misfit. */
  merit(misfit: number, alpha: number, step: Float64Array, share: number): number {
    const square = this.weights.reduce((sum, weight, i) => sum + weight * (this.offset[i] + share * step[i]) ** 2, 0);
    return misfit ** 2 + alpha * square;
  }

  private stepFor(alpha: number): Float64Array {
    const [{ fit, weights, offset }, matrix] = [this, this.fit.normal.slice()];
    weights.forEach((weight, i) => (matrix[i * (weights.length + 1)] += DAMPING * alpha * weight));
    return solveDefinite(
      matrix,
      fit.gradient.map((each, i) => each - alpha * weights[i] * offset[i]),
    );
  }

  /** The misfit after a step, if the amplitudes were linear in the shape. */
  private predict(step: Float64Array): number {
    const { misfit, normal, gradient } = this.fit;
    let square = misfit ** 2;
    for (let i = 0, at = 0; i < step.length; i++) {
      let product = -2 * gradient[i];
      for (let j = 0; j < step.length; j++) product += normal[at++] * step[j];
      square += step[i] * product;
    }
    return Math.sqrt(Math.max(square, 0));
  }
}
