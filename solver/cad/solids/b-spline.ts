// A smooth curve as a cubic B-spline with few knots. OpenCASCADE searches every span for each node that it places.
import { advance, between, spanOf, wedge, type Pair } from './plane.ts';
import { hermite, knotsOf, slopesAt } from './spline.ts';

/** Of the curve's size. */
const TOLERANCE = 4e-6;

/** Adds the points that are missed most to those that it passes through, until it misses none. */
export function fitBSpline(points: readonly Pair[]): { controls: Pair[]; knots: number[] } {
  const all = knotsOf(points);
  const tangents = slopesAt(points, all);
  const tolerance = TOLERANCE * spanOf(points);
  for (let chosen = [0, points.length - 1]; ;) {
    const [through, knots] = [chosen.map((i) => points[i]), chosen.map((i) => all[i])];
    const slopes = slopesAt(through, knots, [tangents[0], tangents[points.length - 1]]);
    const path = hermite(through, knots, slopes);
    const misses = points.map((point, i) => Math.abs(wedge(between(point, path(all[i])), tangents[i])));
    const worst = misses.indexOf(Math.max(...misses));
    if (misses[worst] <= tolerance * Math.hypot(...tangents[worst]))
      return { controls: controlsOf(through, knots, slopes), knots: [0, 0, 0, ...knots, 1, 1, 1] };
    chosen = [...chosen, worst].sort((a, b) => a - b);
  }
}

/** With steps g before a knot and h after it, its control point is p + (h − g) p′/3 − g h p″/6. */
function controlsOf(points: Pair[], knots: number[], slopes: Pair[]): Pair[] {
  const last = points.length - 1;
  const inner = points.map((point, i) => {
    const [g, h] = [i > 0 ? knots[i] - knots[i - 1] : 0, i < last ? knots[i + 1] - knots[i] : 0];
    const control = advance(point, slopes[i], (h - g) / 3);
    if (i === 0 || i === last) return control;
    // h p″/6
    const bend = advance(
      advance([0, 0], between(point, points[i + 1]), 1 / h),
      advance(slopes[i + 1], slopes[i], 2),
      -1 / 3,
    );
    return advance(control, bend, -g);
  });
  return [points[0], ...inner, points[last]];
}
