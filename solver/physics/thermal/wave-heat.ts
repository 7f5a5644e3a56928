// The heat that a wave leaves behind. For peak amplitudes, with the coefficients of `maxwell/coefficients.ts`:
//
//   in a cell      Im(curl E* · μ⁻¹ curl E − k² E* · ε E) / 2kη
//   on a surface   Re(1/Z) |E_t|² / 2 as a cell sees it, and the loads of the currents as the air sees it
//
// These are the terms of `maxwell/losses.ts`, point by point. Matched layers and absorbing walls stand for radiation,
// and what a port takes leaves the model, so neither is heat.
import { locate } from '../../bem/patches.ts';
import { currentsAtRule, type Surface } from '../../bem/surface.ts';
import { basisSize } from '../../fem/basis.ts';
import { Sampler } from '../../fem/sampler.ts';
import { entryOf, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { complex, conjugate, magnitude, multiply, scale, subtract, ZERO } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../math/constants.ts';
import { triangleRule } from '../../math/quadrature.ts';
import { cross, dot, norm, plus, times, vectorAt, type Vector } from '../../math/vector.ts';
import { isAbsorbing } from '../../maxwell/absorbers.ts';
import { invert, surfaceLoads } from '../../maxwell/coefficients.ts';
import type { Discretisation } from '../../maxwell/discretisation.ts';
import type { Boundary, Material } from '../../maxwell/model.ts';
import { stateOf, terminalsAt } from '../../maxwell/ports/terminals.ts';

/** One class of fields, with one column of unknowns. Its boundary elements lie on the volume's mesh, if they have loss. */
export interface Wave {
  discretisation: Discretisation;
  frequency: number;
  currents: DenseMatrix;
  field: DenseMatrix;
}

/** In watts: what each kind of loss gives to the body, and all that is lost elsewhere. */
export type Absorption = Record<'volume' | 'surfaces' | 'elements' | 'outside', number>;

/** A loss below this share of its tensor is rounding. */
const ROUNDING = 1e-14;

export function hasLoss(boundary: Boundary): boundary is Extract<Boundary, { ohms: unknown }> {
  return 'ohms' in boundary && !isAbsorbing(boundary);
}

/** L, such that the heat density is |L u|² for the rows u of the field: E and then its curl. */
export function lossFactor(material: Material, frequency: number): SmallMatrix {
  const [{ epsilon, mu }, k] = [material.at(frequency), wavenumber(frequency)];
  const blocks = [epsilon.map((entry) => scale(entry, -k * k)), invert(mu)].map((tensor) => {
    const size = Math.max(...tensor.map(magnitude));
    const loss = tabulate(3, 3, (i, j) =>
      multiply(complex(0, -0.5), subtract(tensor[3 * i + j], conjugate(tensor[3 * j + i]))),
    );
    return cholesky(loss, material.layer ? Infinity : ROUNDING * size);
  });
  const root = 1 / Math.sqrt(2 * k * VACUUM_IMPEDANCE);
  return tabulate(6, 6, (i, j) => (i < 3 === j < 3 ? scale(blocks[Number(i > 2)][i % 3][j % 3], root) : ZERO));
}

/** U with Uᴴ U = A, for a semidefinite A, which it overwrites. */
function cholesky(a: SmallMatrix, leastPivot: number): SmallMatrix {
  for (let k = 0; k < 3; k++) {
    const factor = a[k][k].re > leastPivot ? 1 / Math.sqrt(a[k][k].re) : 0;
    a[k] = a[k].map((entry, j) => (j < k ? ZERO : scale(entry, factor)));
    for (let i = k + 1; i < 3; i++)
      a[i] = a[i].map((entry, j) => subtract(entry, multiply(conjugate(a[k][i]), a[k][j])));
  }
  return a;
}

/** Adds the heat that arises in and on the cells of `body`, a sampler of temperatures, to their load. */
export function addWaveHeat(wave: Wave, body: Sampler, order: number, load: DenseMatrix): Absorption {
  const { model, space, surface } = wave.discretisation;
  const absorption = { ...addVolumeHeat(wave, body, order, load), surfaces: 0, elements: 0 };
  const highest = (orders: Uint8Array): number => orders.reduce((a, b) => Math.max(a, b), 0);
  const degree = 2 * Math.max(highest(space.order), highest(surface.order)) + order;
  const deposit = (kind: keyof Absorption, face: number, watts: ArrayLike<number>): void => {
    let at = 0;
    for (const point of body.overFaces(model.topology, degree, [face], true))
      point.addLoad([0, 0, 0, watts[at++] / point.weight], load);
    absorption[at > 0 ? kind : 'outside'] += Array.from(watts).reduce((a, b) => a + b, 0);
  };
  for (const losses of [besideCells(wave, degree), inAir(wave, degree)])
    for (const [face, watts] of losses) deposit('surfaces', face, watts);
  for (const [face, watts] of inElements(wave, degree)) deposit('elements', face, watts);
  return absorption;
}

function addVolumeHeat(
  { discretisation: { model, space }, frequency, field }: Wave,
  body: Sampler,
  order: number,
  load: DenseMatrix,
): Pick<Absorption, 'volume' | 'outside'> {
  const rowsWithLoss = model.materials.map((material) =>
    lossFactor(material, frequency).filter((row) => row.some((entry) => magnitude(entry) > 0)),
  );
  const [sampler, density] = [new Sampler(model.mesh, space), new Float64Array(4)];
  const sums = { volume: 0, outside: 0 };
  space.cells.forEach((cell, element) => {
    const rows = rowsWithLoss[model.cellMaterial[cell]];
    if (rows.length === 0) return;
    for (const point of sampler.over(Math.max(2 * space.order[element] + 1, order + 2), [cell])) {
      density[3] = squaredProduct(rows, point.read(field));
      const isInBody = body.follow(point);
      if (isInBody) body.addLoad(density, load);
      sums[isInBody ? 'volume' : 'outside'] += point.weight * density[3];
    }
  });
  return sums;
}

function squaredProduct(rows: SmallMatrix, u: Float64Array): number {
  let sum = 0;
  for (const row of rows) {
    let [re, im] = [0, 0];
    for (let k = 0; k < row.length; k++) {
      re += row[k].re * u[2 * k] - row[k].im * u[2 * k + 1];
      im += row[k].re * u[2 * k + 1] + row[k].im * u[2 * k];
    }
    sum += re * re + im * im;
  }
  return sum;
}

/** A face, and the watts at each point of the triangle's rule. Vertices ascend, so all its sides agree on the points. */
type FaceLosses = Generator<[face: number, watts: Float64Array]>;

function* besideCells(
  { discretisation: { model, space, domain }, frequency, field }: Wave,
  degree: number,
): FaceLosses {
  const [sampler, { length }] = [new Sampler(model.mesh, space), triangleRule(degree).weights];
  for (const face of domain.boundary.facesWhere(hasLoss)) {
    const boundary = domain.boundary.at(face);
    const ohms = hasLoss(boundary) ? boundary.ohms(frequency) : ZERO;
    const [conductance, watts] = [ohms.re / magnitude(ohms) ** 2, new Float64Array(length)];
    let at = 0;
    for (const point of sampler.overFaces(model.topology, degree, [face], boundary.type === 'sheet')) {
      const [u, normal] = [point.read(field), vectorAt(point.normal, 0)];
      const [re, im] = [0, 1].map((part) => cross(normal, [u[part], u[2 + part], u[4 + part]]));
      watts[at++ % length] += (point.weight * conductance * (dot(re, re) + dot(im, im))) / 2;
    }
    if (at > 0) yield [face, watts];
  }
}

function* inAir({ discretisation, frequency, currents }: Wave, degree: number): FaceLosses {
  const { domain, surface } = discretisation.outer ?? discretisation;
  const [loads, { points, weights }] = [surfaceLoads(domain, frequency), triangleRule(degree)];
  const [factor, frame] = [1 / (2 * wavenumber(frequency) * VACUUM_IMPEDANCE), new Float64Array(9)];
  for (const [triangle, face] of domain.surface.entries()) {
    if (!hasLoss(domain.boundary.at(face))) continue;
    const table = currentsAtRule(surface.order[triangle], degree);
    const watts = Float64Array.from(weights, (weight, m) => {
      locate(surface.patches, triangle, points[2 * m], points[2 * m + 1], frame);
      const tangents = [vectorAt(frame, 1), vectorAt(frame, 2)];
      const [electric, magnetic] = (['electric', 'magnetic'] as const).map((kind) =>
        squaredCurrent(surface, kind, currents, { triangle, table, m, tangents }),
      );
      const loss = loads[4 * triangle + 1] * electric + loads[4 * triangle + 3] * magnetic;
      return (factor * weight * loss) / norm(cross(tangents[0], tangents[1]));
    });
    yield [face, watts];
  }
}

/** |current|² at point m of a rule, times the square of the element of area. */
function squaredCurrent(
  surface: Surface,
  kind: 'electric' | 'magnetic',
  { values }: DenseMatrix,
  { triangle, table, m, tangents }: { triangle: number; table: Float64Array; m: number; tangents: Vector[] },
): number {
  const [{ start, local, unknown, sign }, size] = [surface[kind], basisSize(2, surface.order[triangle])];
  let sum = 0;
  for (const part of [0, 1]) {
    let [u, v] = [0, 0];
    for (let term = start[triangle]; term < start[triangle + 1]; term++) {
      if (unknown[term] >= surface.size - surface.damperCount) continue;
      u += sign[term] * values[2 * unknown[term] + part] * table[2 * m * size + local[term]];
      v += sign[term] * values[2 * unknown[term] + part] * table[(2 * m + 1) * size + local[term]];
    }
    sum += norm(plus(times(tangents[0], u), times(tangents[1], v))) ** 2;
  }
  return sum;
}

/** A lumped element heats its surface evenly. */
function* inElements({ discretisation, frequency, currents }: Wave, degree: number): FaceLosses {
  if (discretisation.gates.every(({ port }) => port.modes > 0)) return;
  const [{ points, weights }, frame] = [triangleRule(degree), new Float64Array(9)];
  for (const terminal of terminalsAt(discretisation, frequency, discretisation.outer)) {
    const { port, faces, patches } = terminal.gate;
    if (port.modes > 0) continue;
    const { current } = stateOf(terminal, wavenumber(frequency), entryOf(currents, terminal.row, 0), ZERO);
    const areas = faces.map((_, triangle) =>
      Float64Array.from(weights, (weight, m) => {
        locate(patches, triangle, points[2 * m], points[2 * m + 1], frame);
        return weight * norm(cross(vectorAt(frame, 1), vectorAt(frame, 2)));
      }),
    );
    const area = areas.reduce((sum, own) => own.reduce((a, b) => a + b, sum), 0);
    const density = (magnitude(current) ** 2 * terminal.ohms.re) / (2 * area);
    for (const [triangle, face] of faces.entries()) yield [face, areas[triangle].map((share) => share * density)];
  }
}
