// The numbers behind a measure. A null in decibels is a pole, and a worst case has kinks, while the complex amplitudes of
// the rows that they come from are smooth.
import type { Scope } from '../../case/scope.ts';
import { interleave } from '../../math/complex-array.ts';
import { scale } from '../../math/complex.ts';
import { DEGREE } from '../../math/constants.ts';
import { FLOOR_DB, isDecibels } from '../../results/columns.ts';
import { fromDecibels } from '../../results/network/table.ts';
import type { Table } from '../../results/results.ts';
import { slopesOf, type Slopes } from '../derivatives.ts';
import { measure, select, valuesOf, type Measure, type Selection } from '../measures.ts';
import type { Variable } from '../variables.ts';
import type { Reading, View } from './problem.ts';

/** An axis of the cube whose variable has exact derivatives, with the variable's own derivative by the coordinate. */
export type ExactAxis = { variable: Variable; rate: number } | undefined;

const LEAST_POWER = 10 ** (FLOOR_DB / 10);
/** A measure of more rows is modelled as one number. */
const MOST_ROWS = 2000;
/** In the unit cube. */
const STEP = 1e-7;

/** The place of an extreme is modelled alone: a resonance moves evenly with the design, and the rows that it passes do not. */
export const isPlace = ({ take }: Measure): boolean => take === 'atMin' || take === 'atMax';

export function readingOf(given: Measure, tables: Table[], scope: Scope, axes: ExactAxis[]): Reading {
  const [{ value }, selection] = [measure(given, tables, scope), select(given, tables, scope)];
  const whole: View = { values: Float64Array.of(value), reduce: (values) => values[0] };
  if (isPlace(given)) return { value, views: [whole] };
  const slopes = axes.map((axis) => {
    const own = axis && slopesOf(selection, axis.variable, tables, scope);
    if (!own) return undefined;
    const { rate } = axis;
    return { ...own, slopes: own.slopes.map((z) => scale(z, rate)), ofColumn: own.ofColumn.map((each) => each * rate) };
  });
  const over: Summary = (count, at) => {
    let result = at(0);
    for (let row = 1; row < count; row++)
      result = given.take === 'mean' ? result + at(row) : (given.take === 'max' ? Math.max : Math.min)(result, at(row));
    return given.take === 'mean' ? result / count : result;
  };
  const views = [...complexViews(selection, over, slopes), realView(selection, over, slopes)];
  const { values, reduce } = views[0];
  whole.slopes = views[0].slopes?.map((slope) => {
    const [after, before] = [STEP, -STEP].map(
      (step) => slope && reduce(values.map((each, i) => each + step * slope[i])),
    );
    return after === undefined || before === undefined ? undefined : Float64Array.of((after - before) / (2 * STEP));
  });
  return { value, views: selection.rows.length > MOST_ROWS ? [whole] : [...views, whole] };
}

/** The mean or the extreme of so many rows. */
type Summary = (count: number, at: (row: number) => number) => number;

const decibels = (power: number): number => 10 * Math.log10(Math.max(power, LEAST_POWER));

/** The column itself, with powers for decibels. It is the smoother one where the phase turns fast. */
function realView({ table, column, rows }: Selection, over: Summary, slopes: (Slopes | undefined)[]): View {
  const isLevel = isDecibels(column.unit);
  const values = Float64Array.from(valuesOf(table, column.key, rows), (each) => (isLevel ? 10 ** (each / 10) : each));
  const factorOf = (row: number): number => (isLevel ? (values[row] * Math.LN10) / 10 : 1);
  const summed = (v: Float64Array): number => over(v.length, (row) => v[row]);
  return {
    values,
    slopes: slopes.map((own) => own && Float64Array.from(own.ofColumn, (each, row) => each * factorOf(row))),
    reduce: isLevel ? (v) => decibels(summed(v)) : summed,
  };
}

/** If the column is one of a pair of level and phase. */
function complexViews({ table, column, rows }: Selection, over: Summary, slopes: (Slopes | undefined)[]): View[] {
  const stem = column.key.replace(/_(?:db[a-z]*|phase_deg)$/, '');
  const [level, phase] = [/^_db[a-z]*$/, /^_phase_deg$/].map((ending) =>
    table.columns.find(({ key }) => key.startsWith(stem) && ending.test(key.slice(stem.length))),
  );
  if (!level || !phase || (column !== level && column !== phase)) return [];
  const [levels, phases] = [level, phase].map(({ key }) => valuesOf(table, key, rows));
  // The derivatives of a cross section σ = 4π |F|² are those of F.
  const factor = level.unit === 'dBsm' ? Math.sqrt(4 * Math.PI) : 1;
  return [
    {
      values: interleave(levels.map((each, row) => fromDecibels(each, phases[row]))),
      slopes: slopes.map((own) => own && interleave(own.slopes).map((each) => each * factor)),
      reduce:
        column === level
          ? (v) => decibels(over(v.length / 2, (row) => v[2 * row] ** 2 + v[2 * row + 1] ** 2))
          : (v) => over(v.length / 2, (row) => Math.atan2(v[2 * row + 1], v[2 * row]) / DEGREE),
    },
  ];
}
