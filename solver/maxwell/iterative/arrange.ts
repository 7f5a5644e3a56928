// Gives the tiers their parts: which is the core, and how that is solved.
import type { Discretisation } from '../discretisation.ts';
import { planAbsorbedCycle } from './absorbed.ts';
import { collarOf } from './attachment.ts';
import type { Hierarchy } from './hierarchy.ts';
import type { Arrangement } from './plan.ts';
import { planSchwarz } from './schwarz.ts';
import type { IterativeSettings } from './settings.ts';
import { planShells } from './shells.ts';
import type { Tier } from './tiers.ts';

/** A core with fewer unknowns inside, or with so many of its cells in the collar, is best solved in one piece. */
const SMALL_CORE = { unknowns: 60_000, collar: 0.7 };

interface Spaces extends Pick<Arrangement, 'outer' | 'product' | 'boundary'> {
  hierarchy: Hierarchy;
  tierOn: (mesh: number) => Tier;
}

/** `coarsest` is the mesh of the coarsest level. With `inOnePiece`, the core is solved directly, whatever was asked for. */
export function arrange(
  { hierarchy, outer, product, boundary, tierOn }: Spaces,
  coarsest: number,
  { method, settings }: { method: 'multigrid' | 'schwarz'; settings: IterativeSettings },
  inOnePiece: boolean,
): Arrangement {
  const { finest } = hierarchy;
  const between = (from: number, to: number): Tier[] =>
    Array.from({ length: to - from + 1 }, (_, i) => tierOn(from + i));
  const around = (mesh: number, below: Tier[], planStages?: Arrangement['planStages']): Arrangement => {
    const tiers = [...below, ...between(mesh, finest)];
    // Tiers of lower order come first, so the one after each has its mesh.
    const joined = tiers.map((tier, i) =>
      tiers[i - 1]?.refinements === tier.refinements ? { ...tier, lineage: undefined } : tier,
    );
    return { outer, product, boundary, toCore: between(boundary, mesh), tiers: joined, core: below.length, planStages };
  };
  const coarserThan = (mesh: number): Tier[] => {
    const meshes = between(Math.min(coarsest, mesh), mesh);
    return [...hierarchy.lowerOrders(meshes[0], outer, meshes.length === 1), ...meshes.slice(0, -1)];
  };
  const strong = Math.max(boundary, coarsest);
  const { coupling } = settings.multigrid;
  if (outer.space.cells.length === 0 || inOnePiece) return around(strong, []);
  if (method === 'schwarz') return around(finest, coarserThan(finest), planSchwarz);
  if (coupling === 'weak') return around(boundary, coarserThan(boundary), planShells);
  if (coupling === 'strong' || (strong > boundary && outer.surface.patches.count > 0)) return around(strong, []);
  const { part } = tierOn(strong);
  const isSmall =
    part.interiorCount < SMALL_CORE.unknowns || collarOf(part).length > SMALL_CORE.collar * part.space.cells.length;
  const below = isSmall && strong < finest ? [] : coarserThan(strong);
  return around(strong, below, below.length > 0 ? planAbsorbedCycle : undefined);
}

export function ofClass(whole: Arrangement, parity: number): Arrangement {
  const pick = (part: Discretisation): Discretisation => part.parts?.[parity] ?? part;
  const [toCore, tiers] = [whole.toCore, whole.tiers].map((list) =>
    list.map((tier) => ({ ...tier, part: pick(tier.part) })),
  );
  return { ...whole, outer: pick(whole.outer), toCore, tiers };
}
