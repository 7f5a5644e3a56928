// Gmsh's numbers for its element types (GmshDefines.h).
import { memoize } from '../../math/memoize.ts';
import type { Vector } from '../../math/vector.ts';
import { gmshNodes, SHAPES, type Kind, type Shape } from './shapes.ts';

export interface ElementType {
  kind: Kind;
  shape: Shape;
  order: number;
  /** An incomplete (serendipity) element has nodes on its edges only. */
  complete: boolean;
  /** Where its nodes lie on the shape scaled by the order. */
  nodes: Vector[];
}

/** Complete elements from order 1, and incomplete ones from order 2 (0 where there is none). */
const CODES: Record<Kind, [complete: number[], incomplete: number[]]> = {
  points: [[15], []],
  lines: [[1, 8, 26, 27, 28, 62, 63, 64, 65, 66], []],
  triangles: [
    [2, 9, 21, 23, 25, 42, 43, 44, 45, 46],
    [0, 20, 22, 24, 52, 53, 54, 55, 56],
  ],
  quadrangles: [
    [3, 10, 36, 37, 38, 47, 48, 49, 50, 51],
    [16, 39, 40, 41, 57, 58, 59, 60, 61],
  ],
  tetrahedra: [
    [4, 11, 29, 30, 31, 71, 72, 73, 74, 75],
    [0, 137, 32, 33, 79, 80, 81, 82, 83],
  ],
  pyramids: [
    [7, 14, 118, 119, 120, 121, 122, 123, 124],
    [19, 125, 126, 127, 128, 129, 130, 131],
  ],
  prisms: [
    [6, 13, 90, 91, 106, 107, 108, 109, 110],
    [18, 111, 112, 113, 114, 115, 116, 117],
  ],
  hexahedra: [
    [5, 12, 92, 93, 94, 95, 96, 97, 98],
    [17, 99, 100, 101, 102, 103, 104, 105],
  ],
};

export const KINDS = Object.keys(CODES) as Kind[];

export const elementType = memoize((code: number): ElementType | undefined => {
  const kind = KINDS.find((candidate) => code > 0 && CODES[candidate].flat().includes(code));
  if (!kind) return undefined;
  const complete = CODES[kind][0].includes(code);
  const order = complete ? CODES[kind][0].indexOf(code) + 1 : CODES[kind][1].indexOf(code) + 2;
  return { kind, shape: SHAPES[kind], order, complete, nodes: gmshNodes(kind, order, complete) };
});

/** Of the complete element. */
export function elementCode(kind: Kind, order: number): number {
  return CODES[kind][0][order - 1];
}
