// The case and the mesh behind a result folder. The case is in the folder, but the mesh may have gone its own way.
import { existsSync, statSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { readDocument } from '../case/document.ts';
import type { Case, MeshedCase } from '../case/read.ts';
import { Scope } from '../case/scope.ts';
import { isMeshless, type MeshlessType } from '../case/study-kinds.ts';
import { LENGTH_UNITS } from '../case/units.ts';
import { validate } from '../case/validate.ts';
import { InputError } from '../errors.ts';
import { readMsh } from '../mesh/msh/read.ts';
import { fingerprintOf, recordedCheckpoint } from '../results/checkpoint.ts';
import { POINTS_FOLDER } from '../results/design.ts';
import { MESHED_CASE } from '../results/made-mesh.ts';
import { readSummary } from '../results/read.ts';
import type { Scene } from '../results/scene.ts';
import { RECOVERED_MESH } from '../results/tables/recovery.ts';
import type { Summary } from '../results/summary.ts';
import { OUTLINE_FILE } from '../results/tables/section.ts';
import { buildScene } from '../scene/scene.ts';

export type SolvedMesh = { name: string } & ({ scene: Scene } | { scene?: undefined; absence: string });

/** What stands in the folder in the place of a mesh, and why no mesh is drawn from it. */
const KEPT_SHAPES: Record<MeshlessType, { file: string; absence: string }> = {
  section: { file: OUTLINE_FILE, absence: 'holds only an outline.' },
  'shape-recovery': { file: RECOVERED_MESH, absence: 'is a result.' },
};

/** At its own parameters, unless `set` has others. */
export function readWrittenCase(folder: string, summary: Summary, set?: Case['file']['parameters']): Case {
  const name = summary.files.find((file) => /^case(\.solved(-\d+)?)?\.json$/.test(file)) ?? 'case.json';
  return readCopy(join(folder, name), summary, set);
}

/**
 * Unlike `readCase`, it does not need the mesh. `written` has the solids, if `given` was meshed from any. Of a design,
 * they are at the point that is shown.
 */
export async function readSolvedCase(folder: string, summary: Summary): Promise<{ written: Case; given: MeshedCase }> {
  const written = readWrittenCase(folder, summary, summary.design?.shown?.set);
  const { type } = written.file.study;
  if (isMeshless(type)) return { written, given: { ...written, meshPath: join(folder, KEPT_SHAPES[type].file) } };
  const given = written.file.geometry.solids ? readCopy(join(folder, MESHED_CASE), summary) : written;
  const { mesh } = given.file.geometry;
  if (mesh === undefined) throw given.place.at('geometry').error('this names no mesh. Restore it, or solve again.');
  return { written, given: { ...given, meshPath: resolve(await realpath(folder), mesh) } };
}

function readCopy(path: string, summary: Summary, set: Case['file']['parameters'] = {}): Case {
  if (!existsSync(path)) throw new InputError(`${path}: the case as solved is missing. Restore it, or solve again.`);
  const place = readDocument(path);
  const own = validate(place);
  const file = { name: summary.name, ...own, parameters: { ...own.parameters, ...set } };
  const unit = { name: file.units, metres: LENGTH_UNITS[file.units] };
  const scope = new Scope(file.parameters, {}, unit.metres, place.at('parameters'));
  return { file, unit, scope, place, notices: [] };
}

export async function readSolvedMesh(folder: string, summary: Summary, given: MeshedCase): Promise<SolvedMesh> {
  const name = basename(given.meshPath);
  const without = (cause: string): SolvedMesh => ({ name, absence: `The mesh file ${name} ${cause}` });
  const { type } = given.file.study;
  if (isMeshless(type)) return without(KEPT_SHAPES[type].absence);
  if (!existsSync(given.meshPath)) return without('has been moved or deleted since the solve.');
  try {
    if (await hasChanged(folder, summary, given))
      return without('or the copy of the case beside the results has changed since the solve.');
    return { name, scene: sceneOf(given.meshPath) };
  } catch (error) {
    if (error instanceof InputError || (error as NodeJS.ErrnoException).syscall) return without('cannot be read.');
    throw error;
  }
}

/** The app asks for the same report again after each edit, and a large mesh takes seconds to read. */
let latest: { stamp: string; scene: Scene } | undefined;

function sceneOf(path: string): Scene {
  const { size, ctimeMs } = statSync(path);
  const stamp = `${size} ${ctimeMs} ${path}`;
  if (latest?.stamp !== stamp) latest = { stamp, scene: buildScene(readMsh(path)) };
  return latest.scene;
}

/** A folder that was copied without its ledger is trusted. */
async function hasChanged(folder: string, summary: Summary, { place, meshPath }: MeshedCase): Promise<boolean> {
  const point = summary.design?.shown && join(folder, POINTS_FOLDER, summary.design.shown.key);
  if (point && recordedCheckpoint(point)) {
    const own = readSummary(point);
    return hasChanged(point, own, { ...(await readSolvedCase(point, own)).given, meshPath });
  }
  const { fingerprint: recorded, planned } = recordedCheckpoint(folder) ?? {};
  return (
    recorded !== undefined &&
    !recorded.startsWith(await fingerprintOf(place.value as object, meshPath, { ...summary, ...planned }))
  );
}
