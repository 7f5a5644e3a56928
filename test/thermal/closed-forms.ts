// Problems of heat with a known answer. Each gives its errors, as shares of the temperature's range or of the power.
import { block, largest, miss, solveBody } from './cases.ts';

export const IRON = { thermalConductivity: 52, density: 7200, specificHeat: 447 };
const DIFFUSIVITY = IRON.thermalConductivity / (IRON.density * IRON.specificHeat);

export const held = (surface, temperature, name) => ({ type: 'temperature', surface, temperature, name });
export const cooled = (surface, coefficient, ambient = 20) => ({
  type: 'convection',
  name: 'air',
  surface,
  coefficient,
  ambient,
});
export const thermal = (conditions, more = {}) => ({
  materials: { iron: IRON },
  study: { type: 'thermal', conditions, ...more },
});
const along = (length, y, z, count = 41) => [{ at: [0, y, z], to: [length, y, z], count }];

/** A pin of 100 × 10 × 2 mm with a convecting tip. The formula neglects a Biot number of 5 × 10⁻⁴. */
export async function fin() {
  const [length, width, height, h, k] = [0.1, 0.01, 0.002, 25, IRON.thermalConductivity];
  const [area, perimeter] = [width * height, 2 * (width + height)];
  const m = Math.sqrt((h * perimeter) / (k * area));
  const profile = (s) => Math.cosh(m * s) + (h / (m * k)) * Math.sinh(m * s);
  const watts = (80 * k * area * m * (Math.sinh(m * length) + (h / (m * k)) * Math.cosh(m * length))) / profile(length);
  const { heat, probes } = await solveBody(block([length, width, height], [8, 1, 1]), {
    ...thermal([held('xmin', 100, 'base'), cooled('*', h)]),
    probes: along(length, width / 4, height / 4),
  });
  return {
    temperature: largest(
      probes,
      (row) => (row.temperature_degc - 20) / 80 - profile(length - row.x_m) / profile(length),
    ),
    power: miss(heat[0].base_w, watts),
    balance: miss(-heat[0].air_w, heat[0].base_w),
  };
}

/** A slab of 50 mm at 20 °C, with one face at 300 °C from the start and the other insulated, and heated within. */
export async function slabInTime(steps, { cuts = 6, order = 4, method } = {}) {
  const [length, side, duration, density] = [0.05, 0.01, 120, 2e6];
  const heating = density / IRON.thermalConductivity;
  const waves = Array.from({ length: 200 }, (_, n) => ((n + 0.5) * Math.PI) / length);
  const series = (t, term) =>
    waves.reduce(
      (sum, k) => sum + (2 / (k * length)) * (280 + heating / k ** 2) * Math.exp(-DIFFUSIVITY * k * k * t) * term(k),
      0,
    );
  const exact = (x, t) => 300 + heating * x * (length - x / 2) - series(t, (k) => Math.sin(k * x));
  const inflow = (t) => IRON.thermalConductivity * side ** 2 * (series(t, (k) => k) - heating * length);
  const source = { type: 'source', region: 'body', power: density * length * side ** 2 };
  const results = await solveBody(block([length, side, side], [cuts, 1, 1]), {
    ...thermal([held('xmin', 300, 'wall'), source], { transient: { duration, steps } }),
    probes: along(length, side / 2, side / 3, 11),
    solver: { order, method },
  });
  const late = (rows) => rows.filter((row) => row.time_s >= duration / 4);
  return {
    ...results,
    temperature: largest(late(results.probes), (row) => (row.temperature_degc - exact(row.x_m, row.time_s)) / 280),
    power: largest(late(results.heat), (row) => (row.wall_w - inflow(row.time_s)) / inflow(duration / 4)),
    balance: largest(results.heat, (row) => (row.entering_w - row.leaving_w - row.stored_w) / row.entering_w),
  };
}

/** A flow along a bar between 0 and 100 °C, where T = 100 (exp(Pe x) − 1) / (exp(Pe) − 1). */
export async function advection(peclet, cuts, order, method) {
  const [side, speed] = [1 / cuts, peclet * DIFFUSIVITY];
  const flow = { type: 'flow', name: 'flow', region: 'body', velocity: [speed, 0, 0] };
  const results = await solveBody(block([1, side, side], [cuts, 1, 1]), {
    ...thermal([held('xmin', 0, 'inlet'), held('xmax', 100, 'outlet'), flow]),
    probes: along(1, 0.3 * side, 0.6 * side, 401),
    solver: { order, method },
  });
  const exact = (x) => (Math.exp(peclet * (x - 1)) - Math.exp(-peclet)) / (1 - Math.exp(-peclet));
  const slope = (x) => (peclet * Math.exp(peclet * (x - 1))) / (1 - Math.exp(-peclet));
  const rootMeanSquare = (errorOf) => Math.hypot(...results.probes.map(errorOf)) / Math.sqrt(results.probes.length);
  const conductance = 100 * IRON.thermalConductivity;
  return {
    ...results,
    temperature: rootMeanSquare((row) => row.temperature_degc / 100 - exact(row.x_m)),
    flux: rootMeanSquare((row) => (row.heat_flux_x_wm2 / conductance + slope(row.x_m)) / slope(1)),
    power: miss(results.heat[0].outlet_w, conductance * side ** 2 * slope(1)),
  };
}

/** The powers of the element size with which the errors of the temperature and of the flux fall. */
export async function rates(order, cuts = 8) {
  const [coarse, fine] = [await advection(4, cuts, order), await advection(4, 2 * cuts, order)];
  const [temperature, flux] = ['temperature', 'flux'].map((key) => Math.log2(coarse[key] / fine[key]));
  return { temperature, flux, error: fine.temperature };
}
