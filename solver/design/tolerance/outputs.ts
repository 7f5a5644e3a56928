// The results that are modelled, as one list of numbers for each point. A curve has its values there, with decibels as
// powers, and then the real and the imaginary parts of its amplitude if it has a phase. The measures come last.
import type { Site } from '../../case/scope.ts';
import { didYouMean, quoteAll } from '../../case/suggest.ts';
import { coordinatesOf, FLOOR_DB, isDecibels, quantitiesOf } from '../../results/columns.ts';
import type { Column, Table } from '../../results/results.ts';
import { allRows } from '../../results/rows.ts';
import type { Evaluation } from '../design.ts';
import { measure, select, stemOf, valuesOf, type Measure, type Selection } from '../measures.ts';
import { toLinear } from './sample.ts';

export interface CurveOutput {
  column: Column;
  /** The key of its phase. */
  phase?: string;
  /** Where its numbers start. */
  at: number;
  /** Whether the case asks for it, under `curves` or by a measure. */
  isNamed: boolean;
}

export interface TableOutput {
  /** At the nominal point. */
  table: Table;
  rows: number[];
  curves: CurveOutput[];
}

export interface MeasureOutput extends Pick<CurveOutput, 'column' | 'at'> {
  measure: Measure;
  selection: Selection;
  nominal: number;
}

export interface Outputs {
  tables: TableOutput[];
  measures: MeasureOutput[];
  size: number;
  warnings: string[];
}

/** Tables with these coordinates tell how a solve went. */
const HISTORY = ['step', 'pass', 'iteration', 'degree'];
const OF_SOLVER = /^(?:error|residual)/;
/** A plain number below 10⁻¹⁰ counts as zero, as the share of the power does that a lossless cell dissipates. */
const PLAIN_ROUNDING_DB = -200;

/** An axial ratio is none, for it has poles. */
const isLevel = (column: Column): boolean => isDecibels(column.unit) && !column.key.includes('axial_ratio');
const isPhase = ({ key }: Column): boolean => key.endsWith('phase_deg');

/** From the nominal point. A curve that would take the list beyond `most` numbers is left out. */
export function chooseOutputs(
  nominal: Evaluation,
  { curves: wanted, measures }: { curves?: string[]; measures: Measure[] },
  most: number,
  site: Site,
): Outputs {
  const all = nominal.tables().filter(({ values }) => values.length > 0);
  checkCurves(wanted ?? [], all, site);
  const selections = measures.map((each) => select(each, all, nominal.scope));
  const [tables, crowded]: [TableOutput[], string[]] = [[], []];
  let size = 0;
  for (const table of all.filter((each) => !coordinatesOf(each).some(({ key }) => HISTORY.includes(key)))) {
    const rows = allRows(table);
    const hasLevels = quantitiesOf(table).some(isLevel);
    const isUsual = (column: Column): boolean =>
      (hasLevels ? isLevel(column) : !OF_SOLVER.test(column.key)) &&
      valuesOf(table, column.key, rows).every((value) => (hasLevels ? value < -FLOOR_DB : Number.isFinite(value)));
    const curves = quantitiesOf(table).flatMap((column): CurveOutput[] => {
      const isNamed =
        wanted?.includes(column.key) === true ||
        selections.some((each) => each.table === table && each.column === column);
      if (isPhase(column) || !(isNamed || (!wanted && isUsual(column)))) return [];
      const [at, phase] = [size, phaseOf(table, column)];
      const end = at + rows.length * (phase ? 3 : 1);
      if (end > most) crowded.push(`${column.key} of ${table.name}`);
      if (end > most) return [];
      size = end;
      return [{ column, phase, at, isNamed }];
    });
    if (curves.length > 0) tables.push({ table, rows, curves });
  }
  const cure = 'Name fewer under "curves", or give the study fewer frequencies or angles.';
  return {
    tables,
    measures: measures.map((each, i) => {
      const { value, column } = measure(each, all, nominal.scope);
      return { measure: each, selection: selections[i], column, nominal: value, at: size + i };
    }),
    size: size + measures.length,
    warnings: crowded.length > 0 ? [`There is no room for the bands of ${crowded.join(', ')}. ${cure}`] : [],
  };
}

function checkCurves(wanted: string[], tables: Table[], site: Site): void {
  const columns = tables.flatMap(quantitiesOf).filter((column) => !isPhase(column));
  const keys = [...new Set(columns.map(({ key }) => key))];
  const unknown = wanted.findIndex((key) => !keys.includes(key));
  if (unknown < 0) return;
  const cure = `${didYouMean(wanted[unknown], keys)}The curves are ${quoteAll(keys)}.`;
  throw site.at(unknown).error(`no column of this name can have bands. ${cure}`);
}

/** How far its peak over these points lies below the highest of its unit in the table, in decibels. Of zero, infinitely. */
export function depthOf({ rows, curves }: TableOutput, own: CurveOutput, points: Float64Array[]): number {
  const peakOf = ({ column, at }: CurveOutput): number => {
    let peak = 0;
    for (const numbers of points) for (const row of rows) peak = Math.max(peak, Math.abs(numbers[at + row]) || 0);
    return isDecibels(column.unit) && peak < 2 * toLinear(column, FLOOR_DB)
      ? -Infinity
      : (isDecibels(column.unit) ? 10 : 20) * Math.log10(peak);
  };
  // Plain numbers have nothing to do with each other.
  const alike = curves.filter(({ column: { unit } }) => unit !== '' && unit === own.column.unit);
  const peak = peakOf(own);
  return peak > (own.column.unit === '' ? PLAIN_ROUNDING_DB : -Infinity)
    ? Math.max(peak, ...alike.map(peakOf)) - peak
    : Infinity;
}

function phaseOf({ columns }: Table, column: Column): string | undefined {
  const phase = `${stemOf(column)}_phase_deg`;
  return isDecibels(column.unit) && columns.some(({ key }) => key === phase) ? phase : undefined;
}

/** What has other rows than at the nominal point is NaN. */
export function readOutputs(outputs: Outputs, tables: Table[], measured: number[]): Float64Array {
  const numbers = new Float64Array(outputs.size).fill(NaN);
  for (const { table: nominal, rows, curves } of outputs.tables) {
    const table = tables.find(({ name }) => name === nominal.name);
    if (table?.values.length !== nominal.values.length || table.columns.length !== nominal.columns.length) continue;
    for (const { column, phase, at } of curves) {
      valuesOf(table, column.key, rows).forEach((value, row) => (numbers[at + row] = toLinear(column, value)));
      if (!phase) continue;
      valuesOf(table, phase, rows).forEach((degrees, row) => {
        const [size, angle] = [Math.sqrt(numbers[at + row]), (degrees * Math.PI) / 180];
        numbers[at + rows.length + row] = size * Math.cos(angle);
        numbers[at + 2 * rows.length + row] = size * Math.sin(angle);
      });
    }
  }
  outputs.measures.forEach(({ column, selection, nominal, at }, i) => {
    const turns = isPhase(selection.column) && column.unit === '°' ? Math.round((measured[i] - nominal) / 360) : 0;
    numbers[at] = toLinear(column, measured[i] - 360 * turns);
  });
  return numbers;
}
