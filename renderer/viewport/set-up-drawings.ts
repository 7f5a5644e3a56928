// The study in the view: the incident wave with its two polarisations, and the directions that are swept.
import { cross, minus, norm, plus, times, unit, type Vector } from '../../solver/math/vector.ts';
import { sphericalAxes, type Sphere } from './camera.ts';
import type { Drawing, Label, Shape, Swatch } from './drawing.ts';

/** Every θ with every φ, in degrees. */
export interface Directions {
  theta: number[];
  phi: number[];
}

export interface Figure {
  drawings: Drawing[];
  labels: Label[];
  swatches: Swatch[];
}

const COLOURS = { wave: '#e07b1a', v: '#d9534a', h: '#2f9e62', radar: '#9c5a2c', observer: '#8f7be0' };
const SIDES = 16;
const MOST_ARCS = 13;
const ARC_STEP = 3;
const WIDEST_GAP = 30;

export function arrow(from: Vector, to: Vector, thickness: number): Shape {
  const [along, length] = [unit(minus(to, from)), norm(minus(to, from))];
  const first = unit(cross(along, Math.abs(along[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
  const second = cross(along, first);
  const neck = length - 8 * thickness;
  const profile = [[0, 0], [0, 1], [neck, 1], [neck, 3], [length, 0]]; // prettier-ignore
  const points: number[] = [];
  const triangles: number[] = [];
  profile.forEach(([height, width], ring) => {
    for (let i = 0; i < SIDES; i++) {
      const angle = (2 * Math.PI * i) / SIDES;
      const outwards = plus(times(first, Math.cos(angle)), times(second, Math.sin(angle)));
      points.push(...plus(from, plus(times(along, height), times(outwards, width * thickness))));
      const [a, b] = [ring * SIDES + i, ring * SIDES + ((i + 1) % SIDES)];
      if (ring > 0) triangles.push(a, a - SIDES, b, b, a - SIDES, b - SIDES);
    }
  });
  return { points: Float32Array.from(points), triangles: Uint32Array.from(triangles) };
}

/** The wave comes in from where the radar stands, `distance` radii away. V is θ̂ and H is φ̂. */
export function incidentWave(
  { centre, radius }: Sphere,
  { theta, phi }: { theta: number; phi: number },
  distance: number,
  polarisations: readonly ('v' | 'h')[],
): Figure {
  const [radial, v, h] = sphericalAxes(theta, phi);
  const size = distance * radius;
  const radar = plus(centre, times(radial, size));
  const arms = [
    { name: 'k', arm: times(radial, -0.28 * size), colour: COLOURS.wave },
    ...polarisations.map((name) => ({ name, arm: times({ v, h }[name], 0.18 * size), colour: COLOURS[name] })),
  ];
  return {
    drawings: arms.map(({ name, arm, colour }) => ({
      key: `wave ${name}`,
      shape: arrow(radar, plus(radar, arm), (name === 'k' ? 0.009 : 0.006) * size),
      paint: colour,
      shading: 0.35,
    })),
    labels: arms.slice(1).map(({ name, arm, colour }) => ({
      point: plus(radar, times(arm, 1.22)),
      text: name.toUpperCase(),
      colour,
    })),
    swatches: [],
  };
}

/** At most `count` of the values, evenly spread, with the first and the last. */
function thinned(values: number[], count: number): number[] {
  if (values.length <= count) return values;
  return Array.from({ length: count }, (_, i) => values[Math.round((i * (values.length - 1)) / (count - 1))]);
}

/** The points of an arc through the angles. There is none through a few that lie far apart, such as two cuts. */
function span(values: number[]): number[] {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  if (high - low > WIDEST_GAP * (values.length - 1)) return [];
  const steps = Math.ceil(Math.min(360, high - low) / ARC_STEP);
  return Array.from({ length: steps + 1 }, (_, i) => low + (Math.min(360, high - low) * i) / (steps || 1));
}

/** Arcs through the directions on a sphere, with a tick at each of them, or at some if they are many. */
export function sweepShape({ centre, radius }: Sphere, { theta, phi }: Directions): Shape {
  const at = (t: number, p: number, scale = 1): Vector => plus(centre, times(sphericalAxes(t, p)[0], scale * radius));
  const most = Math.min(theta.length, phi.length) > 1 ? MOST_ARCS : 3 * MOST_ARCS - 2;
  const [thetas, phis] = [thinned(theta, most), thinned(phi, most)];
  const lines = [
    ...thetas.map((t) => span(phi).map((p) => at(t, p))),
    ...phis.map((p) => span(theta).map((t) => at(t, p))),
    ...thetas.flatMap((t) => phis.map((p) => [at(t, p), at(t, p, 1.03)])),
  ];
  const ends = lines.flatMap((line) => line.slice(1).flatMap((point, i) => [line[i], point]));
  return { points: Float32Array.from(ends.flat()), edges: Uint32Array.from(ends.keys()) };
}

/** How far the set-up extends from the centre, in radii. */
export const SET_UP_REACH = 1.5;

/** The first wave on a periodic cell, whose polarisations go by other names, and the directions of all. */
export function cellFigure(sphere: Sphere, incident: Directions): Figure {
  const { drawings, labels, swatches } = studyFigure(sphere, { incident });
  return {
    drawings,
    labels: labels.map((label) => ({ ...label, text: label.text === 'V' ? 'TM' : 'TE' })),
    swatches: swatches.map((swatch) => ({ ...swatch, name: 'Incident directions' })),
  };
}

export function studyFigure(
  sphere: Sphere,
  study: { monostatic?: Directions; incident?: Directions; observers?: Directions },
): Figure {
  const { monostatic, incident, observers } = study;
  const hasSeveralRadars = incident && incident.theta.length * incident.phi.length > 1;
  const sweeps = [
    { name: 'Monostatic sweep', directions: monostatic, colour: COLOURS.wave, scale: 1.03 },
    { name: 'Bistatic observers', directions: observers, colour: COLOURS.observer, scale: 1.1 },
    { name: 'Bistatic radar', directions: hasSeveralRadars ? incident : undefined, colour: COLOURS.radar, scale: 1.17 },
  ].flatMap(({ directions, ...rest }) => (directions ? [{ directions, ...rest }] : []));
  const radar = incident ?? monostatic;
  const wave = radar && incidentWave(sphere, { theta: radar.theta[0], phi: radar.phi[0] }, 1.4, ['v', 'h']);
  const arcs = sweeps.map(({ name, directions, colour, scale }) => ({
    key: name,
    shape: sweepShape({ ...sphere, radius: scale * sphere.radius }, directions),
    lineWidth: 1.5,
    paint: colour,
  }));
  return { drawings: [...arcs, ...(wave?.drawings ?? [])], labels: wave?.labels ?? [], swatches: sweeps };
}
