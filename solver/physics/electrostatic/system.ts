// Solves for the potentials and for the fluxes that bound their error.
import type { HeldSpace } from '../../fem/continuous.ts';
import { balanceFluxes, fluxSpace } from '../../fem/flux-space.ts';
import type { Space } from '../../fem/space.ts';
import type { Convergence } from '../../linalg/krylov/iteration.ts';
import type { DefiniteRequest } from '../../multilevel/definite/request.ts';
import { DefiniteSolver } from '../../multilevel/definite/solver.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Arrangement } from './arrangement.ts';
import { boundCapacitances, type Capacitances } from './capacitance.ts';
import { measureEnergies } from './energies.ts';
import { fluxLoads, fluxProblem, stiffPenalties, type Expansion } from './majorant.ts';
import { potentialProblem, potentialSpace, unitVoltages } from './potential.ts';

export interface SystemRequest extends Pick<DefiniteRequest, 'method' | 'iteration' | 'resources'> {
  /** Of each element. */
  orders: Uint8Array;
  bounded: boolean;
}

export interface ElectrostaticSystem {
  arrangement: Arrangement;
  potential: { space: HeldSpace; solver: DefiniteSolver };
  flux?: { space: Space; solver: DefiniteSolver };
  bytes: number;
  seconds: number;
}

/** The expansions have a column for each conductor. */
export interface ElectrostaticSolution {
  potentials: Expansion;
  fluxes?: Expansion;
  capacitances: Capacitances;
  convergence: Convergence;
}

/** To read one function of one column at the points of its element's rule. */
const SECONDS_PER_FUNCTION = 1.5e-6;

export function planSystem(arrangement: Arrangement, request: SystemRequest): ElectrostaticSystem {
  const { mesh, topology, cells, conductors, grounded, insulating } = arrangement;
  const { orders, bounded, method, iteration, resources } = request;
  const common = { mesh, iteration, columns: conductors.length };
  const space = potentialSpace(arrangement, orders);
  const potential = { space, solver: new DefiniteSolver({ ...common, space, method, resources }) };
  const planFlux = (): ElectrostaticSystem['flux'] => {
    const cuts = [...conductors, grounded].flatMap((faces) => [...faces]);
    const own = fluxSpace({ mesh, topology, cells, order: orders, cuts, walls: insulating, withoutSources: true });
    const left = { ...resources, memoryBytes: resources.memoryBytes - potential.solver.plan.bytes };
    // What the solve leaves of the flux's error only adds to the bound, and as a square.
    const looser = { ...iteration, tolerance: Math.sqrt(iteration.tolerance) / 10 };
    const solver = new DefiniteSolver({ ...common, space: own, method, iteration: looser, resources: left });
    return { space: own, solver };
  };
  const flux = bounded ? planFlux() : undefined;
  let [bytes, seconds] = [0, 0];
  for (const { space: own, solver } of flux ? [potential, flux] : [potential]) {
    bytes += solver.plan.bytes + 16 * own.size * common.columns;
    seconds += solver.plan.seconds + (SECONDS_PER_FUNCTION * own.unknowns.length * common.columns) / resources.threads;
  }
  return { arrangement, potential, flux, bytes, seconds };
}

export async function solveSystem(system: ElectrostaticSystem, job: Job): Promise<ElectrostaticSolution> {
  const { arrangement, potential, flux } = system;
  const [solved, balanced] = [flux ? 0.25 : 0.85, 0.85];
  const potentials = { space: potential.space, values: unitVoltages(potential.space) };
  await potential.solver.prepare(potentialProblem(arrangement, potential.space), portion(job, 0, 0.7 * solved));
  const convergence = await potential.solver.solve(potentials.values, portion(job, 0.7 * solved, solved));
  const fluxes = flux && (await solveFluxes(arrangement, flux, potentials, portion(job, solved, balanced)));
  const energies = await measureEnergies({ dielectrics: arrangement, potentials, fluxes }, portion(job, balanced, 1));
  return { potentials, fluxes, capacitances: boundCapacitances(energies, arrangement.terminals), convergence };
}

async function solveFluxes(
  arrangement: Arrangement,
  { space, solver }: NonNullable<ElectrostaticSystem['flux']>,
  potentials: Expansion,
  job: Job,
): Promise<Expansion> {
  const named: Job = { pool: job.pool, progress: (_, fraction) => job.progress('Error bound', fraction) };
  const values = fluxLoads(arrangement, space, potentials);
  await solver.prepare(fluxProblem(arrangement, space, stiffPenalties(arrangement, space)), portion(named, 0, 0.8));
  await solver.solve(values, portion(named, 0.8, 1));
  balanceFluxes(space, values);
  return { space, values };
}
