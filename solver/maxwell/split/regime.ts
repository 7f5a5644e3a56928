// How small a model is against the wavelength, and what follows for the way that it is solved.
import { typicalRadius, type Patches } from '../../bem/patches.ts';
import { wavenumber } from '../../math/constants.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { nodesPerElement, TETRAHEDRON_EDGES, TRIANGLE_EDGES } from '../../math/simplex.ts';
import type { Layout } from '../discretisation.ts';

/** In metres. */
export interface Lengths {
  /** Half the diagonal of the box round the largest body that faces the air, or 0 in a closed model. */
  body: number;
  /** The shortest edge. */
  finest: number;
  /** The radius of a usual element. */
  typical: number;
}

/** The phases k · length below which loops are split off. Radiation is 10⁻⁴ of a body's reactance there, and rounding 10⁻⁷ of an element's. */
const SPLIT_PHASE = { body: 0.05, finest: 3e-5 };

/** The phase across a usual element below which rounding shows. It weighs as 1 / phase², or with loops as 1 / phase. */
export const LEAST_PHASE = { plain: 1e-5, split: 1e-10 };

/** The phase across the shortest edge below which single precision loses the gradients, whose energy goes as its square. */
const SINGLE_PHASE = 0.01;

const known = new WeakMap<Layout['domain'], Lengths>();

export function lengthsOf(layout: Layout): Lengths {
  const lengths = known.get(layout.domain) ?? measure(layout);
  known.set(layout.domain, lengths);
  return lengths;
}

/** Whether the model faces the air, and all its bodies are far below their first resonance. */
export function isSmall(layout: Layout, k: number): boolean {
  return layout.patches.count > 0 && k * lengthsOf(layout).body < SPLIT_PHASE.body;
}

export function needsSplitting(layout: Layout, k: number): boolean {
  return isSmall(layout, k) || k * lengthsOf(layout).finest < SPLIT_PHASE.finest;
}

export function allowsSingle(layout: Layout, k: number): boolean {
  return !needsSplitting(layout, k) && k * lengthsOf(layout).finest >= SINGLE_PHASE;
}

/** Where the phase across a usual element falls to the given one. */
export function lowestFrequencyOf(layout: Layout, phase: number): number {
  return phase / (wavenumber(1) * lengthsOf(layout).typical);
}

function measure({ model: { mesh }, domain, patches }: Layout): Lengths {
  const { coordinates: x, tetrahedra } = mesh;
  let finest = Infinity;
  /** Gives the longest edge. */
  const visit = (nodes: Int32Array, first: number, edges: readonly (readonly number[])[]): number => {
    let longest = 0;
    for (const edge of edges) {
      const a = 3 * nodes[first + edge[0]];
      const b = 3 * nodes[first + edge[1]];
      const length = Math.sqrt((x[a] - x[b]) ** 2 + (x[a + 1] - x[b + 1]) ** 2 + (x[a + 2] - x[b + 2]) ** 2);
      finest = Math.min(finest, length);
      longest = Math.max(longest, length);
    }
    return longest;
  };
  for (let triangle = 0; triangle < patches.count; triangle++) visit(patches.vertices, 3 * triangle, TRIANGLE_EDGES);
  const step = nodesPerElement(3, mesh.order);
  let total = 0;
  for (const cell of domain.cells) total += visit(tetrahedra.nodes, step * cell, TETRAHEDRON_EDGES);
  const typical = patches.count > 0 ? typicalRadius(patches) : total / (2 * domain.cells.length);
  return { body: largestBody(x, patches), finest, typical };
}

function largestBody(coordinates: Float64Array, { vertices }: Patches): number {
  const bodies = new DisjointSets(coordinates.length / 3);
  vertices.forEach((vertex, at) => bodies.merge(vertex, vertices[at - (at % 3)]));
  const boxes = new Map<number, number[]>();
  for (const vertex of vertices) {
    const box = boxes.get(bodies.find(vertex)) ?? Array<number>(6).fill(-Infinity);
    for (let i = 0; i < 6; i++) box[i] = Math.max(box[i], (i < 3 ? 1 : -1) * coordinates[3 * vertex + (i % 3)]);
    boxes.set(bodies.find(vertex), box);
  }
  const radii = Array.from(boxes.values(), (box) => Math.hypot(box[0] + box[3], box[1] + box[4], box[2] + box[5]) / 2);
  return radii.reduce((a, b) => Math.max(a, b), 0);
}
