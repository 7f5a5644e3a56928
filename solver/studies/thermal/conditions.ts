// Puts the conditions of a thermal study on its body, and finds what is wrong with them there.
import { InputError, gather, type Finding } from '../../errors.ts';
import { continuousSpace } from '../../fem/continuous.ts';
import { Sampler } from '../../fem/sampler.ts';
import { dot, vectorAt, type Vector } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { commonPlanes, planesOfNodes } from '../../maxwell/symmetry/mirror.ts';
import { copiesOf } from '../../maxwell/symmetry/planes.ts';
import { describePlace } from '../../mesh/place.ts';
import {
  pecletAcross,
  pecletNumber,
  velocitiesOf,
  type Condition,
  type HeatProblem,
} from '../../physics/thermal/problem.ts';
import { cellsNamed } from '../model/named.ts';
import type { Body } from '../volume/body.ts';
import type { ConditionSetting, ThermalSettings } from './settings.ts';

/** So much of a flow may enter through faces with no temperature, as it seems to through a curved wall. */
const STRAY_INFLOW = 0.1;
/** The Péclet number of a whole flow above which conduction no longer reaches upstream. */
const FAST = 10;

type Flow = Extract<Condition, { type: 'flow' }>;

/** Powers become those of the meshed part of a symmetric model. */
export function placeConditions(model: Model, body: Body, { conditions: settings }: ThermalSettings): Condition[] {
  const [copies, nodePlanes] = [copiesOf(model), planesOfNodes(model.mesh, model.planes ?? [])];
  const planesOf = (face: number): number =>
    commonPlanes(nodePlanes, model.topology.faceVertices.subarray(3 * face, 3 * face + 3));
  const named = gather(
    settings.map((setting) => (): Int32Array => {
      if (setting.type === 'source' || setting.type === 'flow') return new Int32Array();
      return body.faces(setting.where, setting.type === 'convection' ? 'skin' : 'anywhere');
    }),
  );
  const isNamed = new Set(named.flatMap((faces) => [...faces]));
  const others = body.skin.filter((face) => !isNamed.has(face) && planesOf(face) === 0);
  // The cut through a symmetric body is no face of it.
  const faces = settings.map(({ where }, i) =>
    Int32Array.from([...named[i], ...(where.some(({ key }) => key === '*') ? others : [])]).filter(
      (face) => (planesOf(face) & (copies - 1)) === 0,
    ),
  );
  const isHeld = new Set(faces.flatMap((own, i) => (settings[i].type === 'temperature' ? [...own] : [])));
  return gather(
    settings.map((setting, i) => (): Condition => {
      if (setting.type === 'flow') return { ...setting, cells: cellsOf(model, body, setting) };
      if (setting.type === 'source')
        return { ...setting, power: setting.power / copies, cells: cellsOf(model, body, setting) };
      const own = setting.type === 'convection' ? faces[i].filter((face) => !isHeld.has(face)) : faces[i];
      if (own.length === 0 && setting.type !== 'convection')
        throw setting.place.at('surface').error('this leaves no face of the body. Name one, or remove the condition.');
      return { ...setting, faces: own, ...(setting.type === 'flux' && { power: setting.power / copies }) };
    }),
  );
}

function cellsOf(model: Model, body: Body, { where, type }: ConditionSetting): Int32Array {
  for (const named of where) {
    if (cellsNamed(model, [named]).some((cell) => body.has(cell))) continue;
    throw named.place.error(`"${named.key}" is no part of the body. Give it a material with "thermalConductivity".`);
  }
  const cells = cellsNamed(model, where).filter((cell) => body.has(cell));
  if (type === 'flow') body.require(['density', 'specificHeat'], 'a flow', cells);
  return cells;
}

/** In the steady state, each piece must be able to lose its heat. */
export function refuseWithoutSink(body: Body, conditions: Condition[], { top }: ThermalSettings): void {
  const sinks = conditions.flatMap((each) =>
    each.type === 'temperature' || (each.type === 'convection' && each.coefficient > 0) ? [each.faces] : [],
  );
  const cause =
    'has no heat sink, so it has no steady temperature. Give one of its faces a fixed temperature or convection, or make the study transient.';
  const faults = body
    .pieces()
    .filter(({ among }) => sinks.every((faces) => among(faces).length === 0))
    .map(({ cells }) => body.blame(cells, top.at('study', 'conditions'), cause));
  if (faults.length > 0) throw new InputError(faults);
}

