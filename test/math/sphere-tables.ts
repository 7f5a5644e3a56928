// The errors that Domínguez and Ganesh publish (arXiv:1407.5152, Tables 1 to 5), and ours.
import { complex, magnitude, subtract } from '../../solver/math/complex.ts';
import { integrateOnSphere } from '../../solver/math/sphere-cubature.ts';
import { gridAngles, gridSize, SphereInterpolant } from '../../solver/math/sphere-interpolant.ts';

const R3 = Math.sqrt(3);
const FUNCTIONS = {
  F1: (x, y, z) => 1 / (4 + x + y + z),
  F2: (_, y, z) => Math.hypot(y, z) * y * z,
  F3: (_, y, z) => (y * z) / (Math.hypot(y, z) || 1),
  F4: (x, y, z) => Math.hypot(x - 1 / R3, y - 1 / R3, z - 1 / R3) ** 3,
};

/** For N = 8, 16, …: the errors in H⁰ and H¹. Those at the level of rounding are left out. */
// prettier-ignore
export const INTERPOLATION = {
  F1: [[4.86e-6, 4.4e-5], [2.02e-11, 3.37e-10]],
  F2: [[1.43e-3, 1.41e-2], [8.14e-5, 1.55e-3], [5.01e-6, 1.9e-4], [3.12e-7, 2.36e-5], [1.87e-8, 3.07e-6]],
  F3: [[2.76e-2, 3.21e-1], [6.92e-3, 1.58e-1], [1.73e-3, 7.93e-2], [4.33e-4, 3.97e-2], [1.08e-4, 1.99e-2]],
  F4: [[1.48e-3, 1.43e-2], [1e-4, 1.88e-3], [6.16e-6, 2.27e-4], [3.66e-7, 2.69e-5], [2.63e-8, 3.82e-6]],
  'F4 on Lobatto rings': [[1.41e-3, 1.5e-2], [9.03e-5, 1.9e-3], [5.68e-6, 2.2e-4], [3.61e-7, 2.83e-5], [2.47e-8, 4.26e-6]],
};

export const KAPPAS = [0, 1, 10, 100, 1e3, 1e4, 1e5, 1e6];
/** For N = 4, 8, …, and each κ. */
export const CUBATURE = {
  F1: [
    [5.36e-5, 1.03e-4, 5.01e-5, 6.77e-7, 4.55e-9, 6.93e-11, 7.22e-13, 6.83e-15],
    [1.17e-8, 1.28e-8, 9.14e-7, 4.28e-9, 5.04e-11, 4.35e-13, 4.24e-15, 4.38e-17],
    [4.44e-16, 1.28e-14, 2.15e-13, 9.89e-14, 7.01e-16, 2.23e-18, 1.79e-19, 6.07e-20],
  ],
  F4: [
    [1.04e-4, 2.67e-3, 1.72e-3, 2.4e-5, 1.64e-7, 2.48e-9, 2.58e-11, 2.44e-13],
    [7.92e-5, 8.62e-5, 5.75e-4, 3.15e-6, 2.95e-8, 3.08e-10, 3.1e-12, 3.08e-14],
    [4.14e-6, 4.2e-6, 9.47e-6, 1.31e-7, 1.02e-9, 2.01e-11, 2.11e-13, 1.99e-15],
    [2.22e-8, 2.33e-8, 8.44e-8, 2.26e-8, 3.67e-11, 1e-12, 1.07e-14, 1.01e-16],
    [2.51e-9, 2.51e-9, 2.73e-9, 1.83e-8, 4.98e-12, 3.78e-14, 4.02e-16, 3.93e-18],
    [1.54e-10, 1.54e-10, 1.56e-10, 4.2e-10, 2.21e-12, 5.97e-15, 1.03e-16, 9.62e-19],
    [3.33e-12, 3.31e-12, 3.34e-12, 4.93e-12, 4.26e-13, 7.06e-16, 1.11e-17, 2.58e-19],
  ],
};

/**
 * By function, N and κ: entries that the paper's own rounding spoils by more than 5%. These values come from the same
 * rule in 80-bit arithmetic with exact moments, against N = 2048 (64 for F1). Unlike the printed ones, they fall as κ⁻².
 */
