// The logarithmic axis of residuals and changes. Its ends, zoom and ticks are exponents of ten, while a figure keeps the values.
import { RESIDUAL } from '../../results/tables/iterations.ts';
import { RECOVERY_TABLE } from '../../results/tables/recovery.ts';
import { DEGREES_TABLE } from '../../results/tables/spectral.ts';
import { TOMOGRAPHY_TABLE } from '../../results/tables/tomography.ts';
import type { PlotSpec } from '../plot-spec.ts';

/** Where an exact zero is drawn. */
const LEAST = 1e-17;
/** The column that falls by decades, in the tables where it is no residual. */
const FALLING = new Map([
  [DEGREES_TABLE, 'change'],
  [RECOVERY_TABLE, 'misfit'],
  [TOMOGRAPHY_TABLE, 'misfit'],
]);

export function isLogarithmic({ kind, table, quantities }: PlotSpec): boolean {
  return kind === 'cartesian' && quantities[0] === (FALLING.get(table) ?? RESIDUAL);
}

export function exponentOf(value: number): number {
  return Math.log10(Math.max(value, LEAST));
}

/** Where a value lies on the value axis of a plot. */
export function heightOf(spec: PlotSpec, value: number): number {
  return isLogarithmic(spec) ? exponentOf(value) : value;
}

/** Whole decades, with the least value off the lower edge. */
export function decadesAround(values: readonly number[]): [number, number] {
  const exponents = values.map(exponentOf);
  const low = Math.floor(exponents.reduce((a, b) => Math.min(a, b), 0) - 0.1);
  // A residual that starts a rounding error above 1 needs no decade of its own.
  return [low, Math.ceil(exponents.reduce((a, b) => Math.max(a, b), low + 1) - 1e-3)];
}

/** Such as "1e−6" and "3.16e−2". */
export function formatPower(value: number): string {
  return Number(value.toPrecision(3)).toExponential().replace('e+0', '').replace('+', '').replace('-', '−');
}
