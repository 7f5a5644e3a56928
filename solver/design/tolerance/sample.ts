// A stored model at many values of its variables. Decibels are powers here. This file runs in the browser too.
import { FLOOR_DB, isDecibels } from '../../results/columns.ts';
import type { Column } from '../../results/results.ts';
import { basisValues, combine, type Draws } from './chaos.ts';
import { drawsOf } from './draws.ts';
import { basisOf, densitiesOf, rowOf } from './model.ts';
import type { CurveModel, MeasureModel, TableModel, ToleranceModel } from './model.ts';

export const toLinear = (column: Column, value: number): number =>
  isDecibels(column.unit) ? 10 ** (value / 10) : value;

/** A polynomial may put a power below zero, which counts as zero. */
export function fromLinear(column: Column, value: number): number {
  return isDecibels(column.unit) ? Math.max(10 * Math.log10(Math.max(value, 0)), FLOOR_DB) : value;
}

export function scaledDraws(model: ToleranceModel, scale: number, count: number): Draws {
  return drawsOf(densitiesOf(model), count).map((axis) => axis.map((z) => scale * z));
}

/** A power of two from 1,024 to `most`, which falls as the multiplications for one draw rise. */
export function drawCount(work: number, most: number): number {
  return Math.min(Math.max(2 ** Math.floor(Math.log2(2e7 / work)), 1024), most);
}

export class Sample {
  private readonly model: Omit<ToleranceModel, 'measures'>;
  private readonly draws: Draws;
  private readonly bases = new Map<number, Float64Array[]>();

  constructor(model: Omit<ToleranceModel, 'measures'>, draws: Draws) {
    [this.model, this.draws] = [model, draws];
  }

  ofRow(table: TableModel, { real, imaginary }: CurveModel, row: number): Float64Array {
    const basis = this.basisOfPart(table.parts[row]);
    const values = combine(basis, rowOf(real, table, row));
    if (!imaginary) return values;
    const others = combine(basis, rowOf(imaginary, table, row));
    for (let i = 0; i < values.length; i++) values[i] = values[i] * values[i] + others[i] * others[i];
    return values;
  }

  ofMeasure(source: MeasureModel['source']): Float64Array {
    if (source instanceof Float64Array) return combine(this.basisOfPart(0), source);
    const { rows, take } = source;
    const table = this.model.tables[source.table];
    const result = new Float64Array(this.draws[0].length).fill({ mean: 0, max: -Infinity, min: Infinity }[take]);
    for (const row of rows) {
      const values = this.ofRow(table, table.curves[source.curve], row);
      for (let i = 0; i < values.length; i++) {
        if (take === 'mean') result[i] += values[i] / rows.length;
        else if (take === 'max' ? values[i] > result[i] : values[i] < result[i]) result[i] = values[i];
      }
    }
    return result;
  }

  private basisOfPart(index: number): Float64Array[] {
    const part = this.model.parts[index];
    const values =
      this.bases.get(index) ??
      basisValues(basisOf(this.model, part), part.directions?.map((along) => combine(this.draws, along)) ?? this.draws);
    this.bases.set(index, values);
    return values;
  }
}

export function momentsOf(values: Float64Array): { mean: number; variance: number } {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  const mean = values[0] + sum / values.length;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) ** 2;
  return { mean, variance: squares / values.length };
}

export function quantileOf(sorted: Float64Array, share: number): number {
  const place = Math.min(Math.max(share * sorted.length - 0.5, 0), sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}
