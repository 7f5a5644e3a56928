// The problems on which the Bernstein-Bézier elements were published. Each takes its Robin data from the exact field on
// every boundary, so it measures the elements alone.
import { Sampler } from '../../solver/fem/sampler.ts';
import { denseMatrix, setEntry } from '../../solver/linalg/dense/matrix.ts';
import { addMapped } from '../../solver/linalg/sparse/real-map.ts';
import { add, complex, divide, multiply, ONE, scale } from '../../solver/math/complex.ts';
import { wavenumber } from '../../solver/math/constants.ts';
import { cylindricalJ, lowestBessels } from '../../solver/math/cylindrical.ts';
import { BernsteinInterior } from '../../solver/section/bernstein/interior.ts';
import { FREE, METAL } from '../../solver/section/model.ts';
import { triangulate } from '../../solver/section/triangulate.ts';
import { circle, loop, medium } from './models.ts';

const RADIUS = 0.5;
const [AIR, INNER] = [0, 1];

/** J and Y up to the order `last`. */
function bessels(x, last, withY = true) {
  const [j, y] = [cylindricalJ(x, new Float64Array(last + 1)), new Float64Array(last + 1)];
  if (withY) y.set(lowestBessels(x, new Float64Array(4)).subarray(2));
  for (let n = 1; withY && n < last; n++) y[n + 1] = ((2 * n) / x) * y[n] - y[n - 1];
  return { j, y };
}

/** u = Σ (a_n J_n(κr) + b_n Y_n(κr)) cos nθ and its gradient, as three (real, imaginary) pairs. */
function series(kappa, a, b) {
  return ([x, y]) => {
    const r = Math.hypot(x, y);
    const [table, c, s] = [bessels(kappa * r, a.length, Boolean(b)), x / r, y / r];
    const sums = new Float64Array(6);
    for (let n = 0, cos = 1, sin = 0; n < a.length; n++) {
      for (let kind = 0; kind < (b ? 2 : 1); kind++) {
        const f = kind ? table.y : table.j;
        const { re, im } = kind ? b[n] : a[n];
        const radial = ((n / r) * f[n] - kappa * f[n + 1]) * cos;
        const round = -(n / r) * f[n] * sin;
        sums[0] += re * f[n] * cos;
        sums[1] += im * f[n] * cos;
        sums[2] += re * (c * radial - s * round);
        sums[3] += im * (c * radial - s * round);
        sums[4] += re * (s * radial + c * round);
        sums[5] += im * (s * radial + c * round);
      }
      const next = cos * c - sin * s;
      sin = sin * c + cos * s;
      cos = next;
    }
    return sums;
  };
}

/** For each region: A, a radial wave; B, a metal cylinder in TE; C, a cylinder with ε = μ = `index`. */
function exactFields(kind, k, index) {
  const timesMinusJ = ({ re, im }) => complex(im, -re);
  if (kind === 'A') return [series(k, [ONE], [timesMinusJ(ONE)])];
  const [x, z] = [k * RADIUS, index * k * RADIUS];
  const count = Math.ceil(kind === 'B' ? 2 * x : z) + 1;
  const [outer, inner] = [bessels(x, count), bessels(z, count, false)];
  const terms = Array.from({ length: count }, (_, n) => {
    const slope = (f, at) => (n / at) * f[n] - f[n + 1];
    const arriving = scale([ONE, complex(0, -1), complex(-1), complex(0, 1)][n % 4], n > 0 ? 2 : 1);
    const missOf = (f) => (kind === 'B' ? slope(f, x) : inner.j[n] * slope(f, x) - slope(inner.j, z) * f[n]);
    const leaving = divide(scale(arriving, -missOf(outer.j)), complex(missOf(outer.j), -missOf(outer.y)));
    const [a, b] = [add(arriving, leaving), timesMinusJ(leaving)];
    return { a, b, within: scale(add(scale(a, outer.j[n]), scale(b, outer.y[n])), 1 / inner.j[n]) };
  });
  const [a, b, within] = ['a', 'b', 'within'].map((key) => terms.map((term) => term[key]));
  return [series(k, a, b), series(index * k, within)];
}

/** The annulus between a and 2a, or with an `index` the whole disc. `size` is in radii a. */
export async function benchmarkMesh({ size, index }) {
  const ring = (radius, first, sides) =>
    loop(circle(radius), Math.round((2 * Math.PI * radius) / (size * RADIUS)), first, sides);
  const pieces = [...ring(RADIUS, 0, [index ? INNER : METAL, AIR]), ...ring(2 * RADIUS, 1e4, [AIR, FREE])];
  const whole = await triangulate(pieces, { min: [-1.2, -1.2], max: [1.2, 1.2] }, () => 1.1 * size * RADIUS);
  const model = { pieces, walls: [], media: [medium(), medium(index, index)] };
  return { model, meshed: { ...whole, triangles: whole.triangles.filter(({ region }) => region >= 0) } };
}

