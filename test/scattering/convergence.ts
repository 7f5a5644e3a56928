// A cube of air scatters nothing and holds the incident wave. Its geometry is exact and its field smooth, so what is
// left is the error of the elements and of their coupling.
import { ONE_METRE, scatter } from './cases.ts';
import { shape } from './shapes.ts';

const cube = (cuts) => `Box(1) = {0, 0, 0, 1, 1, 1}; Physical Volume("cube") = {1};
  Transfinite Curve{:} = ${cuts + 1}; Transfinite Surface{:}; Transfinite Volume{1};`;
const incident = { theta: 60, phi: 25 };
const [THETA, PHI] = [incident.theta, incident.phi].map((degrees) => (degrees * Math.PI) / 180);
export const TOWARDS_RADAR = [Math.sin(THETA) * Math.cos(PHI), Math.sin(THETA) * Math.sin(PHI), Math.cos(THETA)];
export const VERTICAL = [Math.cos(THETA) * Math.cos(PHI), Math.cos(THETA) * Math.sin(PHI), -Math.sin(THETA)];
export const HORIZONTAL = [-Math.sin(PHI), Math.cos(PHI), 0];

/** The relative root mean square difference of an exported quantity from `exact(point)`, three pairs [re, im]. */
export function fieldError(arrays, name, exact) {
  let [error, size] = [0, 0];
  for (let at = 0; at < arrays.Points.length; at += 3) {
    exact(arrays.Points.slice(at, at + 3)).forEach(([re, im], axis) => {
      error += (arrays[`${name}_real`][at + axis] - re) ** 2 + (arrays[`${name}_imaginary`][at + axis] - im) ** 2;
      size += re * re + im * im;
    });
  }
  return Math.sqrt(error / size);
}

export const planeWave = (k, vector) => (point) => {
  const phase = k * point.reduce((sum, x, axis) => sum + x * TOWARDS_RADAR[axis], 0);
  return vector.map((x) => [x * Math.cos(phase), x * Math.sin(phase)]);
};

export function airCube(k, order, cuts) {
  const study = { frequencies: (ONE_METRE * k) / (2 * Math.PI), monostatic: incident, fields: true };
  return scatter(shape(cube(cuts), { size: 2 }), { regions: { cube: 'air' }, study, solver: { order } });
}

/** The error of E with two numbers of cuts along each side, and the rate that they give. It should be the order. */
export async function fieldConvergence(order, [coarse, fine]) {
  const k = 0.6 * order;
  const errors = [];
  for (const cuts of [coarse, fine]) {
    errors.push(fieldError((await airCube(k, order, cuts)).fields, 'E_v', planeWave(k, VERTICAL)));
  }
  return { errors, rate: Math.log(errors[0] / errors[1]) / Math.log(fine / coarse) };
}
