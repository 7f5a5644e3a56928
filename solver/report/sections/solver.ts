// How the run went.
import { SPECTRAL_DEFAULTS } from '../../case/schemas/spectral.ts';
import { hasFrequencies } from '../../case/study-kinds.ts';
import type { Summary } from '../../results/summary.ts';
import { ITERATIONS_TABLE } from '../../results/tables/iterations.ts';
import { counted, formatBytes } from '../../studies/amounts.ts';
import { accuracyFacts } from '../../studies/facts/accuracy.ts';
import { clusterFacts } from '../../studies/facts/cluster.ts';
import { levelName } from '../../studies/facts/iteration.ts';
import { FIGURE_WIDTH, type Block, type BlockOf, type Section } from '../model.ts';
import type { PlotSpec } from '../plot-spec.ts';
import { plotSvg } from '../plots/svg.ts';
import { residualPlot } from '../plots/usual/iteration.ts';
import { capitalised, significant, whole, withoutFolders } from '../wording.ts';
import type { ReportedRun } from './subject.ts';

const ENDINGS: Record<Summary['status'], string> = {
  finished: 'Finished',
  running: 'Still running, or killed',
  interrupted: 'Interrupted',
  failed: 'Failed',
};

const PLOT_HEIGHT = 220;
/** What a design was expected to cost, and an order that has a line of its own. */
const NEEDLESS = /^(?:The design takes |Picked order \d+\.$)/;
/** Such as "case.json, line 15, geometry.solids[0]: ". The reader of a report has no case file. */
const PLACE_IN_CASE = /^[^:]+\.json, line \d+(?:, [^:]+)?: (.*)$/s;

function forReader(message: string): string {
  return withoutFolders(message).replace(PLACE_IN_CASE, (_, rest: string) => capitalised(rest));
}

