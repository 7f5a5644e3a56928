// The verdict on a case. A solve stops at its first error; here every part that can be read on its own is examined.
import { readDocument, type Place } from '../case/document.ts';
import { locateMesh, readCase, type Case } from '../case/read.ts';
import { caseSchema } from '../case/schema.ts';
import { isMeshless, isSpectral } from '../case/study-kinds.ts';
import { LENGTH_UNITS } from '../case/units.ts';
import { caseAtStart, describeDesign, estimateDesign } from '../design/plan.ts';
import { designOf } from '../design/registry.ts';
import { withBareFaces } from '../mesh/bare-faces.ts';
import { releaseSharedMemory } from '../parallel/shared.ts';
import { counted } from '../studies/amounts.ts';
import { nameParts } from '../studies/model/coverage.ts';
import { readAccuracy } from '../studies/accuracy/settings.ts';
import { loadMesh } from '../studies/model/load-mesh.ts';
import { readPhysics } from '../studies/model/model.ts';
import { surfaceKeys } from '../studies/model/ports.ts';
import { prepareWritten, refuseUnlessItFits, type MeshLoader } from '../studies/prepare.ts';
import { readFrequencies } from '../studies/frequencies.ts';
import { studyOf } from '../studies/registry.ts';
import { assignSolids } from '../studies/solids/assignments.ts';
import { readSizes, readVolumeMaterials } from '../studies/solids/mesh-request.ts';
import { readSolver } from '../studies/solver-settings.ts';
import { Docket } from './docket.ts';
import { meshAt, preparedMeshAt } from './meshes.ts';
import type { Verdict } from './protocol.ts';

const loadCached: MeshLoader = (source, top) => preparedMeshAt(source, () => loadMesh(source, top, meshAt));

/** A mesh of more elements takes too long to be made after every edit. */
const MOST_QUICK_ELEMENTS = 3000;

export async function judgeCase(path: string, signal?: AbortSignal): Promise<Verdict> {
  const docket = new Docket(path);
  const top = await docket.attempt(() => readDocument(path));
  if (!top) return { problems: docket.problems };
  const own = await docket.attempt(() => readCase(path));
  const entry = own?.file.design;
  const design = entry && (await docket.attempt(() => designOf(own, entry)));
  // As in a solve, a design must be sound where it starts, which need not be at the case's own values.
  const given = design ? await docket.attempt(() => caseAtStart(own, design)) : own;
  if (given) docket.metres = given.unit.metres;
  // A section and a smooth body are quick to plan, and take their materials and groups in ways of their own.
  const type = top.at('study', 'type').value;
  const isUnmeshed = isMeshless(type) || isSpectral(type, top.at('solver', 'method').value);
  const frequencies =
    given && (await (isUnmeshed ? docket.attempt(() => readFrequencies(given)) : examineSettings(given, docket)));
  if (!isUnmeshed) await examineMesh(path, top, docket);
  const isQuick =
    given?.file.geometry.solids && !isUnmeshed ? await examineDrawing(path, given, frequencies, docket, signal) : true;
  const prepared =
    !given || docket.hasErrors || !isQuick
      ? undefined
      : await docket.attempt(() => prepareWritten(path, given, { signal }, undefined, loadCached));
  if (prepared) {
    docket.note(prepared.findings);
    await docket.attempt(() => refuseUnlessItFits(path, prepared.estimate));
  }
  const planned = design && prepared && (await docket.attempt(() => estimateDesign(design, prepared)));
  if (design) docket.note(planned ?? describeDesign(design, own));
  releaseSharedMemory();
  return { problems: docket.problems, estimate: (design ? planned : prepared)?.estimate, frequencies };
}

/** Gives the frequencies, if they can be read. */
async function examineSettings(given: Case, docket: Docket): Promise<number[] | undefined> {
  const frequencies = await docket.attempt(() => readFrequencies(given));
  await docket.attempt(() => readPhysics(given, frequencies ?? []));
  await docket.attempt(async () => (await studyOf(given.file)).read(given));
  await docket.attempt(() => readSolver(given));
  if (frequencies) await docket.attempt(() => readAccuracy(given, frequencies));
  return frequencies;
}

/** Whether the mesh of the solids is at hand, or quick to make. */
async function examineDrawing(
  path: string,
  given: Case,
  frequencies: number[] | undefined,
  docket: Docket,
  signal?: AbortSignal,
): Promise<boolean> {
  const [{ buildSolids }, { elementsToMake, examineSolids }] = await Promise.all([
    import('../studies/solids/solids.ts'),
    import('../studies/solids/meshed-case.ts'),
  ]);
  await docket.attempt(() => readSizes(given));
  const assembly = await docket.attempt(() => buildSolids({ ...given, path }, { signal }));
  if (!assembly) return false;
  docket.note({ notices: assembly.notices, warnings: [] });
  await docket.attempt(() => readVolumeMaterials(given, assembly, frequencies ?? []));
  await docket.attempt(() => assignSolids(given, assembly));
  const built = frequencies && (await docket.attempt(() => examineSolids(given, assembly, frequencies)));
  if (!built) return false;
  docket.note(built);
  const elements = await docket.attempt(() => elementsToMake(built));
  if (elements === undefined || elements <= MOST_QUICK_ELEMENTS) return elements !== undefined;
  const message = `The mesh will have about ${counted(elements, 'element')}. Memory and time are estimated once it is made.`;
  docket.note({ notices: [{ message, path: ['geometry', 'meshing'] }], warnings: [] });
  return false;
}

/** Needs only the keys that speak of the mesh to be sound. */
async function examineMesh(path: string, top: Place, docket: Docket): Promise<void> {
  const { shape } = caseSchema;
  const name = shape.units.safeParse(top.at('units').value).data;
  const geometry = shape.geometry.safeParse(top.at('geometry').value).data;
  if (!name || !geometry) return;
  const unit = { name, metres: LENGTH_UNITS[name] };
  docket.metres = unit.metres;
  const loaded = await docket.attempt(() => {
    const meshPath = locateMesh(geometry, path, top.at('geometry'));
    return meshPath === undefined ? undefined : loadCached({ path: meshPath, unit }, top);
  });
  if (!loaded) return;
  docket.note(loaded);
  const subject = { ...loaded, unit, place: top };
  const regions = shape.regions.safeParse(top.at('regions').value).data;
  if (regions) await docket.attempt(() => nameParts(subject, 3, new Map(Object.entries(regions))));
  // Whether two conditions are equal shows only once they are evaluated, so here they all count as one.
  const written = top.at('boundaries').value ?? {};
  if (typeof written !== 'object' || Array.isArray(written)) return;
  const boundaries = Object.keys(written);
  await docket.attempt(() =>
    nameParts(withBareFaces(subject, surfaceKeys(top, boundaries)), 2, new Map(boundaries.map((key) => [key, true]))),
  );
}
