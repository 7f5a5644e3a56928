// Gmsh's element shapes and the order of their nodes: corners, then the nodes inside each edge, inside each face and
// inside the cell, where a face or cell is filled like a smaller element (Gmsh manual, "Node ordering").
import { minus, plus, times, type Vector } from '../../math/vector.ts';

export type Kind =
  'points' | 'lines' | 'triangles' | 'quadrangles' | 'tetrahedra' | 'pyramids' | 'prisms' | 'hexahedra';

export interface Shape {
  dimension: number;
  /** Corners of the unit cube, so that the nodes of order p lie at whole numbers when the shape is scaled by p. */
  corners: Vector[];
  edges: number[][];
  /** The sides of a solid. */
  faces: number[][];
}

function digits(words: string): number[][] {
  return words ? words.split(' ').map((word) => Array.from(word, Number)) : [];
}

function shape(dimension: number, corners: string, edges = '', faces = ''): Shape {
  return {
    dimension,
    corners: digits(corners).map(([x, y, z]) => [x, y, z]),
    edges: digits(edges),
    faces: digits(faces),
  };
}

export const SHAPES: Record<Kind, Shape> = {
  points: shape(0, '000'),
  lines: shape(1, '000 100', '01'),
  triangles: shape(2, '000 100 010', '01 12 20'),
  quadrangles: shape(2, '000 100 110 010', '01 12 23 30'),
  tetrahedra: shape(3, '000 100 010 001', '01 12 20 30 32 31', '021 013 032 312'),
  pyramids: shape(3, '000 100 110 010 001', '01 03 04 12 14 23 24 34', '014 304 124 234 0321'),
  prisms: shape(3, '000 100 010 001 101 011', '01 02 03 12 14 25 34 35 45', '021 345 0143 0352 1254'),
  hexahedra: shape(
    3,
    '000 100 110 010 001 101 111 011',
    '01 03 04 12 15 23 26 37 45 47 56 67',
    '0321 0154 0473 1265 2376 4567',
  ),
};

/** The nodes of an element in Gmsh's order, on the shape scaled by `order`. An incomplete one has none off its edges. */
export function gmshNodes(kind: Kind, order: number, complete = true): Vector[] {
  if (order <= 0) return order === 0 ? [[0, 0, 0]] : [];
  const { corners, edges, faces } = SHAPES[kind];
  const nodes = corners.map((corner) => times(corner, order));
  const step = (from: number, to: number, count: number): Vector => times(minus(corners[to], corners[from]), count);
  for (const [from, to] of edges) {
    for (let i = 1; i < order; i++) nodes.push(plus(nodes[from], step(from, to, i)));
  }
  if (!complete) return nodes;
  for (const face of faces) {
    for (const [u, v] of innerNodes(face.length === 3 ? 'triangles' : 'quadrangles', order)) {
      nodes.push(plus(nodes[face[0]], plus(step(face[0], face[1], u), step(face[0], face[face.length - 1], v))));
    }
  }
  return [...nodes, ...innerNodes(kind, order)];
}

function innerNodes(kind: Kind, order: number): Vector[] {
  if (SHAPES[kind].dimension < 2) return [];
  if (kind === 'prisms') {
    const heights = gmshNodes('lines', order - 2);
    return innerNodes('triangles', order).flatMap(([u, v]) => heights.map(([w]): Vector => [u, v, w + 1]));
  }
  const shrink = kind === 'tetrahedra' ? 4 : kind === 'triangles' || kind === 'pyramids' ? 3 : 2;
  return gmshNodes(kind, order - shrink).map((node) => plus(node, [1, 1, SHAPES[kind].dimension - 2]));
}
