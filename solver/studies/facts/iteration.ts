// What is known of an iterative solve, in the words of the command line, the app and the report. It needs no Node.
import type { LevelFacts, Summary } from '../../results/summary.ts';
import { counted } from '../amounts.ts';

/** The coarsest is 1. */
export function levelName(levels: readonly LevelFacts[], index: number): string {
  const inVolume = levels.filter(({ tetrahedra }) => tetrahedra > 0).length;
  return levels[index].tetrahedra > 0 ? `Level ${inVolume - index}` : 'Boundary';
}

export function levelFacts(levels: readonly LevelFacts[] = []): [name: string, text: string][] {
  return levels.map(({ refinements, order, tetrahedra, unknowns, solver }, index) => {
    const sizes = [
      counted(unknowns, 'unknown'),
      `order ${order}`,
      counted(refinements, 'refinement'),
      ...(tetrahedra > 0 ? [counted(tetrahedra, 'tetrahedron', 'tetrahedra')] : []),
    ];
    return [levelName(levels, index), `${sizes.join(', ')}: ${solver}`];
  });
}

/** Nothing for a direct solve, or before the first frequency is finished. */
export function iterationFacts({ iterations, tolerance, frequenciesSolved }: Summary): [name: string, text: string][] {
  if (tolerance === undefined || frequenciesSolved === 0) return [];
  return [['Iterations', `up to ${counted(iterations, 'step')}, for a tolerance of ${tolerance.toExponential()}`]];
}

/** Such as "step 12, residual 3.1e-4". */
export function describeStep(history: readonly number[]): string {
  return `step ${history.length - 1}, residual ${history[history.length - 1].toExponential(1)}`;
}
