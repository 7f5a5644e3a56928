// The nested spaces of a model: by refinement, and below the coarsest mesh by order.
import { sharedUint8 } from '../../parallel/shared.ts';
import type { Lineage } from '../../mesh/lineage.ts';
import type { LevelFacts } from '../../results/summary.ts';
import { planTransfer, type Transfer } from '../../multilevel/transfer.ts';
import { layOutModel, type Discretisation, type Layout, type Orders } from '../discretisation.ts';
import { countTerminals } from '../ports/gate.ts';

export interface Tier {
  /** Every tier has the same surface, which only one of them conforms to. */
  part: Discretisation;
  refinements: number;
  /** Absent if the tier below has the same mesh. */
  lineage?: Lineage;
}

/** The layouts of all the meshes that led to this one, coarsest first. */
export function layOutAncestors(finest: Layout): Layout[] {
  const { coarser, driven } = finest.model;
  if (!coarser) return [finest];
  return [...layOutAncestors(layOutModel({ ...coarser.model, driven }, finest.shortestWavelength)), finest];
}

/** For each layout, orders of the cells with which it lies in the next: a cell takes the lowest of its children's. */
export function inheritOrders(layouts: Layout[], finest: Orders['cells']): Uint8Array[] {
  const orders = layouts.map(() => finest);
  for (let level = layouts.length - 1; level > 0; level--) {
    const { model, domain } = layouts[level];
    const coarse = layouts[level - 1];
    const ofMesh = sharedUint8(coarse.model.mesh.tetrahedra.count).fill(255);
    const parents = model.coarser?.parents ?? [];
    domain.cells.forEach(
      (cell, element) => (ofMesh[parents[cell]] = Math.min(ofMesh[parents[cell]], orders[level][element])),
    );
    orders[level - 1] = Uint8Array.from(coarse.domain.cells, (cell) => ofMesh[cell]);
  }
  return orders;
}

/** From each tier to the next. */
export function planTransfers(tiers: Tier[]): Transfer[] {
  return tiers.slice(1).map(({ part, lineage }, i) => {
    const coarse = tiers[i].part;
    const terminals = { coarse: coarse.interiorCount, fine: part.interiorCount, count: countTerminals(part.gates) };
    return planTransfer(coarse.space, part.space, lineage, terminals);
  });
}

export function factsOf({ part, refinements }: Tier, solver: string): LevelFacts {
  const { space, interiorCount, outer = part } = part;
  // A trace that is held to a coarser surface has only that one's unknowns.
  const unknowns = Math.min(space.size, interiorCount + outer.space.size - outer.interiorCount);
  const order = space.order.reduce((a, b) => Math.max(a, b), 0);
  return { refinements, order, tetrahedra: space.cells.length, unknowns, solver };
}
