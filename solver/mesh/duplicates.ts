// Elements with the same vertices become one, which belongs to the groups of all of them.
import type { Dimension } from '../math/simplex.ts';
import { regroup, tagsByPart } from './groups.ts';
import { elementsOf, withElements, type Mesh } from './mesh.ts';
import { orderByVertices, selectElements, vertexComparison } from './numbering.ts';

/** `removed` holds element numbers of the given mesh. `isCopy` can spare a pair, by its parts. */
export function mergeDuplicates(
  mesh: Mesh,
  dimension: Dimension,
  isCopy: (part: number, otherPart: number) => boolean = () => true,
): { mesh: Mesh; removed: number[] } {
  const elements = elementsOf(mesh, dimension);
  const order = orderByVertices(elements, dimension, mesh.coordinates.length / 3);
  const compare = vertexComparison(elements, dimension);
  const unions = new PartUnions(tagsByPart(mesh, dimension));
  const parts = elements.parts.slice();
  const removed: number[] = [];
  for (let at = 0; at < order.length;) {
    const first = order[at];
    const before = removed.length;
    for (at++; at < order.length && compare(first, order[at]) === 0; at++)
      if (isCopy(parts[first], parts[order[at]])) removed.push(order[at]);
    if (removed.length > before)
      parts[first] = unions.join([first, ...removed.slice(before)].map((copy) => parts[copy]));
  }
  if (removed.length === 0) return { mesh, removed };
  const isRemoved = new Uint8Array(elements.count);
  for (const element of removed) isRemoved[element] = 1;
  const kept = parts.map((_, element) => element).filter((element) => !isRemoved[element]);
  const merged = withElements(mesh, dimension, selectElements({ ...elements, parts }, kept));
  return { mesh: regroup(merged, dimension, (part) => unions.tagsOf(part)), removed };
}

/** Makes up negative parts for unions of parts. */
class PartUnions {
  private readonly tags: Map<number, number[]>;
  private readonly known = new Map<string, number>();

  constructor(tags: Map<number, number[]>) {
    this.tags = tags;
  }

  tagsOf(part: number): number[] {
    return this.tags.get(part) ?? [];
  }

  join(parts: number[]): number {
    const members = [...new Set(parts)];
    const key = members.join();
    let union = this.known.get(key);
    if (union === undefined) {
      union = -1 - this.known.size;
      this.known.set(key, union);
      this.tags.set(
        union,
        members.flatMap((part) => this.tagsOf(part)),
      );
    }
    return union;
  }
}
