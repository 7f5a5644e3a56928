// The unknowns of a wave port's modes, and all else about them that no frequency changes. The transverse field has the
// very functions that the volume has on the port, and the field along the line has their potentials.
import { InputError } from '../../errors.ts';
import { locateEntries } from '../../fem/assemble.ts';
import { analyse, type Analysis } from '../../linalg/direct/analysis.ts';
import { appendLists } from '../../linalg/sparse/lists.ts';
import type { SparsePattern } from '../../linalg/sparse/matrix.ts';
import { elementPattern } from '../../linalg/sparse/pattern.ts';
import type { Complex } from '../../math/complex.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { TRIANGLE_EDGES } from '../../math/simplex.ts';
import { sideCarriers, traceOn } from '../carriers.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Boundary, Material } from '../model.ts';
import { lineWeights } from '../symmetry/ports.ts';
import type { Gate } from './gate.ts';
import { findPlane, innerConductors } from './outline.ts';
import { areaRule, edgeRule, gradientFunctions, integrateProducts, sampleElement } from './section-elements.ts';
import type { Plane, Products, Samples, Tabulated } from './section-elements.ts';

/** What fills a triangle, or the surface impedance on an edge. */
export type Filling = Material | ((frequency: number) => Complex);

export interface Element {
  filling: Filling;
  order: number;
  /** How many of its functions are of H(curl). The potentials of its three vertices come next. */
  vectors: number;
  /** Of each function, or −1. */
  unknowns: number[];
  /** The inner conductor that each vertex lies on, or −1. */
  conductors: number[];
  samples: Samples;
  products: Products;
  /** Where each pair of its functions lies in the pattern, or −1, column by column. */
  places: Int32Array;
}

export interface CrossSection {
  gate: Gate;
  plane: Plane;
  triangles: Element[];
  walls: Element[];
  /** The volume's number for each of the first unknowns, those of the transverse field. */
  inVolume: number[];
  /** Of inner conductors, and so of modes without a cut-off. */
  lineCount: number;
  /** How much the square of the current on each counts. It is 1 unless a symmetry plane cuts the port. */
  lineWeights: number[];
  pattern: SparsePattern;
  analysis: Analysis;
}

export function buildCrossSection(discretisation: Discretisation, gate: Gate): CrossSection {
  const { model, domain, carriers, numbering } = discretisation;
  const { port, patches, sides = [] } = gate;
  const plane = findPlane(discretisation, gate);
  const edges = findEdges(discretisation, sides);
  const metal = edges.filter(({ isHeld, boundary }) => isHeld || boundary?.type === 'impedance');
  if (!metal.some(({ boundary }) => boundary)) {
    const cure = 'Give the walls of the guide a boundary such as "pec", or let the conductors of the line end on it.';
    throw new InputError(port.blame(`touches no metal. ${cure}`, plane.centre));
  }
  const ends = metal.map(({ corners }) => corners.map((corner) => patches.vertices[corner]));
  const inner = innerConductors(model.mesh.coordinates, gate, plane, ends);
  const conductorAt = new Map(inner.flatMap((nodes, i) => nodes.map((node) => [node, i])));

  const traces = sides.map((side) => traceOn(carriers, numbering, side));
  const inVolume = [...new Set(traces.flatMap(({ unknowns }) => unknowns))].filter((unknown) => unknown >= 0);
  const numbers = new Map<number | string, number>(inVolume.map((unknown, i) => [unknown, i]));
  const numberOf = (key: number | string): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  const vertices = joinCorners(edges, sides.length);
  const held = new Set(edges.flatMap(({ isHeld, corners }) => (isHeld ? corners.map((at) => vertices.find(at)) : [])));
  const unknownsOf = traces.map(({ order, unknowns }, triangle) => [
    ...unknowns.map((unknown) => (unknown < 0 ? -1 : numberOf(unknown))),
    ...[0, 1, 2]
      .map((i) => vertices.find(3 * triangle + i))
      .map((at) => (held.has(at) ? -1 : numberOf(`vertex ${at}`))),
    ...gradientFunctions(order).map((f) => (unknowns[f] < 0 ? -1 : numberOf(`potential ${unknowns[f]}`))),
  ]);
  const { start, items } = appendLists({ start: new Int32Array(1), items: new Int32Array() }, unknownsOf);
  const pattern = elementPattern(numbers.size, start, items);

  const elementOn = (triangle: number, rule: Tabulated, filling: Filling): Element => {
    const [{ order, unknowns: trace }, unknowns] = [traces[triangle], unknownsOf[triangle]];
    const samples = sampleElement(patches, triangle, plane, rule);
    const places = new Int32Array(unknowns.length ** 2);
    locateEntries(pattern, unknowns, 0, unknowns.length, places, 0);
    const conductors = [0, 1, 2].map((i) => conductorAt.get(patches.vertices[3 * triangle + i]) ?? -1);
    const products = integrateProducts(samples);
    return { filling, order, vectors: trace.length, unknowns, conductors, samples, products, places };
  };
  const triangles = sides.map((side, triangle) => {
    const rule = areaRule(traces[triangle].order, patches.bends[triangle] > 1e-9 ? patches.order : 1);
    return elementOn(triangle, rule, model.materials[model.cellMaterial[domain.medium[side]]]);
  });
  const walls = edges.flatMap(({ triangle, local, isHeld, boundary, twin }) =>
    boundary && 'ohms' in boundary && !isHeld && !twin
      ? elementOn(triangle, edgeRule(traces[triangle].order, patches.order, local), boundary.ohms)
      : [],
  );
  return {
    gate,
    plane,
    triangles,
    walls,
    inVolume,
    lineCount: inner.length,
    lineWeights: lineWeights(discretisation, gate, inner),
    pattern,
    analysis: analyse(pattern, 0),
  };
}

