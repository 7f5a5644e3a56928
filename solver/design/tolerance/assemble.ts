// The stored model, from the fits. Where a result can be modelled in two ways, the solves at the checks decide.
import type { Column } from '../../results/results.ts';
import { coordinatesOf } from '../../results/columns.ts';
import { valuesOf } from '../measures.ts';
import { varianceOf, type Draws } from './chaos.ts';
import type { Fit } from './fit.ts';
import type { Limit } from './limits.ts';
import { MODEL_FORMAT, rowOf } from './model.ts';
import type { CurveModel, Input, MeasureModel, TableModel, ToleranceModel } from './model.ts';
import { depthOf, type CurveOutput, type MeasureOutput, type Outputs, type TableOutput } from './outputs.ts';
import { momentsOf, Sample, scaledDraws, toLinear } from './sample.ts';

export interface Fitted {
  inputs: Input[];
  outputs: Outputs;
  /** The chaos in all the variables, and then those of any sectors. */
  fits: (Fit & { directions?: number[][] })[];
  /** The sector of each row of each table. */
  split?: number[][];
  /** The nominal point, and then the checks that were solved. */
  checks: { draws: Draws; outputs: Float64Array[] };
  limits: (Limit | undefined)[];
}

/** A model is doubted if it misses by this share of the deviation. */
const DOUBTFUL = 0.2;
/** A curve this far below the others may be numerical noise, as cross-polarisation often is; and further, it is. */
const [FAINT_DB, ROUNDING_DB] = [45, 150];
/** A deviation counts as no less than this share of the value, since solves are not exact either. */
const FINEST = 1e-6;
/** A measure's own polynomial gives exact moments and indices, so its curve must do this much better to be taken. */
const MARGIN = 1.5;

export function assembleModel(fitted: Fitted): { model: ToleranceModel; warnings: string[] } {
  const { inputs, outputs, fits, checks } = fitted;
  const parts = fits.map(({ basis: { degree }, directions }) => ({ degree, directions }));
  const count = checks.outputs.length - 1;
  const model: ToleranceModel = { format: MODEL_FORMAT, inputs, parts, checks: count, tables: [], measures: [] };
  const sample = new Sample(model, checks.draws);
  const [lost, doubted]: string[][] = [[], []];
  outputs.tables.forEach((output, i) => {
    const table = emptyTable(output, fitted.split?.[i]);
    for (const own of output.curves) {
      const depth = depthOf(output, own, checks.outputs);
      if (depth > ROUNDING_DB && !own.isNamed) continue;
      const [curve, name] = [modelCurve(fitted, sample, table, output, own), `${own.column.key} of ${table.name}`];
      if (Number.isFinite(curve.error)) table.curves.push(curve);
      else lost.push(name);
      if (curve.error > DOUBTFUL && (own.isNamed || depth < FAINT_DB))
        doubted.push(`${name} (${Math.round(100 * curve.error)}%)`);
    }
    if (table.curves.length > 0) model.tables.push(table);
  });
  outputs.measures.forEach((output, i) => {
    const measure = { ...modelMeasure(fitted, sample, model, output), ...fitted.limits[i] };
    if (Number.isFinite(measure.error)) model.measures.push(measure);
    else lost.push(`the measure "${measure.name}"`);
    if (measure.error > DOUBTFUL) doubted.unshift(`"${measure.name}" (${Math.round(100 * measure.error)}%)`);
  });
  const warnings = [
    lost.length > 0 && `These are left out, since some points have other rows or no finite value: ${listed(lost)}.`,
    doubted.length > 0 &&
      `The tolerance model misses its checks by a large share of the deviation in ${listed(doubted)}. ` +
        `Raise ${fitted.split ? '"directions" or ' : ''}"level", or narrow the tolerances. If neither helps, ` +
        'the scatter is that of the meshes: refine them.',
  ];
  return { model, warnings: warnings.filter((text) => text !== false) };
}

const listed = (names: string[]): string =>
  names.slice(0, 5).join(', ') + (names.length > 5 ? ` and ${names.length - 5} more` : '');

