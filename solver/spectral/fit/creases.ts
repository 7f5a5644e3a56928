// Tells the creases and tips of a mesh from the facets of a smooth body. Facets share the turning with their neighbours,
// and a crease or a tip keeps it to itself. The end of a slender body looks sharp on any coarse mesh, so a place must
// also be sharp where the body's inertia is round.
import { areaVector, centreOf } from '../../cad/import/stl/triangles.ts';
import { apply, invert, type Affine } from '../../cad/solids/affine.ts';
import { DEGREE } from '../../math/constants.ts';
import { dot, minus, unit, type Vector } from '../../math/vector.ts';
import { Flaw, indexOfLargest } from './fit.ts';
import { angleOf } from './kinks.ts';
import type { Shell } from './shell.ts';

/** A fold is a crease from `always` on, or if it exceeds so many `times` the folds that run beside it by `margin`. */
const FOLD = { always: 40 * DEGREE, times: 2, margin: 8 * DEGREE };
/** The angles round a tip fall short of a full turn by `least`, and by this `share` of all its neighbours' together. */
const DEFECT = { least: 8 * DEGREE, share: 0.5 };

export function findCrease(shell: Shell, frame: Affine): Flaw | undefined {
  const { points, hinges } = shell;
  const inverse = invert(frame);
  const views = [points, points.map((point) => apply(inverse, point))];
  const sharpest = (measure: typeof foldExcess): number | undefined => {
    const drawn = measure(shell, views[0]);
    if (!drawn.some((excess) => excess > 0)) return undefined;
    const both = measure(shell, views[1]).map((excess, i) => Math.min(excess, drawn[i]));
    const worst = indexOfLargest(both);
    return both[worst] > 0 ? worst : undefined;
  };
  const [hinge, tip] = [sharpest(foldExcess), sharpest(defectExcess)];
  if (tip !== undefined && (hinge === undefined || hinges[hinge].ends.includes(tip)))
    return new Flaw('spike', points[tip]);
  return hinge === undefined ? undefined : new Flaw('crease', centreOf(points, hinges[hinge].ends));
}

/** By how much each hinge is folded more than a facet's would be. */
function foldExcess({ triangles, hinges }: Shell, points: Vector[]): number[] {
  const normals = triangles.map((triangle) => areaVector(points, triangle));
  const folds = hinges.map(({ sides: [left, right] }) => angleOf(normals[left], normals[right]));
  const directions = hinges.map(({ ends: [from, to] }) => unit(minus(points[to], points[from])));
  const meeting = points.map((): number[] => []);
  hinges.forEach(({ ends }, i) => ends.forEach((end) => meeting[end].push(i)));
  const foldAt = (point: number, along: Vector): number =>
    meeting[point].reduce((sum, i) => sum + (folds[i] * dot(directions[i], along) ** 2) / 2, 0);
  return hinges.map(({ wings: [a, b] }, i) => {
    const beside = folds[i] > FOLD.margin ? Math.max(foldAt(a, directions[i]), foldAt(b, directions[i])) : 0;
    return folds[i] - Math.min(FOLD.always, FOLD.times * beside + FOLD.margin);
  });
}

/** The same for the Gaussian curvature that each point holds. */
function defectExcess({ triangles, hinges }: Shell, points: Vector[]): number[] {
  const defects = points.map(() => 2 * Math.PI);
  for (const triangle of triangles) {
    triangle.forEach((corner, k) => {
      const [next, last] = [points[triangle[(k + 1) % 3]], points[triangle[(k + 2) % 3]]];
      defects[corner] -= angleOf(minus(next, points[corner]), minus(last, points[corner]));
    });
  }
  const around = new Float64Array(points.length);
  for (const { ends } of hinges) ends.forEach((end, k) => (around[end] += Math.abs(defects[ends[1 - k]])));
  return defects.map((defect, point) => defect - Math.max(DEFECT.least, DEFECT.share * around[point]));
}
