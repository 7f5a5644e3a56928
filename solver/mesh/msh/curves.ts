// The line elements of a Gmsh file, which a mesh of simplices leaves out.
import { memoize } from '../../math/memoize.ts';
import { vectorAt, type Vector } from '../../math/vector.ts';
import { readSections } from './sections.ts';

export interface LineElement {
  /** From one end to the other, in the file's unit. */
  points: Vector[];
  /** Its physical groups, and its curve in Gmsh. 0 stands for none. */
  groups: { tag: number; name?: string }[];
  entity: number;
}

export function readLines(path: string): LineElement[] {
  const { version, names, entities, nodes, elements } = readSections(path, undefined, 1);
  const coordinates = nodes.coordinates.values();
  const nameOf = new Map(
    names.toReversed().flatMap(({ dimension, tag, name }) => (dimension === 1 ? [[tag, name]] : [])),
  );
  const belongingOf = memoize((owner: number): Omit<LineElement, 'points'> => {
    const { physicalTags, modelTag } =
      version === '2.2'
        ? { physicalTags: [elements.tagPairs[owner].physical], modelTag: elements.tagPairs[owner].entity }
        : (entities.get(1, owner) ?? { physicalTags: [], modelTag: owner });
    return { groups: physicalTags.filter(Boolean).map((tag) => ({ tag, name: nameOf.get(tag) })), entity: modelTag };
  });
  return elements.lists
    .filter(({ type }) => type.kind === 'lines')
    .flatMap(({ type: { order }, nodes: all, owners }) =>
      Array.from(owners.values(), (owner, i) => {
        const [first, last, ...between] = all.values().subarray((order + 1) * i, (order + 1) * (i + 1));
        return { points: [first, ...between, last].map((node) => vectorAt(coordinates, node)), ...belongingOf(owner) };
      }),
    );
}
