// Interpolation and cubature on the sphere, against every entry of the published tables.
import {
  CUBATURE,
  cubatureErrors,
  INTERPOLATION,
  interpolationErrors,
  KAPPAS,
  RECOMPUTED,
} from '../math/sphere-tables.ts';
import { atMost } from '../suites.ts';

/** The grids that stand for the exact integrals. F1 is analytic. */
const FINEST = { F1: 64, F4: 1024 };

export function* sphereGrids() {
  for (const [name, rows] of Object.entries(INTERPOLATION)) {
    for (const [row, published] of rows.entries()) {
      const errors = interpolationErrors(name, 8 << row, Math.max(201, 6 * (8 << row) + 1));
      const off = Math.max(...errors.map((error, norm) => Math.abs(error / published[norm] - 1)));
      const detail = `; ${errors.map((error) => error.toExponential(2)).join(' and ')}`;
      yield atMost(`Interpolation of ${name}, N = ${8 << row}, off the table`, 100 * off, 5, '%', detail);
    }
  }
  for (const [name, rows] of Object.entries(CUBATURE)) {
    for (const [row, published] of rows.entries()) {
      const known = published.map((printed, i) => RECOMPUTED[name][4 << row]?.[KAPPAS[i]] ?? printed);
      const offs = cubatureErrors(name, 4 << row, FINEST[name]).map(
        ({ error, rounding }, i) => Math.max(Math.abs(error - known[i]) - rounding, 0) / known[i],
      );
      yield atMost(`Cubature of ${name}, N = ${4 << row}, off the table`, 100 * Math.max(...offs), 5, '%');
    }
  }
}
