// What a thermal study asked for, its temperatures, and where its heat comes from and goes.
import { STATIC } from '../../case/study-kinds.ts';
import { norm, unit } from '../../math/vector.ts';
import { alongAxes, rowsOf, type Row } from '../../results/rows.ts';
import { ABSORPTION_TABLE, HEAT_TABLE, peakOf, regionStems, STATISTICS } from '../../results/tables/thermal.ts';
import { TEMPERATURES_TABLE, WAVE_STEM } from '../../results/tables/thermal.ts';
import { conditionStems, readThermalSettings, type ThermalSettings } from '../../studies/thermal/settings.ts';
import type { ConditionSetting } from '../../studies/thermal/settings.ts';
import type { Block, Tile } from '../model.ts';
import { portsSection } from '../sections/ports.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { amount, degrees, describeDirection, listNames, roughPlace, significant, whole } from '../wording.ts';
import { studySection } from './study-section.ts';

const CONVENTIONS = [
  'Faces without a condition are insulated, and bodies that touch have no resistance between them. Heat is not radiated.',
  'Heat that enters the body counts as positive. Materials do not change with the temperature.',
];
const OF_WAVES =
  'The heat of the wave is its loss averaged over a period. What ports and absorbing walls take is no heat.';
const LOSSES = {
  accepted: 'Accepted by the antenna',
  absorbed: 'Absorbed',
  volume: 'In the volume of the body',
  surfaces: 'In its sheets and surfaces',
  elements: 'In its lumped elements',
  outside: 'Outside the body',
};

const celsius = (value: number): string => `${value.toFixed(2).replace('-', '−')}\u00a0°C`;

export function thermalReport(run: ReportedRun): StudyReport {
  const settings = readThermalSettings(run.written);
  const { losses, transient } = settings;
  const frequencies = settings.frequencies.filter((frequency) => frequency !== STATIC);
  const [temperatures, heat, [absorption]] = [TEMPERATURES_TABLE, HEAT_TABLE, ABSORPTION_TABLE].map((wanted) =>
    run.tables.filter(({ name }) => name === wanted).flatMap(rowsOf),
  );
  const balance = heat.at(-1);
  const when = transient ? `after ${amount(transient.duration, 's')}` : 'in the steady state';
  return {
    subject: 'Thermal report',
    frequencies,
    headline: balance ? tilesOf(run, temperatures, balance, absorption) : [],
    sections: [
      ...(losses ? [portsSection(run)] : []),
      studySection(run, frequencies, factsOf(settings), [...CONVENTIONS, ...(losses ? [OF_WAVES] : [])]),
      {
        heading: 'Temperatures and heat',
        blocks: balance
          ? [
              regionTable(temperatures, when),
              balanceTable(settings, balance, when),
              ...(absorption ? [lossTable(absorption)] : []),
            ]
          : [],
      },
    ],
  };
}

function factsOf({ losses, transient }: ThermalSettings): [string, string][] {
  const time = transient
    ? `${amount(transient.duration, 's')} in ${whole(transient.steps)} steps, from ${significant(transient.initial)} °C`
    : 'The steady state';
  if (!losses) return [['Time', time]];
  const source =
    losses.type === 'antenna'
      ? `${amount(losses.power, 'W')} incident on port ${losses.port + 1}`
      : `A ${'VH'[losses.polarisation]} wave of ${amount(losses.powerDensity, 'W/m²')} from θ = ${degrees(losses.incident.theta)}, φ = ${degrees(losses.incident.phi)}`;
  return [
    ['Heated by', source],
    ['Time', time],
  ];
}

