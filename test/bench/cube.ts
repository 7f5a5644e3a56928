// Finite element matrices of a unit cube meshed by Gmsh.
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { scalarMatrix, uniformSpace } from '../fem/spaces.ts';
import { meshWithGmsh } from '../gmsh.ts';

export function cubeMesh(size) {
  const geo = `SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 1}; Physical Volume("cube") = {1};
    Mesh.MeshSizeMin = ${size}; Mesh.MeshSizeMax = ${size};`;
  return readMsh(meshWithGmsh(geo, ['-3', '-bin'])).mesh;
}

/** The curl-curl matrix for ε = 4 − j at a wavelength of 1 m. */
export function waveMatrix(mesh, topology, order, pool) {
  const k2 = (2 * Math.PI) ** 2;
  return scalarMatrix(mesh, uniformSpace(mesh, topology, order), [1, 0], [-4 * k2, k2], pool);
}

export function cubeMatrix(meshSize, order, pool) {
  const mesh = cubeMesh(meshSize);
  return waveMatrix(mesh, buildTopology(mesh), order, pool);
}
