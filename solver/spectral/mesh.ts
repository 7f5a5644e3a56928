// A smooth body as a closed mesh of curved triangles: a subdivided icosahedron, seen from its centre and mapped by q.
import { turn } from '../cad/solids/affine.ts';
import { harmonicCount, Harmonics } from '../math/harmonics.ts';
import { lattice, latticeCells } from '../math/simplex.ts';
import { minus, norm, plus, unit, vectorAt, type Vector } from '../math/vector.ts';
import { buildMesh } from '../mesh/build.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { areaVector, degreeWithin, sampleBody, type SmoothBody } from './body.ts';
import { evenRings, gaussRings } from './rings.ts';

/** In radians on the sphere, times the divisions. */
export const LONGEST_EDGE = 1.33;
const DIVISIONS = { least: 4, most: 16 };
const GOLDEN = (1 + Math.sqrt(5)) / 2;

const CORNERS = [0, 1, 2].flatMap((axis) =>
  [1, -1].flatMap((a) => [GOLDEN, -GOLDEN].map((b) => vectorAt([0, a, b, 0, a].slice(axis), 0))),
);

const FACES = CORNERS.flatMap((_, a) => {
  const after = (i: number): number[] =>
    [...CORNERS.keys()].filter((j) => j > i && norm(minus(CORNERS[i], CORNERS[j])) < 3);
  return after(a).flatMap((b) => after(b).flatMap((c) => (after(a).includes(c) ? [[a, b, c]] : [])));
});

/** With each edge in so many pieces, which makes 20 divisions² flat triangles. A node stands for its direction r̂. */
export function icosahedronMesh(divisions: number, order: number): Mesh {
  const [coarse, fine, steps] = [lattice(2, divisions), lattice(2, order), divisions * order];
  const [coordinates, triangles, numbers] = [[] as number[], [] as number[], new Map<number, number>()];
  const shares = [0, 0, 0];
  for (const face of FACES) {
    const [a, b, c] = face.map((corner) => CORNERS[corner]);
    for (const [p, q, r] of latticeCells(2, divisions).map((cell) => cell.map((node) => coarse[node]))) {
      for (const label of fine) {
        let key = 0;
        for (let i = 0; i < 3; i++) {
          shares[i] = label[0] * p[i] + label[1] * q[i] + label[2] * r[i];
          // The corners ascend in every face, so the faces that share a node give it the same key.
          if (shares[i] > 0) key = (CORNERS.length * key + face[i]) * (steps + 1) + shares[i];
        }
        if (!numbers.has(key)) {
          numbers.set(key, numbers.size);
          for (let i = 0; i < 3; i++)
            coordinates.push((shares[0] * a[i] + shares[1] * b[i] + shares[2] * c[i]) / steps);
        }
        triangles.push(numbers.get(key) as number);
      }
    }
  }
  const mesh = buildMesh({ order, coordinates, triangles });
  return { ...mesh, entities: [{ dimension: 2, tag: 1, parts: [0] }] };
}

/** In metres and the model's coordinates, and numbered as `icosahedronMesh`. A triangle may face either way. */
export function bodyMesh(body: SmoothBody, divisions = divisionsFor(body), order = 3): Mesh {
  const mesh = icosahedronMesh(divisions, order);
  return { ...mesh, coordinates: placesOf(body, mesh.coordinates) };
}

/** q in each direction, in the model's coordinates. A direction may have any length. */
export function placesOf({ frame, degree, coefficients }: SmoothBody, directions: Float64Array): Float64Array {
  const [harmonics, ones] = [new Harmonics(degree), new Float64Array(degree + 1).fill(1)];
  const [values, places] = [new Float64Array(harmonicCount(degree)), sharedFloat64(directions.length)];
  for (let at = 0; at < places.length; at += 3) {
    harmonics.evaluate(directions[at], directions[at + 1], directions[at + 2], ones, values);
    let [x, y, z] = [0, 0, 0];
    for (let i = 0; i < values.length; i++) {
      x += values[i] * coefficients[3 * i];
      y += values[i] * coefficients[3 * i + 1];
      z += values[i] * coefficients[3 * i + 2];
    }
    places.set(plus(frame.origin, turn(frame, [x, y, z])), at);
  }
  return places;
}

/** The most length on the body for a radian on the sphere. */
export function stretchOf(body: SmoothBody): number {
  const points = sampleBody(body, gaussRings(body.degree + 15));
  return points.reduce((most, { tangents }) => Math.max(most, ...tangents.map(norm)), 0);
}

/** Enough for the body's bumps, and for its sharpest bend. Even, so that the ends of its own axes are vertices. */
export function divisionsFor(body: SmoothBody): number {
  const steps = body.degree + 15;
  const rings = evenRings(steps);
  const normals = sampleBody(body, rings).map((point) => unit(areaVector(point)));
  const between = (a: Vector, b = a): number => norm(minus(a, b));
  const bend = normals.reduce(
    (most, normal, i) => Math.max(most, between(normal, normals[i + rings.turns]), between(normal, normals[i + 1])),
    0,
  );
  const wanted = Math.max((2 * bend * steps) / Math.PI, degreeWithin(body, 1e-3) / 2);
  return Math.min(Math.max(2 * Math.ceil(wanted / 2), DIVISIONS.least), DIVISIONS.most);
}
