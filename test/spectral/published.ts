// The test problems of Ganesh and Hawkins (SIAM J. Sci. Comput. 29, 2007) and of Le Louër (HAL hal-00780379, 2013).
import { DEGREE, SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { cross, dot, minus, norm, times } from '../../solver/math/vector.ts';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';
import { areaVector, expandBody } from '../../solver/spectral/body.ts';
import { frameAt, gaussRings, pointCount } from '../../solver/spectral/rings.ts';
import { surfaceFields } from '../../solver/spectral/surface-fields.ts';
import { SpectralSystem } from '../../solver/spectral/system.ts';
import { directionOf } from '../../solver/studies/rcs/directions.ts';

/** From backscatter. The paper prints the two middle ones rounded. */
export const TABLE_ANGLES = [0, (360 * 200) / 1202, (360 * 401) / 1202, 180];
/** The converged rows, in dBsm, by the size in wavelengths. E lies in the plane of the cut. */
export const SPHERE_ROWS = {
  1: [-2.261565541, 1.633695466, 4.172258451, 9.660449813],
  10: [-0.963851776, -1.146497197, -1.226580462, 28.98854327],
};
export const ERYTHROCYTE_ROWS = {
  1: [-95.26308774, -104.7283471, -104.7900999, -93.60662217],
  10: [-84.15631929, -107.9716925, -108.5694121, -75.08585127],
};
/** The first zero of j₁, where the inside of the unit sphere resonates. */
export const RESONANCE = 4.49340945;

export const ball = (radius) => expandBody((direction) => times(direction, radius), 1);
/** It has no symmetry. */
export const pebble = (frame) =>
  expandBody(([x, y, z]) => times([x, y, z], 1 + 0.15 * x * y + 0.1 * z + 0.08 * x * z + 0.05 * y), 3, frame);

const spectralFile = (solid, wavelength, study, spectral, units = 'm') => ({
  format: 1,
  units,
  geometry: { solids: [{ name: 'body', ...solid }] },
  regions: { body: 'pec' },
  study: { type: 'rcs', frequencies: SPEED_OF_LIGHT / wavelength, ...study },
  solver: { method: 'spectral', spectral },
});

export const cutAt = (theta) => ({ bistatic: { incident: { theta: 0, phi: 0 }, theta, phi: 0 } });

export const sphereFile = (wavelengths, study, spectral = {}) =>
  spectralFile({ type: 'sphere', radius: 0.5 }, 1 / wavelengths, study, spectral);

export const ellipsoidFile = (radii, study, spectral = {}) =>
  spectralFile({ type: 'ellipsoid', radii }, 1, study, spectral);

/** Skalak's profile. */
export const ERYTHROCYTE = {
  type: 'formula',
  x: '3.15 * sin(theta) * cos(phi)',
  y: '3.15 * sin(theta) * sin(phi)',
  z: '3.15 * 0.86 * cos(theta) * sqrt(0.01384083 + 0.2842917 * sin(theta)^2 + 0.01306932 * sin(theta)^4)',
};

export const erythrocyteFile = (wavelengths, study, spectral = {}) =>
  spectralFile(ERYTHROCYTE, 6.3e-6 / wavelengths, study, spectral, 'um');

const decibels = ({ re, im }) => 10 * Math.log10(4 * Math.PI * (re * re + im * im));

/** Of V and H in each row of a cut of the sphere of one metre, in dB. */
export function mieDifferences(rows) {
  const thetas = rows.map((row) => row.theta_deg * DEGREE);
  const exact = mieAmplitudes({ core: { radius: 0.5, surface: 'pec' }, layers: [] }, rows[0].frequency_hz, thetas);
  return rows.flatMap((row, i) => [row.vv_dbsm - decibels(exact[i].vv), row.hh_dbsm - decibels(exact[i].hh)]);
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The rings of the order-25 rule. The other 51 meridians follow from V and H, since σ = σ_V cos² φ + σ_H sin² φ. */
export const WHOLE_SPHERE = cutAt(Array.from(gaussRings(25).thetas, (theta) => theta / DEGREE));

/** Over all 1,352 directions, in dB. */
export function rootMeanSquareError(rows) {
  const [{ turns, weights }, differences] = [gaussRings(25), mieDifferences(rows)];
  let sum = 0;
  rows.forEach((row, ring) => {
    for (let turn = 0; turn < turns; turn++) {
      const share = Math.cos((2 * Math.PI * turn) / turns) ** 2;
      const total = (v, h) => 10 * Math.log10(share * 10 ** (v / 10) + (1 - share) * 10 ** (h / 10));
      const exact = total(row.vv_dbsm - differences[2 * ring], row.hh_dbsm - differences[2 * ring + 1]);
      sum += weights[ring] * (total(row.vv_dbsm, row.hh_dbsm) - exact) ** 2;
    }
  });
  return Math.sqrt(sum / (4 * Math.PI));
}

/** By the solver itself, so that a body of revolution can be sent down the general path. */
export async function amplitudesOf(problem, incident, observers, job, round) {
  const system = await SpectralSystem.assemble(problem, job, round);
  const solution = await system.solve(incident.map(directionOf), job);
  return (await system.radiate(observers.map(directionOf), solution, job)).values;
}

/** The rows of a bistatic table, on the general path. */
export async function generalCut(problem, thetas, job) {
  const observers = thetas.map((theta) => ({ theta, phi: 0 }));
  const values = await amplitudesOf(problem, [{ theta: 0, phi: 0 }], observers, job, false);
  const at = (i) => decibels({ re: values[2 * i], im: values[2 * i + 1] });
  const frequency = (problem.k * SPEED_OF_LIGHT) / (2 * Math.PI);
  return thetas.map((theta, i) => ({
    frequency_hz: frequency,
    theta_deg: theta,
    vv_dbsm: at(2 * i),
    hh_dbsm: at(2 * (thetas.length + i) + 1),
  }));
}

/**
 * A magnetic dipole inside the body has the field E = grad Φ × p, whose far field is known whatever the shape. By
 * reciprocity, that far field is also (jk / 4π) ∫ u · E ds, with the current u under a wave from the observer.
 */
export async function interiorSourceError(body, k, degree, job, observers = gaussRings(25)) {
  const [source, moment] = [
    [0, 0.1 * Math.SQRT1_2, -0.1 * Math.SQRT1_2],
    [1, 0, 0],
  ];
  const directions = Array.from({ length: pointCount(observers) }, (_, i) => frameAt(observers, i));
  const problem = { body, k, degree, formulation: 'resonance-free' };
  const solution = await (await SpectralSystem.assemble(problem, job)).solve(directions, job);
  const { rings, points, columns, values } = surfaceFields(problem, solution, gaussRings(degree + 4));
  const errors = Float64Array.from(
    directions.flatMap(([radial, ...across]) =>
      across.flatMap((p) =>
        [Math.cos, Math.sin].map((part) => dot(p, cross(radial, moment)) * part(k * dot(radial, source))),
      ),
    ),
  );
  points.forEach((point, at) => {
    const apart = minus(point.place, source);
    const [r, area] = [norm(apart), rings.weights[Math.floor(at / rings.turns)] * norm(areaVector(point))];
    const [cos, sin] = [Math.cos(k * r), Math.sin(k * r)];
    const [re, im] = [-cos - k * r * sin, sin - k * r * cos].map((part) => (part * area) / (4 * Math.PI * r ** 3));
    cross(apart, moment).forEach((size, axis) => {
      for (let i = 0, from = 2 * columns * (4 * at + axis); i < 2 * columns; i += 2) {
        errors[i] += size * (re * values[from + i] - im * values[from + i + 1]);
        errors[i + 1] += size * (re * values[from + i + 1] + im * values[from + i]);
      }
    });
  });
  return (k / (4 * Math.PI)) * largest(directions.map((_, i) => Math.hypot(...errors.subarray(4 * i, 4 * i + 4))));
}
