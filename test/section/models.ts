// Cross sections as the methods take them.
import { entryOf } from '../../solver/linalg/dense/matrix.ts';
import { complex, ZERO } from '../../solver/math/complex.ts';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { FREE, METAL } from '../../solver/section/model.ts';
import { farField } from '../../solver/section/sources.ts';

const asComplex = (value) => (typeof value === 'number' ? complex(value) : value);
const isotropic = (value) => [asComplex(value), ZERO, ZERO, asComplex(value), asComplex(value)];

export const frequencyOf = (k) => (k * SPEED_OF_LIGHT) / (2 * Math.PI);

/** ε and μ are numbers, or functions of the point. */
export function medium(epsilon = 1, mu = 1) {
  const at = (value, point) => isotropic(typeof value === 'function' ? value(point) : value);
  const isGraded = [epsilon, mu].some((value) => typeof value === 'function');
  return { name: 'medium', isGraded, at: (_, point) => ({ epsilon: at(epsilon, point), mu: at(mu, point) }) };
}

/** A closed curve, anticlockwise in t from 0 to 1, as pieces whose vertices count from `first`. */
export function loop(pointAt, count, first, sides, wall) {
  return Array.from({ length: count }, (_, i) => ({
    curve: Array.from({ length: 9 }, (_, node) => pointAt(((i + node / 8) % count) / count)),
    ends: [first + i, first + ((i + 1) % count)],
    sides,
    wall,
  }));
}

export const circle = (radius) => (t) => [radius * Math.cos(2 * Math.PI * t), radius * Math.sin(2 * Math.PI * t)];

/** Of a cylinder as `cylinderAmplitudes` takes it. */
export function cylinderModel({ core, layers }) {
  const walls = [];
  const wallOf = (type, ohms) => walls.push({ type, ...(ohms && { ohms: () => asComplex(ohms) }) }) - 1;
  const outside = (layer) => (layer + 1 < layers.length ? layer + 1 : FREE);
  const inner = core && (typeof core.wall === 'string' ? wallOf(core.wall) : wallOf('impedance', core.wall));
  const pieces = [
    ...(core ? loop(circle(core.radius), 24, 0, [METAL, outside(-1)], inner) : []),
    ...layers.flatMap(({ radius, sheet }, i) =>
      loop(circle(radius), 24, 24 * (i + 1), [i, outside(i)], sheet && wallOf('sheet', sheet)),
    ),
  ];
  return { pieces, walls, media: layers.map(({ epsilon, mu }) => medium(epsilon, mu)) };
}

/** Metal, between two arcs that meet at (±length, 0). */
export function ogiveModel(length = 2.5, height = 1.035) {
  const radius = (height ** 2 + length ** 2) / (2 * height);
  const pointAt = (t) => {
    const [angle, sign] = [Math.asin(length / radius) * (1 - 4 * (t % 0.5)), t < 0.5 ? 1 : -1];
    return [sign * radius * Math.sin(angle), sign * (radius * Math.cos(angle) + height - radius)];
  };
  return { pieces: loop(pointAt, 16, 0, [METAL, FREE], 0), walls: [{ type: 'pec' }], media: [] };
}

export function requestFor(k, more = {}) {
  const iteration = { tolerance: 1e-10, mostSteps: 1000 };
  const usual = { incident: [0], accuracy: 1e-6, order: 'auto', refine: 0, iteration, threads: 1 };
  return { frequencies: [frequencyOf(k)], ...usual, coupling: 'robin', interface: 'direct', ...more };
}

/** F of the first radar at these angles, and the solve. */
export async function amplitudesOf(solver, k, polarisation, angles, job) {
  const scattering = await solver.solve(frequencyOf(k), polarisation, job);
  const field = farField(scattering.sources, angles);
  return { ...scattering, amplitudes: angles.map((_, i) => entryOf(field, i, 0)) };
}
