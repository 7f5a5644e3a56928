// Meshes of any size, in shapes that tempt a reader or a check to try every pair.
import type { Rows } from './msh/rows.ts';

const times = <Item>(length: number, item: (k: number) => Item) => Array.from({ length }, (_, k) => item(k));
const around = (share: number) => [Math.cos(2 * Math.PI * share), Math.sin(2 * Math.PI * share)];
/** The ends of the edges of Gmsh's tetrahedron, in the order of their nodes. */
const EDGES = ['01', '12', '20', '30', '32', '31'].map((pair) => Array.from(pair, Number));

/** Triangles and tetrahedra by their points, with the group of each. Equal points are one node, if they are `shared`. */
export function rowsOf(simplices: number[][][], groupOf = (_: number) => 1, shared = true): Rows {
  const [nodes, tags] = [[] as number[][], new Map<string, number>()];
  const tagOf = (point: number[]) => {
    const key = String(point);
    if (!shared || !tags.has(key)) tags.set(key, nodes.push([nodes.length + 1, ...point]));
    return tags.get(key)!;
  };
  const types = { 2: 1, 3: 2, 4: 4, 10: 11 };
  return { elements: simplices.map((points, k) => [types[points.length], groupOf(k), ...points.map(tagOf)]), nodes };
}

/** About n tetrahedra that fill a cube. */
export function block(n: number): number[][][] {
  const side = Math.round(Math.cbrt(n / 6));
  const ring = ['100', '110', '010', '011', '001', '101'];
  return times(6 * side ** 3, (k) => {
    const cell = [1, side, side ** 2].map((stride) => Math.floor(k / 6 / stride) % side);
    return ['000', ring[k % 6], ring[(k + 1) % 6], '111'].map((steps) => cell.map((x, axis) => x + +steps[axis]));
  });
}

export function curved(corners: number[][]): number[][] {
  return [...corners, ...EDGES.map(([a, b]) => corners[a].map((x, axis) => (x + corners[b][axis]) / 2))];
}

/** Triangles that share one vertex. */
export const disc = (n: number) =>
  times(n, (k) => [
    [0, 0, 0],
    [...around(k / n), 0],
    [...around(((k + 1) % n) / n), 0],
  ]);

/** Triangles that share one edge. */
export const book = (n: number) => disc(n).map(([centre, rim]) => [centre, [0, 0, 1], rim]);

/** Tetrahedra that share one edge. */
export const spindle = (n: number) => disc(n).map(([, ...rim]) => [[0, 0, -1], [0, 0, 1], ...rim]);

/** Tetrahedra that do not touch, of growing size. */
export const grains = (n: number) =>
  times(n, (k) => {
    const corner = [k % 30, Math.floor(k / 30) % 30, Math.floor(k / 900)];
    return [-1, 0, 1, 2].map((far) => corner.map((x, axis) => x + (axis === far ? 0.4 + (0.4 * k) / n : 0)));
  });
