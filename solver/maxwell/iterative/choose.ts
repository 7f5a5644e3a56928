// Picks an iterative scheme: the orders, the boundary's mesh and product, the coarsest level, and what follows a stall.
import { affordableOrders, countUnknowns, firstThatFits, LEAST_BYTES_PER_UNKNOWN, type Choice } from '../choose.ts';
import type { Cost } from '../cost.ts';
import type { Discretisation, Layout, Orders } from '../discretisation.ts';
import { gradedOrders, measureDemands, phaseLimits, uniformOrders, type Demands, type Grade } from '../orders.ts';
import { arrange, ofClass } from './arrange.ts';
import { denseExteriorBytes } from './dense-exterior.ts';
import { fewExceed, Hierarchy } from './hierarchy.ts';
import { planScheme, type Arrangement, type IterativeWork, type Priced } from './plan.ts';
import { IterativeSystem, type IterativeRecipe, type Setting } from './system.ts';
import { layOutAncestors } from './tiers.ts';

export interface IterativeRequest extends IterativeWork {
  method: 'multigrid' | 'schwarz';
  /** Whether a stall leads to a stronger setting. */
  fallsBack: boolean;
  /** Whether a low frequency may leave out the finest meshes. */
  followsFrequency: boolean;
}

/** Each grade is taken if it needs no more than this many unknowns on the surface, and `VOLUME_PER_SURFACE` times as many inside. */
const GRADES: (Grade & { limit: number })[] = [
  { slack: 0, lowest: 3, bonus: 1, limit: 10_000 },
  { slack: 0, lowest: 2, bonus: 1, printed: 3, limit: 40_000 },
  { slack: 0.3, lowest: 2, bonus: 1, printed: 3, limit: 100_000 },
  { slack: 0.6, lowest: 2, bonus: 0, printed: 3, limit: 200_000 },
  { slack: 0.3, lowest: 1, bonus: 0, limit: 500_000 },
  { slack: 0.6, lowest: 1, bonus: 0, limit: 1_000_000 },
  { slack: 1, lowest: 1, bonus: 0, limit: Infinity },
];
const VOLUME_PER_SURFACE = 40;
const SMALL_SURFACE = 12_000;
/** No iterative solve needs less for each unknown. */
const LEAST_BYTES = { interior: 300, surface: 3000 };
/** Up to so many unknowns, a dense matrix and its factors cost less than the steps that they save. */
const DENSE_SURFACE = 9000;
const STRONGEST = 2;

const CURES: IterativeRecipe['cures'] = [
  'Allow more iterations or a larger tolerance, raise the order, give a lossless material a little loss, or choose another method.',
  'Raise "solver.maxIterations", "solver.tolerance" or "solver.order", give a lossless material a little loss, or try another "solver.method"; "auto" falls back to stronger settings by itself.',
];

export function chooseIterative(
  layout: Layout,
  demands: Demands,
  order: number | 'auto' | Orders,
  request: IterativeRequest,
): Choice {
  const ancestors = layOutAncestors(layout);
  const hierarchyOf = (orders: Orders): Hierarchy =>
    new Hierarchy(layout, demands, orders, request.frequencies, ancestors);
  if (order !== 'auto') {
    const orders = typeof order === 'object' ? order : uniformOrders(demands, order);
    return { ...plan(layout, orders, hierarchyOf(orders), request), limitedByMemory: false };
  }
  function* candidates(): Generator<Orders> {
    // A small model gets the same orders by any method.
    const [usual] = affordableOrders(layout, demands, SMALL_SURFACE);
    if (usual) yield usual;
    for (const grade of GRADES) {
      const orders = gradedOrders(demands, grade);
      if (countUnknowns(layout, orders).interior > VOLUME_PER_SURFACE * grade.limit) continue;
      const hierarchy = hierarchyOf(orders);
      if (hierarchy.countOn(boundaryOf(hierarchy, request)).surface <= grade.limit) yield orders;
    }
  }
  return firstThatFits(
    candidates(),
    (orders) => plan(layout, orders, hierarchyOf(orders), request),
    request.memoryBytes,
  );
}

/** Nested shells pass the field to each other on the surface's own mesh, so that must see the wave inside. */
function boundaryOf(hierarchy: Hierarchy, { settings, method }: IterativeRequest): number {
  const { refine } = settings.boundary;
  if (refine !== 'auto') return Math.min(refine, hierarchy.finest);
  const isWeak = method === 'multigrid' && settings.multigrid.coupling === 'weak';
  return Math.max(hierarchy.boundaryMesh(), isWeak ? hierarchy.coarsestMesh() : 0);
}