function tilesOf({ given }: ReportedRun, temperatures: Row[], balance: Row, absorption?: Row): Tile[] {
  const [peak, last] = [peakOf(temperatures, 'max_degc'), temperatures[temperatures.length - 1]];
  const at = (row: Row): string => ('time_s' in row ? `After ${amount(row.time_s, 's')}` : 'In the steady state');
  const place = roughPlace(alongAxes(peak, 'hottest_*_m'), given.unit);
  return [
    { label: 'Highest temperature', value: celsius(peak.max_degc), detail: peak === last ? `At ${place}` : at(peak) },
    { label: 'Mean temperature', value: celsius(last.mean_degc), detail: at(last) },
    ...(absorption ? [{ label: 'Absorbed', value: amount(absorption.absorbed_w, 'W'), detail: 'From the wave' }] : []),
    { label: 'Heat that leaves', value: amount(balance.leaving_w, 'W'), detail: at(last) },
  ];
}

function regionTable(temperatures: Row[], when: string): Block {
  const last = temperatures[temperatures.length - 1];
  const [stems, isTransient] = [regionStems(Object.keys(last)), 'time_s' in last];
  const rowOf = (name: string, prefix: string): string[] => [
    name,
    ...STATISTICS.map((statistic) => celsius(last[`${prefix}${statistic}_degc`])),
    ...(isTransient ? [celsius(peakOf(temperatures, `${prefix}max_degc`)[`${prefix}max_degc`])] : []),
  ];
  const headings = ['Highest', 'Mean', 'Lowest', ...(isTransient ? ['Highest ever'] : [])];
  return {
    kind: 'table',
    caption: `The temperatures ${when}.`,
    columns: [{ heading: 'Region', share: 2 }, ...headings.map((heading) => ({ heading, numeric: true }))],
    rows: [
      ...stems.map((stem) => rowOf(stem.replaceAll('_', ' '), `${stem}_`)),
      ...(stems.length > 1 ? [rowOf('The whole body', '')] : []),
    ],
  };
}

function describeSite({ type, where }: ConditionSetting): string {
  const all = type === 'source' || type === 'flow' ? 'all of the body' : 'all other faces';
  return listNames(where.map(({ key }) => (key === '*' ? all : key)));
}

function describeCondition(condition: ConditionSetting): string {
  if (condition.type === 'temperature') return `Held at ${significant(condition.temperature)} °C`;
  if (condition.type === 'convection')
    return `${significant(condition.coefficient)} W/(m² K) to ${significant(condition.ambient)} °C`;
  if (condition.type !== 'flow') return condition.type === 'flux' ? 'Heated surface' : 'Heated volume';
  const speed = norm(condition.velocity);
  return speed > 0 ? `${significant(speed)} m/s along ${describeDirection(unit(condition.velocity))}` : 'At rest';
}

function balanceTable(settings: ThermalSettings, balance: Row, when: string): Block {
  const stems = conditionStems(settings);
  const watts = (stem: string): string => {
    const value = balance[`${stem}_w`];
    return amount(Math.abs(value) > 1e-9 * (balance.entering_w + balance.leaving_w) ? value : 0, 'W');
  };
  return {
    kind: 'table',
    caption: `The heat that enters ${when}.`,
    columns: [
      { heading: 'Name', share: 1.2 },
      { heading: 'Where', share: 1.5 },
      { heading: 'Condition', share: 1.8 },
      { heading: 'Heat', numeric: true },
    ],
    rows: [
      ...(settings.losses ? [['wave', '–', 'Losses', watts(WAVE_STEM)]] : []),
      ...settings.conditions.map((condition, i) => [
        condition.name,
        describeSite(condition),
        describeCondition(condition),
        watts(stems[i]),
      ]),
      ...(settings.transient ? [['Sum', '–', 'Warms the body', watts('stored')]] : []),
    ],
  };
}

function lossTable(absorption: Row): Block {
  return {
    kind: 'table',
    caption: 'The power of the wave.',
    columns: [
      { heading: 'Part', share: 3 },
      { heading: 'Power', numeric: true },
    ],
    rows: Object.entries(LOSSES)
      .filter(([stem]) => absorption[`${stem}_w`] > 0 || stem === 'absorbed')
      .map(([stem, title]) => [title, amount(absorption[`${stem}_w`], 'W')]),
  };
}
