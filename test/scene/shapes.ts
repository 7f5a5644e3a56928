// Models for the tests of scenes, and measures of facets.
import { cross, dot, minus, norm, vectorAt } from '../../solver/math/vector.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { meshWithGmsh } from '../gmsh.ts';

/** A shell from radius 1 to 2 round an unmeshed void. */
export const HOLLOW = `Sphere(1) = {0, 0, 0, 2}; Sphere(2) = {0, 0, 0, 1};
  BooleanDifference(3) = { Volume{1}; Delete; } { Volume{2}; Delete; }; Mesh.MeshSizeMin = 0.6; Mesh.MeshSizeMax = 0.6;`;

/** Volume 1 is 1 × 2 × 3, and volume 2 is 2 × 2 × 3. They meet at x = 1. */
export const BLOCKS = `Box(1) = {0, 0, 0, 1, 2, 3}; Box(2) = {1, 0, 0, 2, 2, 3};
  BooleanFragments { Volume{:}; Delete; } {} Mesh.MeshSizeMin = 1;`;

export const pathOf = (script, options = '-3') =>
  meshWithGmsh(`SetFactory("OpenCASCADE"); ${script}`, options.split(' '));
export const fileOf = (script, options = '-3') => readMsh(pathOf(script, options));

export const vectors = (flat) => Array.from({ length: flat.length / 3 }, (_, k) => vectorAt(flat, k));

/** Each triangle's corners, and twice its area as a vector. */
export function trianglesOf({ points, triangles }) {
  return vectors(triangles).map((corners) => {
    const [a, b, c] = corners.map((point) => vectorAt(points, point));
    return { corners, a, b, c, normal: cross(minus(b, a), minus(c, a)) };
  });
}

export const area = (...pieces) => pieces.flatMap(trianglesOf).reduce((sum, { normal }) => sum + norm(normal) / 2, 0);

/** By Gauss's theorem: positive if the facets look outwards. */
export const volume = (...pieces) =>
  pieces.flatMap(trianglesOf).reduce((sum, { a, normal }) => sum + dot(a, normal) / 6, 0);

export function lengthOfEdges({ points, edges }) {
  let sum = 0;
  for (let k = 0; k < edges.length; k += 2)
    sum += norm(minus(vectorAt(points, edges[k]), vectorAt(points, edges[k + 1])));
  return sum;
}