/** Solves with the Robin data of `exact`, which gives u and its gradient as `series` does. */
export async function solveFor(interior, frequency, exact, job) {
  const [gamma, data] = [complex(0, wavenumber(frequency)), denseMatrix(interior.rim.length, 1)];
  interior.rim.forEach(({ point, normal: [nx, ny] }, row) => {
    const u = exact(point);
    const flux = complex(nx * u[2] + ny * u[4], nx * u[3] + ny * u[5]);
    setEntry(data, row, 0, add(flux, multiply(gamma, complex(u[0], u[1]))));
  });
  await interior.prepare(frequency, 'te', gamma, job);
  const load = new Float64Array(2 * interior.space.size);
  addMapped(
    interior.system.loads,
    data.values.map((value) => value / gamma.im),
    load,
  );
  return { ...(await interior.solve(data, job)), load };
}

/** The error of E in L², in percent; the unknowns per wavelength; and the condition number. Each is computed when asked for. */
export async function benchmark({ kind, frequency, order, index = 1, basis = 'enhanced' }, { model, meshed }, job) {
  const [k, interior] = [
    wavenumber(frequency),
    new BernsteinInterior(model, meshed, 'te', { order, basis, lowestFrequency: frequency }),
  ];
  const fields = exactFields(kind, k, index);
  const { solution, load } = await solveFor(interior, frequency, fields[AIR], job);
  const cycles = Math.PI * (3 + (kind === 'C' ? index ** 2 : 0)) * ((k * RADIUS) / (2 * Math.PI)) ** 2;
  return {
    resolution: Math.sqrt(interior.space.size / cycles),
    error: () => 100 * fieldError(interior, solution, fields, [k * k, k * k * index]),
    condition: () => conditionOf(interior.system, solution, load, job),
  };
}

/** The exact w is (∂u/∂y, −∂u/∂x) over the region's divisor. */
function fieldError({ grid, space, order, condensation }, solution, fields, divisors) {
  const sampler = new Sampler(grid.mesh, { ...space, unknowns: space.unknowns.map((_, at) => at % space.start[1]) });
  let [miss, size] = [0, 0];
  grid.triangles.forEach(({ region }, element) => {
    const local = condensation.recover(element, solution);
    for (const { position, weight } of sampler.over(2 * order + 8, [element])) {
      const [w, u] = [sampler.read(local), fields[region](position)];
      [u[4], u[5], -u[2], -u[3]].forEach((part, i) => {
        miss += weight * (w[i] - part / divisors[region]) ** 2;
        size += weight * (part / divisors[region]) ** 2;
      });
    }
  });
  return Math.sqrt(miss / size);
}

/** ‖ |A⁻¹| (|A||x| + |b|) ‖∞ / ‖x‖∞ = ‖D A⁻¹‖₁ / ‖x‖∞ for a symmetric A, by Hager's estimate. */
async function conditionOf({ matrix: { size, rowStart, columns, values }, factors }, solution, load, job) {
  const sizesOf = (pairs) =>
    Array.from({ length: pairs.length / 2 }, (_, i) => Math.hypot(pairs[2 * i], pairs[2 * i + 1]));
  const [x, d, v] = [sizesOf(solution.values), sizesOf(load), denseMatrix(size, 1)];
  for (let row = 0; row < size; row++)
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++)
      d[row] += Math.hypot(values[2 * at], values[2 * at + 1]) * x[columns[at]];
  let norm = 0;
  v.values.fill(1 / (Math.SQRT2 * size));
  for (let step = 0; step < 4; step++) {
    await factors.solve(v, job);
    const sizes = sizesOf(v.values);
    norm = Math.max(
      norm,
      sizes.reduce((sum, own, i) => sum + d[i] * own, 0),
    );
    sizes.forEach((own, i) =>
      setEntry(v, i, 0, scale(complex(v.values[2 * i], -v.values[2 * i + 1]), d[i] / (own || 1))),
    );
    await factors.solve(v, job);
    const largest = sizesOf(v.values).reduce((best, own, i, all) => (own > all[best] ? i : best), 0);
    v.values.fill(0);
    setEntry(v, largest, 0, ONE);
  }
  return norm / x.reduce((a, b) => Math.max(a, b));
}