export const RECOMPUTED = {
  F1: { 16: { 0: 1.97e-15, 1e3: 8.73e-16, 1e4: 3.31e-18, 1e5: 1.32e-20, 1e6: 3.58e-22 } },
  F4: { 128: { 1e5: 9.55e-17 }, 256: { 1e4: 6.02e-16, 1e5: 5.19e-18, 1e6: 5.15e-20 } },
};

function byAngles(name) {
  const f = FUNCTIONS[name.slice(0, 2)];
  return (theta, phi) => f(Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta));
}

export function samplesOf(f, steps) {
  const values = new Float64Array(2 * gridSize(steps));
  for (let point = 0; point < gridSize(steps); point++) values[2 * point] = f(...gridAngles(steps, point));
  return { steps, values };
}

/** ±1 and the zeros of P′_n, by Newton's method on x P_n − P_(n−1). */
function lobattoNodes(n) {
  return Array.from({ length: n + 1 }, (_, j) => {
    let x = Math.cos((Math.PI * j) / n);
    for (let step = 0; step < 12; step++) {
      let [before, p] = [1, x];
      for (let l = 2; l <= n; l++) [before, p] = [p, ((2 * l - 1) * x * p - (l - 1) * before) / l];
      x -= (x * p - before) / ((n + 1) * p);
    }
    return x;
  });
}

/** The paper's other interpolant. It lies in the same space, so its values on the uniform grid determine it. */
function throughLobattoRings(f, steps) {
  const nodes = lobattoNodes(steps);
  const lagrange = (among, x) => among.map((a) => among.reduce((p, b) => (a === b ? p : (p * (x - b)) / (a - b)), 1));
  let ring;
  return (theta, phi) => {
    if (ring?.theta !== theta) {
      const [even, inner] = [nodes, nodes.slice(1, -1)].map((among) => lagrange(among, Math.cos(theta)));
      ring = {
        theta,
        even,
        odd: [0, ...inner.map((w, j) => (w * Math.sin(theta)) / Math.sqrt(1 - nodes[j + 1] ** 2)), 0],
      };
    }
    return nodes.reduce((sum, x, j) => {
      const [here, opposite] = [f(Math.acos(x), phi), f(Math.acos(x), phi + Math.PI)];
      return sum + (ring.even[j] * (here + opposite) + ring.odd[j] * (here - opposite)) / 2;
    }, 0);
  };
}

/** By the midpoint rule on so many rings, with derivatives by differences. */
export function interpolationErrors(name, steps, rings) {
  const f = byAngles(name);
  const interpolant = new SphereInterpolant(
    samplesOf(name.includes('Lobatto') ? throughLobattoRings(f, steps) : f, steps),
  );
  const [step, h] = [Math.PI / rings, 0.02 / steps];
  const errorsOn = (theta, turn) =>
    Array.from({ length: 2 * rings }, (_, k) => {
      const [re, im] = interpolant.at(theta, (k + 0.5) * step + turn);
      return complex(re - f(theta, (k + 0.5) * step + turn), im);
    });
  const slope = (a, b) => a.reduce((sum, value, k) => sum + (magnitude(subtract(value, b[k])) / (2 * h)) ** 2, 0);
  let [values, slopes] = [0, 0];
  for (let theta = step / 2; theta < Math.PI; theta += step) {
    const [sin, area] = [Math.sin(theta), Math.sin(theta) * step ** 2];
    values += area * errorsOn(theta, 0).reduce((sum, value) => sum + magnitude(value) ** 2, 0);
    slopes += (area / sin ** 2) * slope(errorsOn(theta, h), errorsOn(theta, -h));
    slopes += area * slope(errorsOn(theta + h, 0), errorsOn(theta - h, 0));
  }
  return [Math.sqrt(values), Math.sqrt(values / 4 + slopes)];
}

/** For each κ, against a finer grid. `rounding` is four units in the last place of an integral of this size. */
export function cubatureErrors(name, steps, finer) {
  const [coarse, fine] = [steps, finer].map((n) => samplesOf(byAngles(name), n));
  const size = integrateOnSphere(fine).re;
  return KAPPAS.map((kappa) => ({
    error: magnitude(subtract(integrateOnSphere(coarse, kappa), integrateOnSphere(fine, kappa))),
    rounding: (4 * Number.EPSILON * size) / Math.max(kappa, 1),
  }));
}

export function integralOf(name, steps, kappa) {
  return integrateOnSphere(samplesOf(byAngles(name), steps), kappa);
}
