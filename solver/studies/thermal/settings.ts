// What a `thermal` study is asked for.
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { Value } from '../../case/schema.ts';
import type { ThermalEntry } from '../../case/schemas/thermal.ts';
import type { Scope } from '../../case/scope.ts';
import { gather } from '../../errors.ts';
import { vectorAt } from '../../math/vector.ts';
import { isBelowHorizon, maskOf } from '../../maxwell/symmetry/planes.ts';
import type { Condition, HeatProblem } from '../../physics/thermal/problem.ts';
import {
  ABSORPTION_TABLE,
  HEAT_TABLE,
  stemsOf,
  TEMPERATURES_TABLE,
  TOTALS,
  WAVE_STEM,
} from '../../results/tables/thermal.ts';
import { readFrequencies } from '../frequencies.ts';
import { keysAt, type Named } from '../model/named.ts';
import { readPlanes } from '../model/planes.ts';
import { readPorts } from '../model/ports.ts';
import { directionOf, POLARISATIONS } from '../rcs/directions.ts';
import type { Angles } from '../rcs/settings.ts';
import type { StudySettings } from '../study.ts';
import type { BodySetting } from '../volume/body.ts';
import { readOutputs, type Outputs } from '../volume/outputs.ts';

type Unplaced<Each> = Each extends unknown ? Omit<Each, 'faces' | 'cells'> : never;

/** A condition before it has a mesh. */
export type ConditionSetting = Unplaced<Condition> & { name: string; where: Named[]; place: Place };

export type LossSetting =
  /** `polarisation` is 0 for V. `parity` is the class of fields that the wave excites in a symmetric model. */
  | { type: 'rcs'; incident: Angles; polarisation: number; powerDensity: number; parity: number }
  /** Ports count from 0 here. */
  | { type: 'antenna'; port: number; power: number };

export interface ThermalSettings extends StudySettings, BodySetting {
  conditions: ConditionSetting[];
  losses?: LossSetting;
  transient?: NonNullable<HeatProblem['transient']> & { snapshots: number };
  outputs: Outputs;
}

const ABSOLUTE_ZERO = -273.15;
const MOST = { steps: 100_000, snapshots: 200, probeRows: 1_000_000 };

export function readThermalSettings(given: Case): ThermalSettings {
  const { file, scope, place: top } = given;
  const [study, place] = [file.study as ThermalEntry, top.at('study')];
  const [frequencies, outputs, losses, transient, conditions] = gather<
    [number[], Outputs, LossSetting | undefined, ThermalSettings['transient'], ConditionSetting[]]
  >([
    () => readFrequencies(given),
    () => readOutputs(given),
    () => study.losses && readLosses(study.losses, given, place.at('losses')),
    () => study.transient && readTransient(study.transient, scope, place.at('transient')),
    () => gather(study.conditions.map((entry, i) => () => readCondition(entry, i, scope, place.at('conditions', i)))),
  ]);
  if (conditions.length === 0 && !losses)
    throw place.at('conditions').error('nothing heats or cools the body. Add a condition, or the losses of a wave.');
  const rows = outputs.probes.reduce((sum, { points }) => sum + points.length * (transient?.steps ?? 1), 0);
  if (rows > MOST.probeRows)
    throw top
      .at('probes')
      .error(`these would fill ${rows} rows, and a million is the limit. Take fewer points or steps.`);
  const tables = [TEMPERATURES_TABLE, HEAT_TABLE, ...(losses ? [ABSORPTION_TABLE] : []), ...outputs.tables];
  return { frequencies, tables, top, regions: file.regions, conditions, losses, transient, outputs };
}

/** What the column of each condition's heat begins with. */
export function conditionStems({ conditions }: ThermalSettings): string[] {
  return stemsOf(
    conditions.map(({ name }) => name),
    [...TOTALS, WAVE_STEM],
  );
}

function readTemperature(value: Value, scope: Scope, place: Place): number {
  const degrees = scope.number(value, 'temperature', place);
  if (degrees < ABSOLUTE_ZERO) throw place.error(`${degrees} °C is below absolute zero. Give degrees Celsius.`);
  return degrees;
}

function readCondition(
  entry: ThermalEntry['conditions'][number],
  index: number,
  scope: Scope,
  place: Place,
): ConditionSetting {
  const where = keysAt(place.at('region' in entry ? 'region' : 'surface'));
  const common = { name: entry.name ?? `${entry.type} ${index + 1}`, where, place };
  const { type } = entry;
  if (type === 'temperature')
    return { ...common, type, temperature: readTemperature(entry.temperature, scope, place.at('temperature')) };
  if (type === 'convection') {
    const coefficient = scope.passive(entry.coefficient, 'heatTransfer', place.at('coefficient'));
    return { ...common, type, coefficient, ambient: readTemperature(entry.ambient, scope, place.at('ambient')) };
  }
  if (type !== 'flow') return { ...common, type, power: scope.number(entry.power, 'power', place.at('power')) };
  const velocity = entry.velocity.map((part) => scope.number(part, 'speed', place.at('velocity')));
  return { ...common, type, velocity: vectorAt(velocity, 0) };
}

function readTransient(
  { duration, steps, initial, snapshots }: NonNullable<ThermalEntry['transient']>,
  scope: Scope,
  place: Place,
): ThermalSettings['transient'] {
  return {
    duration: scope.positive(duration, 'time', place.at('duration')),
    steps: scope.integer(steps, 1, MOST.steps, place.at('steps')),
    initial: readTemperature(initial, scope, place.at('initial')),
    snapshots: scope.integer(snapshots, 1, MOST.snapshots, place.at('snapshots')),
  };
}

function readLosses(entry: NonNullable<ThermalEntry['losses']>, given: Case, place: Place): LossSetting {
  const { scope } = given;
  if (entry.type === 'antenna') {
    const ports = readPorts(given).reduce((sum, { modes }) => sum + modes, 0);
    if (ports === 0) throw given.place.at('ports').error('the losses of an antenna need a port. Add one.');
    const port = scope.integer(entry.port, 1, ports, place.at('port')) - 1;
    return { type: 'antenna', port, power: scope.positive(entry.power, 'power', place.at('power')) };
  }
  const [theta, phi] = (['theta', 'phi'] as const).map((key) => scope.number(entry[key], 'angle', place.at(key)));
  const [incident, polarisation] = [{ theta, phi }, POLARISATIONS.indexOf(entry.polarisation)];
  const [towards, field] = [0, 1 + polarisation].map((i) => directionOf(incident)[i]);
  if (given.file.ground && isBelowHorizon(towards))
    throw place.at('theta').error(`θ = ${theta}° lies below the ground. Keep θ within 90° of the zenith.`);
  const planes = readPlanes(given).filter(({ type }) => type !== 'ground');
  const isZero = (value: number): boolean => Math.abs(value) < 1e-9;
  const skew = planes.find(({ axis }) => !isZero(towards[axis]) || !isZero(field[axis] * (1 - field[axis] ** 2)));
  if (skew) {
    const cause = `this wave does not heat both sides of the symmetry plane in ${'xyz'[skew.axis]} alike.`;
    throw place.error(
      `${cause} Remove the plane and give the whole model, or let the wave come from within the plane.`,
    );
  }
  const parity = maskOf(planes, ({ axis }) => !isZero(field[axis]));
  const powerDensity = scope.positive(entry.powerDensity, 'powerDensity', place.at('powerDensity'));
  return { type: 'rcs', incident, polarisation, powerDensity, parity };
}
