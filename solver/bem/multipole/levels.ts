// What a multipole product is made of, before anything large is allocated.
import type { Sources } from './sources.ts';
import type { TransferDesign } from './transfer.ts';
import type { Box, Tree } from './tree.ts';

export interface Settings {
  k: number;
  /** Of each series. */
  tolerance: number;
  /** Of a real number in the arithmetic, and in the large stores. Touching triangles always have double precision. */
  bytes: number;
  storedBytes: number;
  /** How many scalar fields the currents have: 4, 6 or 8, as in `moments.ts`. */
  channels: number;
}

export interface Level {
  boxes: Box[];
  degree: number;
  /** k times the edge of a box. */
  phase: number;
  /** Between its own boxes, to those of the level above, and back from there. */
  across?: TransferDesign;
  up?: TransferDesign;
  down?: TransferDesign;
}

export interface Design {
  sources: Sources;
  tree: Tree;
  settings: Settings;
  /** As in `Interactions`. */
  near: number[][];
  /** From the first level with far boxes down. */
  levels: Level[];
}

export function transfersOf({ across, up, down }: Level): TransferDesign[] {
  return [across, up, down].filter((transfer) => transfer !== undefined);
}
