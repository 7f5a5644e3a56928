// boresight check CASE
import { hasFrequencies } from '../case/study-kinds.ts';
import { counted, formatBytes, formatDuration } from '../studies/amounts.ts';
import { accuracyFacts, describeOrder } from '../studies/facts/accuracy.ts';
import { levelFacts } from '../studies/facts/iteration.ts';
import { refuseUnlessItFits } from '../studies/prepare.ts';
import { checkCase } from '../design/solve.ts';
import { attended } from './attended.ts';
import type { CaseFlags } from './flags.ts';
import { printColumns } from './print.ts';

export async function check(path: string, flags: CaseFlags): Promise<void> {
  const estimate = await attended((options) => checkCase(path, { ...flags, ...options }));
  const { length } = estimate.warnings;
  const amounts = [
    estimate.solves && `${estimate.mayTakeFewer ? 'at most ' : ''}${counted(estimate.solves, 'solve')}`,
    hasFrequencies(estimate.study) && counted(estimate.frequencies, 'frequency', 'frequencies'),
  ].filter(Boolean);
  const amount = amounts.length > 0 ? ` for ${amounts.join(' of ')}` : '';
  console.log(`${estimate.name}: the case is valid${length > 0 ? `, with ${counted(length, 'warning')}` : ''}`);
  const { memoryBytes, availableMemoryBytes, seconds, threads } = estimate;
  const time = ['Time', `about ${formatDuration(seconds)}${amount} on ${counted(threads, 'thread')}`];
  const elements = `${counted(estimate.tetrahedra, 'tetrahedron', 'tetrahedra')}, ${counted(estimate.triangles, 'triangle')}`;
  const points = `${estimate.mayTakeFewer ? 'up to ' : ''}${counted(estimate.solves ?? 0, 'point')}`;
  printColumns([
    ...(estimate.solves ? [['Design', `${points}, each taken to cost as much as the case at its own parameters`]] : []),
    ...(estimate.method === 'spectral' ? accuracyFacts(estimate) : [['Mesh', elements]]),
    ['System', `${counted(estimate.unknowns, 'unknown')}, ${describeOrder(estimate)}, ${estimate.method}`],
    ...levelFacts(estimate.levels),
    ['Memory', `about ${formatBytes(memoryBytes)}, with ${formatBytes(availableMemoryBytes)} available`],
    ...(memoryBytes <= availableMemoryBytes ? [time] : []),
  ]);
  refuseUnlessItFits(path, estimate);
}
