// Static magnetic fields: closed forms, the reduced basis, and the gauged multigrid on a transformer.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  caseOf,
  coaxialLine,
  gap,
  magnetisedBall,
  matrixOf,
  rings,
  solveStatic,
  transformer,
} from '../magnetostatic/cases.ts';
import { ballField, mutualInductance, ringInductance } from '../magnetostatic/closed-forms.ts';
import { againstWholeBasis, farthestEigenvalue, gaugeErrors } from '../magnetostatic/systems.ts';
import { gridFile, steps } from '../periodic/cells.ts';
import { atMost, figure } from '../suites.ts';

/** Haase, Kuhn and Langer's steps on each level, by the number of subdomains. */
const PUBLISHED = { 1: [5, 8, 9, 11], 60: [5, 11, 13, 14] };

const within = (name, value, exact, percent, detail = '') =>
  atMost(name, 100 * Math.abs(value / exact - 1), percent, '%', detail);
const sizeOf = ({ unknowns, order }) => `; ${unknowns} unknowns of order ${order}`;

export async function* magnetostatic() {
  const loops = await solveStatic(
    rings(
      [
        [1, 0],
        [0.8, 0.5],
      ],
      0.05,
    ),
  );
  const [own, mutual] = matrixOf(loops);
  yield within("Two loops against Maxwell's formula", mutual, mutualInductance(1, 0.8, 0.5), 1, sizeOf(loops.summary));
  yield within('Self-inductance of a ring', own, ringInductance(1, 0.05), 1);
  yield within('Its resistance', loops.resistance[0].resistance_ohm, 2 / (5.8e7 * 0.05 ** 2), 0.5);

  const { probes, energy, summary } = await solveStatic(magnetisedBall(1.05));
  const exact = ballField(1.2, 1.05);
  yield within('Magnetised ball, B inside', probes[0].b_z_tesla, exact.inside, 0.5, sizeOf(summary));
  yield within('B on its axis', probes[1].b_z_tesla, exact.onAxis(1.5), 1);
  yield within('B beside it', probes[2].b_z_tesla, -exact.onAxis(1.5) / 2, 1);
  yield within('Its energy', energy[0].energy_joule, exact.energy, 0.5);

  for (const order of [3, 5]) {
    const { difference, reduced, whole, complete } = await againstWholeBasis(
      coaxialLine({}, { size: 1.5, order: 1 }),
      order,
    );
    yield atMost(`Change of B in the reduced basis of order ${order}`, difference, 1e-6);
    const detail = `; ${reduced} of ${complete}, and ${figure((100 * reduced) / whole)}% of the first kind's ${whole}`;
    yield atMost(
      'Its share of the unknowns of the complete polynomials',
      (100 * reduced) / complete,
      66.6,
      '%',
      detail,
    );
  }
}

async function* transformerOn(refinements) {
  for (const refine of refinements) {
    const matrices = [];
    for (const parts of [1, 60]) {
      const result = await solveStatic(
        transformer({ method: 'multigrid', order: 1, refine, tolerance: 1e-4, schwarz: { parts } }),
      );
      const { iterations, unknowns, seconds, peakMemoryBytes } = result.summary;
      const detail = `; published ${PUBLISHED[parts][refine]}; ${unknowns} free edges, ${figure(seconds)} s, ${figure(peakMemoryBytes / 1e9)} GB`;
      yield atMost(`Transformer, level ${refine + 1}, ${parts} subdomains`, iterations, 15, ' steps', detail);
      matrices.push(matrixOf(result));
    }
    yield atMost('Change of its inductances with the subdomains', gap(...matrices), 1e-4);
  }
}

export async function* gaugedMultigrid() {
  yield* transformerOn([1, 2]);
  const tolerances = [1e-4, 1e-7, 1e-10];
  const errors = await gaugeErrors(transformer({ refine: 1 }), tolerances);
  for (const [i, tolerance] of tolerances.entries()) {
    const limit = Number((100 * tolerance).toPrecision(1));
    yield atMost(`Divergence of A at a tolerance of ${tolerance}`, errors[i].divergence, limit);
    yield atMost('Change of A with an exact multiplier', errors[i].difference, limit);
  }
  const lowest = await lowestOnCube(6);
  yield atMost(
    'Lowest eigenvalue of H⁻¹S on the cube, from 0.8289',
    Math.abs(lowest - 0.8289),
    1e-4,
    '',
    `; ${lowest.toFixed(5)}`,
  );
}

export const largeTransformer = () => transformerOn([3]);

/** (−1, 1)³ in small cubes of six tetrahedra. */
async function lowestOnCube(cuts) {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-cube-'));
  const mesh = join(folder, 'cube.msh');
  try {
    writeFileSync(mesh, gridFile({ lines: [0, 1, 2].map(() => steps(-1, 1, cuts)) }));
    const study = { magnets: [{ region: 'air', remanence: [0, 0, 1] }] };
    return await farthestEigenvalue(caseOf({ mesh }, { regions: { air: 'air' }, study }));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
