// The tables that a study will write, as far as its case tells: for the form of a measure, and to refuse a mistaken one
// before any solve. The case may be wrong. This file runs in the browser too.
import { listPorts } from '../case/port-list.ts';
import type { CaseDraft } from '../case/schema.ts';
import type { StudyType } from '../case/study-kinds.ts';
import { columnOf } from '../results/columns.ts';
import {
  IMAGE_KEYS,
  IMAGE_TABLE,
  PEAK_KEYS,
  PEAKS_TABLE,
  profileKeys,
  PROFILES_TABLE,
} from '../results/tables/imaging.ts';
import { pairName } from '../results/network/table.ts';
import type { Table } from '../results/results.ts';
import { MODE_COLUMNS } from '../results/tables/modes.ts';
import { BEAM_KEYS, PATTERN_KEYS } from '../studies/antenna/pattern.ts';

export interface ExpectedTable extends Pick<Table, 'name' | 'columns'> {
  /** The keys of further columns, which only a solve tells. */
  more?: RegExp;
}

type Subject = Pick<CaseDraft, 'study' | 'ports' | 'probes'>;

const ANY = /./;
const DIRECTION = 'frequency_hz {theta,phi}_deg';
const ECHOES = '{vv,hh,vh,hv}_dbsm {vv,hh,vh,hv}_phase_deg';
const WIDTHS = '{tm,te}_dbm {tm,te}_phase_deg';
const COEFFICIENTS = '{reflection,transmission}_{te,tm,te_tm,tm_te}';

/** Braces hold alternatives, as in a shell. */
function expand(key: string): string[] {
  const [group, choices] = /\{(.*?)\}/.exec(key) ?? [];
  return group ? choices.split(',').flatMap((choice) => expand(key.replace(group, choice))) : [key];
}

function table(name: string, keys: string, more?: RegExp): ExpectedTable {
  return { name, columns: keys.split(' ').flatMap(expand).map(columnOf), more };
}

/** Those that the study has only with this key. */
function given({ study }: Subject, key: string, ...tables: ExpectedTable[]): ExpectedTable[] {
  const entry = (study as Record<string, unknown>)[key];
  return [entry || []].flat().length > 0 ? tables : [];
}

function networkTables(subject: Subject): ExpectedTable[] {
  const listed = listPorts({ ports: subject.ports });
  const ports = Array.from({ length: Math.max(listed.length, 1) }, (_, i) => i);
  const [each, pairs] = [ports.map((i) => i + 1), ports.flatMap((i) => ports.map((j) => pairName(i, j)))].map(
    (names) => `{${names.join()}}`,
  );
  const lines = listed.flatMap(({ kind }, i) =>
    kind === 'wave' ? 'alpha#_npm beta#_radm epsilon#_eff line#_{real,imag}_ohm'.replaceAll('#', `${i + 1}`) : [],
  );
  const keys = [
    `frequency_hz s${pairs}_{db,phase_deg} vswr${each} zin${each}_{real,imag}_ohm`,
    `z${pairs}_{real,imag}_ohm reference${each}_{real,imag}_ohm`,
    ...lines,
  ];
  // Each further mode of a wave port counts as a port.
  const more = listed.some(({ entry }) => 'modes' in entry && entry.modes !== 1) ? /\d/ : undefined;
  const [beam, pattern] = [BEAM_KEYS.join(' '), PATTERN_KEYS.join(' ')];
  return [
    table('network', keys.join(' '), more),
    table('radiation', `frequency_hz port ${beam} dissipated_power_w imbalance_percent balance_checked`),
    ...given(subject, 'pattern', table('pattern', `frequency_hz port ${pattern}`)),
    ...given(
      subject,
      'array',
      table('array', `frequency_hz ${beam} {active,weight}_${each}_{db,phase_deg}`, more),
      ...given(subject, 'pattern', table('array-pattern', `frequency_hz ${pattern}`)),
    ),
  ];
}

const TABLES: Partial<Record<StudyType, (subject: Subject) => ExpectedTable[]>> = {
  rcs: (subject) => [
    ...given(subject, 'monostatic', table('monostatic', `${DIRECTION} ${ECHOES}`)),
    ...given(subject, 'bistatic', table('bistatic', `${DIRECTION} ${ECHOES} incident_{theta,phi}_deg`)),
    ...given(
      subject,
      'imaging',
      table(PROFILES_TABLE, profileKeys().join(' ')),
      table(IMAGE_TABLE, IMAGE_KEYS.join(' ')),
      table(PEAKS_TABLE, PEAK_KEYS.join(' ')),
    ),
  ],
  antenna: networkTables,
  periodic: () => [
    table(
      'periodic',
      `${DIRECTION} ${COEFFICIENTS}_db ${COEFFICIENTS}_phase_deg {reflected,transmitted,absorbed}_{te,tm} grating_lobes`,
    ),
    table('dissipation', `${DIRECTION} dissipated_{te,tm}`),
  ],
  section: (subject) => [
    table('echo-width', `frequency_hz incident_phi_deg phi_deg ${WIDTHS}`),
    ...given(subject, 'monostatic', table('monostatic-width', `frequency_hz phi_deg ${WIDTHS}`)),
  ],
  modes: () => [table('modes', MODE_COLUMNS.join(' '))],
  'low-frequency': () => [
    table('impedance', 'frequency_hz row column {resistance,reactance}_ohm inductance_henry q'),
    table('losses', 'frequency_hz total_w', /_w$|^(?:coil|port)$/),
  ],
  magnetostatic: (subject) => [
    ...given(
      subject,
      'coils',
      table('inductance', 'row column inductance_henry coupling'),
      table('coils', 'coil turns current_ampere flux_linkage_weber'),
      table('resistance', 'coil resistance_ohm loss_w'),
    ),
    table('energy', 'energy_joule'),
  ],
  electrostatic: () => [
    table('capacitance', 'row column {capacitance,mutual}_farad', /_(?:lower|upper)_farad$/),
    table('conductors', 'conductor voltage_v charge_coulomb', /_(?:lower|upper)_coulomb$/),
    table('energy', 'energy_joule', /^energy_(?:lower|upper)_joule$|^error_percent$/),
  ],
  thermal(subject) {
    const clock = 'transient' in subject.study && subject.study.transient ? 'time_s ' : '';
    return [
      table('temperatures', `${clock}{max,mean,min}_degc hottest_{x,y,z}_m`, /_(?:max|mean|min)_degc$/),
      table('heat', `${clock}{entering,leaving,stored}_w`, /_w$/),
      ...given(subject, 'losses', table('absorption', '{absorbed,volume,surfaces,elements,outside}_w', /^accepted_w$/)),
    ];
  },
  vibration: (subject) => [
    table('modes', 'mode frequency_hz mass_{x,y,z}_kg mass_{x,y,z}_percent modal_mass_kg'),
    ...given(
      subject,
      'loads',
      table(
        'deflection',
        'displacement_m displacement_{x,y,z}_m displacement_at_{x,y,z}_m von_mises_pa von_mises_at_{x,y,z}_m energy_joule',
      ),
      table('reactions', 'support force_newton force_{x,y,z}_newton'),
    ),
  ],
};

/** In the order in which the study writes them. Those that tell how the solver fared are left out. */
export function expectedTables(subject: Subject): ExpectedTable[] {
  const type = subject.study?.type;
  const own = Object.hasOwn(TABLES, type) ? TABLES[type]?.(subject) : undefined;
  return [...(own ?? []), ...(subject.probes?.length ? [table('probes', 'probe distance_m {x,y,z}_m', ANY)] : [])];
}
