// One design point: its case, the key of its content, and its solve into a folder of that name.
import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { filesNamed, type Case } from '../case/read.ts';
import type { CaseFile, Value } from '../case/schema.ts';
import { Scope } from '../case/scope.ts';
import { InputError, SolveError, type Finding } from '../errors.ts';
import type { Pool } from '../parallel/pool.ts';
import { releaseEverywhere } from '../parallel/release.ts';
import { POINTS_FOLDER } from '../results/design.ts';
import type { Summary } from '../results/summary.ts';
import type { SolveOptions } from '../studies/options.ts';
import { solveStudy } from '../studies/solve.ts';
import { version } from '../version.ts';
import { copyPoint, finishedIn, hashOfFiles } from './cache.ts';
import type { Design } from './design.ts';

export interface Point {
  set: Record<string, Value>;
  /** Whether it keeps the fields that the study asks for. Only the point that is shown does. */
  hasFields: boolean;
  key: string;
  folder: string;
}

const FIELD_KEYS = ['fields', 'keepSolution'];
/** What earlier points leave behind is freed once the process has grown by this much. */
export const GROWTH_BYTES = 1e8;

export class Points {
  readonly path: string;
  readonly given: Case;
  private readonly out: string;
  private readonly amend: Design['amend'];
  /** The hash of the files that the case names. */
  private readonly inputs: string;
  /** The size and the date of each, when that was taken. */
  private readonly stamps: Map<string, string>;
  /** What the process holds with no solve in it. */
  private releasedBytes = process.memoryUsage.rss();

  private constructor(path: string, given: Case, out: string, amend: Design['amend'], inputs: string) {
    [this.path, this.given, this.out, this.amend, this.inputs] = [path, given, out, amend, inputs];
    this.stamps = new Map(filesNamed(given, path).map((file) => [file, stampOf(file)]));
  }

  static async of(path: string, given: Case, { amend }: Design, out: string): Promise<Points> {
    return new Points(path, given, out, amend, await hashOfFiles(path, given));
  }

  at(set: Point['set'], hasFields = false): Point {
    const content = JSON.stringify([version, this.inputs, { ...this.fileOf(set, hasFields), name: undefined }]);
    const key = createHash('sha256').update(content).digest('hex').slice(0, 16);
    return { set, hasFields, key, folder: join(this.out, POINTS_FOLDER, key) };
  }

  /** Whether its results are there, or could be copied from one of the `earlier` result folders. */
  fetch(point: Point, earlier: string[] = []): boolean {
    if (existsSync(point.folder)) return finished(point) !== undefined;
    const source = earlier.map((folder) => join(folder, POINTS_FOLDER, point.key)).find(finishedIn);
    if (source !== undefined) copyPoint(source, point.folder);
    return source !== undefined && finished(point) !== undefined;
  }

  /** With `lazy`, a parameter that has no value at this point is at fault only where it is used. */
  scopeOf(set: Point['set'], lazy = false): Scope {
    const { file, unit, place } = this.given;
    return new Scope({ ...file.parameters, ...set }, {}, unit.metres, place.at('parameters'), { lazy });
  }

  /** Gives the reason if the point cannot be solved. */
  async solve(
    { set, hasFields, folder }: Point,
    options: Omit<SolveOptions, 'out'>,
    pool: Pool,
  ): Promise<string | undefined> {
    const [changed] = [...this.stamps].find(([file, stamp]) => stampOf(file) !== stamp) ?? [];
    if (changed !== undefined)
      throw new InputError(`${changed}: this has changed while the design was running. Solve the case again.`);
    try {
      const own = { ...this.given, file: this.fileOf(set, hasFields), scope: this.scopeOf(set) };
      await solveStudy(this.path, own, { ...options, out: folder }, pool);
      return undefined;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SolveError)) throw error;
      return error.findings.map(error instanceof InputError ? withKey : ({ message }) => message).join(' ');
    } finally {
      if (!options.signal?.aborted) await this.release(pool);
    }
  }

  /** A garbage collection takes as long as a small solve, so it waits until there is something to free. */
  private async release(pool: Pool): Promise<void> {
    if (process.memoryUsage.rss() < this.releasedBytes + GROWTH_BYTES) return;
    await releaseEverywhere(pool);
    this.releasedBytes = Math.min(process.memoryUsage.rss(), this.releasedBytes);
  }

  private fileOf(set: Point['set'], hasFields: boolean): Case['file'] {
    const { name, parameters, study, ...rest } = this.given.file;
    const off = Object.fromEntries(FIELD_KEYS.filter((key) => !hasFields && key in study).map((key) => [key, false]));
    const file: CaseFile = {
      ...rest,
      parameters: { ...parameters, ...set },
      study: { ...study, ...off },
      design: undefined,
    };
    return { ...(this.amend?.(file) ?? file), name };
  }
}

/** Whether the study keeps or exports fields, which only the point that is shown does. */
export function asksForFields({ study }: CaseFile): boolean {
  return Object.entries(study).some(([key, entry]) => FIELD_KEYS.includes(key) && entry);
}

/** The summary of a point whose results are all there. */
export function finished({ folder }: Point): Summary | undefined {
  return finishedIn(folder);
}

function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs}`;
}

function withKey({ message, path = [] }: Finding): string {
  const key = path.map((part, i) => (typeof part === 'number' ? `[${part}]` : i > 0 ? `.${part}` : part)).join('');
  return key ? `At ${key}: ${message}` : message;
}
