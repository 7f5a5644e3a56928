// Picks the design of a multipole product: the size of its leaves, and its highest level.
import type { Surface } from '../surface.ts';
import { estimateCost, type Cost } from './cost.ts';
import { chooseSettings, designLevels, truncateLevels } from './design.ts';
import type { Design, Settings } from './levels.ts';
import { findSources, type Sources } from './sources.ts';
import { buildTree } from './tree.ts';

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

/** Gives the design for one size of leaf in which only boxes below some phase are far from each other. */
type Designs = (highestPhase: number) => Choice;

function designsFor(sources: Sources, settings: Settings, leafTerms: number, columns: number): Designs {
  const tree = buildTree(sources, leafTerms);
  const truncations = truncateLevels(sources, tree, settings);
  return (highestPhase) => {
    // A box without a series cannot pass one on to its parent.
    const unused = truncations.findLastIndex(
      ({ degree }, level) => degree === Infinity || (settings.k * tree.size) / 2 ** level >= highestPhase,
    );
    const design = designLevels(sources, tree, settings, truncations, unused + 1);
    return { design, cost: estimateCost(design, columns) };
  };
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
  const largest = designsFor(sources, settings, leafTerms ?? LEAF_TERMS.most, columns);
  let [designs, best, highestPhase] = [largest, largest(Infinity), Infinity];
  if (leafTerms) return best;

  const price = ({ cost: { bytes, assembly, product } }: Choice): number =>
    (assembly + PRODUCTS * columns * product) * (1 + (bytes / DEAR_BYTES) ** 2);
  // Large boxes that are nearly empty, as those of a long body or of several, cost more than they save.
  const dropLevels = (): void => {
    while (best.design.levels.length > 1) {
      const { phase } = best.design.levels[0];
      const lower = designs(phase);
      if (price(lower) >= price(best)) return;
      [best, highestPhase] = [lower, phase];
    }
  };
  dropLevels();
  let misses = 0;
  for (
    let terms = LEAF_TERMS.most / LEAF_TERMS.step;
    terms >= LEAF_TERMS.least && misses < 2;
    terms /= LEAF_TERMS.step
  ) {
    const others = designsFor(sources, settings, terms, columns);
    const other = others(highestPhase);
    if (price(other) < price(best)) [designs, best, misses] = [others, other, 0];
    else misses++;
  }
  dropLevels();
  const allNear = 4 * surface.size ** 2 < DEAR_BYTES ? largest(0) : best;
  return price(allNear) < price(best) ? allNear : best;
}
