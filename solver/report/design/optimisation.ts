// What an optimisation was asked for, what it found, and why it stopped.
import type { GoalEntry, OptimisationEntry } from '../../case/schemas/optimisation.ts';
import { optimumOf } from '../../results/optimum.ts';
import type { Block, Tile } from '../model.ts';
import { workedOut } from '../sections/values.ts';
import { listNames, whole } from '../wording.ts';
import { optimumSheet, type OptimumSheet } from './optimum-sheet.ts';
import type { DesignReport, ReportedDesign } from './subject.ts';

const SUBJECT = 'Optimisation report';
const MOST_TILES = 4;

export function optimisationReport(run: ReportedDesign): DesignReport {
  const [optimum, entry] = [optimumOf(run), run.written.file.design as OptimisationEntry];
  if (!optimum) return { subject: SUBJECT, headline: [], sections: [] };
  const { parameters, measures, constraints } = optimumSheet(optimum, run.tables);
  const aimed = measures.filter(({ name }) => entry.goals.some(({ measure }) => measure === name));
  const tiles = [...aimed, ...parameters].map(({ name, start, best }): Tile => ({
    label: name,
    value: best,
    detail: `from ${start}`,
  }));
  const facts: [string, string][] = [
    ...entry.goals.map((goal): [string, string] => [
      'Goal',
      describeGoal(
        goal,
        entry.goals.some(({ weight }) => weight !== entry.goals[0].weight),
      ),
    ]),
    ['Evaluations', `${whole(optimum.evaluations)} of at most ${whole(run.design.planned)}`],
    ['Best point', `${optimum.point}`],
    ['Exact derivatives', optimum.derivatives.length > 0 ? `By ${listNames(optimum.derivatives)}` : 'None'],
  ];
  const comparison: Block = {
    kind: 'table',
    caption: 'The parameters and the measures, at the start and at the best point.',
    columns: [
      { heading: 'Name' },
      { heading: 'Start', numeric: true },
      { heading: 'Best', numeric: true },
      { heading: 'Bounds', share: 2 },
    ],
    rows: [...parameters, ...measures].map(({ name, start, best, isOnBound }) => {
      const ends = Object.hasOwn(entry.vary, name) ? [entry.vary[name].from, entry.vary[name].to] : [];
      const bounds = ends.map((end) => workedOut(run.written, end)).join(' to ');
      return [name, start, best, isOnBound ? `${bounds}; on a bound` : bounds];
    }),
  };
  const blocks: Block[] = [
    { kind: 'text', text: optimum.reason },
    { kind: 'facts', entries: facts },
    comparison,
    ...constraintTable(constraints),
  ];
  return { subject: SUBJECT, headline: tiles.slice(0, MOST_TILES), sections: [{ heading: 'Optimisation', blocks }] };
}

function describeGoal({ measure, aim, target, weight }: GoalEntry, isWeighted: boolean): string {
  const until = target === undefined ? '' : `, until it reaches ${target}`;
  const words = {
    minimise: `Minimise ${measure}${until}`,
    maximise: `Maximise ${measure}${until}`,
    target: `Bring ${measure} to ${target}`,
  };
  return isWeighted ? `${words[aim]}, with the weight ${weight}` : words[aim];
}

function constraintTable(constraints: OptimumSheet['constraints']): Block[] {
  if (constraints.length === 0) return [];
  return [
    {
      kind: 'table',
      caption: 'The constraints at the best point.',
      columns: [
        { heading: 'Of', share: 1.5 },
        { heading: 'Value', numeric: true },
        { heading: 'Limits', share: 2 },
        { heading: 'Met', share: 0.5 },
      ],
      rows: constraints.map(({ subject, value, limits, met }) => [subject, value, limits, met ? 'Yes' : 'No']),
    },
  ];
}
