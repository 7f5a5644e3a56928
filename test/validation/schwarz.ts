// The Schwarz preconditioners against the iteration counts of M. Bonazzoli's thesis (Université Côte d'Azur, 2017), on its
// meshes and subdomains, with its starts and stopping rules. Then the weak coupling against the strong one.
import { complex, ONE } from '../../solver/math/complex.ts';
import { drive, sParameter, stripDipole } from '../antenna/cases.ts';
import { box } from '../antenna/guides.ts';
import { PLATES, platesSteps } from '../multilevel/plates.ts';
import { cubeSteps, guideSteps } from '../multilevel/thesis.ts';
import { difference, mieError, ONE_METRE, scatter } from '../scattering/cases.ts';
import { onion } from '../scattering/shapes.ts';
import { atMost } from '../suites.ts';
import { eachOnPool } from './pool.ts';

/** Order, strips, and the published counts for σ = 0.15 and σ = 0. */
export const GUIDES = [
  [1, 2, [8, 7]],
  [2, 2, [8, 8]],
  [2, 4, [11, 13]],
  [2, 8, [17, 23]],
  [3, 2, [8, 8]],
];

/** At k = 10, with the published counts for two levels and for one. */
export const CUBES = [
  { name: 'α = 0.6, α′ = 0.9', boxes: 33, parts: 3, grid: 7, absorption: [0, 10], published: [20, 37] },
  { name: 'α = 0.7, α′ = 0.8', boxes: 35, parts: 5, grid: 6, absorption: [0, 10], published: [28, 58] },
  { name: 'metal, ξ = k²', boxes: 36, parts: 6, grid: 6, absorption: [100, 100], metal: true, published: [20, 32] },
];

function near(name, steps, published) {
  const passed = Math.abs(steps - published) <= 0.3 * published;
  return { name, measured: `${steps} steps`, target: `${published}, within 30%`, passed };
}

export function schwarzGuide() {
  const conductivities = [0.15, 0];
  return eachOnPool(GUIDES, async ([order, strips, published], { pool }) =>
    (await guideSteps({ order, strips, conductivities }, pool)).map((steps, i) =>
      near(`Guide, order ${order}, ${strips} strips, σ = ${conductivities[i]}`, steps, published[i]),
    ),
  );
}

export function schwarzPlates() {
  return eachOnPool(PLATES, async ([name, change, size, published], { pool }) => {
    const { steps, unknowns } = await platesSteps(change, pool);
    const [measured, target] = [`${steps} steps, ${unknowns} unknowns`, `${published} within 2, ${size} unknowns`];
    return [
      { name: `Plates, ${name}`, measured, target, passed: Math.abs(steps - published) <= 2 && unknowns === size },
    ];
  });
}

export function schwarzCube() {
  return eachOnPool(CUBES, async (cube, { pool }) => {
    const { steps, coarseSize } = await cubeSteps({ k: 10, ...cube }, pool);
    const levels = [`two levels, ${coarseSize} coarse unknowns`, 'one level'];
    return steps.map((own, i) => near(`Cube, ${cube.name}, ${levels[i]}`, own, cube.published[i]));
  });
}

/** `solve` takes the settings of the solver. The coarse mesh has the shells and the boundary elements. */
async function bothCouplings(solve) {
  const results = [];
  for (const coupling of ['weak', 'strong'])
    results.push(
      await solve({ method: 'multigrid', order: 1, refine: 1, boundary: { refine: 0 }, multigrid: { coupling } }),
    );
  const [weak, strong] = results.map(({ summary }) => summary);
  const shells = weak.levels.filter(({ solver }) => /^shell.*direct/.test(solver)).length;
  const detail = `; ${weak.unknowns} unknowns, ${weak.iterations} steps with ${shells} shells, ${strong.iterations} with the strong coupling`;
  return { results, detail };
}

export async function* layeredSpheres() {
  const radii = [0.15, 0.45, 0.75, 1.05];
  const mesh = onion(radii, 0.15, 2);
  for (const [name, loss] of [
    ['with loss', 0.25],
    ['without', 0],
  ]) {
    const epsilons = [4, 2.5, 1.5];
    const { results, detail } = await bothCouplings((solver) =>
      scatter(mesh, {
        materials: Object.fromEntries(epsilons.map((epsilon, i) => [`m${i}`, { epsilon: [epsilon, loss * epsilon] }])),
        regions: { v1: 'm0', v2: 'm1', v3: 'm2' },
        boundaries: { s0: 'pec' },
        study: { frequencies: 0.4 * ONE_METRE },
        solver,
      }),
    );
    const layers = epsilons.map((epsilon, i) => ({
      radius: radii[i + 1],
      epsilon: complex(epsilon, -loss * epsilon),
      mu: ONE,
    }));
    const { amplitude } = mieError(results[0].bistatic, { core: { radius: radii[0], surface: 'pec' }, layers });
    yield atMost(`Three layers ${name}, amplitude`, 100 * amplitude, 2, '%', detail);
  }
}

export async function* embeddedDipole() {
  const cube = (name, side) => box(name, Array(3).fill(-side / 2), Array(3).fill(side));
  const { results, detail } = await bothCouplings((solver) =>
    drive([cube('foam', 0.7), cube('resin', 0.36), ...stripDipole(0.28, 0.02)], {
      materials: { foam: { epsilon: 1.3 }, resin: { epsilon: 3 } },
      regions: { foam: 'foam', resin: 'resin' },
      boundaries: { arms: 'pec' },
      ports: [{ type: 'lumped', surface: 'gap' }],
      meshing: { size: 0.09 },
      study: { frequencies: ONE_METRE },
      solver,
    }),
  );
  const [weak, strong] = results.map(({ network }) => [sParameter(network[0], 1, 1)]);
  yield atMost(
    'A dipole in two lossless cubes, S11 against the strong coupling',
    difference(weak, strong),
    1e-5,
    '',
    detail,
  );
}

export async function* shells() {
  yield* layeredSpheres();
  yield* embeddedDipole();
}
