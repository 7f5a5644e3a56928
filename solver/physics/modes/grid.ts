// Where a cavity's unknowns are spent: the layers at its singular edges, and the order of each layer of each element.
import { entityFunctionCount } from '../../fem/basis.ts';
import { buildSpace, CARRIERS_PER_CELL, type Numbering, type Space } from '../../fem/space.ts';
import { wavenumber } from '../../math/constants.ts';
import { minus, norm, vectorAt } from '../../math/vector.ts';
import { hasUnknowns } from '../../maxwell/carriers.ts';
import { HIGHEST_ORDER, phaseLimits } from '../../maxwell/orders.ts';
import { bisectMesh, halveEdges } from '../../mesh/bisect.ts';
import { cutLayers, type Slice } from '../../mesh/layers.ts';
import { recut, type Cavity } from './cavity.ts';
import { realIndex } from './scales.ts';
import { AT_WALL, findSingularEdges } from './singular-edges.ts';

/** An element that would need a higher order for the wave alone is halved. */
const ORDER_BEFORE_HALVING = 6;
/** With more singular vertices than this, layers wait until the error asks for them. */
const FEW_VERTICES = 100;
const USUAL_LAYERS = 2;

export interface Grid {
  base: Cavity;
  /** For each node of its mesh, the highest mark of the singular edges there, and the cuts round it. */
  singular: Uint8Array;
  depths: Uint8Array;
  /** For each of its tetrahedra, by layer from the outermost. The last goes for any further ones. */
  orders: number[][];
}

export interface Choices {
  order: number | 'auto';
  layers: number | 'auto';
}

/** A grid with its cuts made and its unknowns numbered. */
export interface Discrete extends Cavity {
  grid: Grid;
  /** For each element of the space. Its edges and faces take the highest order that meets there. */
  slices: Slice[];
  orders: Uint8Array;
  numbering: Numbering;
  space: Space;
}

/** For modes up to a frequency. */
export function firstGrid(cavity: Cavity, frequency: number, { order, layers }: Choices): Grid {
  const limits = phaseLimits(0);
  let base = cavity;
  while (order === 'auto') {
    const long = Uint8Array.from(edgePhases(base, frequency), (phase) => Number(phase > limits[ORDER_BEFORE_HALVING]));
    if (!long.includes(1)) break;
    base = recut(base, bisectMesh(base.model.mesh, base.model.topology, long));
  }
  if (layers !== 0) base = separate(base, frequency);
  const { mesh, topology } = base.model;
  const singular = new Uint8Array(mesh.coordinates.length / 3);
  if (layers !== 0) markEnds(base, findSingularEdges(base, frequency), singular);
  const atWalls = singular.filter((mark) => mark === AT_WALL).length;
  const usual = order === 'auto' ? Number(atWalls <= FEW_VERTICES) : Math.min(order - 1, USUAL_LAYERS);
  const depths = singular.map((mark) => (layers !== 'auto' ? mark && layers : mark === AT_WALL ? usual : 0));
  const phases = edgePhases(base, frequency);
  const orders = Array.from({ length: mesh.tetrahedra.count }, (_, cell) => {
    if (order !== 'auto') return [order];
    const phase = Math.max(...Array.from(topology.cellEdges.subarray(6 * cell, 6 * cell + 6), (edge) => phases[edge]));
    const needed = limits.findIndex((limit, p) => p === HIGHEST_ORDER || (p > 1 && phase <= limit));
    return [needed, Math.max(2, needed - 1)];
  });
  return { base, singular, depths, orders };
}

function edgePhases({ model, domain }: Cavity, frequency: number): Float64Array {
  const { edgeCount, edgeVertices, cellEdges } = model.topology;
  const inMaterial = model.materials.map((material) => wavenumber(frequency) * realIndex(material, frequency));
  const phases = new Float64Array(edgeCount);
  for (const cell of domain.cells)
    for (const edge of cellEdges.subarray(6 * cell, 6 * cell + 6))
      phases[edge] = Math.max(phases[edge], inMaterial[model.cellMaterial[cell]]);
  const end = (at: number): ReturnType<typeof vectorAt> => vectorAt(model.mesh.coordinates, edgeVertices[at]);
  return phases.map((k, edge) => k * norm(minus(end(2 * edge), end(2 * edge + 1))));
}

function markEnds({ model: { topology } }: Cavity, edges: Uint8Array, nodes: Uint8Array): Uint8Array {
  topology.edgeVertices.forEach((node, at) => (nodes[node] = Math.max(nodes[node], edges[at >> 1])));
  return nodes;
}

/** Layers follow whatever joins two singular vertices, so an edge that does so without being singular is halved. */
function separate(cavity: Cavity, frequency: number): Cavity {
  const { mesh, topology } = cavity.model;
  const edges = findSingularEdges(cavity, frequency);
  const nodes = markEnds(cavity, edges, new Uint8Array(mesh.coordinates.length / 3));
  const isEnd = (at: number): boolean => nodes[topology.edgeVertices[at]] > 0;
  const bridges = edges.map((mark, edge) => Number(!mark && isEnd(2 * edge) && isEnd(2 * edge + 1)));
  return bridges.includes(1) ? recut(cavity, halveEdges(mesh, topology, bridges)) : cavity;
}

export function orderOf({ orders }: Grid, { parent, layer }: Slice): number {
  return orders[parent][Math.min(layer, orders[parent].length - 1)];
}

export function discretise(grid: Grid): Discrete {
  const layered = grid.depths.some((depth) => depth > 0) ? cutLayers(grid.base.model.mesh, grid.depths) : undefined;
  const cavity = layered ? recut(grid.base, layered) : grid.base;
  const { cells } = cavity.domain;
  const { role, dimension, ofCell } = cavity.carriers;
  const slices = Array.from(cells, (cell) => layered?.tetrahedra[cell] ?? { parent: cell, layer: 0 });
  const orders = Uint8Array.from(slices, (slice) => orderOf(grid, slice));
  const order = new Uint8Array(role.length);
  ofCell.forEach((own, at) => (order[own] = Math.max(order[own], orders[Math.floor(at / CARRIERS_PER_CELL)])));
  let size = 0;
  const first = new Int32Array(role.length).fill(-1);
  for (let carrier = 0; carrier < role.length; carrier++) {
    if (!hasUnknowns(role[carrier])) continue;
    first[carrier] = size;
    size += entityFunctionCount(dimension[carrier], order[carrier]);
  }
  const numbering = { first, order };
  return { ...cavity, grid, slices, orders, numbering, space: buildSpace(size, cells, ofCell, numbering) };
}