function productFor(
  { patches }: Layout,
  unknowns: number,
  { settings, memoryBytes }: IterativeRequest,
): Arrangement['product'] {
  const { product } = settings.boundary;
  if (patches.count === 0) return 'dense';
  if (product !== 'auto') return product;
  // Cycles on their own converge only if the exterior is solved exactly.
  const isWanted = unknowns <= DENSE_SURFACE || settings.multigrid.outer === 'cycles';
  return isWanted && denseExteriorBytes(unknowns) < memoryBytes / 2 ? 'dense' : 'multipole';
}

function plan(
  layout: Layout,
  orders: Orders,
  hierarchy: Hierarchy,
  request: IterativeRequest,
): Omit<Choice, 'limitedByMemory'> {
  const boundary = boundaryOf(hierarchy, request);
  const [{ interior }, { surface }] = [countUnknowns(layout, orders), hierarchy.countOn(boundary)];
  const least = LEAST_BYTES.interior * interior + LEAST_BYTES.surface * surface;
  if (least > 1.5 * request.memoryBytes) return { orders, unknowns: interior + surface, memoryBytes: least };

  const product = productFor(layout, surface, request);
  const outer = hierarchy.conforming(boundary, product === 'dense' ? 'few' : 'lining');
  const tierOn = hierarchy.tiersAround(outer, boundary);
  const arrangeFrom = (coarsest: number, strength: number): Arrangement =>
    arrange(
      { hierarchy, outer, product, boundary, tierOn },
      coarsest,
      request,
      strength === STRONGEST && coarsest === hierarchy.finest,
    );
  const priceOf = (coarsest: number, parity: number, strength: number): Priced =>
    planScheme(ofClass(arrangeFrom(coarsest, strength), parity), request, strength);
  const mayFit = (mesh: number): boolean =>
    LEAST_BYTES_PER_UNKNOWN * hierarchy.countOn(mesh).interior < request.memoryBytes;

  // A coarsest level that misses the wave is slow, but better than one that does not fit.
  let coarsest = Math.min(hierarchy.coarsestMesh(), Math.max(hierarchy.finest - 1, 0));
  while (coarsest > 0 && !mayFit(coarsest)) coarsest--;
  let first = priceOf(coarsest, 0, 0);
  while (coarsest > 0 && first.cost.bytes > request.memoryBytes) first = priceOf(--coarsest, 0, 0);

  const { cost, levels } = first;
  let unused: Priced | undefined = first;
  const settingOf = (parity: number, strength: number): Setting | undefined => {
    if (strength > (request.fallsBack ? STRONGEST : 0)) return undefined;
    const wanted =
      strength === STRONGEST ? hierarchy.finest : Math.min(coarsest + strength, Math.max(hierarchy.finest - 1, 0));
    for (const mesh of new Set([wanted, coarsest])) {
      if (strength > 0 && mesh !== coarsest && !mayFit(mesh)) continue;
      const priced = parity === 0 && strength === 0 && unused ? unused : priceOf(mesh, parity, strength);
      // A plan that has been used holds the memory of its solve.
      unused = undefined;
      if (strength === 0 || priced.cost.bytes <= request.memoryBytes)
        return { ...priced, topAt: (frequency) => topOf(priced, frequency, request) };
    }
    return undefined;
  };
  const discretisation = tierOn(hierarchy.finest).part;
  const createSystem = (): IterativeSystem => new IterativeSystem({ discretisation, settingOf, cures: CURES });
  return {
    orders,
    unknowns: discretisation.interiorCount + (outer.parts?.[0] ?? outer).surface.size,
    memoryBytes: cost.bytes,
    planned: { discretisation, cost: inAllClasses(cost, outer), createSystem, levels },
  };
}

/** Classes after the first are assembled as they are solved. */
function inAllClasses({ bytes, seconds }: Cost, { parts = [] }: Discretisation): Cost {
  const further =
    Math.max(parts.length - 1, 0) * (seconds.surface + seconds.volume + seconds.elimination + seconds.solving);
  return { bytes, seconds: { ...seconds, solving: seconds.solving + further } };
}

/** The coarsest tier that resolves a frequency as well as the automatic refinement aims to. */
function topOf({ scheme: { tiers, core } }: Priced, frequency: number, { followsFrequency }: IterativeRequest): number {
  const limits = phaseLimits(0);
  let top = followsFrequency ? core : tiers.length - 1;
  for (; top < tiers.length - 1; top++) {
    const { part } = tiers[top];
    if (fewExceed(measureDemands(part, [frequency]).cells.phase, (element) => limits[part.space.order[element]])) break;
  }
  return top;
}
