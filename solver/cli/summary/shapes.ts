// The lines of a solve's summary that tell of a recovered shape, or of where a change of shape lowers the RCS.
import { formatFrequency } from '../../case/units.ts';
import { minus } from '../../math/vector.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import { formatAmount } from '../../results/prefixes.ts';
import { readTable } from '../../results/read.ts';
import { rowsOf } from '../../results/rows.ts';
import type { Summary } from '../../results/summary.ts';
import { degreeOfIterate, iteratesOf, RECOVERY_TABLE, SHAPES_TABLE, surfaceOf } from '../../results/tables/recovery.ts';
import {
  SECTOR_TABLE,
  SENSITIVITY_PAIRS,
  SENSITIVITY_TABLE,
  SENSITIVITY_UNIT,
  sensitivityMap,
} from '../../results/tables/sensitivity.ts';
import { counted, percent } from '../../studies/amounts.ts';

/** To three digits of `size`. */
export function placeOf(point: readonly number[], size: number): string {
  const step = 10 ** Math.floor(Math.log10(size) - 2);
  return `(${point.map((each) => Number((step * Math.round(each / step)).toPrecision(6))).join(', ')}) m`;
}

export function recoveryLines(folder: string, { study }: Summary): string[][] {
  if (study !== 'shape-recovery') return [];
  const tables = [RECOVERY_TABLE, SHAPES_TABLE].map((name) => readTable(folder, `${name}.csv`));
  const [iterates, [{ noise, misfit }]] = [iteratesOf(tables), rowsOf(tables[0])];
  const last = iterates[iterates.length - 1];
  const { field, centre } = surfaceOf(last);
  const { min, max } = boundingBox({ coordinates: field.points });
  const sides = minus(max, min);
  return [
    [
      'Misfit',
      `from ${percent(misfit)} to ${percent(last.misfit)} in ${counted(last.iteration, 'iteration')}, for a noise of ${percent(noise)}`,
    ],
    [
      'Shape',
      `${sides.map((side) => formatAmount(side, 'm', 3)).join(' × ')} about ${placeOf(centre, Math.max(...sides))}, of degree ${degreeOfIterate(last)}`,
    ],
  ];
}

/** At the first frequency that has a map. */
export function sensitivityLines(folder: string, { files }: Summary): string[][] {
  if (!files.includes(`${SENSITIVITY_TABLE}.csv`)) return [];
  const [table, sector] = [SENSITIVITY_TABLE, SECTOR_TABLE].map((name) => readTable(folder, `${name}.csv`));
  const [means] = rowsOf(sector);
  return SENSITIVITY_PAIRS.flatMap((pair) => {
    const map = sensitivityMap(table, means.frequency_hz, pair);
    if (!map) return [];
    const { min, max } = boundingBox({ coordinates: map.field.points });
    const cures = Object.entries({ bump: -1, dent: 1 } as const).flatMap(([name, sign]) => {
      const { place, value } = map[name as 'bump' | 'dent'];
      const where = placeOf(place, Math.max(...minus(max, min)));
      return sign * value > 0
        ? `a ${name} at ${where}, ${Number((-sign * value).toPrecision(3))} ${SENSITIVITY_UNIT}`
        : [];
    });
    const mean = `${means[`${pair}_dbsm`].toFixed(2)} dBsm at ${formatFrequency(means.frequency_hz, 6)}`;
    return [[`Sector ${pair.toUpperCase()}`, `${mean}; lowered most by ${cures.join(', and ')}`]];
  });
}
