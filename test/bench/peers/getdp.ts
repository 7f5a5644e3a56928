// The bistatic cross section of a coated sphere by GetDP: sphere.pro gives the near field, and this the far one.
import { readFileSync } from 'node:fs';
import { add, complex, exponential, multiply, scale, ZERO } from '../../../solver/math/complex.ts';
import { DEGREE, wavenumber } from '../../../solver/math/constants.ts';
import { gaussRule } from '../../../solver/math/quadrature.ts';
import { cross, dot, unit } from '../../../solver/math/vector.ts';
import { CUTS, ONE_METRE } from '../../scattering/cases.ts';
import { runPeer } from './peer.ts';
import { shellMesh } from './shells.ts';

const K = wavenumber(ONE_METRE);
const [SPHERES, RINGS] = [3, 40];

/** Gauss's rule through the layer of air. The mean over its spheres is far more accurate than any one of them. */
function samplingRule(from, to) {
  const [radial, polar] = [gaussRule(SPHERES), gaussRule(RINGS)];
  const radii = Array.from(radial.points, (t) => from + t * (to - from));
  const thetas = Array.from(polar.points, (t) => Math.acos(2 * t - 1));
  const phis = Array.from({ length: 2 * RINGS }, (_, i) => ((i + 0.5) * Math.PI) / RINGS);
  const weights = radii.flatMap((r, i) =>
    thetas.flatMap((_, j) => phis.map(() => (radial.weights[i] * r * r * polar.weights[j] * 2 * Math.PI) / RINGS)),
  );
  return { radii, thetas, phis, weights };
}

/** GetDP's search misses a few points where a curved cell bulges. They get the mean of their neighbours' values. */
function withoutGaps(rows) {
  const isFound = (row) => row.length === 9;
  return rows.map((row, i) => {
    if (isFound(row)) return row;
    const [before, after] = [rows.slice(0, i).findLast(isFound), rows.slice(i).find(isFound)];
    return before.map((value, column) => (column < 3 ? row[column] : (value + after[column]) / 2));
  });
}

/** p · F(d) = 1/4π ∮ [(n × curl E) · p + jk (n × E) · (d × p)] exp(jk d · r) dS. A row is r, then real and imaginary parts. */
function farField([field, curl], weights, direction, polarisation) {
  const along = (row, vector) => complex(dot(row.slice(-6, -3), vector), dot(row.slice(-3), vector));
  return weights.reduce((sum, weight, i) => {
    const place = field[i].slice(0, 3);
    const normal = unit(place);
    const electric = along(curl[i], cross(polarisation, normal));
    const magnetic = multiply(complex(0, K), along(field[i], cross(cross(direction, polarisation), normal)));
    const phase = exponential(complex(0, K * dot(direction, place)));
    return add(sum, scale(multiply(add(electric, magnetic), phase), weight / (4 * Math.PI)));
  }, ZERO);
}

/** The rows that Boresight writes for `CUTS`. One wave gives both, in the planes of its E and its H. */
function bistaticRows(samples, weights) {
  const columns = (pair, direction, polarisation) => {
    const { re, im } = farField(samples, weights, direction, polarisation);
    return {
      [`${pair}_dbsm`]: 10 * Math.log10(4 * Math.PI * (re * re + im * im)),
      [`${pair}_phase_deg`]: Math.atan2(im, re) / DEGREE,
    };
  };
  const { from, to, step } = CUTS.theta;
  return Array.from({ length: (to - from) / step + 1 }, (_, i) => {
    const theta = from + i * step;
    const [sin, cos] = [Math.sin(theta * DEGREE), Math.cos(theta * DEGREE)];
    const [vv, hh] = [columns('vv', [sin, 0, cos], [cos, 0, -sin]), columns('hh', [0, sin, cos], [1, 0, 0])];
    return { frequency_hz: ONE_METRE, theta_deg: theta, ...vv, ...hh };
  });
}

/** `size` is that of the triangles on the coat, `air` the thickness of that layer, and `absorber` lists those beyond it. */
export function solveWithGetdp({ core, layers: [coat] }, { size, air, absorber }, threads) {
  const radii = [core.radius, coat.radius];
  for (const thickness of [air, ...absorber]) radii.push(radii.at(-1) + thickness);
  const groups = { layers: [1, 2, ...absorber.map(() => 3)], inner: 4, outer: 5 };
  const { weights, ...points } = samplingRule(radii[1], radii[2]);
  const numbers = {
    k: K,
    epsilonRe: coat.epsilon.re,
    epsilonIm: coat.epsilon.im,
    inner: radii[2],
    outer: radii.at(-1),
  };
  const files = {
    'sphere.pro': readFileSync(new URL('./sphere.pro', import.meta.url), 'utf8'),
    'sphere.msh': shellMesh(size / coat.radius, radii, groups),
    'sizes.pro': [
      ...Object.entries(numbers).map(([name, value]) => `${name} = ${value};\n`),
      ...Object.entries(points).map(([name, list]) => `${name}() = {${list}};\n`),
    ].join(''),
  };
  // With PETSc's default room for a row, assembly takes fifty times as long. PORD is MUMPS's fastest ordering here.
  const command = ['getdp', 'sphere.pro', '-solve', 'Solve', '-petsc_prealloc', '400', '-mat_mumps_icntl_7', '4'];
  const env = { OPENBLAS_NUM_THREADS: String(threads) };
  const { seconds, log, tables } = runPeer(command, files, ['field.txt', 'curl.txt'], env);
  const unknowns = Number(log.match(/(\d+) Dofs/)[1]) / 2;
  return { seconds, unknowns, bistatic: bistaticRows(tables.map(withoutGaps), weights) };
}
