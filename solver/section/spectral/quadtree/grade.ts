// Layers of ever smaller quads round the pinned corners. Each layer cuts every quad at the corner into a small copy of
// itself and two trapezoids, so no vertex hangs.
import { advance, between, type Pair } from '../../../cad/solids/plane.ts';
import { layersFor, LEAST_KINK, RATIO } from '../../corners.ts';
import { spanUnder, type Cell, type Draft } from './draft.ts';

export function grade(draft: Draft, accuracy: number): void {
  const pillows = draft.cells.filter(({ base }) => base);
  for (const [corner, { footing }] of [...draft.vertices.entries()]) {
    if (!footing?.pin || footing.pin.kink <= LEAST_KINK) continue;
    const around = pillows.filter(({ vertices }) => vertices.includes(corner));
    for (let layer = 0; layer < layersFor(footing.pin.kink, accuracy); layer++) {
      const made = new Map<number, number>();
      const added = around.flatMap((cell) => cut(draft, cell, corner, made));
      draft.cells.push(...added);
      pillows.push(...added.filter(({ base }) => base));
    }
  }
}

/** Shrinks the cell, and gives the trapezoids. `made` has the new vertex on the way to each old one. */
function cut(draft: Draft, cell: Cell, corner: number, made: Map<number, number>): Cell[] {
  const { vertices } = draft;
  const isMirrored = cell.vertices[1] === corner;
  const mirror = (own: number[]): number[] => (isMirrored ? own.map((_, i) => own[i ^ 1]) : own);
  const [, along, off, far] = mirror(cell.vertices);
  const towards = (other: number): Pair =>
    advance(vertices[corner].point, between(vertices[corner].point, vertices[other].point), RATIO);
  const { from, length } = spanUnder(draft, cell);
  const at = from + (cell.base?.sign ?? 1) * length * (isMirrored ? 1 - RATIO : RATIO);
  const onLoop = cell.base?.loop.pointAt(at) ?? towards(along);
  const [nearAlong, nearOff, nearFar] = [
    { other: along, point: onLoop, footing: { at } },
    { other: off, point: towards(off) },
    { other: far, point: advance(towards(far), between(towards(along), onLoop), 1) },
  ].map(({ other, ...vertex }) => {
    if (!made.has(other)) made.set(other, vertices.push({ ...vertex, isFixed: false }) - 1);
    return made.get(other) as number;
  });
  cell.vertices = mirror([corner, nearAlong, nearOff, nearFar]);
  return [
    { ...cell, vertices: mirror([nearAlong, along, nearFar, far]) },
    { ...cell, vertices: mirror([nearOff, nearFar, off, far]), base: undefined },
  ];
}
