// Where a static magnetic field is, and what bounds it. Metal and the outside have n × A = 0, so B·n = 0. A magnetic wall
// has n × H = 0, which the weak form gives by itself.
import { continuousSpace } from '../../fem/continuous.ts';
import { reducedSpace } from '../../fem/reduced.ts';
import type { Space } from '../../fem/space.ts';
import { METAL, type Boundary, type Model } from '../../maxwell/model.ts';
import { indicesWhere } from '../../mesh/growing.ts';

export interface Walls {
  /** Those that have a field. */
  cells: Int32Array;
  /** The faces with n × A = 0. */
  metal: Int32Array;
}

export function boundaryOn({ topology, boundaries, triangleBoundary }: Model, face: number): Boundary | undefined {
  const triangle = topology.faceTriangle[face];
  return triangle < 0 || triangleBoundary[triangle] < 0 ? undefined : boundaries[triangleBoundary[triangle]];
}

/** How many of the two sides of a face have a field. */
export function sidesOf({ topology: { faceCells }, cellMaterial }: Model, face: number): number {
  const hasField = (cell: number): number => Number(cell >= 0 && cellMaterial[cell] !== METAL);
  return hasField(faceCells[2 * face]) + hasField(faceCells[2 * face + 1]);
}

export function findWalls(model: Model): Walls {
  const isMetal = (face: number): boolean => {
    const type = boundaryOn(model, face)?.type;
    return type === 'pec' || (sidesOf(model, face) === 1 && type !== 'pmc');
  };
  return {
    cells: indicesWhere(model.mesh.tetrahedra.count, (cell) => model.cellMaterial[cell] !== METAL),
    metal: indicesWhere(model.topology.faceCount, isMetal),
  };
}

/** The space of the vector potential, in the reduced basis. */
export function potentialSpace({ mesh, topology }: Model, { cells, metal }: Walls, order: number): Space {
  const { size, start, unknowns, ...whole } = continuousSpace({
    mesh,
    topology,
    cells,
    order,
    holds: [{ facets: metal }],
  });
  const space = { size, start, unknowns, cells: whole.cells, order: whole.order };
  return order > 1 ? reducedSpace(space) : space;
}
