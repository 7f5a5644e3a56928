// The mesh that Gmsh has written. It stands apart so that running Gmsh does not load the MSH reader.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../errors.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { readMsh } from '../mesh/msh/read.ts';

/** Gives nothing for a file that is empty or cut off. */
export async function readGmshOutput(content: Buffer): Promise<Mesh | undefined> {
  const folder = await mkdtemp(join(tmpdir(), 'boresight-mesh-'));
  try {
    await writeFile(join(folder, 'out.msh'), content);
    return readMsh(join(folder, 'out.msh')).mesh;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
