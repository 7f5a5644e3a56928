// Picks the design of a multipole product: the size of its leaves, and its highest level.
import { estimateCost, type Cost } from './cost.ts';
import { chooseSettings, designLevels, truncateLevels } from './design.ts';
import type { Design } from './levels.ts';
import { findSources } from './sources.ts';
import { buildTree } from './tree.ts';
import type { Surface } from '../surface.ts';

/** The terms in a leaf that are tried, from the most down. */
const LEAF_TERMS = { most: 720, least: 30, step: 1.5 };
/** The products that a solve is taken to need. */
const PRODUCTS = 100;
/** A design of this many bytes counts as twice as slow. */
const DEAR_BYTES = 5e9;

export interface MultipoleOptions {
  /** How many columns most products will have. More of them favour a larger near field. The default is 2. */
  columns?: number;
  /** The relative residual that a solve must reach. A large one allows single precision, which is nearly twice as fast. */
  residual?: number;
  /** Fixes the size of the leaves, and keeps every level. */
  leafTerms?: number;
}

export interface Choice {
  design: Design;
  cost: Cost;
}

/** Nothing if the surface has no currents. */
export function chooseDesign(
  surface: Surface,
  k: number,
  tolerance: number,
  { columns = 2, residual = 0, leafTerms }: MultipoleOptions,
): Choice | undefined {
  const sources = findSources(surface);
  if (sources.triangles.length === 0) return undefined;
  const settings = chooseSettings(sources, k, tolerance, residual);
  const price = ({ cost: { bytes, assembly, product } }: Choice): number =>
    (assembly + PRODUCTS * columns * product) * (1 + (bytes / DEAR_BYTES) ** 2);
  const designsFor = (terms: number): ((top: number) => Choice) => {
    const tree = buildTree(sources, terms);
    const truncations = truncateLevels(sources, tree, settings);
    // A box without a series cannot pass one on to its parent.
    const highest = truncations.findLastIndex(({ degree }) => degree === Infinity) + 1;
    return (top) => {
      const design = designLevels(sources, tree, settings, truncations, Math.max(top, highest));
      return { design, cost: estimateCost(design, columns) };
    };
  };
  let designs = designsFor(leafTerms ?? LEAF_TERMS.most);
  let best = designs(0);
  if (leafTerms) return best;
  const allNear = best.cost.bytes + 4 * surface.size ** 2 < 2 * DEAR_BYTES ? designs(Infinity) : best;
  for (
    let terms = LEAF_TERMS.most, misses = 0;
    misses < 2 && (terms /= LEAF_TERMS.step) >= LEAF_TERMS.least;
    misses++
  ) {
    const others = designsFor(terms);
    const other = others(0);
    if (price(other) < price(best)) [designs, best, misses] = [others, other, -1];
  }
  while (best.design.levels.length > 1) {
    const lower = designs(best.design.levels[1].boxes[0].level);
    if (price(lower) >= price(best)) break;
    best = lower;
  }
  return price(allNear) < price(best) ? allNear : best;
}
