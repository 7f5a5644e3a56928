// The order of each element, from the phase that the wave gains along its longest edge.
import { magnitude } from '../math/complex.ts';
import { wavenumber } from '../math/constants.ts';
import { nodesPerElement, type Dimension } from '../math/simplex.ts';
import { elementsOf, verticesOf } from '../mesh/mesh.ts';
import type { Layout, Orders } from './discretisation.ts';
import type { Material, Model, Tensor } from './model.ts';
import { PRINTED_RIM, sharpVertices } from './sharp-edges.ts';

export const HIGHEST_ORDER = 8;

/** By order, the phase in radians up to which spheres come out within 0.02 dB; metal ones do much better. */
const FINE_PHASE = [0, 0.4, 1.5, 2.9, 4.3, 5.7, 7.1, 8.5, 9.9];
/** By order, the phase beyond which a lossless dielectric sphere is off by tenths of a decibel. */
const COARSE_PHASE = [0, 1.1, 2.7, 4.3, 5.9, 7.5, 9.1, 10.7, 12.3];

/** An element with more phase than this is beyond the help of any order, so none is spent on it. */
const HOPELESS_PHASE = 30;
/** A material with a higher index acts as a wall. */
export const CONDUCTOR_INDEX = 100;

/** Of one kind of element. */
interface Demand {
  phase: Float64Array;
  /** The highest mark of the sharp edges that it touches, or 0. */
  sharp: Uint8Array;
}

export type Demands = Record<keyof Orders, Demand>;

/** One way to trade accuracy for cost. */
export interface Grade {
  /** From 0 for `FINE_PHASE` to 1 for `COARSE_PHASE`. */
  slack: number;
  lowest: number;
  /** Added at sharp edges. */
  bonus: number;
  /** The lowest order at a printed rim. */
  printed?: number;
}

export function largestIndex(material: Material, frequency: number): number {
  const size = (tensor: Tensor): number =>
    Math.max(...[0, 3, 6].map((row) => Math.hypot(...tensor.slice(row, row + 3).map(magnitude))));
  const { epsilon, mu } = material.at(frequency);
  return Math.sqrt(size(epsilon) * size(mu));
}

export function measureDemands({ model, domain, patches }: Layout, frequencies: number[]): Demands {
  const { coordinates, tetrahedra, order } = model.mesh;
  const sharp = sharpVertices(model, domain);
  const highest = (of: (frequency: number) => number): number =>
    frequencies.reduce((most, f) => Math.max(most, of(f)), 0);
  const inAir = highest(wavenumber);
  const inMaterial = model.materials.map((material) =>
    highest((f) => wavenumber(f) * Math.max(1, largestIndex(material, f))),
  );
  const inCell = (cell: number): number => (cell < 0 ? inAir : inMaterial[model.cellMaterial[cell]]);
  /** The vertices of an element are the `corners` entries of `nodes` from its start on. */
  const demand = (
    count: number,
    { nodes, corners }: { nodes: Int32Array; corners: number },
    startOf: (element: number) => number,
    k: (element: number) => number,
  ): Demand => {
    const result = { phase: new Float64Array(count), sharp: new Uint8Array(count) };
    for (let element = 0; element < count; element++) {
      const start = startOf(element);
      result.phase[element] = k(element) * longestEdge(coordinates, nodes, start, start + corners);
      for (let at = start; at < start + corners; at++)
        result.sharp[element] = Math.max(result.sharp[element], sharp[nodes[at]]);
    }
    return result;
  };
  const step = nodesPerElement(3, order);
  return {
    cells: demand(
      domain.cells.length,
      { nodes: tetrahedra.nodes, corners: 4 },
      (element) => step * domain.cells[element],
      (element) => inCell(domain.cells[element]),
    ),
    // Along a surface the field varies mostly as the incident wave does, and partly as the waves in the material.
    triangles: demand(
      patches.count,
      { nodes: patches.vertices, corners: 3 },
      (triangle) => 3 * triangle,
      (triangle) => {
        const face = domain.surface[triangle];
        const behind = ['pec', 'port'].includes(domain.boundary.at(face).type)
          ? -1
          : Math.max(domain.medium[2 * face], domain.medium[2 * face + 1]);
        return inCell(behind) > CONDUCTOR_INDEX * inAir ? inAir : Math.sqrt(inAir * inCell(behind));
      },
    ),
  };
}

