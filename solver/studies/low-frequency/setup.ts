// From a model to its sources, orders and solver. Whatever is wrong with the set-up is raised here, before any solve.
import { gather, InputError, type Finding } from '../../errors.ts';
import { tabulate } from '../../linalg/small/matrix.ts';
import { complex } from '../../math/complex.ts';
import type { Model } from '../../maxwell/model.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { joinVertices } from '../../physics/coils/circuits.ts';
import type { Winding } from '../../physics/coils/coil.ts';
import {
  enclose,
  numberEnclosure,
  sharpCells,
  type Enclosure,
  type Numbered,
} from '../../physics/low-frequency/enclosure.ts';
import { findBridges, steadyAcross, type Bridge } from '../../physics/low-frequency/gaps.ts';
import { almostStatic, fill } from '../../physics/low-frequency/media.ts';
import { HIGHEST_SKIN_ORDER, resolveSkins } from '../../physics/low-frequency/skin.ts';
import type { Source } from '../../physics/low-frequency/sources.ts';
import { addPiece } from '../../physics/low-frequency/steady.ts';
import { LowFrequencySystem, type Contents, type Method } from '../../physics/low-frequency/system.ts';
import { findWindings } from '../model/coils.ts';
import type { Findings, Resources, SolverSettings } from '../study.ts';
import { refuseStrayProbes } from '../volume/outputs.ts';
import { bareWarnings, refuseIdleSolids, refuseUnfitModel, sizeWarnings, skinWarning, wallNotices } from './checks.ts';
import type { LowFrequencySettings } from './settings.ts';
import { findSinks, type Sink } from './sinks.ts';
import type { Drive } from './solution.ts';

export interface Setup extends Findings {
  contents: Contents;
  windings: Winding[];
  ports: Source[];
  sinks: Map<string, Sink>;
  drive: Drive;
  system: LowFrequencySystem;
  /** The frequency that is solved at, which is never quite zero. */
  standIn: (frequency: number) => number;
}

/** Of air and the like: the order is 3 up to so many cells, and else 2. A mesh with more is fine already. */
const FEW_CELLS = 15_000;
const CHEAP_UNKNOWNS = 150_000;

export function setUp(
  model: Model,
  settings: LowFrequencySettings,
  solver: SolverSettings,
  resources: Resources,
): Setup {
  const { frequencies, coils } = settings;
  const enclosure = enclose(model);
  const { domain } = enclosure;
  refuseUnfitModel(enclosure, settings);
  const metal = domain.boundary.facesWhere(({ type }) => type === 'pec');
  const [windings] = gather<[Winding[], void]>([
    () => findWindings(model, coils, metal),
    () => refuseStrayProbes(model, domain.cells, settings.outputs),
  ]);
  refuseIdleSolids(model, windings);
  const filling = fill(model, windings);
  const warnings: Finding[] = [...bareWarnings(model, windings), ...sizeWarnings(model, filling, settings)];
  const bridges = findBridges(enclosure, filling, warnings);

  const highest = frequencies.reduce((a, b) => Math.max(a, b));
  const usual = domain.cells.length <= FEW_CELLS ? 3 : 2;
  const range = solver.order === 'auto' ? [usual, HIGHEST_SKIN_ORDER] : [solver.order, solver.order];
  const near = { frequency: highest, sources: sourceNodes(enclosure, windings, bridges) };
  const { orders, shortfalls } = resolveSkins(enclosure, filling, near, range);
  warnings.push(...shortfalls.map((shortfall) => skinWarning(model, highest, shortfall)));
  const numbered =
    solver.order === 'auto' ? withSharpEdges(enclosure, orders, usual) : numberEnclosure(enclosure, orders);

  const least = almostStatic(model, filling);
  const standIn = (frequency: number): number => frequency || least;
  const solved = frequencies.map(standIn);
  const sinks = findSinks(numbered, { filling, windings, bridges }, settings, solved);
  const contents = { ...numbered, filling, sheets: [...sinks.values()].flatMap(({ sheet }) => sheet ?? []) };
  const driven = bridges.filter(({ port }) => port.modes > 0);
  const method = { ...methodOf(settings, solver, sinks), resources, columns: coils.length + driven.length };
  const lowest = solved.reduce((a, b) => Math.min(a, b));
  const system = new LowFrequencySystem(contents, { ...method, iteration: solver.iteration }, lowest);

  const ports = driven.map((bridge): Source => {
    const [steady, load] = [steadyAcross(numbered, bridge), new Float64Array(2 * numbered.space.size)];
    addPiece(steady.piece, steady.load, load);
    if (!frequencies.includes(0) || system.isClosed(load)) return { type: 'port', steady };
    const cause = 'has a current path that is not closed by conductors, so at 0 Hz its impedance is infinite.';
    throw new InputError(bridge.port.blame(`${cause} Leave that frequency out.`, bridge.centre));
  });
  const drive = driveOf(
    settings,
    driven.map(({ port }) => port.name),
  );
  return { contents, windings, ports, sinks, drive, system, standIn, notices: wallNotices(enclosure), warnings };
}

