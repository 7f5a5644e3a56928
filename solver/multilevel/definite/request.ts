// What the solver of a definite problem is asked for, and what it plans.
import type { Space } from '../../fem/space.ts';
import type { SparsePattern } from '../../linalg/sparse/matrix.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { LevelFacts } from '../../results/summary.ts';
import type { AuxiliarySettings } from '../algebraic/auxiliary.ts';

/**
 * Both iterative methods sweep over the blocks of the higher orders. `multigrid` then takes an algebraic cycle for the
 * lowest order, and `schwarz` factors it.
 */
export type DefiniteMethod = 'direct' | 'multigrid' | 'schwarz';

export interface DefiniteRequest {
  mesh: Mesh;
  /** The unknowns from `free` on, if it has that, are held at given values. A reduced basis has −1 for what it omits. */
  space: Space & { free?: number };
  /** Those of `problemPattern`; or the pattern itself, if there is one already. */
  links?: number[][];
  pattern?: SparsePattern;
  method: DefiniteMethod | 'auto';
  /** A study's `solver.iteration`. The tolerance is for √(rᴴ M r), which is about the relative error in the energy norm. */
  iteration: { tolerance: number; mostSteps: number };
  /** A study's `resources`, less the memory that it needs for other things. */
  resources: { threads: number; memoryBytes: number };
  /** For the estimates: the columns of one solve, and the solves with one matrix. One of each by default. */
  columns?: number;
  solves?: number;
  /**
   * Whether the matrix may have a null space, as curl-curl has where β = 0. The sides must then be orthogonal to it, to
   * well below the tolerance, and the solution holds an arbitrary part of it.
   */
  singular?: boolean;
  /** False if a lesser term, such as advection, is not symmetric. The iteration is then GMRES, on the true residual. */
  symmetric?: boolean;
  /** Of the auxiliary-space preconditioner: one problem for the nodal vectors or three, and how its parts combine. */
  auxiliary?: AuxiliarySettings;
}

export interface DefinitePlan {
  method: DefiniteMethod;
  /** Of an iterative method, finest first. */
  levels?: LevelFacts[];
  /** Of the matrix, its factors or preconditioner, and the work vectors; not of the process or the mesh. */
  bytes: number;
  /** Of one `prepare` with its assembly, and all its solves. */
  seconds: number;
}

/** A space that was renumbered to fewer unknowns may still carry its old count. */
export function freeCount({ size, free = size }: DefiniteRequest['space']): number {
  return Math.min(free, size);
}
