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

/** In seconds of one thread. No other method is planned for an overlap that takes less. */
const QUICK = 4;

/**
 * `auto` prefers the overlap, whose radiation condition is exact and which takes any outline. Another method must resolve as
 * much in half its time, or need less memory where that is short.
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
  const isShort = (): boolean => best.solver.bytes > memoryBytes;
  const isAskedFor = request.coupling !== 'robin' || request.interface !== 'direct';
  if (!isShort() && (isAskedFor || best.solver.work < QUICK)) return best;
  for (const algorithm of ['spectral', 'bernstein'] as const) {
    // The quadtree refuses outlines with open ends or junctions.
    const other = await plan(algorithm).catch((error: unknown) => {
      if (error instanceof SolveError) return best;
      throw error;
    });
    const { bytes, work, rough } = other.solver;
    const isFaster = 2 * work < best.solver.work && (!rough || best.solver.rough !== undefined);
    if (isShort() ? bytes < best.solver.bytes : bytes <= memoryBytes && isFaster) best = other;
    if (!isShort()) break;
  }
  return best;
}
