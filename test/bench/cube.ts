// Finite element matrices of a unit cube meshed by Gmsh.
import { availableParallelism } from 'node:os';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { Pool } from '../../solver/parallel/pool.ts';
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

/** Space, pattern and values, on a pool that has loaded the code. */
export async function benchAssembly(y) {
  const mesh = cubeMesh(0.021);
  const topology = buildTopology(mesh);
  const pool = new Pool(availableParallelism());
  try {
    const small = cubeMesh(0.5);
    await waveMatrix(small, buildTopology(small), 1, pool);
    const times = [];
    for (let run = 0; run < 3; run++) {
      const start = performance.now();
      await waveMatrix(mesh, topology, 1, pool);
      times.push((performance.now() - start) / 1000 / y);
    }
    const measured = `${times[0].toFixed(2)} Y at first, ${Math.min(...times).toFixed(2)} Y at best`;
    return [
      { name: `Whitney assembly, ${topology.edgeCount} edges`, measured, target: '< 0.3 Y', passed: times[0] < 0.3 },
    ];
  } finally {
    await pool.close();
  }
}
