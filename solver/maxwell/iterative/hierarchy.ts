// Picks the tiers: which mesh carries the boundary elements, and how coarse a space still sees the wave.
import { squareRoot, magnitude, multiply } from '../../math/complex.ts';
import { countUnknowns } from '../choose.ts';
import type { Damping } from '../dampers.ts';
import { discretise, type Discretisation, type Layout, type Orders } from '../discretisation.ts';
import { isTransparent } from '../domain.ts';
import type { Material } from '../model.ts';
import { CONDUCTOR_INDEX, HIGHEST_ORDER, largestIndex, measureDemands, phaseLimits, type Demands } from '../orders.ts';
import { inheritOrders, layOutAncestors, type Tier } from './tiers.ts';

/** The share of the elements that may be too large. */
const STRAYS = 0.1;
/** Up to so many surface unknowns, the boundary follows the volume's refinement although the wave does not need it. */
const AFFORDABLE_SURFACE = { smooth: 6000, sharp: 100_000 };
/** As in `Grade`: how well a boundary that stays coarser must resolve the wave. */
const BOUNDARY_SLACK = 0.6;
/** A coarse level helps up to this many times the phase at which results are warned of, and further where there is loss. */
const REACH = { lossless: 1.3, perDamping: 2 };
/** A level with fewer unknowns is as well solved directly. */
const SMALL_LEVEL = 10_000;

export function fewExceed(phases: Float64Array, limitOf: (element: number) => number): boolean {
  return (
    phases.reduce((count, phase, element) => count + Number(phase > limitOf(element)), 0) <= STRAYS * phases.length
  );
}

/** |Im n| / |n|, at its lowest. */
function dampingOf(material: Material, frequencies: number[]): number {
  return frequencies.reduce((least, frequency) => {
    const { epsilon, mu } = material.at(frequency);
    const indices = [0, 4, 8].map((at) => squareRoot(multiply(epsilon[at], mu[at])));
    return Math.min(least, ...indices.map((index) => Math.abs(index.im) / magnitude(index)));
  }, 1);
}

export class Hierarchy {
  /** The number of the finest mesh. */
  readonly finest: number;
  private readonly layouts: Layout[];
  private readonly given: Orders;
  private readonly cellOrders: Uint8Array[];
  private readonly frequencies: number[];
  private readonly demands: Demands[] = [];

  constructor(
    layout: Layout,
    demands: Demands,
    orders: Orders,
    frequencies: number[],
    ancestors = layOutAncestors(layout),
  ) {
    this.layouts = ancestors;
    this.finest = ancestors.length - 1;
    this.given = orders;
    this.cellOrders = inheritOrders(ancestors, orders.cells);
    this.frequencies = frequencies;
    this.demands[this.finest] = demands;
  }

  /** The mesh for the boundary elements. At a sharp edge the field is singular, so there refining always helps. */
  boundaryMesh(): number {
    const { finest, layouts } = this;
    const { model, domain } = layouts[finest];
    if (domain.cells.length === 0) return finest;
    if (domain.surface.length === 0 || model.coarser?.refinement === 'centroid') return 0;
    const affordable = AFFORDABLE_SURFACE[this.demandsOn(finest).triangles.sharp.some(Boolean) ? 'sharp' : 'smooth'];
    let mesh = 0;
    for (; mesh < finest; mesh++) {
      const isResolved = fewExceed(this.demandsOn(mesh).triangles.phase, this.boundaryLimitOn(mesh));
      if (isResolved && 4 * this.countOn(mesh).surface > affordable) break;
    }
    return mesh;
  }

  /** The coarsest mesh that sees the wave. */
  coarsestMesh(): number {
    let mesh = 0;
    for (; mesh < this.finest; mesh++) {
      const [limitOf, orders] = [this.reachOn(mesh), this.cellOrders[mesh]];
      if (fewExceed(this.demandsOn(mesh).cells.phase, (element) => limitOf(element, orders[element]))) break;
    }
    return mesh;
  }

  /** With the boundary elements on that mesh. */
  countOn(mesh: number): { interior: number; surface: number } {
    return countUnknowns(this.layouts[mesh], this.conformingOrders(mesh));
  }

  conforming(mesh: number, damping: Damping): Discretisation {
    return discretise({ ...this.layouts[mesh], damping }, this.conformingOrders(mesh));
  }

