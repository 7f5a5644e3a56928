// What a summary says of its own accuracy, in the words of the command line, the app and the report. It needs no Node.
import type { Accuracy, Changes } from '../../results/accuracy.ts';
import type { RunFacts } from '../../results/summary.ts';
import { counted } from '../amounts.ts';

/** Such as "order 3", or "degree 24" for harmonics. */
export function describeOrder({ method, order }: Pick<RunFacts, 'method' | 'order'>): string {
  return `${method === 'spectral' ? 'degree' : 'order'} ${order}`;
}

/** Such as "S by 0.0042 and the gain by 0.03 dB". */
export function describeChanges({ s, rcsDb, gainDb }: Changes): string {
  const by = (name: string, size: number | undefined, unit = ''): string[] =>
    size === undefined
      ? []
      : [`${name} by ${size < 1e-4 ? size.toExponential(0) : Number(size.toPrecision(2))}${unit}`];
  return [...by('S', s), ...by('the RCS', rcsDb, ' dB'), ...by('the gain', gainDb, ' dB')].join(' and ');
}

export function accuracyFacts({
  fullSolves,
  sweepError,
  errorEstimate,
  refinement,
  degreeChange,
  fitError,
}: Accuracy): [name: string, text: string][] {
  const facts: [string, string][] = [];
  if (refinement) {
    const { passes, converged } = refinement;
    const last = passes > 1 ? `; the last changed ${describeChanges(refinement)}` : '';
    facts.push([
      'Refinement',
      `${converged ? 'converged in' : 'not converged after'} ${counted(passes, 'pass', 'passes')}${last}`,
    ]);
  }
  if (fullSolves !== undefined) {
    const error = sweepError ? `estimated error ${sweepError.toExponential(0)}` : 'none interpolated';
    facts.push(['Sweep', `adaptive, ${counted(fullSolves, 'full solve')}, ${error}`]);
  }
  if (errorEstimate)
    facts.push(['Accuracy', `one order ${errorEstimate.against} changes ${describeChanges(errorEstimate)}`]);
  if (degreeChange !== undefined)
    facts.push([
      'Accuracy',
      `the last degree changed the amplitudes by ${degreeChange.toExponential(0)} of their peak`,
    ]);
  if (fitError) facts.push(['Fit', `within ${fitError.toExponential(1)} of the body's radius`]);
  return facts;
}
