// Outlines for the quadtree's tests, with the area of each region and the length of all their curves.
import { FREE, METAL } from '../../solver/section/model.ts';
import { circle, loop, ogiveModel } from './models.ts';

const { PI, sin, cos, asin, hypot } = Math;

function rings(radii, regions) {
  const pieces = radii.flatMap((radius, i) =>
    loop(circle(radius), 24, 24 * i, [regions[i], regions[i + 1] ?? FREE], regions[i] === METAL ? 0 : undefined),
  );
  const areas = regions.map((region, i) => [region, PI * (radii[i] ** 2 - (radii[i - 1] ?? 0) ** 2)]);
  return { pieces, areas, length: 2 * PI * radii.reduce((a, b) => a + b) };
}

export function polygon(corners, region, turn = 0) {
  const points = corners.map(([x, y]) => [x * cos(turn) - y * sin(turn), x * sin(turn) + y * cos(turn)]);
  const pieces = points.map((point, i) => {
    const next = (i + 1) % points.length;
    return {
      curve: [point, points[next]],
      ends: [i, next],
      sides: [region, FREE],
      wall: region === METAL ? 0 : undefined,
    };
  });
  const sum = (of) => pieces.reduce((total, { curve }) => total + of(...curve), 0);
  const area = sum((a, b) => (a[0] * b[1] - a[1] * b[0]) / 2);
  return { pieces, areas: [[region, area]], length: sum((a, b) => hypot(a[0] - b[0], a[1] - b[1])) };
}

function ogive(length, height) {
  const radius = (height ** 2 + length ** 2) / (2 * height);
  const angle = 2 * asin(length / radius);
  const areas = [[METAL, radius ** 2 * (angle - sin(angle))]];
  return { pieces: ogiveModel(length, height).pieces, areas, length: 2 * radius * angle };
}

export function rods(across, pitch, radius) {
  const pieces = Array.from({ length: across ** 2 }, (_, i) => {
    const centre = [i % across, Math.floor(i / across)].map((index) => pitch * (index - (across - 1) / 2));
    return loop((t) => circle(radius)(t).map((value, axis) => value + centre[axis]), 12, 12 * i, [0, FREE]);
  }).flat();
  return { pieces, areas: [[0, PI * (across * radius) ** 2]], length: 2 * PI * radius * across ** 2 };
}

const request = (half, band, largest) => ({ square: { centre: [0, 0], half }, band, largestIn: () => largest });
// prettier-ignore
const [SQUARE, ELL] = [[[-1, -1], [1, -1], [1, 1], [-1, 1]], [[-1, -1], [1, -1], [1, 0.1], [0.1, 0.1], [0.1, 1], [-1, 1]]];

export const OUTLINES = {
  circle: { ...rings([1], [0]), request: request(4, 1, 0.5) },
  'coated cylinder': { ...rings([1, 1.2], [METAL, 0]), request: request(3, 0.75, 0.75) },
  'thin coat': { ...rings([1, 1.02], [METAL, 0]), request: request(3, 0.75, 0.75) },
  cloak: { ...rings([0.1, 0.2], [METAL, 0]), request: request(0.4, 0.1, 0.05) },
  'Eaton lens': { ...rings([1 / 30, 0.45], [0, 1]), request: request(0.75, 0.1875, 0.1) },
  ogive: { ...ogive(2.5, 1.035), request: request(3.5, 0.4375, 0.5) },
  'slender ogive': { ...ogive(2.5, 0.25), request: request(4, 0.5, 0.5) },
  square: { ...polygon(SQUARE, METAL), request: request(2.5, 0.5, 0.5) },
  'turned square': { ...polygon(SQUARE, 0, 0.6), request: request(2.5, 0.5, 0.5) },
  L: { ...polygon(ELL, 0), request: request(2.5, 0.5, 0.5) },
  'turned L': { ...polygon(ELL, METAL, 0.3), request: request(2.5, 0.5, 0.5) },
  rods: { ...rods(5, 0.8 / 19, 4 / 475), request: request(0.24, 0.06, 0.06) },
};
