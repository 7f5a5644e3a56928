// The Schwarz preconditioners against the iteration counts of M. Bonazzoli's thesis (Université Côte d'Azur, 2017), on its
// meshes and subdomains, with its starts and stopping rules.
import { Pool } from '../../solver/parallel/pool.ts';
import { releaseEverywhere } from '../../solver/parallel/release.ts';
import { cubeSteps, guideSteps } from '../multilevel/thesis.ts';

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
  { name: 'ξ = k', boxes: 36, parts: 6, grid: 6, absorption: [10, 10], published: [29, 58] },
  { name: 'metal, ξ = k²', boxes: 36, parts: 6, grid: 6, absorption: [100, 100], metal: true, published: [20, 32] },
];

function near(name, steps, published) {
  const passed = Math.abs(steps - published) <= 0.3 * published;
  return { name, measured: `${steps} steps`, target: `${published}, within 30%`, passed };
}

async function* onPool(cases, rowsOf) {
  const pool = new Pool(2);
  try {
    for (const each of cases) {
      yield* await rowsOf(each, pool);
      await releaseEverywhere(pool);
    }
  } finally {
    await pool.close();
  }
}

export function schwarzGuide() {
  const conductivities = [0.15, 0];
  return onPool(GUIDES, async ([order, strips, published], pool) =>
    (await guideSteps({ order, strips, conductivities }, pool)).map((steps, i) =>
      near(`Guide, order ${order}, ${strips} strips, σ = ${conductivities[i]}`, steps, published[i]),
    ),
  );
}

export function schwarzCube() {
  return onPool(CUBES, async (cube, pool) => {
    const { steps, coarseSize } = await cubeSteps({ k: 10, ...cube }, pool);
    const levels = [`two levels, ${coarseSize} coarse unknowns`, 'one level'];
    return steps.map((own, i) => near(`Cube, ${cube.name}, ${levels[i]}`, own, cube.published[i]));
  });
}
