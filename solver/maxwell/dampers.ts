// The cure for interior resonances. The integral equations put a null field inside each closed body, and where that
// hollow resonates they no longer fix the current. A few magnetic currents just inside the wall, each ending in a loss,
// absorb any field there. The true solution leaves them idle, and the matrix stays symmetric.
import type { Patches } from '../bem/patches.ts';
import type { Term } from '../bem/surface.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { minus, norm, plus, times, vectorAt, type Vector } from '../math/vector.ts';
import type { Topology } from '../mesh/topology.ts';
import { crossingTerms } from './currents.ts';
import { AIR, isSheet, type Domain } from './domain.ts';
import { groupByEdge } from './sides.ts';

/** Enough to see every mode: even a sphere has only about 3.5 √(area / λ²) modes of one frequency. */
const PER_SQUARE_WAVELENGTH = 2;
/** What a body gets in addition, once its area passes λ² / 12, well below its first resonance. */
const PER_BODY = 16;
/** The loss of a damper, against the size of its own reactance. */
const LOSS = 2;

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

/** The dampers for wavelengths down to the given one, each as the two uses of its edge. */
export function placeDampers(topology: Topology, domain: Domain, patches: Patches, wavelength: number): number[][] {
  return sitesByBody(topology, domain, patches).flatMap((sites) => {
    // Between equilateral triangles, each edge stands for this much area.
    const area = sites.reduce((sum, { size }) => sum + (Math.sqrt(3) / 2) * (size / wavelength) ** 2, 0);
    const count = Math.ceil(PER_SQUARE_WAVELENGTH * area + PER_BODY * Math.min(1, 12 * area));
    return spread(sites, Math.min(count, Math.ceil(sites.length / 2))).map(({ uses }) => uses);
  });
}

/** Adds the dampers to the magnetic terms of each triangle, numbered from `first`. */
export function addDamperTerms(domain: Domain, dampers: number[][], first: number, terms: Term[][]): void {
  dampers.forEach((uses, i) =>
    crossingTerms(uses, 0, first + i).forEach((term, end) => {
      const triangle = Math.floor(uses[end] / 3);
      terms[triangle].push({ ...term, side: domain.medium[2 * domain.surface[triangle]] === AIR ? -1 : 1 });
    }),
  );
}

/** Ends each of the matrix's last `count` unknowns in its loss. */
export function addDamperLoss({ rows, values }: DenseMatrix, count: number): void {
  for (let unknown = rows - count; unknown < rows; unknown++) {
    const at = 2 * unknown * (rows + 1);
    values[at + 1] += LOSS * Math.hypot(values[at], values[at + 1]);
  }
}
