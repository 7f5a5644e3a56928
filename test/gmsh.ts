// Meshes for tests, made by the gmsh program and kept in a temporary folder.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';

const CACHE = join(tmpdir(), `boresight-meshes-${userInfo().uid}`);

/** The path of the mesh that `gmsh model.geo ...args` makes, such as with ['-3', '-order', '2']. Do not change it. */
export function meshWithGmsh(geoText: string, args: string[]): string {
  const key = createHash('sha256')
    .update(JSON.stringify([geoText, args]))
    .digest('hex');
  const path = join(CACHE, `${key.slice(0, 24)}.msh`);
  if (existsSync(path)) return path;
  mkdirSync(CACHE, { recursive: true });
  // Tests run side by side, so the mesh gets its name only when it is whole.
  const folder = mkdtempSync(join(CACHE, 'run-'));
  try {
    writeFileSync(join(folder, 'model.geo'), `${geoText}\n`);
    const run = spawnSync('gmsh', ['model.geo', '-v', '2', ...args, '-o', 'model.msh'], {
      cwd: folder,
      encoding: 'utf8',
    });
    if (run.status !== 0) throw new Error(`gmsh failed: ${run.error?.message ?? run.stdout + run.stderr}`);
    renameSync(join(folder, 'model.msh'), path);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return path;
}
