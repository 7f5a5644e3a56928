// runs/ID/ is a result folder of the solver. Beside the results lie run.json, with the run's name and the case that it
// was made from, and input.json, which is that case as the solver reads it from there.
import { randomBytes } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import * as z from 'zod';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { InputError } from '../../solver/errors.ts';
import { refuseLaterResults } from '../../solver/results/format.ts';
import { readJsonIfValid } from '../../solver/results/json.ts';
import { MADE_MESH, MESHED_CASE } from '../../solver/results/made-mesh.ts';
import { summarySchema } from '../../solver/results/read.ts';
import { replaceFile } from '../../solver/results/replace.ts';
import type { Run } from '../api.ts';
import { documentSchema } from '../document.ts';
import { relocate } from './case-files.ts';
import { atPlace, within } from './disk.ts';

export const RUN_ID = /^[a-z\d][\w-]{0,63}$/i;

const recordSchema = z.object({
  name: z.string(),
  createdAt: z.iso.datetime(),
  case: documentSchema.shape.case,
  error: z.string().optional(),
});

export class Runs {
  private readonly project: string;

  constructor(project: string) {
    this.project = project;
  }

  /** Oldest first. Whatever else lies in runs/ is passed over. */
  list(): Run[] {
    return this.ids()
      .flatMap((id) => this.read(id) ?? [])
      .sort((a, b) => a.createdAt.localeCompare(b.createdAt));
  }

  get(id: string): Run {
    const run = this.ids().includes(id) && this.read(id);
    if (!run) throw new InputError(`${this.project}: there is no run "${id}". It may have been deleted.`);
    return run;
  }

  /** For a solver process, which would follow a link, so there must be none inside. */
  folderOf(id: string): string {
    return refuseLinks(within(this.project, 'runs', this.get(id).id));
  }

  async create(draft: CaseDraft): Promise<Run> {
    relocate(draft, this.project);
    const numbers = this.list().map(({ id }) => Number(/^\d{1,9}(?=-)/.exec(id)?.[0] ?? 0));
    const number = numbers.reduce((a, b) => Math.max(a, b), 0) + 1;
    // A plot may still name a deleted run, so no id is ever used again.
    const id = `${String(number).padStart(3, '0')}-${randomBytes(3).toString('hex')}`;
    mkdirSync(within(this.project, 'runs', id), { recursive: true });
    await this.write(id, 'run.json', { name: `Run ${number}`, createdAt: new Date().toISOString(), case: draft });
    return this.get(id);
  }

  /** Writes the solver's input afresh, since one that came with the project might name any file. */
  async prepare(id: string): Promise<{ casePath: string; folder: string; earlier: string[] }> {
    const folder = this.folderOf(id);
    refuseLaterResults(folder);
    const draft = relocate(this.get(id).case, this.project, folder);
    if (this.get(id).error) await this.amend(id, { error: undefined });
    await this.write(id, 'input.json', { ...draft, name: draft.name ?? basename(this.project) });
    const others = draft.design ? this.list().filter((run) => run.id !== id && run.summary?.design) : [];
    return { casePath: join(folder, 'input.json'), folder, earlier: others.map((run) => this.folderOf(run.id)) };
  }

  async amend(id: string, change: Partial<Pick<Run, 'name' | 'error'>>): Promise<void> {
    await this.write(id, 'run.json', recordSchema.parse({ ...this.get(id), ...change }));
  }

  async remove(id: string): Promise<void> {
    await rm(within(this.project, 'runs', this.get(id).id), { recursive: true, force: true });
  }

  private ids(): string[] {
    const folder = join(this.project, 'runs');
    if (!lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && RUN_ID.test(entry.name))
      .map(({ name }) => name);
  }

  private read(id: string): Run | undefined {
    const folder = join(this.project, 'runs', id);
    const record = readJsonIfValid(join(folder, 'run.json'), recordSchema);
    const summary = readJsonIfValid(join(folder, 'summary.json'), summarySchema);
    // Only the queue knows what is really running.
    const status = record?.error ? 'failed' : !summary || summary.status === 'running' ? 'interrupted' : summary.status;
    const made = readJsonIfValid(join(folder, MESHED_CASE), documentSchema.shape.case);
    const meshed = made && { ...made, geometry: { mesh: `runs/${id}/${MADE_MESH}` } };
    return record && { id, ...record, status, summary, ...(meshed && { meshed }) };
  }

  private async write(id: string, name: string, content: object): Promise<void> {
    const path = within(this.project, 'runs', id, name);
    await atPlace(path, () => replaceFile(path, `${JSON.stringify(content, null, 2)}\n`));
  }
}

function refuseLinks(folder: string): string {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    // A design has thousands of files, so only what is no plain file is looked at again.
    if (entry.isFile()) continue;
    const path = within(folder, entry.name);
    if (entry.isDirectory()) refuseLinks(path);
  }
  return folder;
}
