// Lowers a case with solids to one with a mesh file, whose regions and boundaries name that file's physical groups.
// Everything after this works as it does for a mesh that the user made.
import type { Assembly, Work } from '../../cad/assembly.ts';
import { findMesh, makeMesh } from '../../cad/meshing/generate.ts';
import { planMesh, type MeshPlan } from '../../cad/meshing/plan.ts';
import type { MeshRequest } from '../../cad/meshing/request.ts';
import { readCase, type Case, type MeshedCase } from '../../case/read.ts';
import type { Value } from '../../case/schema.ts';
import { isSpectral } from '../../case/study-kinds.ts';
import { SolveError } from '../../errors.ts';
import { counted, formatBytes } from '../amounts.ts';
import { readFrequencies } from '../frequencies.ts';
import { availableMemory } from '../machine.ts';
import { readPhysics } from '../model/model.ts';
import type { Findings } from '../study.ts';
import { assignSolids, type SolidAssignments } from './assignments.ts';
import { requestMesh } from './mesh-request.ts';
import { buildSolids } from './solids.ts';

/** A case whose solids are built and whose keys are checked against them. */
export interface BuiltCase extends Findings {
  given: Case;
  assembly: Assembly;
  assigned: SolidAssignments;
  request: MeshRequest;
}

export interface Lowered extends Findings {
  meshed: MeshedCase;
}

/** Of the time that building and meshing take. */
const BUILDING = 0.25;
/** Half of what the leanest solve takes, so that no mesh is refused that could be solved. */
const LEAST = {
  unknownsPerSquareWavelength: 35,
  bytesPerMatrixEntry: 12,
  bytesPerTetrahedron: 10_000,
  bytesInVolume: 2000,
};

/** Meshes a case whatever else its study asks for. */
export async function meshCaseFile(path: string, work: Work, overrides?: Record<string, Value>): Promise<Lowered> {
  const given = await readCase(path, overrides);
  if (given.meshPath !== undefined)
    throw given.place.at('geometry', 'mesh').error('this case names a mesh already. Only "solids" can be meshed.');
  if (given.file.study.type === 'section')
    throw given.place
      .at('study', 'type')
      .error('a section has no mesh of its solids. It makes its own triangles when it is solved.');
  if (isSpectral(given.file.study.type, given.file.solver.method))
    return (await import('../spectral/drawn-body.ts')).meshBody({ ...given, path }, work);
  const frequencies = readFrequencies(given);
  readPhysics(given, frequencies);
  return lowerCase(path, given, frequencies, work);
}

export async function lowerCase(
  path: string,
  given: Case,
  frequencies: readonly number[],
  { signal, onStep }: Work,
): Promise<Lowered> {
  const between = (from: number, to: number): Work => ({
    signal,
    onStep: (stage, share) => onStep?.(stage, from + (to - from) * share),
  });
  const assembly = await buildSolids({ ...given, path }, between(0, BUILDING));
  return meshBuiltCase(examineSolids(given, assembly, frequencies), between(BUILDING, 1));
}

export function examineSolids(given: Case, assembly: Assembly, frequencies: readonly number[]): BuiltCase {
  const assigned = assignSolids(given, assembly);
  const request = requestMesh(given, assembly, assigned, frequencies);
  return { given, assembly, assigned, request, notices: assembly.notices, warnings: assigned.warnings };
}

async function meshBuiltCase(built: BuiltCase, work: Work): Promise<Lowered> {
  const { given, assembly, request, assigned } = built;
  const { path, warnings } = await makeMesh(assembly, request, (plan) => refuseUnlessMeshFits(built, plan), work);
  const { regions, boundaries } = assigned;
  const file = { ...given.file, geometry: { mesh: path }, regions, boundaries };
  return {
    meshed: { ...given, file, meshPath: path },
    notices: built.notices,
    warnings: [...built.warnings, ...warnings],
  };
}

/** About how many elements Gmsh has to make: none if the mesh is in the cache. Throws if they would not fit. */
export async function elementsToMake(built: BuiltCase): Promise<number> {
  if (await findMesh(built.assembly, built.request)) return 0;
  const plan = planMesh(built.assembly, built.request);
  refuseUnlessMeshFits(built, plan);
  return roughCount(plan);
}

function roughCount({ expected }: MeshPlan): number {
  return Math.round(Number((expected.tetrahedra + expected.triangles).toPrecision(2)));
}

function refuseUnlessMeshFits({ given, request }: BuiltCase, plan: MeshPlan): void {
  const { tetrahedra, triangles, outerTriangles, outerArea } = plan.expected;
  const squareWavelengths = outerArea / request.wavelength ** 2;
  const forWave = LEAST.unknownsPerSquareWavelength * squareWavelengths;
  const matrixBytes = (unknowns: number): number => LEAST.bytesPerMatrixEntry * unknowns ** 2;
  const bytes = request.inVolume
    ? LEAST.bytesInVolume * tetrahedra
    : matrixBytes(Math.max(forWave, outerTriangles)) + LEAST.bytesPerTetrahedron * (tetrahedra + triangles);
  const available = availableMemory();
  if (bytes <= available) return;
  const hasSizes = [request, ...request.volumes, ...request.faces].some(({ size }) => size !== undefined);
  const cure =
    !request.inVolume && matrixBytes(forWave) > available
      ? `The surface measures ${counted(Math.round(squareWavelengths), 'square wavelength')}: lower the frequency, or check it and the unit (${given.unit.name}).`
      : `${hasSizes ? 'Raise or remove the sizes that are set' : 'Leave out small details'}, ${request.preset === 'draft' ? '' : 'take a coarser preset, '}or ${request.inVolume ? 'free some memory' : 'lower the frequency'}.`;
  const need = `the mesh would have about ${counted(roughCount(plan), 'element')}, and solving it would take over ${formatBytes(bytes)} of memory`;
  throw new SolveError(
    given.place.at('geometry', 'meshing').finding(`${need}, with ${formatBytes(available)} available. ${cure}`),
  );
}
