// A formula as six B-spline faces, one for each face of a cube round its sphere, so that it has no poles. Faces that
// meet share the knots of the axis along their edge, and the knots are halved only where the formula is missed.
import { minus, norm, type Vector } from '../../math/vector.ts';
import { boundsOf, extentOf, type Bounds } from '../solids/affine.ts';
import type { Sample } from '../solids/folds.ts';
import type { Formula } from '../solids/solid.ts';
import { CUBE_FACES, cubeDirection, type SphereMap } from '../solids/sphere-map.ts';
import { SplineBasis } from './spline-basis.ts';

export interface SplineCube {
  /** Along x, y and z. */
  bases: SplineBasis[];
  /** In the order of `CUBE_FACES`: the control points by u, and then by v. */
  controls: Vector[][][];
  /** Of the control points, which hold the surface. */
  bounds: Bounds;
  /** Points all over the true surface, closer where it bends more. */
  samples: Sample[];
}

type Chart = (u: number, v: number) => Sample;

interface Miss {
  distance: number;
  direction: Vector;
}

/** Of the size, along either parameter. The two errors add. */
const TOLERANCE = 5e-6;
const FIRST_BREAKS = [-3, -2, -1, 0, 1, 2, 3].map((k) => k / 3);
/** OpenCASCADE searches every span for each node that it places. */
const MOST_SPANS = 100;
const SHORTEST_SPAN = 1e-5;
/** Of the worst miss. A rough spot spoils the spans beside it, which recover when it is halved. */
const WORTH_HALVING = 0.15;

const fitted = new WeakMap<Formula, SplineCube>();

export function fitCube(form: Formula): SplineCube {
  if (!fitted.has(form)) fitted.set(form, refine(form));
  return fitted.get(form) as SplineCube;
}

function refine({ at, fault }: Formula): SplineCube {
  const charts = CUBE_FACES.map(({ axis, side }) => chartOf(at, axis, side));
  for (let breaks = [FIRST_BREAKS, FIRST_BREAKS, FIRST_BREAKS]; ;) {
    const bases = breaks.map((each) => new SplineBasis(each));
    const grids = charts.map((chart, face) => {
      const [alongU, alongV] = basesOf(bases, face);
      return alongU.sites.map((u) => alongV.sites.map((v) => chart(u, v)));
    });
    const samples = grids.flat(2);
    const size = extentOf(boundsOf(samples.map(({ point }) => point)));
    const misses = measureMisses(charts, bases);
    const worst = misses.flat().reduce((a, b) => (b.distance > a.distance ? b : a));
    if (worst.distance <= TOLERANCE * size) {
      const controls = grids.map((grid, face) => controlsOf(grid, basesOf(bases, face)));
      return { bases, controls, bounds: boundsOf(controls.flat(2)), samples };
    }
    const allowed = Math.max(TOLERANCE * size, WORTH_HALVING * worst.distance);
    breaks = breaks.map((knots, axis) =>
      knots.flatMap((knot, i) => (misses[axis][i]?.distance > allowed ? [knot, (knot + knots[i + 1]) / 2] : knot)),
    );
    const isTooFine = (knots: number[]): boolean =>
      knots.length > MOST_SPANS + 1 || knots.some((knot, i) => knot - knots[i - 1] < SHORTEST_SPAN);
    if (!breaks.some(isTooFine) && Number.isFinite(worst.distance)) continue;
    const cure = 'Smooth the formula there, or draw edges with a revolution or with Booleans.';
    throw fault(
      worst.direction,
      (where) => `the surface has an edge, a step or too fine a ripple near ${where}. ${cure}`,
    );
  }
}

/** The bases of u and v on a face. */
export function basesOf(bases: SplineBasis[], face: number): SplineBasis[] {
  return [1, 2].map((k) => bases[(CUBE_FACES[face].axis + k) % 3]);
}

/** It remembers its points, most of which the next round asks for again. */
function chartOf(at: SphereMap, axis: number, side: number): Chart {
  const known = new Map<number, Map<number, Sample>>();
  return (u, v) => {
    const line = known.get(u) ?? new Map<number, Sample>();
    if (!line.has(v)) {
      const direction = cubeDirection(axis, side, u, v);
      known.set(u, line.set(v, { direction, point: at(direction) }));
    }
    return line.get(v) as Sample;
  };
}

/** The worst in each span of each axis. Along a line of sites, the surface is the curve through that line's points. */
function measureMisses(charts: Chart[], bases: SplineBasis[]): Miss[][] {
  const misses = bases.map(({ breaks }) => breaks.slice(1).map((): Miss => ({ distance: 0, direction: [0, 0, 1] })));
  const follow = (basis: SplineBasis, line: (place: number) => Sample): void => {
    const spans = misses[bases.indexOf(basis)];
    basis.atMiddles(basis.interpolate(basis.sites.map((site) => line(site).point))).forEach((onCurve, i) => {
      const [{ direction, point }, span] = [line(basis.middles[i]), basis.spanOf(basis.middles[i])];
      const gap = norm(minus(point, onCurve));
      const distance = Number.isNaN(gap) ? Infinity : gap;
      if (distance > spans[span].distance) spans[span] = { distance, direction };
    });
  };
  charts.forEach((chart, face) => {
    const [alongU, alongV] = basesOf(bases, face);
    for (const v of alongV.sites) follow(alongU, (u) => chart(u, v));
    for (const u of alongU.sites) follow(alongV, (v) => chart(u, v));
  });
  return misses;
}

function controlsOf(grid: Sample[][], [alongU, alongV]: SplineBasis[]): Vector[][] {
  const rows = grid.map((row) => alongV.interpolate(row.map(({ point }) => point)));
  const columns = alongV.sites.map((_, j) => alongU.interpolate(rows.map((row) => row[j])));
  return rows.map((_, i) => columns.map((column) => column[i]));
}
