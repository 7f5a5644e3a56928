// Geometry scripts that several mesh tests use.
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { refineWithLineage } from '../../solver/mesh/refine.ts';
import { meshWithGmsh } from '../gmsh.ts';

/** The mesh of an OpenCASCADE script. */
export function meshOf(script: string, options = '-3') {
  return readMsh(meshWithGmsh(`SetFactory("OpenCASCADE");\n${script}`, options.split(' '))).mesh;
}

/** With every edge halved. */
export const refineMesh = (mesh) => refineWithLineage(mesh, 'edges').mesh;

export const BALL = `Sphere(1) = {0, 0, 0, 1}; Physical Volume("ball") = {1}; Physical Surface("skin") = {1};
  Mesh.MeshSizeMin = 0.5; Mesh.MeshSizeMax = 0.5;`;

/** Three unit cubes in a row: hexahedra, tetrahedra with pyramids on their quadrangles, and prisms beside the hexahedra. */
export const ALL_SHAPES = `
  Point(1) = {0, 0, 0}; Extrude {1, 0, 0} { Point{1}; Layers{2}; }
  square() = Extrude {0, 1, 0} { Curve{1}; Layers{2}; Recombine; };
  halves() = Extrude {0, -1, 0} { Curve{1}; Layers{1}; };
  hexahedra() = Extrude {0, 0, 1} { Surface{square(1)}; Layers{2}; Recombine; };
  prisms() = Extrude {0, 0, 1} { Surface{halves(1)}; Layers{2}; Recombine; };
  free() = Extrude {0, 0, 1} { Surface{hexahedra(0)}; };
  Physical Volume("all") = {Volume{:}};
  Physical Surface("skin") = CombinedBoundary { Volume{:}; };
  Mesh.MeshSizeMin = 1;`;
