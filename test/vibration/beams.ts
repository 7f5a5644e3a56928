// Elastic bodies with a known answer.
import { block, miss, solveBody } from '../thermal/cases.ts';

export const STEEL = { youngModulus: 210e9, poissonRatio: 0.3, density: 7850 };
export const vibration = (study, steel = STEEL) => ({ materials: { steel }, study: { type: 'vibration', ...study } });

/** Domínguez and Duque-Salazar's, on 1,656 quadratic tetrahedra. */
const PUBLISHED = [112.4, 703.15, 734.71, 1576.55, 1966.22];

/** 150 × 20 × 3 mm, with 10 N on its tip. */
export async function cantilever(shape, clamped, tip, { steel = STEEL, count = 5, solver } = {}) {
  const loads = [{ type: 'force', surface: tip, force: [0, 0, -10] }];
  const results = await solveBody(shape, {
    ...vibration({ count, supports: [{ surface: clamped }], loads }, steel),
    solver,
  });
  const [length, area, inertia] = [0.15, 0.02 * 0.003, (0.02 * 0.003 ** 3) / 12];
  const shear = ((5 / 6) * area * steel.youngModulus) / (2 * (1 + steel.poissonRatio));
  const timoshenko = (10 * length ** 3) / (3 * steel.youngModulus * inertia) + (10 * length) / shear;
  return {
    ...results,
    frequencies: results.modes?.map((row, i) => miss(row.frequency_hz, PUBLISHED[i])),
    tip: miss(-results.deflection[0].displacement_z_m, timoshenko),
  };
}

export const drawnCantilever = (settings) =>
  cantilever(
    { solids: [{ name: 'beam', type: 'box', corner: [0, 0, 0], size: [0.15, 0.02, 0.003] }] },
    'beam.xmin',
    'beam.xmax',
    settings,
  );

export const griddedCantilever = (settings) =>
  cantilever(block([0.15, 0.02, 0.003], [8, 1, 1]), 'xmin', 'xmax', settings);

/** Each face slides in its own plane. */
export const ROLLERS = ['x', 'y', 'z'].map((axis) => ({ surface: `${axis}min`, axes: [axis] }));

/** A clamped square of 200 × 200 × 0.4 mm, against Kirchhoff's plate: ω a² √(ρh / D), and w D / q a⁴. */
export async function clampedPlate() {
  const [side, thickness] = [0.2, 0.0004];
  const supports = [{ surface: ['xmin', 'xmax', 'ymin', 'ymax'].map((face) => `plate.${face}`) }];
  const { modes, deflection, summary } = await solveBody(
    { solids: [{ name: 'plate', type: 'box', corner: [0, 0, 0], size: [side, side, thickness] }] },
    vibration({ count: 3, supports, loads: [{ type: 'pressure', surface: 'plate.zmax', pressure: 1 }] }),
  );
  const rigidity = (STEEL.youngModulus * thickness ** 3) / (12 * (1 - STEEL.poissonRatio ** 2));
  const hertz = Math.sqrt(rigidity / (STEEL.density * thickness)) / (2 * Math.PI * side ** 2);
  return {
    summary,
    frequencies: [35.985, 73.394, 73.394].map((number, i) => miss(modes[i].frequency_hz, number * hertz)),
    deflection: miss(deflection[0].displacement_m, (0.00126532 * side ** 4) / rigidity),
  };
}
