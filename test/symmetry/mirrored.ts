// The whole model of a part, as a mesh file, so that it can be solved without planes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mirrorMesh } from '../../solver/maxwell/symmetry/mirror.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { mshFile } from '../../solver/mesh/msh/write.ts';
import { scratch } from '../studies/scratch.ts';

/** `planes` gives the place of each by the name of its axis. */
export function mirrored(path, planes) {
  const given = Object.entries(planes).map(([name, at]) => ({ type: 'electric', axis: 'xyz'.indexOf(name), at }));
  const { mesh } = mirrorMesh(readMsh(path).mesh, given);
  const groups = mesh.groups.map(({ dimension, name, parts }) => ({
    dimension,
    name,
    tags: mesh.entities
      .filter((entity) => entity.dimension === dimension && entity.parts.some((part) => parts.includes(part)))
      .map(({ tag }) => tag),
  }));
  const whole = join(scratch(), 'whole.msh');
  writeFileSync(whole, mshFile(mesh, groups));
  return whole;
}

/** Gmsh's list of the surfaces between two corners. */
export const inBox = (from, to) => `Surface In BoundingBox{${from.map((x) => x - 1e-4)}, ${to.map((x) => x + 1e-4)}}`;

/** Lines of a script that make the surface `tag` from its corners. */
export function polygon(tag, ...corners) {
  const at = (i) => 10 * tag + (i % corners.length);
  return [
    ...corners.map((corner, i) => `Point(${at(i)}) = {${corner}};`),
    ...corners.map((_, i) => `Line(${at(i)}) = {${at(i)}, ${at(i + 1)}};`),
    `Curve Loop(${10 * tag}) = {${corners.map((_, i) => at(i))}}; Plane Surface(${tag}) = {${10 * tag}};`,
  ].join('\n');
}