/** One edge of one triangle. */
interface Edge {
  triangle: number;
  local: number;
  /** Its ends, as 3 × triangle + vertex. */
  corners: number[];
  /** Whether the field along it is zero. */
  isHeld: boolean;
  /** The metal or the impedance that ends on it. */
  boundary?: Boundary;
  /** An earlier edge with the same carrier. */
  twin?: Edge;
}

export function findEdges({ domain, carriers, numbering }: Discretisation, sides: number[]): Edge[] {
  const boundaries = new Map<number, Boundary>();
  domain.boundary.forEach((boundary, face) => {
    if (boundary.type !== 'pec' && !('ohms' in boundary)) return;
    for (const side of [2 * face, 2 * face + 1]) {
      for (const carrier of sideCarriers(carriers, side))
        if (boundary.type !== 'sheet' || !boundaries.has(carrier)) boundaries.set(carrier, boundary);
    }
  });
  const seen = new Map<number, Edge>();
  return sides.flatMap((side, triangle) =>
    TRIANGLE_EDGES.map((ends, local) => {
      const carrier = sideCarriers(carriers, side)[local];
      const corners = ends.map((vertex) => 3 * triangle + vertex);
      const [isHeld, boundary] = [numbering.first[carrier] < 0, boundaries.get(carrier)];
      const edge = { triangle, local, corners, isHeld, boundary, twin: seen.get(carrier) };
      seen.set(carrier, edge);
      return edge;
    }),
  );
}

/** The potential is continuous where the field is, so a vertex on a strip has one value for each side. */
function joinCorners(edges: Edge[], triangleCount: number): DisjointSets {
  const vertices = new DisjointSets(3 * triangleCount);
  for (const { corners, twin } of edges) twin?.corners.forEach((corner, end) => vertices.merge(corner, corners[end]));
  return vertices;
}

/** The complex weight of each of an element's functions. */
export function localValues({ unknowns }: Element, values: Float64Array): Float64Array {
  const local = new Float64Array(2 * unknowns.length);
  unknowns.forEach((unknown, f) => {
    if (unknown < 0) return;
    local[2 * f] = values[2 * unknown];
    local[2 * f + 1] = values[2 * unknown + 1];
  });
  return local;
}
