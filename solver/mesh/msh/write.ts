// A mesh as an MSH 4.1 text file.
import { groupByLabel } from '../../linalg/sparse/lists.ts';
import { lattice, type Dimension } from '../../math/simplex.ts';
import { cross, dot, minus, vectorAt } from '../../math/vector.ts';
import { boundingBox, elementsOf, nodesOf, type Mesh } from '../mesh.ts';
import { elementCode } from './element-types.ts';
import { gmshNodes } from './shapes.ts';

/** A physical group, by the tags of its entities. */
export interface NamedGroup {
  dimension: Dimension;
  name: string;
  tags: number[];
}

const KINDS = { 2: 'triangles', 3: 'tetrahedra' } as const;

const SIGNATURE = 'Meshed by Boresight';

export function isOurMsh(content: Buffer): boolean {
  return content.subarray(0, 100).includes(SIGNATURE);
}

/** Every element must belong to an entity. `groups` take the place of the mesh's own, and no name may hold a line break. */
export function mshFile(mesh: Mesh, groups: NamedGroup[]): Buffer {
  const { min, max } = boundingBox(mesh);
  const entities = ([2, 3] as const).map((dimension) => mesh.entities.filter((each) => each.dimension === dimension));
  const physical = new Map<string, number[]>();
  groups.forEach(({ dimension, tags }, i) => {
    for (const key of tags.map((tag) => `${dimension} ${tag}`))
      physical.set(key, [...(physical.get(key) ?? []), i + 1]);
  });
  const entityLines = entities.flat().map(({ dimension, tag }) => {
    const tags = physical.get(`${dimension} ${tag}`) ?? [];
    return [tag, ...min, ...max, tags.length, ...tags, 0].join(' ');
  });
  const nodes = Array.from({ length: mesh.coordinates.length / 3 }, (_, node) => node);
  const elements = mesh.triangles.count + mesh.tetrahedra.count;
  const [first] = entities.flat();
  const sections = {
    MeshFormat: ['4.1 0 8'],
    Comments: [SIGNATURE],
    PhysicalNames: [groups.length, ...groups.map(({ dimension, name }, i) => `${dimension} ${i + 1} "${name}"`)],
    Entities: [`0 0 ${entities[0].length} ${entities[1].length}`, ...entityLines],
    Nodes: [
      `1 ${nodes.length} 1 ${nodes.length}`,
      `${first.dimension} ${first.tag} 0 ${nodes.length}`,
      ...nodes.map((node) => node + 1),
      ...nodes.map((node) => vectorAt(mesh.coordinates, node).join(' ')),
    ],
    Elements: [
      `${entityLines.length} ${elements} 1 ${elements}`,
      ...elementLines(mesh, 2, 1),
      ...elementLines(mesh, 3, mesh.triangles.count + 1),
    ],
  };
  const text = Object.entries(sections).map(([name, lines]) => `$${name}\n${lines.join('\n')}\n$End${name}\n`);
  return Buffer.from(text.join(''));
}

function elementLines(mesh: Mesh, dimension: Dimension, firstTag: number): string[] {
  const { order, coordinates } = mesh;
  const { parts } = elementsOf(mesh, dimension);
  const nodeOf = new Map(lattice(dimension, order).map((label, node) => [label.slice(1).join(), node]));
  const places = gmshNodes(KINDS[dimension], order);
  const direct = places.map((place) => nodeOf.get(place.slice(0, dimension).join()) as number);
  // Other programs want a positive Jacobian.
  const mirrored = places.map(([u, v, w]) => nodeOf.get([v, u, w].slice(0, dimension).join()) as number);
  const line = (element: number): string => {
    const nodes = nodesOf(mesh, dimension, element);
    const edge = (k: number): ReturnType<typeof minus> =>
      minus(vectorAt(coordinates, nodes[k]), vectorAt(coordinates, nodes[0]));
    const isNegative = dimension === 3 && dot(edge(1), cross(edge(2), edge(3))) < 0;
    return `${firstTag + element} ${(isNegative ? mirrored : direct).map((k) => nodes[k] + 1).join(' ')}`;
  };
  const { start, items } = groupByLabel(parts, parts.reduce((a, b) => Math.max(a, b), -1) + 1);
  return mesh.entities
    .filter((entity) => entity.dimension === dimension)
    .flatMap(({ tag, parts: own }) => {
      const members = own.flatMap((part) => Array.from(items.subarray(start[part], start[part + 1])));
      return [`${dimension} ${tag} ${elementCode(KINDS[dimension], order)} ${members.length}`, ...members.map(line)];
    });
}
