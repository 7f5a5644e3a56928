// The reader against meshes that other projects publish: bempp, deal.II, MFEM, Palace, PETSc and scikit-fem.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../solver/errors.ts';
import { minus, norm, vectorAt } from '../../solver/math/vector.ts';
import { regroup, tagsByPart } from '../../solver/mesh/groups.ts';
import type { Mesh } from '../../solver/mesh/mesh.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { prepareMesh } from '../../solver/mesh/prepare.ts';
import { measure, meshDistance } from '../mesh/measure.ts';

export interface MeshCheck {
  name: string;
  measured: string;
  target: string;
  passed: boolean;
}

/** This file is not an exact copy of the others: a few of its nodes have other coordinates. */
const REMESHED = 'gmsh-3d-binary-32.msh';

function meshPaths(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /\.msh\d?$/.test(name));
  return names.sort().map((name) => join(folder, name));
}

export function petscEncodings(folder: string): { exact: string[]; remeshed?: string } {
  const paths = meshPaths(folder).filter((path) => basename(path).startsWith('gmsh-3d-'));
  const remeshed = paths.find((path) => basename(path) === REMESHED);
  return { exact: paths.filter((path) => path !== remeshed), remeshed };
}

export function checkReferenceMeshes(folder: string): MeshCheck[] {
  return [checkOpening(meshPaths(folder)), ...checkEncodings(folder)];
}

function checkOpening(paths: string[]): MeshCheck {
  const faults: string[] = [];
  let tooOld = 0;
  for (const path of paths) {
    try {
      faults.push(
        ...prepareMesh(readMsh(path).mesh, { path, unit: { name: 'm', metres: 1 } }).warnings.map(({ text }) => text),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (/format 1\.0.*Convert it with: gmsh/.test(error.message)) tooOld++;
      else faults.push(error.message);
    }
  }
  return {
    name: 'Published meshes open',
    measured: faults[0] ?? `${paths.length - tooOld} of ${paths.length}; ${tooOld} in format 1.0`,
    target: 'all, with no warning, but format 1.0',
    passed: paths.length > 0 && faults.length === 0,
  };
}

/** One of the files gives its triangles no elementary entities, which would number its parts differently. */
function byGroupsAlone(mesh) {
  const tags = tagsByPart(mesh, 2);
  return regroup(mesh, 2, (part) => (tags.get(part) ?? []).filter((tag) => tag > 0));
}

function checkEncodings(folder: string): MeshCheck[] {
  const { exact, remeshed } = petscEncodings(folder);
  const [first, ...others] = exact.map((path) => readMsh(path).mesh);
  const name = "PETSc's mesh";
  if (others.length !== 5 || !remeshed) {
    return [
      { name, measured: `${exact.length + Number(Boolean(remeshed))} encodings found`, target: '7', passed: false },
    ];
  }
  const distance = Math.max(...others.map((mesh) => meshDistance(byGroupsAlone(mesh), byGroupsAlone(first))));
  const { mesh } = readMsh(remeshed);
  const same = summarise(mesh) === summarise(first);
  return [
    {
      name: `${name} in six encodings`,
      measured: distance < Infinity ? `same elements, nodes within ${distance.toExponential(0)}` : 'different elements',
      target: 'same elements, nodes within 1e-14',
      passed: distance <= 1e-14,
    },
    {
      name: `${name} with 4-byte sizes`,
      measured: `${same ? 'same' : 'different'}; the file has ${countMovedNodes(mesh, first)} nodes elsewhere`,
      target: 'same counts, groups, volume and area',
      passed: same,
    },
  ];
}

/** The number of nodes of one mesh at which the other has none. */
function countMovedNodes(mesh: Mesh, other: Mesh): number {
  const points = ({ coordinates }: Mesh) =>
    Array.from({ length: coordinates.length / 3 }, (_, k) => vectorAt(coordinates, k));
  return points(mesh).filter((point) => points(other).every((near) => norm(minus(point, near)) > 1e-12)).length;
}

function summarise(mesh: Mesh): string {
  const counts = [mesh.coordinates.length, mesh.tetrahedra.count, mesh.triangles.count];
  return JSON.stringify([counts, mesh.groups, measure(mesh, 3).toFixed(12), measure(mesh, 2).toFixed(12)]);
}
