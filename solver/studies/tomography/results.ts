// The tables, the map and the doubts of a finished tomography.
import { unknownsOf, type Space } from '../../fem/space.ts';
import { add, magnitude, type Complex } from '../../math/complex.ts';
import { DEGREE } from '../../math/constants.ts';
import { vectorAt } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { findInclusions } from '../../physics/tomography/inclusions.ts';
import type { Inverted } from '../../physics/tomography/invert.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import type { Results, Table } from '../../results/results.ts';
import { tableOf, tableWith, type Row } from '../../results/rows.ts';
import {
  INCLUSIONS_TABLE,
  NETWORK_FIT_TABLE,
  PERMITTIVITY,
  PERMITTIVITY_TABLE,
  TOMOGRAPHY_TABLE,
} from '../../results/tables/tomography.ts';
import { counted, percent } from '../amounts.ts';
import { volumeResults } from '../volume/outputs.ts';
import { termOf, type Reading, type VolumeSolution } from '../volume/solution.ts';
import type { ChamberFit, Comparison } from './chamber.ts';
import type { TomographySettings } from './settings.ts';

export interface Tomogram extends Inverted<ChamberFit> {
  model: Model;
  space: Space;
  comparisons: Comparison[];
  /** The misfit that the noise explains. */
  level: number;
}

const PLACE = ['x_m', 'y_m', 'z_m'];
const VALUE = [`${PERMITTIVITY}_real`, `${PERMITTIVITY}_loss`, 'contrast_real', 'contrast_loss'];
const BODY = [...PLACE, ...PLACE.map((key) => `size_${key}`), 'volume_m3'];
const INCLUSION = ['inclusion', ...BODY, ...VALUE, 'peak_contrast_real', 'peak_contrast_loss'];

export function tomographyResults(settings: TomographySettings, tomogram: Tomogram): Results {
  const { model, space, contrast, history, level, fit } = tomogram;
  const guesses = model.materials.map((material) => material.at(settings.frequencies[0]).epsilon[0]);
  const valuesAt = (cell: number, own: Complex): number[] =>
    [add(guesses[model.cellMaterial[cell]], own), own].flatMap(({ re, im }) => [re, 0 - im]);
  const vertices = new Map<number, number[]>();
  space.cells.forEach((cell, element) =>
    verticesOf(model.mesh, 3, cell).forEach((node, corner) => {
      const unknown = unknownsOf(space, element)[corner];
      const own = { re: contrast[2 * unknown] ?? 0, im: contrast[2 * unknown + 1] ?? 0 };
      vertices.set(node, [...vectorAt(model.mesh.coordinates, node), ...valuesAt(cell, own)]);
    }),
  );
  const inclusions = findInclusions(model.mesh, space, contrast).map((found, i) => [
    ...[i + 1, ...found.centre, ...found.sides, found.volume],
    ...valuesAt(found.cell, found.contrast),
    ...valuesAt(found.cell, found.peak).slice(2),
  ]);
  const steps = history.map(({ iteration, misfit, weight }) => ({
    iteration,
    misfit,
    noise: level,
    smoothing: weight,
  }));
  const volume = volumeResults(mapOf(tomogram, guesses), settings.outputs);
  return {
    ...volume,
    tables: [
      tableWith(INCLUSIONS_TABLE, INCLUSION, inclusions),
      tableOf(TOMOGRAPHY_TABLE, steps),
      tableWith(PERMITTIVITY_TABLE, [...PLACE, ...VALUE], [...vertices.values()]),
      fitTable(tomogram),
      ...volume.tables,
    ],
    warnings: doubtsOf(settings, tomogram),
    residual: fit.residual,
    iterations: 0,
  };
}

function mapOf({ model, space, contrast }: Tomogram, guesses: Complex[]): VolumeSolution {
  const shape = { family: 'scalar', media: guesses.length, components: 1 } as const;
  const parts = [(value: Complex): number => value.re, (value: Complex): number => 0 - value.im];
  const expansions = parts.map((part) => ({
    space,
    values: {
      rows: space.size,
      columns: 1,
      values: contrast.map((re, at) => (at % 2 === 0 ? part({ re, im: contrast[at + 1] }) : 0)),
    },
  }));
  const readings = ['Permittivity ε′', 'Loss ε″'].map((title, i): Reading => ({
    ...{ name: VALUE[i], title, unit: '', components: 1 },
    terms: [termOf(i, shape, (_, __, row) => Number(row === 3))],
    offsets: Float64Array.from(guesses, parts[i]),
  }));
  const states = [{ label: '', title: '', number: 1 }];
  const { mesh, cellMaterial: cellMedium } = model;
  return { mesh, cells: space.cells, cellMedium, states, expansions, readings, isReal: true };
}

function fitTable({ comparisons, fit }: Tomogram): Table {
  const rows = comparisons.flatMap(({ frequency, data, empty, weights }, band) =>
    data.flatMap((_, j) =>
      data.flatMap((__, i): Row[] => {
        const values = Object.entries({ data, fit: fit.networks[band], empty }).flatMap(([source, s]) => [
          [`${source}_db`, Math.max(20 * Math.log10(magnitude(s[i][j])), FLOOR_DB)] as const,
          [`${source}_phase_deg`, Math.atan2(s[i][j].im, s[i][j].re) / DEGREE] as const,
        ]);
        return weights[i][j] > 0
          ? [{ frequency_hz: frequency, row: i + 1, column: j + 1, ...Object.fromEntries(values) }]
          : [];
      }),
    ),
  );
  return tableOf(NETWORK_FIT_TABLE, rows);
}

function doubtsOf(
  { empty, mostIterations }: TomographySettings,
  { ending, fit, level }: Tomogram,
): Record<string, string> {
  if (ending === 'noise') return {};
  const above = `${percent(fit.misfit)}, above the noise level of ${percent(level)}, so the map is in doubt`;
  if (ending === 'cap')
    return { misfit: `After ${counted(mostIterations, 'iteration')} the misfit is ${above}. Allow more "iterations".` };
  const cure = empty
    ? 'check the order of the ports and the material of the region'
    : 'add a measurement of the empty chamber, and check the order and the signs of the ports';
  return {
    misfit: `The misfit stops falling at ${above}. If the data are that noisy, raise "noise". If not, ${cure}. A strong object may need a lower frequency or a finer mesh.`,
  };
}