export function conditionWarnings(problem: HeatProblem, body: Body, settings: ThermalSettings): Finding[] {
  const at = (i: number): ConditionSetting => settings.conditions[i];
  return [
    ...stepWarnings(problem, at),
    ...problem.conditions.flatMap((each, i) =>
      each.type === 'flow' ? [checkInlet, pecletWarnings].flatMap((check) => check(problem, body, each, at(i))) : [],
    ),
  ];
}

/** Where two held temperatures meet. */
function stepWarnings({ model, conditions }: HeatProblem, settingOf: (index: number) => ConditionSetting): Finding[] {
  const holders = new Map<number, { index: number; temperature: number }>();
  return conditions.flatMap((condition, index): Finding[] => {
    if (condition.type !== 'temperature') return [];
    const { temperature, faces } = condition;
    const nodes = Array.from(faces).flatMap((face) => [
      ...model.topology.faceVertices.subarray(3 * face, 3 * face + 3),
    ]);
    const clash = nodes.find((node) => (holders.get(node)?.temperature ?? temperature) !== temperature);
    for (const node of nodes) if (!holders.has(node)) holders.set(node, { index, temperature });
    if (clash === undefined) return [];
    const [place, other] = [vectorAt(model.mesh.coordinates, clash), settingOf(holders.get(clash)?.index ?? 0)];
    const cause = `this touches "${other.name}" at ${describePlace(place, model)}, which has another temperature and holds there.`;
    const effect = 'The heat that passes between them depends on the mesh. Leave a gap, or make one a convection.';
    return [{ ...settingOf(index).place.finding(`${cause} ${effect}`), place }];
  });
}

function pecletWarnings(problem: HeatProblem, body: Body, { cells }: Flow, { place: at }: ConditionSetting): Finding[] {
  const { model } = problem;
  const velocities = velocitiesOf(problem);
  const numbers = Array.from(cells, (cell) => pecletNumber(problem, cell, velocities.get(cell) ?? [0, 0, 0]));
  const worst = numbers.reduce((best, number, i) => (number > numbers[best] ? i : best), 0);
  if (numbers[worst] <= 1) return [];
  const place = body.centreOf(cells[worst]);
  const cause = `the cell Péclet number reaches ${Number(numbers[worst].toPrecision(2))}, at ${describePlace(place, model)}.`;
  const effect = 'Above 1 the flow is stabilised, which smears the temperature over about a cell along it.';
  return [{ ...at.finding(`${cause} ${effect} If that matters, refine the mesh or raise the order.`), place }];
}

/** A fast steady flow with no inlet is refused: its temperature would grow as the exponential of its Péclet number. */
function checkInlet(
  { model, conditions, transient }: HeatProblem,
  body: Body,
  { cells, velocity }: Flow,
  { place: at }: ConditionSetting,
): Finding[] {
  const isHeld = new Set(conditions.flatMap((each) => (each.type === 'temperature' ? [...each.faces] : [])));
  const sampler = new Sampler(model.mesh, continuousSpace({ ...model, cells, family: 'scalar', order: 1 }));
  const inflow = { held: 0, stray: 0 };
  let place: Vector | undefined;
  for (const face of body.skin) {
    let sum = 0;
    for (const { weight, normal } of sampler.overFaces(model.topology, 2, [face]))
      sum -= weight * dot(velocity, vectorAt(normal, 0));
    inflow[isHeld.has(face) ? 'held' : 'stray'] += Math.max(sum, 0);
    if (sum > 0 && !isHeld.has(face)) place ??= body.centreOf(sampler.cell);
  }
  if (inflow.stray <= STRAY_INFLOW * (inflow.held + inflow.stray)) return [];
  const cause = 'the flow enters through faces that have no fixed temperature, so nothing says how warm it comes in.';
  const finding = { ...at.finding(`${cause} Hold the inlet at a temperature, or check the direction.`), place };
  const isFast = pecletAcross(model, cells, velocity) > FAST;
  if (!transient && isFast && inflow.held < STRAY_INFLOW * inflow.stray) throw new InputError(finding);
  return [finding];
}