/** The error from a rim falls as 1 / order², so its cells get up to two orders more while that is cheap. */
function withSharpEdges(enclosure: Enclosure, orders: Uint8Array, usual: number): Numbered {
  const sharp = sharpCells(enclosure);
  for (let bonus = sharp.includes(1) ? 2 : 0; ; bonus--) {
    const numbered = numberEnclosure(
      enclosure,
      orders.map((order, i) => Math.max(order, usual + bonus * sharp[i])),
    );
    if (bonus === 0 || numbered.space.size <= CHEAP_UNKNOWNS) return numbered;
  }
}

/** Those of the coils, of the ports, and of the metal that the ports feed. */
function sourceNodes({ model, domain }: Enclosure, windings: Winding[], bridges: Bridge[]): number[] {
  const { mesh, topology } = model;
  const isOutside = (face: number): boolean => topology.faceCells[2 * face + 1] < 0;
  const metal =
    bridges.length > 0 ? domain.boundary.facesWhere(({ type }) => type === 'pec' || type === 'impedance') : [];
  const joined = joinVertices(
    topology,
    [...metal].filter((face) => !isOutside(face)),
  );
  const onPorts = bridges.flatMap(({ faces }) =>
    faces.flatMap((face) => [...topology.faceVertices.subarray(3 * face, 3 * face + 3)]),
  );
  const fed = new Set(onPorts.map((node) => joined.find(node)));
  return [
    ...windings.flatMap(({ cells }) => Array.from(cells, (cell) => verticesOf(mesh, 3, cell)[0])),
    ...(fed.size > 0 ? new Set(topology.faceVertices.filter((node) => fed.has(joined.find(node)))) : []),
  ];
}

function methodOf(
  { algorithm, top }: LowFrequencySettings,
  { method }: SolverSettings,
  sinks: Map<string, Sink>,
): Pick<Method, 'method' | 'algorithm'> {
  if (algorithm === 'auto') return { method, algorithm: 'auxiliary' };
  const lossy = [...sinks.values()].find(({ kind }) => kind !== 'winding');
  if (algorithm === 'mixed' && lossy)
    throw top
      .at('study', 'algorithm')
      .error(
        `"mixed" is for models without loss or surface impedance, and the ${lossy.kind} "${lossy.name}" has some. Take "auto".`,
      );
  return { method: method === 'auto' ? 'multigrid' : method, algorithm };
}

/** All coils together at their currents, and then each port alone with one ampere. */
function driveOf({ coils }: LowFrequencySettings, names: (string | undefined)[]): Drive {
  const ofPorts = names.map((name, i) => ({ label: `port${i + 1}`, title: `Port ${i + 1} (${name})`, number: i + 1 }));
  const all = [...(coils.length > 0 ? [{ label: 'coils', title: 'All coils', number: 0 }] : []), ...ofPorts];
  const amperes = tabulate(coils.length + names.length, all.length, (source, state) => {
    const port = all[state].number;
    return complex(port === 0 ? (coils.at(source)?.current ?? 0) : Number(source === coils.length + port - 1));
  });
  const states = all.length > 1 ? all : all.map((state) => ({ ...state, label: '' }));
  return { states, amperes, ...(names.length > 0 && { coordinate: 'port' }) };
}
