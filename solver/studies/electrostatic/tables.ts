// The tables of an electrostatic run, for the whole model: a terminal includes its images in the magnetic planes.
import { VACUUM_PERMITTIVITY } from '../../math/constants.ts';
import type { MirrorPlane } from '../../mesh/mirror-plane.ts';
import { intervalOf, type Capacitances, type Interval } from '../../physics/electrostatic/capacitance.ts';
import type { Table } from '../../results/results.ts';
import type { Row } from '../../results/rows.ts';
import { tableOf } from '../../results/rows.ts';
import { CAPACITANCE_TABLE, CONDUCTORS_TABLE, ENERGY_TABLE } from '../../results/tables/electrostatic.ts';
import type { Electrode } from './settings.ts';

export interface Outcome {
  capacitances: Capacitances;
  /** The terminals, and then the floating ones. */
  electrodes: Electrode[];
  planes: MirrorPlane[];
  bounded: boolean;
}

/** Of every conductor, with the terminals at theirs. */
export function voltagesOf({ capacitances: { voltages }, electrodes }: Outcome): number[] {
  return electrodes.map((_, k) => voltages.reduce((sum, row, i) => sum + electrodes[i].voltage * row[k], 0));
}

export function electrostaticTables(outcome: Outcome): Table[] {
  const { capacitances, electrodes, planes, bounded } = outcome;
  const terminals = electrodes.filter(({ role }) => role === 'terminal');
  const imagesIn = (kind: MirrorPlane['type']): number => 2 ** planes.filter(({ type }) => type === kind).length;
  const between = (a: number[], b: number[], factor = 1): Interval =>
    intervalOf(
      capacitances,
      a.map((x) => x * factor * VACUUM_PERMITTIVITY * imagesIn('magnetic')),
      b,
    );
  const columnsOf = (stem: string, unit: string, { value, lower, upper }: Interval): Row => ({
    [`${stem}_${unit}`]: value,
    ...(bounded && { [`${stem}_lower_${unit}`]: lower, [`${stem}_upper_${unit}`]: upper }),
  });
  const only = (one: Electrode): number[] => terminals.map((each) => Number(each === one));
  const [all, driven] = [terminals.map(() => 1), terminals.map(({ voltage }) => voltage)];

  const matrix = terminals.flatMap((row) =>
    terminals.map((column) => ({
      row: row.number,
      column: column.number,
      ...columnsOf('capacitance', 'farad', between(only(row), only(column))),
      ...columnsOf('mutual', 'farad', row === column ? between(only(row), all) : between(only(row), only(column), -1)),
    })),
  );
  const voltages = voltagesOf(outcome);
  const conductors = electrodes.map((electrode, k) => ({
    conductor: electrode.number,
    voltage_v: voltages[k],
    ...columnsOf('charge', 'coulomb', between(only(electrode), driven)),
  }));
  // The potential's own energy is the upper one, and exceeds the true one by exactly that of its error.
  const energy = between(driven, driven, imagesIn('electric') / 2);
  const error = { error_percent: energy.upper > 0 ? 100 * Math.sqrt(1 - energy.lower / energy.upper) : 0 };
  return [
    tableOf(CAPACITANCE_TABLE, matrix),
    tableOf(
      CONDUCTORS_TABLE,
      conductors.sort((a, b) => a.conductor - b.conductor),
    ),
    tableOf(ENERGY_TABLE, [{ ...columnsOf('energy', 'joule', energy), ...(bounded && error) }]),
  ];
}
