// Which method solves a cross section.
import { SolveError } from '../../errors.ts';
import { planBernstein } from '../../section/bernstein/plan.ts';
import type { SectionRequest, SectionSolver } from '../../section/method.ts';
import type { SectionModel } from '../../section/model.ts';
import { planOverlap } from '../../section/overlap/plan.ts';
import { HIGHEST_ORDER } from '../../section/resolution.ts';
import { planSpectral } from '../../section/spectral/plan.ts';
import type { SectionSettings } from './settings.ts';

const PLANNERS = { overlap: planOverlap, spectral: planSpectral, bernstein: planBernstein };

export const ALGORITHM_NAMES: Record<keyof typeof PLANNERS, string> = {
  overlap: 'overlapping finite and boundary elements',
  spectral: 'spectral elements',
  bernstein: 'Bernstein-Bézier edge elements',
};

export interface Chosen {
  algorithm: keyof typeof PLANNERS;
  solver: SectionSolver;
}

/**
 * `auto` prefers the overlap, whose radiation condition is exact and to which more radars cost little. Its one large
 * factorisation is what runs out of memory first, and then the method that needs least is taken.
 */
export async function chooseAlgorithm(
  model: SectionModel,
  request: SectionRequest & Pick<SectionSettings, 'algorithm' | 'coupling' | 'interface'>,
  memoryBytes: number,
): Promise<Chosen> {
  const plan = async (algorithm: Chosen['algorithm']): Promise<Chosen> => ({
    algorithm,
    solver: await PLANNERS[algorithm](model, request),
  });
  if (request.algorithm !== 'auto') return plan(request.algorithm);
  if (request.order !== 'auto' && request.order > HIGHEST_ORDER) return plan('spectral');
  let best = await plan('overlap');
  for (const algorithm of ['spectral', 'bernstein'] as const) {
    if (best.solver.bytes <= memoryBytes) break;
    // The quadtree refuses outlines with open ends or junctions.
    const other = await plan(algorithm).catch((error: unknown) => {
      if (error instanceof SolveError) return best;
      throw error;
    });
    if (other.solver.bytes < best.solver.bytes) best = other;
  }
  return best;
}
