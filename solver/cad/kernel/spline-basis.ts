// Quintic B-splines that are clamped at their ends, and interpolation in them at the Greville points. It passes through
// the ends, so two surfaces that are given the same points along an edge have the same edge.
import type { Vector } from '../../math/vector.ts';

export const SPLINE_DEGREE = 5;

/** The splines that are not zero at a place, from the one numbered `first`. */
interface Row {
  first: number;
  values: number[];
}

export class SplineBasis {
  /** The distinct knots. */
  readonly breaks: number[];
  /** Where it interpolates: one for each spline. */
  readonly sites: number[];
  /** Half way between the sites, where the error is largest. */
  readonly middles: number[];
  private readonly knots: number[];
  private readonly middleRows: Row[];
  /** The LU factors of the banded collocation matrix, which is totally positive and needs no pivoting. */
  private readonly factors: Float64Array[];

  constructor(breaks: number[]) {
    const repeated = (knot: number): number[] => new Array<number>(SPLINE_DEGREE).fill(knot);
    this.breaks = breaks;
    this.knots = [...repeated(breaks[0]), ...breaks, ...repeated(breaks[breaks.length - 1])];
    const count = breaks.length + SPLINE_DEGREE - 1;
    this.sites = Array.from(
      { length: count },
      (_, i) => this.knots.slice(i + 1, i + 1 + SPLINE_DEGREE).reduce((a, b) => a + b) / SPLINE_DEGREE,
    );
    this.middles = this.sites.slice(1).map((site, i) => (site + this.sites[i]) / 2);
    this.middleRows = this.middles.map((middle) => this.rowAt(middle));
    const matrix = this.sites.map((site) => {
      const [{ first, values }, row] = [this.rowAt(site), new Float64Array(count)];
      row.set(values, first);
      return row;
    });
    for (let k = 0; k < count; k++) {
      const end = Math.min(count, k + SPLINE_DEGREE + 1);
      for (let i = k + 1; i < end; i++) {
        matrix[i][k] /= matrix[k][k];
        for (let j = k + 1; j < end; j++) matrix[i][j] -= matrix[i][k] * matrix[k][j];
      }
    }
    this.factors = matrix;
  }

  spanOf(place: number): number {
    return Math.min(
      this.breaks.findLastIndex((knot) => knot <= place),
      this.breaks.length - 2,
    );
  }

  /** The control points of the curve through these points, one at each site. */
  interpolate(points: readonly Vector[]): Vector[] {
    const { factors } = this;
    const controls = points.map(([x, y, z]): [number, number, number] => [x, y, z]);
    const eliminate = (i: number, from: number, to: number): void => {
      for (let j = Math.max(from, 0); j < Math.min(to, points.length); j++)
        for (let axis = 0; axis < 3; axis++) controls[i][axis] -= factors[i][j] * controls[j][axis];
    };
    for (let i = 0; i < points.length; i++) eliminate(i, i - SPLINE_DEGREE, i);
    for (let i = points.length - 1; i >= 0; i--) {
      eliminate(i, i + 1, i + 1 + SPLINE_DEGREE);
      for (let axis = 0; axis < 3; axis++) controls[i][axis] /= factors[i][i];
    }
    return controls;
  }

  atMiddles(controls: readonly Vector[]): Vector[] {
    return this.middleRows.map(({ first, values }) => {
      const part = (axis: number): number =>
        values.reduce((sum, value, k) => sum + value * controls[first + k][axis], 0);
      return [part(0), part(1), part(2)];
    });
  }

  /** By the recurrence of Cox and de Boor. */
  private rowAt(place: number): Row {
    const first = this.spanOf(place);
    let values = [1];
    for (let degree = 1; degree <= SPLINE_DEGREE; degree++) {
      const next = new Array<number>(degree + 1).fill(0);
      values.forEach((value, k) => {
        const end = first + SPLINE_DEGREE + 1 + k;
        const share = (place - this.knots[end - degree]) / (this.knots[end] - this.knots[end - degree]);
        next[k] += (1 - share) * value;
        next[k + 1] += share * value;
      });
      values = next;
    }
    return { first, values };
  }
}
