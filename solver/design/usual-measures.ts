// The measures that suit each type of study, for a design that names none. This file runs in the browser too.
import type { CaseDraft } from '../case/schema.ts';
import type { MeasureEntry } from '../case/schemas/measure.ts';
import { expectedTables } from './study-tables.ts';

type Usual = [name: string, column: string, take: MeasureEntry['take'], where?: MeasureEntry['where']];

const SELF = { row: 1, column: 1 };
const ECHOES: Usual[] = [
  ['mean_vv', 'vv_dbsm', 'mean'],
  ['mean_hh', 'hh_dbsm', 'mean'],
];
const WIDTHS: Usual[] = [
  ['mean_tm', 'tm_dbm', 'mean'],
  ['mean_te', 'te_dbm', 'mean'],
];

/** By table. Where two tables give the same name, the first in this list counts. */
const USUAL: Record<string, Usual[]> = {
  monostatic: ECHOES,
  bistatic: ECHOES,
  'monostatic-width': WIDTHS,
  'echo-width': WIDTHS,
  network: [
    ['lowest_s11', 's11_db', 'min'],
    ['best_match', 's11_db', 'atMin'],
  ],
  array: [['peak_gain', 'peak_realized_gain_dbi', 'max']],
  radiation: [['peak_gain', 'peak_realized_gain_dbi', 'max']],
  periodic: [
    ['reflection_te', 'reflection_te_db', 'mean'],
    ['reflection_tm', 'reflection_tm_db', 'mean'],
  ],
  modes: [
    ['first_mode', 'frequency_hz', 'min'],
    ['first_q', 'q', 'mean', { mode: 1 }],
  ],
  deflection: [
    ['displacement', 'displacement_m', 'max'],
    ['stress', 'von_mises_pa', 'max'],
  ],
  impedance: [
    ['inductance', 'inductance_henry', 'mean', SELF],
    ['resistance', 'resistance_ohm', 'mean', SELF],
  ],
  inductance: [['inductance', 'inductance_henry', 'mean', SELF]],
  capacitance: [['capacitance', 'capacitance_farad', 'max']],
  energy: [['energy', 'energy_joule', 'mean']],
  temperatures: [['hottest', 'max_degc', 'max']],
};

/** A solve may still lack one, as a closed model lacks a gain. */
export function usualMeasures(
  subject: Pick<CaseDraft, 'study' | 'ports' | 'probes' | 'parameters'>,
): Record<string, MeasureEntry> {
  const tables = expectedTables(subject);
  const measures: Record<string, MeasureEntry> = {};
  for (const [table, list] of Object.entries(USUAL)) {
    const columns = tables.find(({ name }) => name === table)?.columns ?? [];
    for (const [stem, column, take, where = {}] of list.filter(([, key]) => columns.some((own) => own.key === key))) {
      let name = stem;
      while (Object.hasOwn(subject.parameters ?? {}, name)) name = `solved_${name}`;
      measures[name] ??= { table, column, take, where };
    }
  }
  return measures;
}
