// The magnetostatic study: the inductance matrix, and the static field of coils, cores and magnets.
import { gather } from '../../errors.ts';
import { functionsOf } from '../../fem/families.ts';
import { tetrahedronRule } from '../../math/quadrature.ts';
import type { Model } from '../../maxwell/model.ts';
import { processBytes, roomForArrays } from '../../parallel/footprint.ts';
import type { Winding } from '../../physics/coils/coil.ts';
import { loadCount, solveField, type Magnet, type Sources } from '../../physics/magnetostatic/field.ts';
import { findWalls } from '../../physics/magnetostatic/walls.ts';
import { inductanceTables } from '../../results/tables/inductance.ts';
import { findWindings } from '../model/coils.ts';
import type { Plan, Resources, SolverSettings, Study } from '../study.ts';
import { refuseStrayProbes, volumeResults } from '../volume/outputs.ts';
import { findingsOf, findMagnets, refuseUnfitModel } from './checks.ts';
import { chooseMethod } from './method.ts';
import { readMagnetostatic, type MagnetostaticSettings } from './settings.ts';
import { solutionOf } from './solution.ts';

/** For each point at which a current is kept, and for each function there. */
const CURRENT = { bytesPerPoint: 64, secondsPerPoint: 3e-6, secondsPerFunction: 0.1e-6 };

export const magnetostaticStudy: Study<MagnetostaticSettings> = { read: readMagnetostatic, plan };

function plan(model: Model, settings: MagnetostaticSettings, solver: SolverSettings, resources: Resources): Plan {
  const [{ coils, outputs }, walls] = [settings, findWalls(model)];
  refuseUnfitModel(model, walls, settings.top);
  const [windings, magnets] = gather<[Winding[], Magnet[], void]>([
    () => findWindings(model, coils, walls.metal),
    () => findMagnets(model, settings.magnets),
    () => refuseStrayProbes(model, walls.cells, outputs),
  ]);
  const sources: Sources = { windings, magnets, amperes: coils.map(({ current }) => current) };
  const left = roomForArrays(resources, model.mesh);
  const { space, plan: cost, solve, ...method } = chooseMethod(model, walls, loadCount(sources), solver, left);
  const [order] = space.order;
  const rule = tetrahedronRule(2 * Math.max(order, model.mesh.order));
  const points = rule.weights.length * windings.reduce((sum, { cells }) => sum + cells.length, 0);
  const arrays = cost.bytes + CURRENT.bytesPerPoint * points + 32 * space.size * loadCount(sources);
  const { notices, warnings } = findingsOf(model, walls, sources, settings);
  return {
    method: cost.method,
    levels: cost.levels,
    order,
    unknowns: space.size,
    memoryBytes: processBytes(arrays, resources.threads, model.mesh),
    secondsPerFrequency:
      cost.seconds + points * (CURRENT.secondsPerPoint + CURRENT.secondsPerFunction * functionsOf(space, order).length),
    notices: [...notices, ...method.notices],
    warnings,
    async solve(_, job) {
      const field = await solveField(model, space, sources, solve, job);
      const figures = coils.map((coil, i) => ({
        ...coil,
        linkage: field.linkages[i],
        resistance: field.currents[i].resistance,
      }));
      const isRead = outputs.fields || outputs.keepSolution || outputs.probes.length > 0;
      const volume = isRead
        ? volumeResults(solutionOf(model, space, sources, field), outputs)
        : { tables: [], fields: [] };
      const { residual, steps, history } = field.convergence;
      return {
        ...volume,
        tables: [...inductanceTables(figures, field.inductance, field.energy), ...volume.tables],
        residual,
        iterations: cost.method === 'direct' ? 0 : steps,
        history,
      };
    },
  };
}
