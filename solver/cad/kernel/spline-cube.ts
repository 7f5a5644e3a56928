// A formula as six B-spline faces, one for each face of a cube round its sphere, so that it has no poles. Faces that
// meet share the knots of the axis along their edge, and the knots are halved only where the formula is missed.
import type { Finding } from '../../errors.ts';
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
  /** The worst miss at a tip or an edge, as a share of the size. */
  rounded?: { direction: Vector; share: number };
}

type Chart = (u: number, v: number) => Sample;

interface Miss {
  /** Of its span. */
  width: number;
  distance: number;
  direction: Vector;
}

/** Of the size, along either parameter. The two errors add. */
const TOLERANCE = 5e-6;
const FIRST_BREAKS = [-3, -2, -1, 0, 1, 2, 3].map((k) => k / 3);
/** OpenCASCADE searches every span for each node that it places. */
const MOST_SPANS = 64;
/** A span of under 2° is not halved, so a tip is rounded off, by no more than this share of the size. */
const [SHORTEST_SPAN, MOST_ROUNDED] = [2 / 45, 2e-3];
/** Of the size. With misses below this, a few shorter spans are likely to end them. */
const NEARLY_FOLLOWED = 1e-4;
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
    const spans = misses.flat();
    const worst = spans.reduce((a, b) => (b.distance > a.distance ? b : a));
    const shortest = worst.distance < NEARLY_FOLLOWED * size ? SHORTEST_SPAN / 8 : SHORTEST_SPAN;
    const open = spans.filter(({ distance, width }) => distance > TOLERANCE * size && width > shortest);
    const least = WORTH_HALVING * Math.max(...open.map(({ distance }) => distance));
    const halved = new Set(open.filter(({ distance }) => distance >= least));
    breaks = breaks.map((knots, axis) =>
      knots.flatMap((knot, i) => (halved.has(misses[axis][i]) ? [knot, (knot + knots[i + 1]) / 2] : knot)),
    );
    if (halved.size > 0 && breaks.every((knots) => knots.length <= MOST_SPANS + 1)) continue;
    if (halved.size > 0 || !(worst.distance <= MOST_ROUNDED * size)) throw fault(worst.direction, tooRough);
    const controls = grids.map((grid, face) => controlsOf(grid, basesOf(bases, face)));
    const rounded =
      worst.distance > TOLERANCE * size ? { direction: worst.direction, share: worst.distance / size } : undefined;
    return { bases, controls, bounds: boundsOf(controls.flat(2)), samples, rounded };
  }
}

function tooRough(where: string): string {
  const cure = 'Smooth the formula there, or draw edges with a revolution or with Booleans.';
  return `the surface has a sharp edge, a step or too fine a ripple near ${where}. ${cure}`;
}

/** Says where the splines miss their tolerance, if they do. */
export function noticesOfFit(form: Formula): Finding[] {
  const { rounded } = fitCube(form);
  if (!rounded) return [];
  const share = `${Number((100 * rounded.share).toPrecision(1))}%`;
  const say = (where: string): string =>
    `the surface has a tip or an edge near ${where}, and is rounded off there by about ${share} of its size.`;
  return form.fault(rounded.direction, say).findings;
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
  const misses = bases.map(({ breaks }) =>
    breaks.slice(1).map((end, i): Miss => ({ width: end - breaks[i], distance: 0, direction: [0, 0, 1] })),
  );
  const follow = (basis: SplineBasis, line: (place: number) => Sample): void => {
    const spans = misses[bases.indexOf(basis)];
    basis.atMiddles(basis.interpolate(basis.sites.map((site) => line(site).point))).forEach((onCurve, i) => {
      const [{ direction, point }, span] = [line(basis.middles[i]), basis.spanOf(basis.middles[i])];
      const gap = norm(minus(point, onCurve));
      const distance = Number.isNaN(gap) ? Infinity : gap;
      if (distance > spans[span].distance) Object.assign(spans[span], { distance, direction });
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
