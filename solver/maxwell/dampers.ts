// The cure for interior resonances. The integral equations put a null field inside each closed body, and where that
// hollow resonates they no longer fix the current. A few magnetic currents just inside the wall, each ending in a loss,
// absorb any field there. The true solution leaves them idle, and the matrix stays symmetric.
//
// An iterative solve needs more: a wave in the hollow must die at the first wall that it meets. For that the walls are
// lined with dampers, each with a matched load, by `discretise({ ...layout, damping: 'lining' }, orders)`.
import { massMatrix } from '../bem/local-matrices.ts';
import type { Patches } from '../bem/patches.ts';
import { countOriginals, type Surface, type Term } from '../bem/surface.ts';
import { basisFunctions, basisSize } from '../fem/basis.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { EntryList, type Entries } from '../linalg/sparse/entries.ts';
import { complex, magnitude, type Complex } from '../math/complex.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { minus, norm, plus, times, vectorAt, type Vector } from '../math/vector.ts';
import type { Topology } from '../mesh/topology.ts';
import { crossingTerms } from './currents.ts';
import { AIR, isSheet, type Domain } from './domain.ts';
import { groupByEdge, INSIDE } from './sides.ts';

/** Enough to see every mode: even a sphere has only about 3.5 √(area / λ²) modes of one frequency. */
const PER_SQUARE_WAVELENGTH = 2;
/** What a body gets in addition, once its area passes λ² / 12, well below its first resonance. */
const PER_BODY = 16;
/** The loss of a damper, against the size of its own reactance. */
const LOSS = 2;
/** Below this phase across a body's radius, far from any resonance, the dampers fade out with this power of it. */
const FADING = { phase: 0.4, power: 8, most: 1e40 };
/** A smaller body, in square wavelengths, has no resonance that would slow an iteration. */
const LEAST_LINED_AREA = 1;
/** Of a lining. Waves meet a wall in 2π ways per square wavelength. */
const LINING_PER_SQUARE_WAVELENGTH = 8;
/** The least loss in a lining, against a damper's own reactance. It keeps those of very small triangles idle. */
const LEAST_LOSS = 0.1;

export type Damping = 'few' | 'lining';

export interface Dampers {
  count: number;
  /** By triangle, numbered from 0. */
  terms: Term[][];
}

interface Site {
  uses: number[];
  point: Vector;
  size: number;
}

/** The edges where exactly two walls meet, by body. */
function sitesByBody(topology: Topology, domain: Domain, { balls }: Patches): Site[][] {
  const bodies = new DisjointSets(domain.surface.length);
  const sites = groupByEdge(topology, domain.surface).flatMap((uses) => {
    const walls = uses
      .map((use) => Math.floor(use / 3))
      .filter((triangle) => !isSheet(domain, domain.surface[triangle]));
    for (const wall of walls) bodies.merge(walls[0], wall);
    if (uses.length !== 2 || walls.length !== 2) return [];
    const [a, b] = walls.map((triangle) => vectorAt(balls.subarray(4 * triangle), 0));
    return [{ uses, point: times(plus(a, b), 0.5), size: norm(minus(a, b)) }];
  });
  const groups: Site[][] = [];
  for (const site of sites) (groups[bodies.find(Math.floor(site.uses[0] / 3))] ??= []).push(site);
  return groups.filter(Boolean);
}

/** Picks sites one by one, each as far as can be from the earlier ones, with a preference for large ones. */
function spread(sites: Site[], count: number): Site[] {
  const clearance = sites.map(() => Infinity);
  const chosen: Site[] = [];
  for (let next = 0; chosen.length < count;) {
    const last = sites[next];
    chosen.push(last);
    let best = 0;
    sites.forEach(({ point, size }, i) => {
      const square =
        (point[0] - last.point[0]) ** 2 + (point[1] - last.point[1]) ** 2 + (point[2] - last.point[2]) ** 2;
      clearance[i] = Math.min(clearance[i], size * size * square);
      // The margin keeps rounding from choosing between equals.
      if (clearance[i] > best * (1 + 1e-6)) [next, best] = [i, clearance[i]];
    });
  }
  return chosen;
}

/** Between equilateral triangles, each edge stands for this much area. */
function areaOf({ size }: Site, wavelength: number): number {
  return (Math.sqrt(3) / 2) * (size / wavelength) ** 2;
}

