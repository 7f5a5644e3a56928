// Reads triangles and tetrahedra from a text file in Gmsh's MSH 4.1 format.
import { readFileSync } from 'node:fs';
import { lattice, type Dimension } from '../../math/simplex.ts';
import { buildMesh } from '../build.ts';
import type { Group, Mesh } from '../mesh.ts';
import { gmshNodes, SHAPES, type Kind } from './shapes.ts';

export interface MshFile {
  mesh: Mesh;
  /** "2.2", "4.0" or "4.1". */
  version: string;
  binary: boolean;
  /** The count in the file. The mesh drops unused nodes and may add others. */
  nodeCount: number;
  /** The elements in the file, before any is split. */
  counts: Record<Kind, number>;
  notices: string[];
}

const TYPES = { 2: [2, 9, 21, 23, 25], 3: [4, 11, 29, 30, 31] };

export function readMsh(path: string): MshFile {
  const text = readFileSync(path, 'utf8');
  const section = (name: string): string[] => text.split(`$${name}\n`)[1]?.split('\n$End')[0].split('\n') ?? [];
  const rows = (name: string): number[][] => section(name).map((line) => line.trim().split(' ').map(Number));
  const groups: Group[] = section('PhysicalNames')
    .slice(1)
    .map((line) => {
      const [dimension, tag] = line.split(' ').map(Number);
      return { dimension, tag, name: line.split('"')[1], parts: [] };
    });
  const [entityCounts, ...entities] = rows('Entities');
  entityCounts.forEach((count, dimension) => {
    for (const row of entities.splice(0, count)) {
      for (const tag of dimension < 2 ? [] : row.slice(8, 8 + row[7]).map(Math.abs)) {
        const group = groups.find((known) => known.dimension === dimension && known.tag === tag);
        if (group) group.parts.push(row[0]);
        else groups.push({ dimension, tag, parts: [row[0]] });
      }
    }
  });
  const coordinates: number[] = [];
  const numbers = new Map<number, number>();
  const nodes = rows('Nodes');
  for (let at = 1; at < nodes.length; at += 1 + 2 * nodes[at][3]) {
    for (let i = 1; i <= nodes[at][3]; i++) {
      numbers.set(nodes[at + i][0], numbers.size);
      coordinates.push(...nodes[at + i + nodes[at][3]].slice(0, 3));
    }
  }
  const counts = Object.fromEntries(Object.keys(SHAPES).map((kind) => [kind, 0])) as Record<Kind, number>;
  const found = {
    2: { nodes: [] as number[], parts: [] as number[] },
    3: { nodes: [] as number[], parts: [] as number[] },
  };
  const elements = rows('Elements');
  let order = 1;
  for (let at = 1; at < elements.length; at += 1 + elements[at][3]) {
    const [, entity, type, count] = elements[at];
    const dimension = elements[at][0] as Dimension;
    if (dimension < 2) continue;
    const kind = dimension === 2 ? 'triangles' : 'tetrahedra';
    order = TYPES[dimension].indexOf(type) + 1;
    counts[kind] += count;
    const places = gmshNodes(kind, order).map((node) => node.slice(0, dimension).join());
    const columns = lattice(dimension, order).map((label) => 1 + places.indexOf(label.slice(1).join()));
    for (const row of elements.slice(at + 1, at + 1 + count)) {
      found[dimension].nodes.push(...columns.map((column) => numbers.get(row[column]) as number));
      found[dimension].parts.push(entity);
    }
  }
  const mesh = buildMesh({
    order,
    coordinates,
    groups,
    tetrahedra: found[3].nodes,
    tetrahedronParts: found[3].parts,
    triangles: found[2].nodes,
    triangleParts: found[2].parts,
  });
  return { mesh, version: '4.1', binary: false, nodeCount: numbers.size, counts, notices: [] };
}
