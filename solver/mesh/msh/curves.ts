// The line elements of a Gmsh file, which a mesh of simplices leaves out.
import { vectorAt, type Vector } from '../../math/vector.ts';
import { readSections } from './sections.ts';

export interface LineElement {
  /** From one end to the other, in the file's unit. */
  points: Vector[];
  /** The numbers and the names of its physical groups. */
  keys: string[];
}

export function readLines(path: string): LineElement[] {
  const { version, names, entities, nodes, elements } = readSections(path, undefined, 1);
  const coordinates = nodes.coordinates.values();
  const keysOf = (owner: number): string[] =>
    (version === '2.2' ? [elements.tagPairs[owner].physical] : (entities.get(1, owner)?.physicalTags ?? [])).flatMap(
      (tag) => {
        const { name } = names.find((group) => group.dimension === 1 && group.tag === tag) ?? {};
        return tag === 0 ? [] : [`${tag}`, ...(name ? [name.normalize()] : [])];
      },
    );
  return elements.lists
    .filter(({ type }) => type.kind === 'lines')
    .flatMap(({ type: { order }, nodes: all, owners }) =>
      Array.from(owners.values(), (owner, i) => {
        const [first, last, ...between] = all.values().subarray((order + 1) * i, (order + 1) * (i + 1));
        return { points: [first, ...between, last].map((node) => vectorAt(coordinates, node)), keys: keysOf(owner) };
      }),
    );
}
