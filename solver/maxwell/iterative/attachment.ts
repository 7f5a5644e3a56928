// The cells that are solved together with the exterior: all of a tier's, or a collar along the surface. The field is held
// at zero where the collar ends, so its solve is an exact Galerkin correction.
import type { Space } from '../../fem/space.ts';
import { copyRows, gatherRows, scatterRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { Operator } from '../../linalg/operator.ts';
import { lowerBound } from '../../linalg/sparse/lists.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { Congruence, forEachWeight, realMap } from '../../linalg/sparse/real-map.ts';
import { TETRAHEDRON_EDGES } from '../../math/simplex.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { assembleProblem, problemPattern, type Problem } from '../../multilevel/problem.ts';
import { linksWithin, nodeOf } from '../../multilevel/schwarz/volume.ts';
import { problemWithin, subdomainOf, type Subdomain } from '../../multilevel/subdomain.ts';
import { clearValues } from '../../parallel/clear.ts';
import type { Job } from '../../parallel/job.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Attached } from './exterior.ts';
import type { Trace } from './trace.ts';
import { volumeOf } from './volume-stage.ts';

/** The elements that touch the exterior or a port, if only with a vertex. */
export function collarOf({ model: { mesh, topology }, space, interiorCount, gates }: Discretisation): Int32Array {
  const cells = { mesh, space };
  const touched = new Uint8Array(mesh.coordinates.length / 3);
  for (let element = 0; element < space.cells.length; element++) {
    for (let edge = 0; edge < TETRAHEDRON_EDGES.length; edge++) {
      if (space.unknowns[space.start[element] + edge] < interiorCount) continue;
      for (const vertex of TETRAHEDRON_EDGES[edge]) touched[nodeOf(cells, element, vertex)] = 1;
    }
  }
  for (const face of gates.flatMap(({ faces, sides }) => (sides ? faces : [])))
    for (const vertex of topology.faceVertices.subarray(3 * face, 3 * face + 3)) touched[vertex] = 1;
  // A face whose edges are all on metal has unknowns of its own from order 2 on.
  return indicesWhere(space.cells.length, (element) => {
    for (let vertex = 0; vertex < 4; vertex++) if (touched[nodeOf(cells, element, vertex)]) return true;
    for (let at = space.start[element]; at < space.start[element + 1]; at++)
      if (space.unknowns[at] >= interiorCount) return true;
    return false;
  });
}

function usedOutside(space: Space, elements: Int32Array): Uint8Array {
  const used = new Uint8Array(space.size);
  for (let element = 0, next = 0; element < space.cells.length; element++) {
    if (element === elements[next]) next++;
    else
      for (let at = space.start[element]; at < space.start[element + 1]; at++)
        if (space.unknowns[at] >= 0) used[space.unknowns[at]] = 1;
  }
  return used;
}

export class Attachment implements Attached {
  readonly pattern: SparsePattern;
  readonly interiorCount: number;
  private readonly whole: Discretisation;
  private readonly subdomain: Subdomain;
  private readonly ownPattern: SparsePattern;
  /** Takes the cells' own matrix to the surface's unknowns. */
  private readonly congruence: Congruence;
  private matrices?: SparseMatrix[];

  constructor(part: Discretisation, trace: Trace, elements: Int32Array) {
    const { space, interiorCount } = part;
    const volume = volumeOf(part);
    const outside = usedOutside(space, elements);
    const subdomain = subdomainOf(space, elements, (unknown) => !outside[unknown], volume.terminals);
    const { unknowns } = subdomain;
    const own = lowerBound(unknowns, interiorCount);
    const map = realMap(unknowns.length, own + trace.map.columns, (row, add) => {
      if (row < own) add(row, 1);
      else forEachWeight(trace.map, unknowns[row] - interiorCount, (column, weight) => add(own + column, weight));
    });
    [this.whole, this.subdomain, this.interiorCount] = [part, subdomain, own];
    this.ownPattern = problemPattern(subdomain.space, linksWithin(subdomain, volume));
    this.congruence = new Congruence(this.ownPattern, map);
    this.pattern = this.congruence.pattern;
  }

  /** That of the cells' own matrix. The exterior counts the other. */
  get bytes(): number {
    return 20 * this.ownPattern.columns.length;
  }

  async assemble(problem: Problem, job: Job): Promise<SparseMatrix> {
    const [own, attached] = (this.matrices ??= [this.ownPattern, this.pattern].map(sparseMatrix));
    await assembleProblem(problemWithin(this.subdomain, problem), own, job);
    this.congruence.multiply(own, attached);
    return attached;
  }

  /** Extends the exterior's solver by zero to all the unknowns of the tier. */
  stage(solver: Operator): Operator {
    const { whole, interiorCount } = this;
    const rows = this.subdomain.unknowns.subarray(0, interiorCount);
    const memory = [new Scratch(), new Scratch()];
    return {
      size: whole.interiorCount + whole.surface.size,
      async apply(b, x, pool) {
        const [sides, result] = memory.map((scratch) => scratch.matrix(solver.size, b.columns));
        gatherRows(b, rows, sides);
        await copyRows([b, whole.interiorCount], [sides, interiorCount], whole.surface.size, pool);
        await solver.apply(sides, result, pool);
        await clearValues(x.values, pool);
        scatterRows(result, rows, x);
        await copyRows([result, interiorCount], [x, whole.interiorCount], whole.surface.size, pool);
      },
    };
  }
}
