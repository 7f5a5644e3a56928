// Subspaces that are some of the unknowns.
import type { Gradients } from '../../fem/gradients.ts';
import { realMap, type RealMap } from '../../linalg/sparse/real-map.ts';
import { indicesWhere } from '../../mesh/growing.ts';

/** Takes the kept unknowns, in their order, to all. */
export function selection(size: number, isKept: (row: number) => boolean): RealMap {
  let column = 0;
  return realMap(size, indicesWhere(size, isKept).length, (row, add) => isKept(row) && add(column++, 1));
}

/** The potential above order 1 whose gradient an unknown is, or −1. */
export function higherPotential({ map, vertexCount }: Pick<Gradients, 'map' | 'vertexCount'>, unknown: number): number {
  const first = map.start[unknown];
  return first < map.start[unknown + 1] && map.items[first] >= vertexCount ? map.items[first] : -1;
}
