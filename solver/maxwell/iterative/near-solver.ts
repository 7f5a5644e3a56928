// The preconditioner of a large surface: its integrals between neighbouring triangles, factored with the attached cells.
//
// Cut off, the operator lets some waves run along the metal undamped, which the true one does not, and the steps then
// grow with the size of the body. A resistance on the electric current damps them.
import type { Loads } from '../../bem/assemble.ts';
import {
  findNeighbours,
  pairElements,
  unknownsOn,
  type Neighbours,
  type Reach,
} from '../../bem/multipole/near-matrix-pattern.ts';
import { assembleNear, PRECONDITIONING } from '../../bem/multipole/near-matrix.ts';
import { locate } from '../../bem/patches.ts';
import { copyRows } from '../../linalg/dense/rows.ts';
import { analyse, type Analysis } from '../../linalg/direct/analysis.ts';
import { Multifrontal } from '../../linalg/direct/multifrontal.ts';
import type { Operator } from '../../linalg/operator.ts';
import { addToSparse, renumberEntries, type Entries } from '../../linalg/sparse/entries.ts';
import { appendLists } from '../../linalg/sparse/lists.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { elementPattern } from '../../linalg/sparse/pattern.ts';
import { addSparse, unitePatterns } from '../../linalg/sparse/sum.ts';
import { wavenumber } from '../../math/constants.ts';
import { cross, norm, vectorAt } from '../../math/vector.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import { surfaceLoads } from '../coefficients.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Attached, ExteriorTerms } from './exterior.ts';

export interface Strength {
  reach: Reach;
  /** Against that of free space. */
  resistance: number;
}

/** The first takes the triangles that touch, and those that face each other across a thin part. */
export const STRENGTHS: Strength[] = [
  { reach: { full: 1.05, end: 1.05 }, resistance: 0.25 },
  { reach: { full: 0.7, end: 2.2 }, resistance: 0.12 },
  { reach: { full: 1, end: 3.2 }, resistance: 0.08 },
];
/**
 * At orders 1, 2, and 3 or more: the most resistance for each unit of k² times a triangle's area. More would swamp the
 * inductance of small loops and thin wires.
 */
const RESISTANCE_PER_AREA = [0.4, 0.1, 0.04];

export interface NearPlan {
  resistance: number;
  neighbours: Neighbours;
  pattern: SparsePattern;
  analysis: Analysis;
}

export function planNear(part: Discretisation, attached: Attached | undefined, strength: Strength): NearPlan {
  const { surface, domain, gates } = part;
  const first = attached?.interiorCount ?? 0;
  const neighbours = findNeighbours(surface, strength.reach);
  const gaps = gates.flatMap(({ sides, faces, first: terminal }) =>
    sides ? [] : faces.map((face) => [first + terminal, ...unknownsOn(surface, domain.surface.indexOf(face), first)]),
  );
  const { start, items } = appendLists(pairElements(surface, neighbours, first), gaps);
  const own = elementPattern(first + surface.size, start, items);
  const pattern = attached ? unitePatterns(own, attached.pattern) : own;
  return { resistance: strength.resistance, neighbours, pattern, analysis: analyse(pattern, 0) };
}

function resistiveLoads({ domain, surface }: Discretisation, frequency: number, resistance: number): Loads {
  const [k, loads, frame] = [wavenumber(frequency), surfaceLoads(domain, frequency), new Float64Array(9)];
  for (let triangle = 0; triangle < domain.surface.length; triangle++) {
    locate(surface.patches, triangle, 1 / 3, 1 / 3, frame);
    const area = norm(cross(vectorAt(frame, 1), vectorAt(frame, 2))) / 2;
    const perArea = RESISTANCE_PER_AREA[Math.min(surface.order[triangle], RESISTANCE_PER_AREA.length) - 1];
    loads[4 * triangle + 1] += k * Math.min(resistance, perArea * k * k * area);
  }
  return loads;
}

export class NearSolver implements Operator {
  readonly size: number;
  private readonly plan: NearPlan;
  private readonly matrix: SparseMatrix;
  private readonly factors: Multifrontal;

  constructor(plan: NearPlan) {
    this.size = plan.pattern.size;
    this.plan = plan;
    this.matrix = sparseMatrix(plan.pattern);
    this.factors = new Multifrontal(plan.analysis);
  }

  /** `entries` are added on the surface's unknowns. */
  async assemble(part: Discretisation, terms: ExteriorTerms, entries: Entries, job: Job): Promise<void> {
    const { surface } = part;
    const { matrix, plan } = this;
    const [k, loads] = [wavenumber(terms.frequency), resistiveLoads(part, terms.frequency, plan.resistance)];
    matrix.symmetric = terms.symmetric;
    await assembleNear({ surface, k, loads, neighbours: plan.neighbours, matrix }, portion(job, 0, 0.5));
    const shifted = renumberEntries(entries, (unknown) => this.size - surface.size + unknown);
    addToSparse(matrix, shifted);
    if (terms.attached) addSparse(matrix, terms.attached);
    const progress: Job['progress'] = (_, done) => job.progress(PRECONDITIONING, (1 + done) / 2);
    await this.factors.factor(matrix, { ...job, progress });
  }

  readonly apply: Operator['apply'] = async (b, x, pool) => {
    await copyRows([b, 0], [x, 0], this.size, pool);
    await this.factors.solve(x, quietJob(pool));
  };
}