  /** A tier for each mesh, where `outer` is `conforming(boundary)`. Each is made when it is first asked for. */
  tiersAround(outer: Discretisation, boundary: number): (mesh: number) => Tier {
    const tiers: Tier[] = [];
    return (mesh) =>
      (tiers[mesh] ??= {
        part: mesh === boundary ? outer : this.inner(mesh, this.cellOrders[mesh], outer, mesh < boundary),
        refinements: mesh,
        lineage: this.layouts[mesh].model.coarser,
      });
  }

  /** Tiers on the same mesh, coarsest first. Each about halves the orders, wherever the wave allows. */
  lowerOrders({ part, refinements }: Tier, outer: Discretisation, atLeastOne: boolean): Tier[] {
    const { space } = part;
    if (space.size < SMALL_LEVEL && !atLeastOne) return [];
    const [limitOf, { phase }] = [this.reachOn(refinements), this.demandsOn(refinements).cells];
    const cells = space.order.map((own, element) => {
      let order = Math.ceil(own / 2);
      while (order < own && phase[element] > limitOf(element, order)) order++;
      return order;
    });
    const lower = { part: this.inner(refinements, cells, outer, true), refinements };
    return lower.part.space.size > 0.6 * space.size || space.size === 0
      ? []
      : [...this.lowerOrders(lower, outer, false), lower];
  }

  /** Its trace holds the surface's if it is finer, and lies in it if it is coarser. */
  private inner(mesh: number, cells: Uint8Array, outer: Discretisation, isCoarser: boolean): Discretisation {
    const layout = this.layouts[mesh];
    const order = isCoarser ? outer.surface.order.reduce((a, b) => Math.min(a, b), HIGHEST_ORDER) : HIGHEST_ORDER;
    return discretise(layout, { cells, triangles: new Uint8Array(layout.domain.surface.length).fill(order) }, outer);
  }

  /** On a coarser mesh, a triangle takes the order of the cell behind it, up to the highest that any was given. */
  private conformingOrders(mesh: number): Orders {
    if (mesh === this.finest) return this.given;
    const [{ model, domain }, cells] = [this.layouts[mesh], this.cellOrders[mesh]];
    const highest = this.given.triangles.reduce((a, b) => Math.max(a, b), 1);
    const ofMesh = new Uint8Array(model.mesh.tetrahedra.count);
    domain.cells.forEach((cell, element) => (ofMesh[cell] = cells[element]));
    const triangles = Uint8Array.from(domain.surface, (face) => {
      const behind = Math.max(domain.medium[2 * face], domain.medium[2 * face + 1]);
      return behind < 0 ? highest : Math.min(highest, ofMesh[behind]);
    });
    return { cells, triangles };
  }

  /** A triangle's phase counts the root of the index behind it, but the waves in a lossy material do not travel along it. */
  private boundaryLimitOn(mesh: number): (triangle: number) => number {
    const [{ model, domain }, { triangles }] = [this.layouts[mesh], this.conformingOrders(mesh)];
    const highest = this.frequencies.reduce((a, b) => Math.max(a, b));
    const relief = model.materials.map((material) => {
      const index = largestIndex(material, highest);
      return index > 1 && index <= CONDUCTOR_INDEX ? index ** Math.min(0.5, dampingOf(material, this.frequencies)) : 1;
    });
    const limits = phaseLimits(BOUNDARY_SLACK);
    return (triangle) => {
      const face = domain.surface[triangle];
      const behind = Math.max(domain.medium[2 * face], domain.medium[2 * face + 1]);
      const isOpen = behind >= 0 && isTransparent(domain.boundary.at(face));
      return limits[triangles[triangle]] * (isOpen ? relief[model.cellMaterial[behind]] : 1);
    };
  }

  private demandsOn(mesh: number): Demands {
    return (this.demands[mesh] ??= measureDemands(this.layouts[mesh], this.frequencies));
  }

  /** The largest phase with which an element of some order is of use on a coarse level. */
  private reachOn(mesh: number): (element: number, order: number) => number {
    const { model, domain } = this.layouts[mesh];
    const reach = model.materials.map(
      (material) => REACH.lossless + REACH.perDamping * dampingOf(material, this.frequencies),
    );
    const limits = phaseLimits(1);
    return (element, order) => limits[order] * reach[model.cellMaterial[domain.cells[element]]];
  }
}
