// Spaces of H(div), whose flux may jump across some faces, and the correction that leaves such a flux without divergence.
import { columnValues, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { continuousSpace, type SpaceRequest } from './continuous.ts';
import { fluxFunctions, OUTFLOWS } from './flux-basis.ts';
import { renumberSpace, unknownsOf, type Space } from './space.ts';

export interface FluxRequest extends Omit<SpaceRequest, 'family' | 'holds'> {
  /** Facets that no flux crosses, and facets on whose two sides it is independent, as it is on a charged sheet. */
  walls?: ArrayLike<number>;
  cuts?: ArrayLike<number>;
  /** Leaves out what only a divergence that varies within an element needs. */
  withoutSources?: boolean;
}

export function fluxSpace(request: FluxRequest): Space {
  const { topology, dimension = 3, walls = [], cuts = [], withoutSources } = request;
  const { free: size, ...space } = continuousSpace({ ...request, family: 'flux', holds: [{ facets: walls }] });
  const isCut = new Set(Array.from(cuts));
  const facetOf = (cell: number, entity: number): number =>
    dimension === 3
      ? topology.cellFaces[4 * cell + entity - 6]
      : topology.faceEdges[3 * topology.triangleFace[cell] + entity];
  const [isUsed, inside] = [new Uint8Array(2 * size), dimension === 3 ? 10 : 3];
  space.cells.forEach((cell, element) => {
    const unknowns = unknownsOf(space, element);
    fluxFunctions(dimension, space.order[element]).forEach(({ entity, role }, f) => {
      if (withoutSources && role === 'source') unknowns[f] = -1;
      if (unknowns[f] < 0) return;
      // Each unknown has a twin behind it, for the second side of a cut.
      unknowns[f] *= 2;
      if (isUsed[unknowns[f]] && entity !== inside && isCut.has(facetOf(cell, entity))) unknowns[f]++;
      isUsed[unknowns[f]] = 1;
    });
  });
  let next = 0;
  return renumberSpace(
    space,
    Int32Array.from(isUsed, (used) => (used ? next++ : -1)),
  );
}

/**
 * Makes the net flux out of every tetrahedron zero, whatever `fluxes` were: each hands its excess on to a neighbour that
 * is nearer to an outlet, a face with an unknown of one side only. Every connected piece must have one.
 */
export function balanceFluxes(space: Space, fluxes: DenseMatrix): void {
  const { start, unknowns, cells } = space;
  const netAt = (side: number): number => unknowns[start[side >> 2] + (side & 3)];
  const [firstSide, opposite] = [new Int32Array(space.size).fill(-1), new Int32Array(4 * cells.length).fill(-1)];
  for (let side = 0; side < opposite.length; side++) {
    const unknown = netAt(side);
    if (unknown >= 0 && firstSide[unknown] < 0) firstSide[unknown] = side;
    else if (unknown >= 0) opposite[(opposite[side] = firstSide[unknown])] = side;
  }

  const [exits, isReached]: [number[], Uint8Array] = [[], new Uint8Array(cells.length)];
  const leaveBy = (side: number): void => {
    if (side < 0 || isReached[side >> 2]) return;
    isReached[side >> 2] = 1;
    exits.push(side);
  };
  opposite.forEach((other, side) => other < 0 && netAt(side) >= 0 && leaveBy(side));
  for (const exit of exits) for (let face = 0; face < 4; face++) leaveBy(opposite[(exit & ~3) + face]);
  if (exits.length < cells.length) throw new RangeError('A piece of the mesh has no outlet for its flux.');

  exits.reverse();
  for (let column = 0; column < fluxes.columns; column++) {
    const values = columnValues(fluxes, column);
    for (const exit of exits) {
      let excess = 0;
      for (let face = 0, side = exit & ~3; face < 4; face++, side++)
        if (netAt(side) >= 0) excess += OUTFLOWS[face] * values[2 * netAt(side)];
      values[2 * netAt(exit)] -= OUTFLOWS[exit & 3] * excess;
    }
  }
}
