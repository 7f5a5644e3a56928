// Overlapping regions of a space, each with a piecewise linear function χ that falls to zero where the region is cut off.
// After M. Bonazzoli, "Efficient high order and domain decomposition methods for the time-harmonic Maxwell's equations" (2017).
import { basisFunctions, entityVertices } from '../../fem/basis.ts';
import { cornersOf, type Space } from '../../fem/space.ts';
import { groupByLabel, listAt, lowerBound, type Lists } from '../../linalg/sparse/lists.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import type { Lineage } from '../../mesh/lineage.ts';

export interface Region {
  /** They ascend. */
  elements: Int32Array;
  /** χ at the corners of each. */
  shares: Float64Array;
}

export class Cover {
  /** Of an element. */
  private readonly corners: number;
  /** The vertex at each corner of each element. A vertex of an opaque surface is another one on each side. */
  private readonly vertexAt: Int32Array;
  private readonly cornersAt: Lists;
  /** During a search, one more than the layer of each vertex and element that it has reached. */
  private readonly reached: { vertices: Int32Array; elements: Int32Array };

  constructor(space: Space) {
    const { count, labels } = joinCorners(space).intoLabels();
    this.corners = cornersOf(space);
    this.vertexAt = labels;
    this.cornersAt = groupByLabel(labels, count);
    this.reached = { vertices: new Int32Array(count), elements: new Int32Array(space.cells.length) };
  }

  /** The given elements and `overlap` layers around them. χ is 1 on the former. */
  grow(own: Int32Array, overlap: number): Region {
    const elements = Int32Array.from(this.spread(own, overlap)).sort();
    const shares = new Float64Array(this.corners * elements.length);
    for (let at = 0; at < shares.length; at++)
      shares[at] = 1 - (this.reached.vertices[this.vertexOf(elements, at)] - 1) / (overlap || 1);
    this.forget(elements);
    return { elements, shares };
  }

  /** For each element, how many layers it lies from the given ones, or −1 if no way leads there. */
  layersFrom(seeds: Int32Array): Int32Array {
    const found = this.spread(seeds, Infinity);
    const layers = this.reached.elements.map((mark) => mark - 1);
    this.forget(found);
    return layers;
  }

  /** A region for each label that occurs, with one overlap for all or one for each. Their functions add up to 1. */
  partitionOfUnity(labels: Int32Array, overlap: number | number[]): Region[] {
    const regions = elementsByLabel(labels).map((own, i) =>
      this.grow(own, Array.isArray(overlap) ? overlap[i] : overlap),
    );
    const [sums, addedBy] = [new Float64Array(this.reached.vertices.length), this.reached.vertices.map(() => -1)];
    regions.forEach((region, index) => {
      for (let at = 0; at < region.shares.length; at++) {
        const vertex = this.vertexOf(region.elements, at);
        if (addedBy[vertex] !== index) sums[vertex] += region.shares[at];
        addedBy[vertex] = index;
      }
    });
    for (const region of regions)
      for (let at = 0; at < region.shares.length; at++) region.shares[at] /= sums[this.vertexOf(region.elements, at)];
    return regions;
  }

  /** `at` counts the corners of the given elements. */
  private vertexOf(elements: Int32Array, at: number): number {
    const { corners } = this;
    return this.vertexAt[corners * elements[Math.floor(at / corners)] + (at % corners)];
  }

  private spread(seeds: Int32Array, layers: number): number[] {
    const { corners, vertexAt, cornersAt, reached } = this;
    const found = Array.from(seeds);
    for (const element of seeds) reached.elements[element] = 1;
    for (let next = 0; next < found.length; next++) {
      const mark = reached.elements[found[next]];
      for (let corner = 0; corner < corners; corner++) {
        const vertex = vertexAt[corners * found[next] + corner];
        if (reached.vertices[vertex] > 0) continue;
        reached.vertices[vertex] = mark;
        if (mark > layers) continue;
        for (let at = cornersAt.start[vertex]; at < cornersAt.start[vertex + 1]; at++) {
          const element = Math.floor(cornersAt.items[at] / corners);
          if (reached.elements[element] > 0) continue;
          reached.elements[element] = mark + 1;
          found.push(element);
        }
      }
    }
    return found;
  }

  private forget(elements: Iterable<number>): void {
    for (const element of elements) {
      this.reached.elements[element] = 0;
      for (let corner = 0; corner < this.corners; corner++)
        this.reached.vertices[this.vertexAt[this.corners * element + corner]] = 0;
    }
  }
}

/** For each label that occurs, in rising order. */
export function elementsByLabel(labels: Int32Array): Int32Array[] {
  const count = labels.reduce((most, label) => Math.max(most, label + 1), 0);
  const lists = groupByLabel(labels, count);
  return Array.from({ length: count }, (_, label) => listAt(lists, label)).filter(({ length }) => length > 0);
}

/** Corners are one vertex if they are the same end of an edge or a face that carries an unknown. */
function joinCorners(space: Space): DisjointSets {
  const [{ dimension = 3, size, cells, order, start, unknowns }, each] = [space, cornersOf(space)];
  const [corners, vertices] = [new DisjointSets(each * cells.length), entityVertices(dimension)];
  const [firstElement, firstEntity] = [new Int32Array(size).fill(-1), new Uint8Array(size)];
  const functions = basisFunctions(dimension, 2);
  for (let element = 0; element < cells.length; element++) {
    for (let f = 0, count = basisFunctions(dimension, Math.min(order[element], 2)).length; f < count; f++) {
      const [unknown, { entity, index }] = [unknowns[start[element] + f], functions[f]];
      if (unknown < 0 || index > 0) continue;
      if (firstElement[unknown] < 0) [firstElement[unknown], firstEntity[unknown]] = [element, entity];
      const [own, first] = [vertices[entity], vertices[firstEntity[unknown]]];
      for (let i = 0; i < own.length; i++)
        corners.merge(each * element + own[i], each * firstElement[unknown] + first[i]);
    }
  }
  return corners;
}

/** The same region, with the same χ, on a refinement of a mesh of tetrahedra. */
export function refineRegion(region: Region, coarse: Space, fine: Space, { parents, corners }: Lineage): Region {
  const cells = region.elements.map((element) => coarse.cells[element]);
  const placeOf = (element: number): number => lowerBound(cells, parents[fine.cells[element]]);
  const elements = indicesWhere(fine.cells.length, (e) => cells[placeOf(e)] === parents[fine.cells[e]]);
  const shares = new Float64Array(4 * elements.length);
  elements.forEach((element, i) => {
    const parent = 4 * placeOf(element);
    for (let corner = 0; corner < 4; corner++) {
      const marks = corners[fine.cells[element]] >> (4 * corner);
      let [sum, count] = [0, 0];
      for (let vertex = 0; vertex < 4; vertex++) {
        sum += ((marks >> vertex) & 1) * region.shares[parent + vertex];
        count += (marks >> vertex) & 1;
      }
      shares[4 * i + corner] = sum / count;
    }
  });
  return { elements, shares };
}