/** The lowest order that is dense enough: order q has q (2q + 1) / 3 functions for each edge. */
function liningOrder(site: Site, wavelength: number): number {
  let order = 1;
  while (order * (2 * order + 1) < 3 * LINING_PER_SQUARE_WAVELENGTH * areaOf(site, wavelength)) order++;
  return order;
}

/** The dampers for wavelengths down to the layout's shortest. `orders` are those of the triangles. */
export function placeDampers(
  topology: Topology,
  domain: Domain,
  patches: Patches,
  wavelength: number,
  orders: Uint8Array,
  damping: Damping,
): Dampers {
  const terms = Array.from(domain.surface, (): Term[] => []);
  const insideOrders = new Uint8Array(terms.length);
  let count = 0;
  const add = (triangle: number, term: Term): void => {
    terms[triangle].push({ ...term, side: domain.medium[2 * domain.surface[triangle]] === AIR ? -1 : 1 });
  };
  const addAcross = (uses: number[], index: number): void =>
    crossingTerms(uses, index, count++).forEach((term, end) => add(Math.floor(uses[end] / 3), term));
  for (const sites of sitesByBody(topology, domain, patches)) {
    const area = sites.reduce((sum, site) => sum + areaOf(site, wavelength), 0);
    if (damping === 'few' || area * (domain.cut?.whole.nodes.length ?? 1) < LEAST_LINED_AREA) {
      const wanted = Math.ceil(PER_SQUARE_WAVELENGTH * area + PER_BODY * Math.min(1, 12 * area));
      for (const { uses } of spread(sites, Math.min(wanted, Math.ceil(sites.length / 2)))) addAcross(uses, 0);
      continue;
    }
    for (const site of sites) {
      const triangles = site.uses.map((use) => Math.floor(use / 3));
      const order = Math.min(liningOrder(site, wavelength), ...triangles.map((triangle) => orders[triangle]));
      for (let index = 0; index < order; index++) addAcross(site.uses, index);
      for (const triangle of triangles) insideOrders[triangle] = Math.min(insideOrders[triangle] || order, order);
    }
  }
  insideOrders.forEach((order, triangle) =>
    basisFunctions(2, order).forEach(({ entity }, local) => {
      if (entity === INSIDE) add(triangle, { local, unknown: count++, sign: 1, side: 0 });
    }),
  );
  return { count, terms };
}

/** Adds the dampers to the magnetic terms of each triangle, numbered from `first`. */
export function addDamperTerms(dampers: Dampers, first: number, terms: Term[][]): void {
  dampers.terms.forEach((own, triangle) =>
    terms[triangle].push(...own.map((term) => ({ ...term, unknown: first + term.unknown }))),
  );
}

/** The loss jk ∫ m · m that matches each damper to free space. `diagonal` gives the matrix's entries without it. */
export function matchedLosses(surface: Surface, k: number, diagonal: (unknown: number) => Complex): Entries {
  const { start, local, unknown } = surface.magnetic;
  const first = surface.size - surface.damperCount;
  const masses = new Float64Array(surface.damperCount);
  for (let triangle = 0; triangle < countOriginals(surface); triangle++) {
    let term = start[triangle];
    while (term < start[triangle + 1] && unknown[term] < first) term++;
    if (term === start[triangle + 1]) continue;
    const highest = Math.max(...local.subarray(term, start[triangle + 1]));
    const { order } = basisFunctions(2, surface.order[triangle])[highest];
    const mass = massMatrix(surface.patches, triangle, order);
    for (; term < start[triangle + 1]; term++)
      masses[unknown[term] - first] += mass[local[term] * (basisSize(2, order) + 1)];
  }
  const losses = new EntryList();
  masses.forEach((mass, i) => {
    const loss = Math.max(k * mass, LEAST_LOSS * magnitude(diagonal(first + i)));
    losses.add(first + i, first + i, complex(0, loss));
  });
  return losses.all;
}

/**
 * Ends each of the matrix's last `count` unknowns in its loss. `phase` is that across the largest body's radius. A
 * small body's dampers would take more power than it radiates, so their loss grows until they carry nothing.
 */
export function addDamperLoss({ rows, values }: DenseMatrix, count: number, phase: number): void {
  const loss = LOSS * Math.min(Math.max(1, (FADING.phase / phase) ** FADING.power), FADING.most);
  for (let unknown = rows - count; unknown < rows; unknown++) {
    const at = 2 * unknown * (rows + 1);
    values[at + 1] += loss * Math.hypot(values[at], values[at + 1]);
  }
}
