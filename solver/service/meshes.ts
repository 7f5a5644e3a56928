// The mesh that the app shows. The last one read is kept, since every section and every check needs it again.
import { realpathSync, statSync } from 'node:fs';
import { groupLines } from '../mesh/line-groups.ts';
import { readLines } from '../mesh/msh/curves.ts';
import { readMsh, type MshFile } from '../mesh/msh/read.ts';
import type { MeshSource } from '../mesh/place.ts';
import type { PreparedMesh } from '../mesh/prepare.ts';
import { replaceFile } from '../results/replace.ts';
import { seal } from '../results/sealed.ts';
import { drawnMesh } from '../scene/drawn.ts';
import { flatAxis } from '../scene/flat.ts';
import { drawLines } from '../scene/lines.ts';
import { buildScene } from '../scene/scene.ts';
import type { SolverEvents } from './protocol.ts';

/** Shares of the time of an import, at the end of each stage. */
const READ = 0.35;
const BUILT = 0.95;

let last: { identity: string; file: MshFile; prepared?: { unit: string; mesh: PreparedMesh } } | undefined;

export function meshAt(path: string, onStep?: SolverEvents['onStep']): MshFile {
  const identity = identify(path);
  if (identity !== undefined && last?.identity === identity) return last.file;
  last = undefined;
  if (identity === undefined) return readMsh(path);
  // A case names its mesh by the real path, and so must the notices that are kept.
  last = { identity, file: readMsh(realpathSync(path), onStep) };
  return last.file;
}

/** The last mesh as a case sees it. `prepare` runs only if the file or the unit is new. */
export function preparedMeshAt({ path, unit }: MeshSource, prepare: () => PreparedMesh): PreparedMesh {
  if (last?.prepared?.unit === unit.name && last.identity === identify(path)) return last.prepared.mesh;
  const mesh = prepare();
  if (last) last.prepared = { unit: unit.name, mesh };
  return mesh;
}

/** Changes whenever the file does. If it cannot be had, the reader says why. */
function identify(path: string): string | undefined {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return [realpathSync(path), ino, size, mtimeNs, ctimeNs].join();
  } catch {
    return undefined;
  }
}

export async function writeScene(path: string, out: string, onStep: SolverEvents['onStep']): Promise<void> {
  const file = meshAt(path, (stage, share) => onStep(stage, READ * share));
  const scene = buildScene(file, (stage, share) => onStep(stage, READ + (BUILT - READ) * share));
  const axis = flatAxis(scene.bounds);
  if (axis !== undefined)
    scene.flat = drawLines(drawnMesh(file.mesh), axis, groupLines(file.counts.lines > 0 ? readLines(path) : []));
  onStep('Saving', BUILT);
  await replaceFile(out, seal(scene));
  onStep('Saving', 1);
}
