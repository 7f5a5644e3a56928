// The auxiliary-space preconditioner for (α curl u, curl v) + (β u, v) with β ≥ 0 on Whitney elements, after Hiptmair and
// Xu, in the algebraic form of Kolev and Vassilevski. A field is a rough rest, a nodal vector field and a gradient:
//
//   u = v + Π z + G p        Π_d has (x_b − x_a)_d / 2 at both ends of the edge a → b
//
// Gauss-Seidel takes the first, and classical multigrid for ΠᵀAΠ and GᵀAG the others.
import { findGradients } from '../../fem/gradients.ts';
import type { Space } from '../../fem/space.ts';
import type { Operator } from '../../linalg/operator.ts';
import { diagonalOf } from '../../linalg/sparse/map-algebra.ts';
import type { RealMap } from '../../linalg/sparse/real-map.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { nodesPerElement, TETRAHEDRON_EDGES } from '../../math/simplex.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';
import { classicalMultigrid } from './classical.ts';
import { additiveCycle, correctionBy, multiplicativeCycle, type Correction } from './cycle.ts';
import { layOutSmoother, pointBlocks } from './smoother.ts';
import { restrictSystem, subspaceOf, type RealSystem, type Subspace } from './system.ts';

export interface AuxiliarySettings {
  /** One problem for the nodal vectors, or one for each axis. */
  variant?: 'vector' | 'scalar';
  form?: 'multiplicative' | 'additive';
  /** In the place of `classicalMultigrid`. */
  nodalSolver?: typeof classicalMultigrid;
}

interface Edges {
  /** For each unknown, the nodes at its start and its end, or −1. */
  ends: Int32Array;
  nodeCount: number;
  /** x_b − x_a. */
  tangents: Float64Array;
}

/** A vertex has a node on each side of a surface that cuts the field, and also has one on metal, for the normal field. */
function edgesOf(mesh: Mesh, space: Space): Edges {
  const [{ coordinates }, { nodes }, size] = [mesh, mesh.tetrahedra, nodesPerElement(3, mesh.order)];
  const [sets, tangents] = [new DisjointSets(2 * space.size), new Float64Array(3 * space.size)];
  const atVertex = new Int32Array(4);
  for (let element = 0; element < space.cells.length; element++) {
    atVertex.fill(-1);
    for (let edge = 0; edge < 6; edge++) {
      const unknown = space.unknowns[space.start[element] + edge];
      if (unknown < 0) continue;
      const vertices = TETRAHEDRON_EDGES[edge];
      for (let end = 0; end < 2; end++) {
        if (atVertex[vertices[end]] >= 0) sets.merge(atVertex[vertices[end]], 2 * unknown + end);
        atVertex[vertices[end]] = 2 * unknown + end;
      }
      const a = 3 * nodes[size * space.cells[element] + vertices[0]];
      const b = 3 * nodes[size * space.cells[element] + vertices[1]];
      for (let axis = 0; axis < 3; axis++) tangents[3 * unknown + axis] = coordinates[b + axis] - coordinates[a + axis];
    }
  }
  const { labels, count } = sets.intoLabels();
  return { ends: labels, nodeCount: count, tangents };
}

/** Π for these axes, which alternate in its columns. */
function nodalMap({ ends, nodeCount, tangents }: Edges, axes: number[]): RealMap {
  const start = sharedInt32(ends.length / 2 + 1);
  const [items, weights] = [sharedInt32(axes.length * ends.length), sharedFloat64(axes.length * ends.length)];
  for (let end = 0, at = 0; end < ends.length; end++) {
    for (let i = 0; i < axes.length; i++, at++) {
      items[at] = axes.length * ends[end] + i;
      weights[at] = tangents[3 * (end >> 1) + axes[i]] / 2;
    }
    start[(end >> 1) + 1] = at;
  }
  return { start, items, weights, columns: axes.length * nodeCount };
}

/** G, and Π whole or by axes. They depend on the mesh alone. */
export interface AuxiliarySpaces {
  gradients: Subspace;
  vectors: Subspace[];
}

/** The space is of order 1, with −1 for all that is held. */
export function auxiliarySpaces(mesh: Mesh, space: Space, { variant = 'scalar' }: AuxiliarySettings): AuxiliarySpaces {
  const edges = edgesOf(mesh, space);
  const groups = variant === 'vector' ? [[0, 1, 2]] : [[0], [1], [2]];
  return {
    gradients: subspaceOf(findGradients(mesh, space).map),
    vectors: groups.map((axes) => subspaceOf(nodalMap(edges, axes))),
  };
}

export async function auxiliaryPreconditioner(
  system: RealSystem,
  { gradients, vectors }: AuxiliarySpaces,
  { form = 'multiplicative', nodalSolver = classicalMultigrid }: AuxiliarySettings,
  pool: Pool,
): Promise<Operator> {
  const correctionsIn = async (subspace: Subspace, axes: number): Promise<Correction[]> => {
    const nodal = await restrictSystem(system, subspace, 2, pool);
    // As for the gradients where β = 0 everywhere.
    if (diagonalOf(nodal.matrix).every((entry, i) => entry <= nodal.noise[i])) return [];
    const components = sharedInt32(nodal.noise.length);
    for (let i = 0; i < components.length; i++) components[i] = i % axes;
    return [correctionBy(subspace, await nodalSolver(nodal, pool, components))];
  };
  const corrections = await correctionsIn(gradients, 1);
  for (const subspace of vectors) corrections.push(...(await correctionsIn(subspace, 3 / vectors.length)));
  const smoother = await layOutSmoother(system, pointBlocks(system.noise.length), pool);
  if (form === 'additive') return additiveCycle(smoother, corrections);
  return multiplicativeCycle(smoother, [...corrections, ...corrections.slice(0, -1).reverse()]);
}
