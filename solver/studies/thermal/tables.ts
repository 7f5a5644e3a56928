// The tables of a thermal study, a row for each time, and the doubts that they raise.
import { copiesOf } from '../../maxwell/symmetry/planes.ts';
import type { HeatState } from '../../physics/thermal/conduction.ts';
import type { Thermometer } from '../../physics/thermal/extremes.ts';
import type { HeatProblem } from '../../physics/thermal/problem.ts';
import type { Absorption } from '../../physics/thermal/wave-heat.ts';
import type { Results, Table } from '../../results/results.ts';
import { tableOf, type Row } from '../../results/rows.ts';
import { ABSORPTION_TABLE, HEAT_TABLE, STATISTICS, stemsOf } from '../../results/tables/thermal.ts';
import { TEMPERATURES_TABLE, WAVE_STEM } from '../../results/tables/thermal.ts';
import { conditionStems, type ThermalSettings } from './settings.ts';

/** Of the absorbed power, and of the range of the temperatures. */
const NOTICEABLE = { outside: 0.01, overshoot: 0.02 };

export interface LogSetting {
  problem: HeatProblem;
  settings: ThermalSettings;
  regions: string[];
  datum: number;
  /** In the meshed part of a symmetric model. `accepted` is of the whole. */
  absorption?: Absorption & { accepted?: number };
}

export class HeatLog {
  private readonly setting: LogSetting;
  private readonly thermometer: Thermometer;
  private readonly stems: Record<'regions' | 'conditions', string[]>;
  private readonly copies: number;
  private readonly temperatures: Row[] = [];
  private readonly heat: Row[] = [];

  constructor(setting: LogSetting, thermometer: Thermometer) {
    [this.setting, this.thermometer, this.copies] = [setting, thermometer, copiesOf(setting.problem.model)];
    this.stems = { regions: stemsOf(setting.regions), conditions: conditionStems(setting.settings) };
  }

  addTemperatures({ time, rise }: Pick<HeatState, 'time' | 'rise'>): void {
    const { whole, regions, hottest } = this.thermometer.measure(rise);
    const entries = (spread: typeof whole, prefix: string): [string, number][] =>
      STATISTICS.map((statistic) => [`${prefix}${statistic}_degc`, this.setting.datum + spread[statistic]]);
    this.temperatures.push({
      ...this.clock(time),
      ...Object.fromEntries([
        ...entries(whole, ''),
        ...hottest.map((x, axis): [string, number] => [`hottest_${'xyz'[axis]}_m`, x]),
        ...regions.flatMap((spread, i) => entries(spread, `${this.stems.regions[i]}_`)),
      ]),
    });
  }

  addHeat({ time, inflows, stored }: HeatState): void {
    const stems = [...this.stems.conditions, WAVE_STEM];
    const watts = [...inflows, ...(this.setting.absorption ? [this.inBody] : [])].map((each) => this.copies * each);
    const total = (sign: number): number => watts.reduce((sum, each) => sum + Math.max(sign * each, 0), 0);
    this.heat.push({
      ...this.clock(time),
      entering_w: total(1),
      leaving_w: total(-1),
      stored_w: this.copies * stored,
      ...Object.fromEntries(watts.map((each, i) => [`${stems[i]}_w`, each])),
    });
  }

  get tables(): Table[] {
    const { absorption } = this.setting;
    const tables = [tableOf(TEMPERATURES_TABLE, this.temperatures), tableOf(HEAT_TABLE, this.heat)];
    if (!absorption) return tables;
    const { volume, surfaces, elements, outside, accepted } = absorption;
    const parts = { absorbed: this.inBody + outside, volume, surfaces, elements, outside };
    const row = Object.fromEntries(Object.entries(parts).map(([stem, watts]) => [`${stem}_w`, this.copies * watts]));
    return [
      ...tables,
      tableOf(ABSORPTION_TABLE, [{ ...(accepted !== undefined && { accepted_w: accepted }), ...row }]),
    ];
  }

  get warnings(): Results['warnings'] {
    return { ...this.absorptionWarning(), ...this.overshootWarning() };
  }

  private get inBody(): number {
    const { volume = 0, surfaces = 0, elements = 0 } = this.setting.absorption ?? {};
    return volume + surfaces + elements;
  }

  private clock(time: number): Row {
    return this.setting.problem.transient ? { time_s: time } : {};
  }

  private absorptionWarning(): Results['warnings'] {
    const { outside } = this.setting.absorption ?? {};
    if (outside === undefined) return {};
    if (outside + this.inBody === 0)
      return { absorption: 'The wave heats nothing: no material or surface that it reaches has any loss.' };
    const share = outside / (outside + this.inBody);
    if (share <= NOTICEABLE.outside) return {};
    const amount = `${Number((this.copies * outside).toPrecision(3))} W, or ${Math.round(100 * share)}% of the absorbed power,`;
    return {
      absorption: `${amount} is lost where there is no body to heat, such as on a free sheet or on the skin of "pec". Draw those parts as volumes of a material with "thermalConductivity".`,
    };
  }

  /** Without a source of that sign, no temperature can pass those that are given. */
  private overshootWarning(): Results['warnings'] {
    const { conditions, transient } = this.setting.problem;
    const powers = [this.inBody, ...conditions.flatMap((each) => ('power' in each ? each.power : []))];
    const given = [
      ...(transient ? [transient.initial] : []),
      ...conditions.flatMap((each) =>
        'temperature' in each ? each.temperature : 'ambient' in each ? each.ambient : [],
      ),
    ];
    const lowest = this.temperatures.reduce((best, row) => (row.min_degc < best.min_degc ? row : best));
    const highest = this.temperatures.reduce((best, row) => (row.max_degc > best.max_degc ? row : best));
    const margin = NOTICEABLE.overshoot * (highest.max_degc - lowest.min_degc) + 1e-6;
    const isTooLow = powers.every((power) => power >= 0) && lowest.min_degc < Math.min(...given) - margin;
    const isTooHigh = powers.every((power) => power <= 0) && highest.max_degc > Math.max(...given) + margin;
    if (!isTooLow && !isTooHigh) return {};
    const [row, degrees] = isTooLow ? [lowest, lowest.min_degc] : [highest, highest.max_degc];
    const when = transient ? ` at ${Number(row.time_s.toPrecision(3))} s` : '';
    return {
      overshoot: `The temperature reaches ${Number(degrees.toPrecision(3))} °C${when}, which no condition explains: the mesh is too coarse for a steep front. Refine it there${transient ? ', or trust only the later times' : ''}.`,
    };
  }
}