function longestEdge(coordinates: Float64Array, nodes: Int32Array, from = 0, to = nodes.length): number {
  let longest = 0;
  for (let i = from + 1; i < to; i++) {
    for (let j = from; j < i; j++) {
      const a = 3 * nodes[i];
      const b = 3 * nodes[j];
      let square = 0;
      for (let axis = 0; axis < 3; axis++) square += (coordinates[a + axis] - coordinates[b + axis]) ** 2;
      longest = Math.max(longest, square);
    }
  }
  return Math.sqrt(longest);
}

/** An automatic order makes up for a coarse mesh up to this one, and refinement for the rest. */
const ORDER_BEFORE_REFINING = 4;
/** In each material, this share of the elements is resolved well, and the others passably. */
const WELL_RESOLVED = 0.9;

/** How often the edges must be halved to resolve the wave in each material, and on the triangles. */
export function halvingsNeeded(
  { mesh, materials, cellMaterial }: Model,
  frequencies: number[],
  order: number | 'auto',
): number {
  const p = order === 'auto' ? ORDER_BEFORE_REFINING : order;
  const excessOf = (dimension: Dimension, belongs: (element: number) => boolean, k: number): number => {
    const elements = elementsOf(mesh, dimension)
      .parts.map((_, element) => element)
      .filter(belongs);
    const phases = Float64Array.from(
      elements,
      (element) => k * longestEdge(mesh.coordinates, verticesOf(mesh, dimension, element)),
    ).sort();
    return Math.max(
      (phases.at(WELL_RESOLVED * phases.length) ?? 0) / FINE_PHASE[p],
      (phases.at(-1) ?? 0) / COARSE_PHASE[p],
    );
  };
  const highest = (of: (frequency: number) => number): number =>
    frequencies.reduce((most, f) => Math.max(most, of(f)), 0);
  const inMaterials = materials.map((material, index) => {
    const k = highest((f) => wavenumber(f) * Math.max(1, largestIndex(material, f)));
    return k > CONDUCTOR_INDEX * highest(wavenumber) ? 0 : excessOf(3, (cell) => cellMaterial[cell] === index, k);
  });
  return Math.ceil(
    Math.log2(
      Math.max(
        1,
        excessOf(2, () => true, highest(wavenumber)),
        ...inMaterials,
      ),
    ),
  );
}

export function uniformOrders({ cells, triangles }: Demands, order: number): Orders {
  const [inCells, onTriangles] = [cells, triangles].map(({ phase }) => new Uint8Array(phase.length).fill(order));
  return { cells: inCells, triangles: onTriangles };
}

/** By order, the largest phase for a slack as in `Grade`. */
export function phaseLimits(slack: number): number[] {
  return FINE_PHASE.map((fine, order) => fine + slack * (COARSE_PHASE[order] - fine));
}

export function gradedOrders(demands: Demands, { slack, lowest, bonus, printed = 1 }: Grade): Orders {
  const limits = phaseLimits(slack);
  const ordersOf = ({ phase, sharp }: Demand): Uint8Array =>
    sharp.map((atEdge, element) => {
      let order = lowest;
      while (phase[element] > limits[order] && phase[element] < HOPELESS_PHASE) order++;
      return Math.min(Math.max(order + (atEdge ? bonus : 0), atEdge === PRINTED_RIM ? printed : 1), HIGHEST_ORDER);
    });
  return { cells: ordersOf(demands.cells), triangles: ordersOf(demands.triangles) };
}

/** The share of the elements that are too large for their order, and the factor by which the worst one is. */
export function coarseness(demands: Demands, orders: Orders): { share: number; excess: number } {
  const kinds = (['cells', 'triangles'] as const).map((kind) => {
    const ratios = demands[kind].phase.map((phase, element) => phase / COARSE_PHASE[orders[kind][element]]);
    const share = ratios.filter((ratio) => ratio > 1).length / Math.max(1, ratios.length);
    return { share, excess: ratios.reduce((a, b) => Math.max(a, b), 0) };
  });
  return {
    share: Math.max(...kinds.map(({ share }) => share)),
    excess: Math.max(...kinds.map(({ excess }) => excess)),
  };
}
