// The boxes, series and transfers of a multipole product for one size of leaf.
import { logScales } from '../../math/bessel.ts';
import { staticDepth } from '../accuracy.ts';
import { typicalRadius } from '../patches.ts';
import { isCoupled } from '../surface.ts';
import { transferSeconds } from './cost.ts';
import type { Design, Level, Settings } from './levels.ts';
import { familyLinks, findInteractions } from './interactions.ts';
import type { Sources } from './sources.ts';
import type { End, TransferDesign } from './transfer.ts';
import type { Tree } from './tree.ts';
import { truncate, type Truncation } from './truncation.ts';

/**
 * The charges of a smooth current cancel, which magnifies rounding by 1 / phase², for the phase across a triangle.
 * Single precision stays below the tolerance, or the residual, if that times phase² is above this.
 */
const SINGLE = { stored: 3e-6, arithmetic: 3e-5 };
/** Loops of current on triangles with less phase would be lost in single precision. */
const LEAST_SINGLE_PHASE = 3e-3;
/** Of the tolerance, for each series. The errors of all levels add up. */
const SERIES_SHARE = 0.4;
/** Above this degree the matrices of a transfer are too large to be worth making. */
const MOST_HARMONICS = 20;

export function chooseSettings(
  { surface, triangles }: Sources,
  k: number,
  tolerance: number,
  residual: number,
): Settings {
  const { patches, damperCount } = surface;
  const [phase, coupled] = [k * typicalRadius(patches), isCoupled(surface)];
  const share = SERIES_SHARE * (coupled ? Math.exp(-staticDepth(phase)) : 1);
  const resolved = triangles.every((t) => k * patches.balls[4 * t + 3] >= LEAST_SINGLE_PHASE);
  const stored = resolved && tolerance * Math.min(1, phase) ** 2 >= SINGLE.stored;
  return {
    k,
    tolerance: Math.max(share * tolerance, 1e-8),
    bytes: stored && residual * Math.min(1, phase) ** 2 >= SINGLE.arithmetic ? 4 : 8,
    storedBytes: stored ? 4 : 8,
    channels: coupled ? 8 : damperCount > 0 ? 6 : 4,
  };
}

export function truncateLevels(sources: Sources, tree: Tree, settings: Settings): Truncation[] {
  return tree.levels.map((_, level) => truncate(sources, tree, level, settings));
}

/** By matrices or by plane waves on so many rings, whichever is faster. */
function faster(design: Omit<TransferDesign, 'rings'>, rings: number | undefined, settings: Settings): TransferDesign {
  const [matrices, waves] = [0, rings ?? 0].map((count) => ({ ...design, rings: count }));
  if (Math.max(design.source.degree, design.target.degree) > MOST_HARMONICS) return waves;
  return transferSeconds(waves, settings) < transferSeconds(matrices, settings) ? waves : matrices;
}

/** No boxes above the level `top` are far from each other. */
export function designLevels(
  sources: Sources,
  tree: Tree,
  settings: Settings,
  truncations: Truncation[],
  top: number,
): Design {
  const separations = truncations.map(({ separation }, level) => (level < top ? Infinity : separation));
  const { far, near } = findInteractions(tree, sources.mirrors, separations, settings.tolerance);
  const first = far.findIndex(({ targets }) => targets.length > 0);
  const phaseOf = (level: number): number => (settings.k * tree.size) / 2 ** level;
  // Outgoing expansions are kept divided by s_l, and incoming ones multiplied by it.
  const end = (level: number, power: number, images = 1): End => {
    const { degree } = truncations[level];
    const logs = logScales(phaseOf(level), degree).map((log) => power * log);
    return { count: images * tree.levels[level].length, degree, logs };
  };
  const levelAt = (level: number): Level => {
    const { degree, waveDegree } = truncations[level];
    const own: Level = { boxes: tree.levels[level], degree, phase: phaseOf(level) };
    if (far[level].targets.length > 0) {
      const ends = { source: end(level, 1, sources.mirrors.length), target: end(level, 1) };
      const rings = waveDegree && waveDegree + 1;
      own.across = faster({ ...ends, phase: own.phase, far: true, links: far[level] }, rings, settings);
    }
    if (level === first) return own;
    const parent = truncations[level - 1];
    const between = (source: End, target: End, upward: boolean): TransferDesign => {
      const links = familyLinks(tree.levels[level - 1], upward);
      const rings = parent.waveDegree && Math.max(parent.degree, degree) + 1;
      return faster({ source, target, phase: 2 * own.phase, far: false, links }, rings, settings);
    };
    own.up = between(end(level, 1), end(level - 1, -1), true);
    own.down = between(end(level - 1, -1), end(level, 1), false);
    return own;
  };
  const levels = first < 0 ? [] : far.slice(first).map((_, i) => levelAt(first + i));
  return { sources, tree, settings, near, levels };
}
