// The plan of a `periodic` study: the cell, its ports, the orders of the elements, and the estimates.
import { SolveError } from '../../errors.ts';
import { factorCost } from '../../linalg/direct/analysis.ts';
import { SPEED_OF_LIGHT } from '../../math/constants.ts';
import { rectangularLattice } from '../../math/lattice.ts';
import { minus } from '../../math/vector.ts';
import { firstThatFits, LEAST_BYTES_PER_UNKNOWN, type Choice } from '../../maxwell/choose.ts';
import { isReciprocal } from '../../maxwell/coefficients.ts';
import { estimateCost } from '../../maxwell/cost.ts';
import { discretise, numberField, type Orders } from '../../maxwell/discretisation.ts';
import type { Model } from '../../maxwell/model.ts';
import { gradedOrders, measureDemands, uniformOrders, type Grade } from '../../maxwell/orders.ts';
import { layOutCell, sharpCells, type Cell } from '../../maxwell/periodic/cell.ts';
import { planCell, type CellPlan } from '../../maxwell/periodic/plan.ts';
import { portViews } from '../../maxwell/ports/port-views.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import type { Plan, Resources, SolverSettings } from '../study.ts';
import { conductorNotices, meshWarnings, orderNotices, orderRange, unitWarnings } from '../waves/resolution.ts';
import { planPorts, type Ports } from './ports.ts';
import type { PeriodicSettings } from './settings.ts';

export interface PeriodicPlan extends Omit<Plan, 'solve'> {
  cell: Cell;
  ports: Ports;
  /** Throws if the model is far too large. */
  planned(): CellPlan;
}

/** Each is taken if it needs no more unknowns than its limit. Small cells can afford four digits. */
const GRADES: (Grade & { limit: number })[] = [
  { slack: -0.8, lowest: 4, bonus: 2, limit: 12_000 },
  { slack: -0.8, lowest: 3, bonus: 2, limit: 25_000 },
  { slack: 0, lowest: 3, bonus: 1, limit: 40_000 },
  { slack: 0, lowest: 2, bonus: 1, limit: 120_000 },
  { slack: 0.3, lowest: 1, bonus: 1, limit: 300_000 },
  { slack: 1, lowest: 1, bonus: 0, limit: Infinity },
];
/** For each entry of the matrix: its copy before folding, and the time to fold it and to multiply by it. */
const PER_ENTRY = { bytes: 24, seconds: 60e-9 };

const ALWAYS_DIRECT = { message: 'A periodic cell is always solved directly.', path: ['solver', 'method'] };

type Costed = Omit<Choice, 'planned'> & { planned?: CellPlan; seconds: number };

export function planPeriodic(
  model: Model,
  settings: PeriodicSettings,
  solver: SolverSettings,
  resources: Resources,
): PeriodicPlan {
  const { frequencies } = settings;
  const highestFrequency = frequencies.reduce((a, b) => Math.max(a, b));
  const { min, max } = boundingBox(model.mesh);
  const lattice = settings.lattice ?? rectangularLattice(minus(max, min));
  const cell = layOutCell(model, lattice, SPEED_OF_LIGHT / highestFrequency);
  const { layout } = cell;
  const ports = planPorts(cell, settings);
  const demands = measureDemands(layout, frequencies);
  demands.cells.sharp = sharpCells(cell);

  const costOf = (orders: Orders): Costed => estimate(cell, ports, orders, settings, resources);
  const stated =
    solver.orders?.(layout) ?? (solver.order === 'auto' ? undefined : uniformOrders(demands, solver.order));
  function* affordable(): Generator<Orders> {
    for (const grade of GRADES) {
      const orders = gradedOrders(demands, grade);
      if (numberField(layout, orders).ends[0] <= grade.limit) yield orders;
    }
  }
  const { planned, seconds, ...chosen } = firstThatFits(
    stated ? [stated] : affordable(),
    costOf,
    resources.memoryBytes,
  );
  const automatic = stated === undefined;
  return {
    method: 'direct',
    order: orderRange(chosen).highest,
    orders: chosen.orders,
    unknowns: chosen.unknowns,
    memoryBytes: chosen.memoryBytes,
    secondsPerFrequency: seconds,
    notices: [
      ...layout.domain.notices,
      ...ports.notices,
      ...(['auto', 'direct'].includes(solver.method) ? [] : [ALWAYS_DIRECT]),
      ...conductorNotices(model, highestFrequency),
      ...(automatic ? orderNotices(chosen) : []),
    ],
    warnings: [
      ...layout.warnings,
      ...ports.warnings,
      ...unitWarnings(model, highestFrequency),
      ...meshWarnings(demands, { ...chosen, planned }, automatic),
    ],
    cell,
    ports,
    portViews: (frequency) => (planned ? portViews(planned.discretisation, frequency) : []),
    planned() {
      if (!planned) throw new SolveError('The model does not fit in memory. Use a coarser mesh or a lower order.');
      return planned;
    },
  };
}

function estimate(
  cell: Cell,
  ports: Ports,
  orders: Orders,
  { frequencies, incident }: PeriodicSettings,
  { threads, memoryBytes }: Resources,
): Costed {
  const [unknowns] = numberField(cell.layout, orders).ends;
  const least = LEAST_BYTES_PER_UNKNOWN * unknowns;
  if (least > 1.5 * memoryBytes) return { orders, unknowns, memoryBytes: least, limitedByMemory: false, seconds: 0 };
  const planned = planCell(cell, discretise(cell.layout, orders), ports.orders);
  const [{ analysis }, [, pattern]] = [planned, planned.patterns];
  const symmetric = ports.largestTransverse === 0 && frequencies.every((f) => isReciprocal(cell.layout.model, f));
  const work = { symmetric, threads, columns: 2, batchColumns: 2, directions: 0 };
  const { bytes, seconds } = estimateCost(planned.discretisation, { pattern, analysis }, work);
  const entries = pattern.columns.length;
  // The symmetric factors of normal incidence may come first, and their memory is not given back at once.
  const spare = !symmetric && incident.some(({ theta }) => theta === 0) ? factorCost(analysis, true, threads).bytes : 0;
  return {
    orders,
    unknowns: pattern.size,
    memoryBytes: bytes + spare + PER_ENTRY.bytes * entries + 32 * analysis.keptCount ** 2,
    limitedByMemory: false,
    planned,
    seconds: seconds.volume + incident.length * (seconds.elimination + PER_ENTRY.seconds * entries),
  };
}
