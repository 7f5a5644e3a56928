// The functions N_i(u₁) N_j(u₂) of an element, numbered i + (p + 1) j. Those that reach its sides each have a slot: first
// the dual modes of each side, then the four vertices, then the primal bubbles of each side.
import { SIDE_ENDS } from './quads.ts';

export interface SideModes {
  /** The modes above it are left out, since a neighbour lacks them. */
  degree: number;
  /** The highest mode that belongs to the coarse problem. */
  primal: number;
  /** Half the side's length, with the sign of its Robin term. Zero if it has none. */
  robin: number;
}

export interface Shape {
  degree: number;
  sides: SideModes[];
}

export function dualCount({ sides }: Shape): number {
  return sides.reduce((sum, { degree, primal }) => sum + degree - primal, 0);
}

export function slotCount({ sides }: Shape): number {
  return sides.reduce((sum, { degree }) => sum + degree, 0);
}

/** By mode. */
export function slotsOfSide(shape: Shape, side: number): number[] {
  const [earlier, { degree, primal }] = [{ ...shape, sides: shape.sides.slice(0, side) }, shape.sides[side]];
  const [vertices, firstDual] = [dualCount(shape), dualCount(earlier)];
  const firstBubble = vertices + 4 + slotCount(earlier) - firstDual - side;
  return Array.from({ length: degree + 1 }, (_, k) =>
    k < 2 ? vertices + SIDE_ENDS[side][k] : k <= primal ? firstBubble + k - 2 : firstDual + k - primal - 1,
  );
}

/** The interior ones, and then that of each slot. */
export function functionsOf(shape: Shape): number[] {
  const [width, functions] = [shape.degree + 1, [] as number[]];
  for (let j = 2; j < width; j++) for (let i = 2; i < width; i++) functions.push(i + width * j);
  const ofSlots = Array<number>(slotCount(shape));
  shape.sides.forEach((_, side) =>
    slotsOfSide(shape, side).forEach(
      (slot, k) => (ofSlots[slot] = side < 2 ? side + width * k : k + width * (side - 2)),
    ),
  );
  return functions.concat(ofSlots);
}
