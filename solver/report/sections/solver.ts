// How the run went.
import type { Summary } from '../../results/summary.ts';
import { accuracyFacts } from '../../studies/accuracy-facts.ts';
import { counted, formatBytes } from '../../studies/amounts.ts';
import type { Block, BlockOf, Section } from '../model.ts';
import { capitalised, significant, whole, withoutFolders } from '../wording.ts';
import type { ReportedRun } from './subject.ts';

const ENDINGS: Record<Summary['status'], string> = {
  finished: 'Finished',
  running: 'Still running, or killed',
  interrupted: 'Interrupted',
  failed: 'Failed',
};

/** What a reader must know before any figure. */
export function runAlerts(summary: Summary): Block[] {
  const { status, error, warnings } = summary;
  const alerts: Block[] = [];
  if (status !== 'finished') {
    const text =
      `${progressOf(summary)}. The figures and plots cover only those. ${withoutFolders(error ?? '')}`.trim();
    alerts.push({ kind: 'alert', severity: 'error', title: 'This run is unfinished', text });
  }
  if (warnings.length > 0) {
    const title = `The solver gave ${counted(warnings.length, 'warning')}`;
    alerts.push({
      kind: 'alert',
      severity: 'warning',
      title,
      text: 'The results may be affected. See the section “Solver”.',
    });
  }
  return alerts;
}

export function solverSection({ summary, given: { file, scope, place } }: ReportedRun): Section {
  const { method, order, iterations, warnings, notices } = summary;
  const picked = (setting: unknown): string => (setting === 'auto' ? ' (picked automatically)' : '');
  const refinements = scope.number(file.solver.refine, 'number', place);
  const entries: BlockOf<'facts'>['entries'] = [
    ['Status', progressOf(summary)],
    [
      'Linear solver',
      `${capitalised(method)}${picked(file.solver.method)}${iterations ? `, up to ${counted(iterations, 'iteration')}` : ''}`,
    ],
    ['Highest basis order', `${order}${summary.refinement ? ' (after refinement)' : picked(file.solver.order)}`],
    [
      summary.refinement ? 'Uniform refinement' : 'Mesh refinement',
      refinements ? counted(refinements, 'uniform step') : 'None',
    ],
    ['Unknowns', whole(summary.unknowns)],
    ['Largest relative residual', summary.frequenciesSolved > 0 ? significant(summary.residual, 2) : '–'],
    ...accuracyFacts(summary).map(([name, text]): [string, string] => [name, capitalised(text)]),
    [
      'Time and memory',
      `${duration(summary.seconds)} on ${counted(summary.threads, 'thread')}, ${formatBytes(summary.peakMemoryBytes)} at the peak`,
    ],
    ['Solved with', `Boresight ${summary.version}, ${withoutFolders(summary.blas)}`],
  ];
  if (warnings.length === 0) entries.push(['Warnings', 'None']);
  if (notices.length > 0) entries.push(['Notices', notices.map(withoutFolders).join('\n')]);
  const alerts = warnings.map((text): Block => ({
    kind: 'alert',
    severity: 'warning',
    title: 'Warning',
    text: withoutFolders(text),
  }));
  return { heading: 'Solver', blocks: [{ kind: 'facts', entries }, ...alerts] };
}

function progressOf({ status, frequencies, frequenciesSolved }: Summary): string {
  return `${ENDINGS[status]}: ${whole(frequenciesSolved)} of ${counted(frequencies, 'frequency', 'frequencies')} solved`;
}

function duration(seconds: number): string {
  const [size, unit] = seconds < 120 ? [1, 's'] : seconds < 7200 ? [60, 'min'] : [3600, 'h'];
  return `${significant(seconds / size, 3)} ${unit}`;
}
