// Quarters the pillows whose curved side cannot follow its loop, as at a tight bend, where the field varies fast too.
// Their neighbours stay whole, so the new vertices hang.
import type { Pair } from '../../../cad/solids/plane.ts';
import { edgeKey } from '../../triangulate.ts';
import { meanOf, spanUnder, type Cell, type Draft, type Vertex } from './draft.ts';

/** More would leave cells too large beside the bend. */
const MOST_ROUNDS = 3;

export function refine(draft: Draft, follows: (cell: Cell) => boolean): void {
  for (let round = 0; round < MOST_ROUNDS; round++)
    draft.cells = draft.cells.flatMap((cell) => (cell.base && !follows(cell) ? quarter(draft, cell, cell.base) : cell));
}

function quarter(draft: Draft, cell: Cell, { loop, sign }: NonNullable<Cell['base']>): Cell[] {
  const { vertices, middles } = draft;
  const halfway = (a: number, b: number): Pair => meanOf([vertices[a].point, vertices[b].point]);
  const middleOf = (a: number, b: number, place: Omit<Vertex, 'isFixed'> = { point: halfway(a, b) }): number => {
    if (!middles.has(edgeKey(a, b))) middles.set(edgeKey(a, b), vertices.push({ ...place, isFixed: false }) - 1);
    return middles.get(edgeKey(a, b)) as number;
  };
  const [[a, b, c, d], { from, length }] = [cell.vertices, spanUnder(draft, cell)];
  const at = from + (sign * length) / 2;
  const bottom = middleOf(a, b, { point: loop.pointAt(at), footing: { at } });
  const [left, right, top] = [middleOf(a, c), middleOf(b, d), middleOf(c, d)];
  const centre = middleOf(bottom, top);
  const quarters = [
    [a, bottom, left, centre],
    [bottom, b, centre, right],
    [left, centre, c, top],
    [centre, right, top, d],
  ];
  return quarters.map((own, i) => ({
    ...cell,
    vertices: own,
    size: cell.size / 2,
    base: i < 2 ? cell.base : undefined,
  }));
}
