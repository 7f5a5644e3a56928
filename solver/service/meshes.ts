// The mesh that the app shows. The last one read is kept, since every section and every check needs it again.
import { statSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { readMsh, type MshFile } from '../mesh/msh/read.ts';
import { pack } from '../results/packed.ts';
import { buildScene } from '../scene/scene.ts';
import type { SolverEvents } from './protocol.ts';

/** Shares of the time of an import, at the end of each stage. */
const READ = 0.35;
const BUILT = 0.95;

let last: { identity: string; file: MshFile } | undefined;

export function loadMesh(path: string, onStep?: SolverEvents['onStep']): MshFile {
  const identity = identify(path);
  if (identity !== undefined && last?.identity === identity) return last.file;
  last = undefined;
  const file = readMsh(path, onStep);
  if (identity !== undefined) last = { identity, file };
  return file;
}

/** Changes whenever the file does. If it cannot be had, the reader says why. */
function identify(path: string): string | undefined {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return [path, ino, size, mtimeNs, ctimeNs].join();
  } catch {
    return undefined;
  }
}

export async function writeScene(path: string, out: string, onStep: SolverEvents['onStep']): Promise<void> {
  const file = loadMesh(path, (stage, share) => onStep(stage, READ * share));
  const scene = buildScene(file, (stage, share) => onStep(stage, READ + (BUILT - READ) * share));
  onStep('Saving', BUILT);
  await writeFileAtomic(out, Buffer.from(pack(scene).buffer));
  onStep('Saving', 1);
}
