// A space of any family that no surface cuts, with some faces held: at zero, or at one value that is an unknown itself.
import { TETRAHEDRON_FACE_EDGES, TETRAHEDRON_FACES, TRIANGLE_EDGES, nodesPerElement } from '../math/simplex.ts';
import { elementsOf, type Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';
import { sharedInt32, sharedUint8 } from '../parallel/shared.ts';
import { entityVertices } from './basis.ts';
import { functionsOf, type ElementKind } from './families.ts';
import { renumberSpace, type Space } from './space.ts';

export interface Hold {
  /** Faces of the topology; of a space on triangles, edges. */
  facets: ArrayLike<number>;
  /** Of a scalar: it is constant there, and that value is one of the last unknowns. */
  tied?: boolean;
  /** Of a displacement: the only axes that are held. */
  components?: number[];
}

export interface SpaceRequest extends ElementKind {
  mesh: Mesh;
  topology: Topology;
  cells: Int32Array;
  /** Of all, or of each. What elements share takes the lowest. */
  order: number | Uint8Array;
  /** Where two meet, the first holds. */
  holds?: Hold[];
}

/** The first `free` unknowns are not held. The tied holds have the rest, one each, in their order. */
export type HeldSpace = Space & { free: number };

/** The entities on each facet of an element, numbered as `BasisFunction.entity` is. */
const ON_FACET = {
  2: TRIANGLE_EDGES.map((ends, edge) => [edge, ...ends.map((vertex) => 4 + vertex)]),
  3: TETRAHEDRON_FACES.map((corners, face) => [
    ...TETRAHEDRON_FACE_EDGES[face],
    6 + face,
    ...corners.map((vertex) => 11 + vertex),
  ]),
};

export function continuousSpace(request: SpaceRequest): HeldSpace {
  const whole = wholeSpace(request);
  const { holds = [] } = request;
  const ties = holds.filter(({ tied }) => tied);
  const FREE = -2;
  // Until the free ones are counted, a tied unknown has the number of its tie.
  const numbers = new Int32Array(whole.size).fill(FREE);
  for (const hold of holds) {
    const tie = ties.indexOf(hold);
    forEachHeld(request, whole, hold, (unknown, isVertex) => {
      if (numbers[unknown] === FREE) numbers[unknown] = isVertex ? tie : -1;
    });
  }
  const free = numbers.reduce((count, number) => count + Number(number === FREE), 0);
  for (let unknown = 0, next = 0; unknown < numbers.length; unknown++)
    numbers[unknown] = numbers[unknown] === FREE ? next++ : numbers[unknown] < 0 ? -1 : free + numbers[unknown];
  return { ...renumberSpace(whole, numbers), size: free + ties.length, free };
}

/** Gives a function that lists the entities of an element by numbers that hold across the mesh, and how many there are. */
function entityNumbers({
  mesh,
  topology,
  dimension = 3,
  cells,
}: SpaceRequest): [(element: number) => Int32Array, number] {
  const { edgeCount, faceCount, cellEdges, cellFaces, faceEdges, triangleFace } = topology;
  const [{ nodes }, size] = [elementsOf(mesh, dimension), nodesPerElement(dimension, mesh.order)];
  const [own, firstVertex] = [entityVertices(dimension).length, edgeCount + faceCount + cells.length];
  const entities = new Int32Array(own + dimension + 1);
  const entitiesOf = (element: number): Int32Array => {
    const cell = cells[element];
    if (dimension === 2) for (let i = 0; i < 3; i++) entities[i] = faceEdges[3 * triangleFace[cell] + i];
    else
      for (let i = 0; i < 10; i++)
        entities[i] = i < 6 ? cellEdges[6 * cell + i] : edgeCount + cellFaces[4 * cell + i - 6];
    entities[own - 1] = edgeCount + faceCount + element;
    for (let vertex = 0; vertex <= dimension; vertex++)
      entities[own + vertex] = firstVertex + nodes[size * cell + vertex];
    return entities;
  };
  return [entitiesOf, firstVertex + mesh.coordinates.length / 3];
}

/** Numbers the unknowns as the elements first meet them, with those of one entity together. */
function wholeSpace(request: SpaceRequest): Space {
  const { family, dimension, cells } = request;
  const order =
    typeof request.order === 'number' ? sharedUint8(cells.length).fill(request.order) : sharedUint8(request.order);
  const [entitiesOf, entityCount] = entityNumbers(request);
  const lowest = new Uint8Array(entityCount).fill(255);
  const start = sharedInt32(cells.length + 1);
  const bases = Array.from({ length: order.reduce((a, b) => Math.max(a, b), 0) + 1 }, (_, p) =>
    functionsOf(request, p),
  );
  for (let element = 0; element < cells.length; element++) {
    for (const entity of entitiesOf(element)) lowest[entity] = Math.min(lowest[entity], order[element]);
    start[element + 1] = start[element] + bases[order[element]].length;
  }
  const counts = bases.map((basis) => {
    const ofEntity = new Int32Array(16);
    for (const { entity } of basis) ofEntity[entity]++;
    return ofEntity;
  });
  const [first, unknowns] = [new Int32Array(entityCount).fill(-1), sharedInt32(start[cells.length])];
  let size = 0;
  for (let element = 0, at = 0; element < cells.length; element++) {
    const entities = entitiesOf(element);
    for (const f of bases[order[element]]) {
      const entity = entities[f.entity];
      if (first[entity] < 0) [first[entity], size] = [size, size + counts[lowest[entity]][f.entity]];
      unknowns[at++] = f.order <= lowest[entity] ? first[entity] + f.index : -1;
    }
  }
  return { family, dimension, size, cells: sharedInt32(cells), order, start, unknowns };
}

function forEachHeld(
  request: SpaceRequest,
  { order, start, unknowns }: Space,
  { facets, components }: Hold,
  visit: (unknown: number, isVertex: boolean) => void,
): void {
  const { topology, dimension = 3 } = request;
  const [entitiesOf, entityCount] = entityNumbers(request);
  const isHeld = new Uint8Array(entityCount);
  const [firstFacet, firstVertex] = [dimension === 3 ? 6 : 0, entityVertices(dimension).length];
  for (let i = 0; i < facets.length; i++) isHeld[facets[i] + (dimension === 3 ? topology.edgeCount : 0)] = 1;
  for (let element = 0; element < order.length; element++) {
    const entities = entitiesOf(element);
    for (let facet = 0; facet <= dimension; facet++) {
      if (!isHeld[entities[firstFacet + facet]]) continue;
      functionsOf(request, order[element]).forEach(({ entity, component = 0 }, f) => {
        const unknown = unknowns[start[element] + f];
        if (
          unknown >= 0 &&
          ON_FACET[dimension][facet].includes(entity) &&
          (!components || components.includes(component))
        )
          visit(unknown, entity >= firstVertex);
      });
    }
  }
}
