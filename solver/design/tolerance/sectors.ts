// Reduction by sector. With c(x) the slopes of an output by the random variables, the rows x of a sector depend mostly on
// the leading eigenvectors of G = Σ c(x) c(x)ᵀ. So each sector gets a chaos in those few directions.
import type { Site } from '../../case/scope.ts';
import { didYouMean, quoteAll } from '../../case/suggest.ts';
import { coordinatesOf } from '../../results/columns.ts';
import { counted } from '../../studies/amounts.ts';
import { stemOf, valuesOf } from '../measures.ts';
import type { Outputs, TableOutput } from './outputs.ts';
import { principalDirections } from './principal.ts';

export interface Sectors {
  over: string;
  count: number;
  directions: number;
}

/** The sector of each row of each table. They share its values of the coordinate evenly; without it, all are in the first. */
export function splitRows({ tables }: Outputs, { over, count }: Sectors, site: Site): number[][] {
  const places = tables.map(({ table, rows }) => {
    const coordinate = coordinatesOf(table).find((column) => [column.key, stemOf(column)].includes(over));
    return coordinate && valuesOf(table, coordinate.key, rows);
  });
  if (!places.some(Boolean)) {
    const stems = [...new Set(tables.flatMap(({ table }) => coordinatesOf(table).map(stemOf)))];
    const cure = `${didYouMean(over, stems)}They have ${quoteAll(stems) || 'none'}.`;
    throw site.at('over').error(`the curves have no such coordinate. ${cure}`);
  }
  const most = Math.max(...places.map((values) => new Set(values).size));
  if (most < count)
    throw site
      .at('count')
      .error(`"${over}" has only ${counted(most, 'value')} in the study. Take no more sectors than that.`);
  return tables.map(({ rows }, i) => {
    const ranks = new Map([...new Set(places[i])].sort((a, b) => a - b).map((value, rank) => [value, rank]));
    return places[i]?.map((value) => Math.floor((count * (ranks.get(value) ?? 0)) / ranks.size)) ?? rows.map(() => 0);
  });
}

/** `slopes` has, for each variable, the linear coefficient of every output. */
export function sectorDirections(
  { tables }: Outputs,
  split: number[][],
  slopes: Float64Array[],
  { count, directions }: Sectors,
): number[][][] {
  const gradientsOf = ({ rows, curves }: TableOutput, isInside: (row: number) => boolean): number[][] =>
    [...new Set(curves.map(({ column }) => column.unit))].flatMap((unit) => {
      const gradients = curves
        .filter(({ column }) => column.unit === unit)
        .flatMap(({ at }) => rows.filter(isInside).map((row) => slopes.map((slope) => slope[at + row])))
        .filter((gradient) => gradient.every(Number.isFinite));
      // Each unit of each table has the same say.
      const size = Math.sqrt(gradients.reduce((sum, gradient) => sum + Math.hypot(...gradient) ** 2, 0));
      return size > 0 ? gradients.map((gradient) => gradient.map((slope) => slope / size)) : [];
    });
  return Array.from({ length: count }, (_, sector) => {
    const gradients = tables.flatMap((table, i) => gradientsOf(table, (row) => split[i][row] === sector));
    return principalDirections(slopes.length, (i, j) => gradients.reduce((sum, c) => sum + c[i] * c[j], 0))
      .slice(0, directions)
      .map(({ vector }) => vector);
  });
}