function emptyTable({ table, rows }: TableOutput, sectors?: number[]): TableModel {
  const columns = coordinatesOf(table);
  const places = columns.map(({ key }) => valuesOf(table, key, rows));
  return {
    name: table.name,
    columns,
    values: Float64Array.from(rows.flatMap((row) => places.map((values) => values[row]))),
    parts: Int32Array.from(rows, (row) => (sectors ? 1 + sectors[row] : 0)),
    curves: [],
  };
}

/** The squared miss at the nominal point, and its mean at the checks. */
function missesOf({ checks }: Fitted, modelled: Float64Array, at: number): [number, number] {
  const [nominal, ...others] = checks.outputs.map((solved, i) => (modelled[i] - solved[at]) ** 2);
  return [nominal, others.reduce((a, b) => a + b) / others.length];
}

/** The first is all that is left as τ falls, so the larger counts. */
function errorOf(misses: number[], variance: number, column: Column, nominal: number[]): number {
  const least = nominal.reduce((sum, value) => sum + (FINEST * toLinear(column, value)) ** 2, Number.MIN_VALUE);
  return Math.sqrt(Math.max(...misses) / Math.max(variance, least));
}

/** As a power, or as an amplitude. Its misses and variances are summed over the rows. */
function modelCurve(
  fitted: Fitted,
  sample: Sample,
  table: TableModel,
  { table: solved, rows }: TableOutput,
  { column, phase, at }: CurveOutput,
): CurveModel {
  const stride = Math.max(...[...new Set(table.parts)].map((part) => fitted.fits[part].terms.length));
  const coefficientsFrom = (start: number): Float64Array => {
    const all = new Float64Array(rows.length * stride);
    for (const row of rows)
      fitted.fits[table.parts[row]].terms.forEach((term, k) => (all[row * stride + k] = term[start + row]));
    return all;
  };
  const [nominal, own] = [valuesOf(solved, column.key, rows), coefficientsFrom(at)];
  const variance = rows.reduce((sum, row) => sum + varianceOf(rowOf(own, table, row)), 0);
  const judged = (real: Float64Array, imaginary?: Float64Array): CurveModel => {
    const curve = { column, nominal: Float64Array.from(nominal), real, imaginary, error: 0 };
    const misses = rows
      .map((row) => missesOf(fitted, sample.ofRow(table, curve, row), at + row))
      .reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
    return { ...curve, error: errorOf(misses, variance, column, nominal) };
  };
  const plain = judged(own);
  const amplitude = phase && judged(coefficientsFrom(at + rows.length), coefficientsFrom(at + 2 * rows.length));
  return amplitude && amplitude.error < plain.error ? amplitude : plain;
}

/** By a polynomial of its own, or from its curve, which follows the kinks of a maximum and the floor of a null. */
function modelMeasure(fitted: Fitted, sample: Sample, model: ToleranceModel, output: MeasureOutput): MeasureModel {
  const { measure, selection, column, nominal, at } = output;
  const { name, take } = measure;
  const missesWith = (source: MeasureModel['source']): number[] => missesOf(fitted, sample.ofMeasure(source), at);
  let source: MeasureModel['source'] = Float64Array.from(fitted.fits[0].terms, (term) => term[at]);
  const table = model.tables.findIndex((each) => each.name === selection.table.name);
  const curve = table < 0 ? -1 : model.tables[table].curves.findIndex((each) => each.column === selection.column);
  if (curve >= 0 && take !== 'atMax' && take !== 'atMin') {
    const taken = { table, curve, rows: Int32Array.from(selection.rows), take };
    if (MARGIN ** 2 * Math.max(...missesWith(taken)) < Math.max(...missesWith(source))) source = taken;
  }
  const { variance } = momentsOf(new Sample(model, scaledDraws(model, 1, 1024)).ofMeasure(source));
  return { name, column, nominal, source, error: errorOf(missesWith(source), variance, column, [nominal]) };
}
