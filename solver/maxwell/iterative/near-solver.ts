// The preconditioner of a large surface: its integrals between neighbouring triangles, factored with the attached cells.
//
// Cut off, the operator would let a surface wave run along the metal at the speed of light, which the true one does not.
// A slight resistance on the electric current damps it.
import type { Loads } from '../../bem/assemble.ts';
import { findNeighbours, pairElements, unknownsOn, type Neighbours } from '../../bem/multipole/near-matrix-pattern.ts';
import { assembleNear, PRECONDITIONING } from '../../bem/multipole/near-matrix.ts';
import { locate, type Patches } from '../../bem/patches.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { analyse, type Analysis } from '../../linalg/direct/analysis.ts';
import { Multifrontal } from '../../linalg/direct/multifrontal.ts';
import type { Operator } from '../../linalg/operator.ts';
import { addToSparse, renumberEntries, type Entries } from '../../linalg/sparse/entries.ts';
import { appendLists } from '../../linalg/sparse/lists.ts';
import type { SparsePattern } from '../../linalg/sparse/matrix.ts';
import { elementPattern } from '../../linalg/sparse/pattern.ts';
import { addSparse, unitePatterns } from '../../linalg/sparse/sum.ts';
import { wavenumber } from '../../math/constants.ts';
import { cross, norm, vectorAt } from '../../math/vector.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { surfaceLoads } from '../coefficients.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Attached, ExteriorTerms } from './exterior.ts';

/** By strength. */
export const REACHES = [
  { full: 1.05, end: 1.05 },
  { full: 0.7, end: 2.2 },
  { full: 1, end: 3.2 },
];
/** The resistance against that of free space: at most, and for each radian across a triangle's radius. */
export const RESISTANCE = { most: 0.25, perRadian: 0.15 };

export interface NearPlan {
  neighbours: Neighbours;
  pattern: SparsePattern;
  analysis: Analysis;
}

export function planNear(part: Discretisation, attached: Attached | undefined, strength: number): NearPlan {
  const { surface, domain, gates } = part;
  const first = attached?.interiorCount ?? 0;
  const neighbours = findNeighbours(surface, REACHES[Math.min(strength, REACHES.length - 1)]);
  const gaps = gates.flatMap(({ sides, faces, first: terminal }) =>
    sides ? [] : faces.map((face) => [first + terminal, ...unknownsOn(surface, domain.surface.indexOf(face), first)]),
  );
  const { start, items } = appendLists(pairElements(surface, neighbours, first), gaps);
  const own = elementPattern(first + surface.size, start, items);
  const pattern = attached ? unitePatterns(own, attached.pattern) : own;
  return { neighbours, pattern, analysis: analyse(pattern, 0) };
}

function areaOf(patches: Patches, triangle: number): number {
  const frame = locate(patches, triangle, 1 / 3, 1 / 3, new Float64Array(9));
  return norm(cross(vectorAt(frame, 1), vectorAt(frame, 2))) / 2;
}

/** On small triangles it shrinks with them, or it would swamp the inductance of their loops. */
function resistiveLoads({ domain, surface }: Discretisation, frequency: number): Loads {
  const [k, loads] = [wavenumber(frequency), sharedFloat64(surfaceLoads(domain, frequency))];
  for (let triangle = 0; triangle < domain.surface.length; triangle++) {
    const phase = k * k * areaOf(surface.patches, triangle);
    loads[4 * triangle + 1] += k * Math.min(RESISTANCE.most, RESISTANCE.perRadian * phase);
  }
  return loads;
}

export class NearSolver implements Operator {
  readonly size: number;
  private readonly memory = new Scratch();
  private last?: { plan: NearPlan; factors: Multifrontal };

  constructor(size: number) {
    this.size = size;
  }

  /** `entries` are added on the surface's unknowns. */
  async assemble(
    part: Discretisation,
    plan: NearPlan,
    terms: ExteriorTerms,
    entries: Entries,
    job: Job,
  ): Promise<void> {
    const { surface } = part;
    const { frequency, symmetric, attached } = terms;
    const { neighbours, pattern, analysis } = plan;
    const matrix = { ...pattern, symmetric, values: this.memory.doubles(2 * pattern.columns.length) };
    const loads = resistiveLoads(part, frequency);
    await assembleNear({ surface, k: wavenumber(frequency), loads, neighbours, matrix }, portion(job, 0, 0.5));
    addToSparse(
      matrix,
      renumberEntries(entries, (unknown) => this.size - surface.size + unknown),
    );
    if (attached) addSparse(matrix, attached);
    if (this.last?.plan !== plan) this.last = { plan, factors: new Multifrontal(analysis, this.last?.factors) };
    await this.last.factors.factor(matrix, {
      ...job,
      progress: (_, done) => job.progress(PRECONDITIONING, (1 + done) / 2),
    });
  }

  apply: Operator['apply'] = async (b, x, pool) => {
    if (!this.last) throw new Error('The preconditioner has not been assembled.');
    x.values.set(b.values);
    await this.last.factors.solve(x, quietJob(pool));
  };
}
