// A parameter sweep: the study at each point of a grid or of a Latin hypercube.
import type { Case } from '../../case/read.ts';
import type { ParameterSweepEntry } from '../../case/schemas/parameter-sweep.ts';
import type { Finding } from '../../errors.ts';
import { columnOf } from '../../results/columns.ts';
import { stackedName } from '../../results/design.ts';
import type { Table } from '../../results/results.ts';
import type { Design } from '../design.ts';
import { measureIfAny, readMeasures } from '../measures.ts';
import { PointTable } from '../point-table.ts';
import { variablesIn } from '../usage.ts';
import { usualMeasures } from '../usual-measures.ts';
import type { Variable } from '../variables.ts';
import { readPoints } from './points.ts';

/** Numbers of one table, over all the points. A larger one is left in the points' own folders. */
const MOST_STACKED = 5e6;

export function readParameterSweep(given: Case): Design {
  const [entry, place] = [given.file.design as ParameterSweepEntry, given.place.at('design')];
  const { variables, points } = readPoints(given, entry, place);
  const isUsual = Object.keys(entry.measures).length === 0;
  const wanted = isUsual ? usualMeasures(given.file) : entry.measures;
  const measures = readMeasures(wanted, given.file.parameters, place.at('measures'));
  let table = new PointTable(variables, isUsual ? [] : measures);
  const solved: [point: number, tables: Table[]][] = [];
  return {
    variables,
    solves: points.length,
    allowsGaps: true,
    showsFirst: true,
    notices: overriddenNotices(given, variables),
    async run(bench) {
      await bench.evaluate(points, (evaluation) => {
        if (evaluation.failure !== undefined) return;
        const tables = evaluation.tables();
        if (isUsual && solved.length === 0) {
          const telling = measures.filter((each) =>
            Number.isFinite(measureIfAny(each, tables, evaluation.scope)?.value),
          );
          table = new PointTable(variables, telling);
        }
        table.add(evaluation, tables);
        solved.push([evaluation.point, tables.filter(({ values }) => values.length * points.length <= MOST_STACKED)]);
      });
    },
    outcome: () => ({ tables: [table.table, ...stack(solved.toSorted(([a], [b]) => a - b))] }),
  };
}

/** Of what `--set` names in vain. */
function overriddenNotices(given: Case, variables: Variable[]): Finding[] {
  const inRanges = variablesIn(given.file.design, given, variables);
  return variables
    .filter((each) => given.file.parameters[each.name] !== given.place.at('parameters', each.name).value)
    .filter((each) => !inRanges.includes(each))
    .map(({ name }) => ({ message: `--set ${name} changes no point, since the sweep gives it its own values.` }));
}

/** Only tables that have the same columns at every point. */
function stack(solved: [number, Table[]][]): Table[] {
  const headingOf = ({ name, columns }: Table): string => [name, ...columns.map(({ key }) => key)].join();
  return (solved.at(0)?.[1] ?? []).flatMap((first) => {
    const parts = solved.flatMap(([point, tables]) =>
      tables.filter((each) => headingOf(each) === headingOf(first)).map(({ values }) => ({ point, values })),
    );
    if (parts.length < solved.length) return [];
    const width = first.columns.length;
    const stacked = new Float64Array((parts.reduce((sum, { values }) => sum + values.length, 0) / width) * (width + 1));
    let at = 0;
    for (const { point, values } of parts) {
      for (let from = 0; from < values.length; from += width, at += width + 1) {
        stacked[at] = point;
        stacked.set(values.subarray(from, from + width), at + 1);
      }
    }
    return [{ name: stackedName(first.name), columns: [columnOf('point'), ...first.columns], values: stacked }];
  });
}
