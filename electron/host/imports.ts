// Brings files into a project, and meshes its solids. The window waits for these, and may cancel them.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { Cancelled } from '../../solver/errors.ts';
import type { Assistants } from '../jobs/assistants.ts';
import type { Import } from '../projects/create.ts';
import { importFile } from '../projects/imports.ts';
import type { Audience } from './audience.ts';
import type { Drafts } from './drafts.ts';
import type { Scenes } from './scenes.ts';

export class Imports {
  private interruption = new AbortController();
  private readonly audience: Audience;
  private readonly assistants: Assistants;
  private readonly scenes: Scenes;
  private readonly drafts: Drafts;

  constructor(audience: Audience, assistants: Assistants, scenes: Scenes, drafts: Drafts) {
    this.audience = audience;
    this.assistants = assistants;
    this.scenes = scenes;
    this.drafts = drafts;
  }

  async mesh(folder: string, path: string): Promise<string> {
    const work = this.start();
    const { name, isNew } = await importFile(folder, path, work);
    try {
      await work.readScene(folder, name, path);
      return name;
    } catch (error) {
      if (isNew) await rm(join(folder, name), { force: true });
      throw error;
    }
  }

  /** What is wrong with the file shows in the preview or the check, beside the settings that may cure it. */
  async unread(folder: string, path: string): Promise<string> {
    return (await importFile(folder, path, this.start())).name;
  }

  meshCase(folder: string, draft: CaseDraft): Promise<CaseDraft> {
    return this.drafts.mesh(folder, draft, this.interruption.signal);
  }

  cancel(): void {
    this.interruption.abort(new Cancelled('The import was cancelled.'));
    this.interruption = new AbortController();
  }

  start(): Import {
    const { signal } = this.interruption;
    return {
      signal,
      notices: [],
      onStep: (stage, fraction) => this.audience.tell('onStep', stage, fraction),
      readScene: (folder, mesh, source) => this.scenes.read(folder, mesh, { signal, source }),
      preview: (folder, draft) => this.drafts.preview(folder, draft, signal),
      readTable: (path) => this.assistants.results.ask((solver) => solver.readMaterialTable(path)),
    };
  }
}
