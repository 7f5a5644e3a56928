// What solver processes make of a case that is not saved: its verdict, the preview of its solids, and their mesh.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { DATA_KEYS } from '../../solver/case/study-kinds.ts';
import { replaceFile } from '../../solver/results/replace.ts';
import type { Preview, Problem, SolverService, Verdict } from '../../solver/service/protocol.ts';
import type { Assistant, Assistants } from '../jobs/assistants.ts';
import { relocate, StrayFile } from '../projects/case-files.ts';
import { atPlace, within } from '../projects/disk.ts';
import { CACHE } from '../projects/format.ts';
import type { Scenes } from './scenes.ts';
import type { Scratch } from './scratch.ts';

const MADE_MESH = /^solids-[\da-f]{24}\.msh$/;

export class Drafts {
  private readonly assistants: Assistants;
  private readonly scratch: Scratch;
  private readonly scenes: Scenes;

  constructor(assistants: Assistants, scratch: Scratch, scenes: Scenes) {
    this.assistants = assistants;
    this.scratch = scratch;
    this.scenes = scenes;
  }

  check(folder: string, draft: CaseDraft): Promise<Verdict> {
    return this.ask(this.assistants.check, folder, draft, (solver, path) => solver.check(path)).catch(asProblem);
  }

  preview(folder: string, draft: CaseDraft, signal?: AbortSignal): Promise<Preview> {
    // A table that is missing must not hide the solids.
    const drawing = structuredClone({ ...draft, materials: undefined });
    if (drawing.study?.type === 'shape-recovery') delete drawing.study.data;
    if (drawing.study?.type === 'tomography') for (const key of DATA_KEYS) delete drawing.study[key];
    const { preview } = this.assistants;
    return this.ask(preview, folder, drawing, (solver, path) => solver.preview(path), signal).catch(asProblem);
  }

  /** The mesh is copied from the solver's cache, since the host reads only what lies in the project. */
  async mesh(folder: string, draft: CaseDraft, signal: AbortSignal): Promise<CaseDraft> {
    const meshed = await this.ask(this.assistants.meshing, folder, draft, (solver, path) => solver.mesh(path), signal);
    const bytes = await readFile(meshed.geometry.mesh!);
    const name = `solids-${createHash('sha256').update(bytes).digest('hex').slice(0, 24)}.msh`;
    mkdirSync(within(folder, CACHE), { recursive: true });
    const earlier = readdirSync(within(folder, CACHE)).filter((other) => MADE_MESH.test(other) && other !== name);
    for (const other of earlier) this.scenes.discard(folder, `${CACHE}/${other}`);
    const path = within(folder, CACHE, name);
    if (!existsSync(path)) await atPlace(path, () => replaceFile(path, bytes));
    return { ...meshed, geometry: { mesh: `${CACHE}/${name}` } };
  }

  private async ask<Answer>(
    assistant: Assistant,
    folder: string,
    draft: CaseDraft,
    question: (solver: SolverService, casePath: string) => Promise<Answer>,
    signal?: AbortSignal,
  ): Promise<Answer> {
    const text = JSON.stringify(relocate(draft, folder));
    return assistant.askLatest(
      (solver) => this.scratch.withFile('json', (path) => writeFile(path, text).then(() => question(solver, path))),
      signal,
    );
  }
}

function asProblem(error: unknown): { problems: Problem[] } {
  if (!(error instanceof StrayFile)) throw error;
  return { problems: [{ severity: 'error', message: error.message, path: error.key }] };
}
