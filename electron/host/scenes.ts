// Meshes as they are drawn. Each is worked out once, by a solver process, and kept in the project's cache.
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, relative } from 'node:path';
import type { Scene } from '../../solver/results/scene.ts';
import { unseal } from '../../solver/results/sealed.ts';
import { version } from '../../solver/version.ts';
import type { Assistant } from '../jobs/assistants.ts';
import { locate } from '../projects/case-files.ts';
import { within } from '../projects/disk.ts';
import { CACHE } from '../projects/format.ts';

/** Rises whenever a scene gains something that cached ones lack. */
const SCENE_REVISION = 3;

/** An import that is under way. Its messages name the user's own file, the `source`, and not our copy. */
interface Origin {
  signal: AbortSignal;
  source: string;
}

export class Scenes {
  private readonly assistant: Assistant;
  private readonly pending = new Map<string, Promise<Scene>>();

  constructor(assistant: Assistant) {
    this.assistant = assistant;
  }

  read(folder: string, mesh: string, origin?: Origin): Promise<Scene> {
    const path = locate(folder, mesh);
    const cached = cachedScene(folder, path);
    const scene =
      this.pending.get(cached) ??
      readScene(cached)
        .catch(() => this.make(path, cached, origin))
        .finally(() => this.pending.delete(cached));
    this.pending.set(cached, scene);
    return scene;
  }

  /** Deletes a mesh of the cache, with its scene. */
  discard(folder: string, mesh: string): void {
    const path = within(folder, ...mesh.split('/'));
    for (const file of [cachedScene(folder, path), path]) rmSync(file, { force: true });
  }

  private async make(path: string, cached: string, origin?: Origin): Promise<Scene> {
    mkdirSync(dirname(cached), { recursive: true });
    rmSync(cached, { force: true });
    await this.assistant
      .ask((solver) => solver.writeScene(path, cached), origin?.signal)
      .catch((error: Error) => {
        throw Object.assign(error, { message: error.message.replaceAll(path, () => origin?.source ?? path) });
      });
    return readScene(cached);
  }
}

function cachedScene(folder: string, path: string): string {
  const { size, mtimeMs } = statSync(path);
  const key = createHash('sha256').update([version, SCENE_REVISION, relative(folder, path), size, mtimeMs].join());
  return within(folder, CACHE, `${key.digest('hex').slice(0, 24)}.scene`);
}

async function readScene(path: string): Promise<Scene> {
  return unseal(await readFile(path)) as unknown as Scene;
}
