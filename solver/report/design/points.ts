// The section that every design has: its points, and what went wrong at some of them.
import { POINTS_FILE, POINTS_TABLE, type PointRecord } from '../../results/design.ts';
import { counted } from '../../studies/amounts.ts';
import type { Block, Section } from '../model.ts';
import { capitalised, whole, withoutFolders } from '../wording.ts';
import { describeSet, pointSheet } from './point-sheet.ts';
import type { ReportedDesign } from './subject.ts';

/** What fits on two pages, and across one. */
const MOST = { rows: 80, columns: 7, troubles: 25 };

export function pointsSection(run: ReportedDesign): Section {
  const { points, design } = run;
  const failures = troubleTable(points, 'The points that failed', 'Reason', ({ failure }) => failure);
  const warnings = troubleTable(points, 'The points that gave warnings', 'Warning', (each) => each.warnings?.join(' '));
  const solved =
    design.failed === 0 && design.points > 1
      ? `All ${counted(design.points, 'point')} were solved.`
      : `${whole(design.points - design.failed)} of ${counted(design.points, 'point')} could be solved.`;
  const shown =
    design.shown &&
    `The sections that follow describe point ${design.shown.point}, where ${describeSet(design.shown.set)}.`;
  const text = [solved, shown].filter(Boolean).join(' ');
  return { heading: 'Design points', blocks: [{ kind: 'text', text }, ...pointTables(run), ...failures, ...warnings] };
}

/** A table that is too wide is cut into several. */
function pointTables({ points, tables }: ReportedDesign): Block[] {
  const { columns, rows } = pointSheet(
    points.filter(({ failure }) => failure === undefined),
    tables,
  );
  const parts = rows.length > 0 ? Math.min(Math.ceil(columns.length / MOST.columns), 3) : 0;
  const width = Math.min(Math.ceil(columns.length / parts), MOST.columns);
  const isWhole = rows.length <= MOST.rows && parts * width >= columns.length;
  const rest = isWhole ? '' : ` This is a part; ${POINTS_TABLE}.csv has them all.`;
  return Array.from({ length: parts }, (_, part): Block => {
    const own = columns.slice(part * width, (part + 1) * width);
    return {
      kind: 'table',
      caption: `The parameters and the measures of the points${part > 0 ? ', continued' : ''}.${rest}`,
      columns: [{ heading: 'Point', share: 0.5 }, ...own.map(({ heading }) => ({ heading, numeric: true }))],
      rows: rows
        .slice(0, MOST.rows)
        .map(({ record, values }) => [
          `${record.point}`,
          ...own.map(({ write }, i) => write(values[part * width + i])),
        ]),
    };
  });
}

function troubleTable(
  points: PointRecord[],
  caption: string,
  heading: string,
  textOf: (record: PointRecord) => string | undefined,
): Block[] {
  const troubled = points.filter(textOf);
  const more = troubled.length - MOST.troubles;
  if (troubled.length === 0) return [];
  return [
    {
      kind: 'table',
      caption: `${caption}.${more > 0 ? ` ${POINTS_FILE} has ${whole(more)} more.` : ''}`,
      columns: [
        { heading: 'Point', share: 0.4 },
        { heading: 'Parameters', share: 1.4 },
        { heading, share: 3.2 },
      ],
      rows: troubled
        .slice(0, MOST.troubles)
        .map((each) => [`${each.point}`, describeSet(each.set), capitalised(withoutFolders(textOf(each) ?? ''))]),
    },
  ];
}