/** What a reader must know before any figure. */
export function runAlerts(summary: Summary, studyType: string): Block[] {
  const { status, error, warnings } = summary;
  const alerts: Block[] = [];
  if (status !== 'finished') {
    const cover = summary.design || hasFrequencies(studyType) ? ' The figures and plots cover only those.' : '';
    const text = `${progressOf(summary, studyType)}.${cover} ${withoutFolders(error ?? '')}`.trim();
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

/** `plots` are those that the report has already. */
export function solverSection(run: ReportedRun, plots: PlotSpec[]): Section {
  const { summary } = run;
  const { method, warnings, notices } = summary;
  const entries: BlockOf<'facts'>['entries'] = [
    ['Status', progressOf(summary, run.given.file.study.type)],
    ...(method === 'spectral' ? harmonicFacts(run) : elementFacts(run)),
    ['Unknowns', whole(summary.unknowns)],
    ['Largest relative residual', summary.frequenciesSolved > 0 ? significant(summary.residual, 2) : '–'],
    ...accuracyFacts(summary).map(([name, text]): [string, string] => [name, capitalised(text)]),
    [
      'Time and memory',
      `${duration(summary.seconds)} on ${counted(summary.threads, 'thread')}, ${formatBytes(summary.peakMemoryBytes)} at the peak`,
    ],
    ...clusterFacts(summary),
    [
      'Solved with',
      `Boresight ${summary.version}, ${withoutFolders(summary.cluster?.blas.join(', ') ?? summary.blas)}`,
    ],
  ];
  if (warnings.length === 0) entries.push(['Warnings', 'None']);
  const told = notices.filter((text) => !NEEDLESS.test(text)).map(forReader);
  if (told.length > 0) entries.push(['Notices', told.join('\n')]);
  const alerts = warnings.map((text): Block => ({
    kind: 'alert',
    severity: 'warning',
    title: 'Warning',
    text: forReader(text),
  }));
  const isPlotted = plots.some(({ table }) => table === ITERATIONS_TABLE);
  return {
    heading: 'Solver',
    blocks: [{ kind: 'facts', entries }, ...alerts, ...levelTable(summary), ...(isPlotted ? [] : residualFigure(run))],
  };
}

const picked = (setting: unknown): string => (setting === 'auto' ? ' (picked automatically)' : '');

function elementFacts(run: ReportedRun): BlockOf<'facts'>['entries'] {
  const [{ summary }, { solver }] = [run, run.given.file];
  const { method, order, refinement } = summary;
  const onInterface =
    summary.study === 'section' && summary.tolerance ? ' in each part, and iterative between them' : '';
  return [
    ['Linear solver', `${capitalised(method)}${onInterface}${picked(solver.method)}`],
    ...stoppingFacts(summary),
    ['Highest basis order', `${order}${refinement ? ' (after refinement)' : picked(solver.order)}`],
    [refinement ? 'Uniform refinement' : 'Mesh refinement', refinementOf(run)],
  ];
}

function harmonicFacts({ summary, given }: ReportedRun): BlockOf<'facts'>['entries'] {
  const { formulation, degree } = given.file.solver.spectral ?? SPECTRAL_DEFAULTS;
  return [
    ['Method', 'Spectral: the current is a sum of spherical harmonics'],
    ['Formulation', capitalised(formulation)],
    ['Highest degree', `${summary.order}${picked(degree)}`],
  ];
}

/** Only the levels of an iterative solve tell what "auto" came to. A direct one says so in a notice. */
function refinementOf({ summary: { levels }, given: { file, scope, place } }: ReportedRun): string {
  const steps = (count: number): string => (count > 0 ? counted(count, 'uniform step') : 'None');
  if (file.solver.refine !== 'auto') return steps(scope.number(file.solver.refine, 'number', place));
  if (!levels?.length) return 'Picked automatically';
  return `${steps(Math.max(...levels.map(({ refinements }) => refinements)))} (picked automatically)`;
}

function stoppingFacts({ tolerance, iterations, frequenciesSolved }: Summary): BlockOf<'facts'>['entries'] {
  if (tolerance === undefined) return [];
  return [
    ['Tolerance of the residual', significant(tolerance)],
    ['Iterations', frequenciesSolved > 0 ? `Up to ${counted(iterations, 'outer step')}` : '–'],
  ];
}

function levelTable({ levels }: Summary): Block[] {
  if (!levels?.length) return [];
  const columns = [
    { heading: 'Level' },
    { heading: 'Solver', share: 2.6 },
    ...['Refinements', 'Order', 'Tetrahedra', 'Unknowns'].map((heading) => ({ heading, numeric: true })),
  ];
  const rows = levels.map(({ refinements, order, tetrahedra, unknowns, solver }, index) => [
    levelName(levels, index),
    capitalised(solver),
    ...[whole(refinements), whole(order), tetrahedra > 0 ? whole(tetrahedra) : '–', whole(unknowns)],
  ]);
  return [{ kind: 'table', caption: 'The levels of the iterative solve, finest first.', columns, rows }];
}

function residualFigure({ summary: { name, tolerance }, tables }: ReportedRun): Block[] {
  const table = tables.find((each) => each.name === ITERATIONS_TABLE && each.values.length > 0);
  if (!table) return [];
  const sources = { current: name, runs: { [name]: { name, tables: [table] } } };
  const view = { width: FIGURE_WIDTH, height: PLOT_HEIGHT, title: false };
  const caption = 'The relative residual of the solve that took the most steps. The dashed line is the tolerance.';
  return [{ kind: 'figure', caption, svg: plotSvg({ ...residualPlot(table), level: tolerance }, sources, view) }];
}

function progressOf({ status, frequencies, frequenciesSolved, design }: Summary, studyType: string): string {
  if (design) return `${ENDINGS[status]}: ${counted(design.points - design.failed, 'design point')} solved`;
  if (!hasFrequencies(studyType) || (status === 'finished' && frequencies === 1)) return ENDINGS[status];
  return `${ENDINGS[status]}: ${whole(frequenciesSolved)} of ${counted(frequencies, 'frequency', 'frequencies')} solved`;
}

function duration(seconds: number): string {
  if (seconds < 120) return `${significant(seconds, 3)} s`;
  const [count, large, small] =
    seconds < 3600 ? [Math.round(seconds), 'min', 's'] : [Math.round(seconds / 60), 'h', 'min'];
  return `${Math.floor(count / 60)} ${large} ${count % 60} ${small}`;
}
