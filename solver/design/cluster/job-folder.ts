// The hidden folder of a run on a cluster, inside its result folder. Each file has one writer and appears whole.
//
//   submission.json   what was asked for           array-N/   array.json, the two scripts, and a log for each task
//   cancelled         changes with each cancel     items/     ID.json once an item has ended; ID.bin, a frequency's results
//   cache/            the meshes
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type * as z from 'zod';
import { InputError } from '../../errors.ts';
import { joinFacts, type ClusterFacts } from '../../results/cluster.ts';
import { replaceFileSync, writing } from '../../results/replace.ts';
import { arraySchema, outcomeSchema, submissionSchema } from './records.ts';
import type { ItemOutcome, JobArray, Submission } from './records.ts';

export const JOB_FOLDER = '.boresight-slurm';
const [SUBMISSION, CANCELLED, ITEMS, CACHE] = ['submission.json', 'cancelled', 'items', 'cache'];
const ARRAY = /^array-(\d+)$/;

export class JobFolder {
  /** As the user wrote it. */
  readonly out: string;
  readonly path: string;
  readonly cache: string;
  /** Of the outcomes that have been read. */
  facts?: ClusterFacts;
  private readonly knownArrays = new Map<number, JobArray>();
  private readonly knownOutcomes = new Map<string, ItemOutcome>();

  constructor(out: string) {
    this.out = out;
    this.path = resolve(out, JOB_FOLDER);
    this.cache = join(this.path, CACHE);
  }

  get submission(): Submission | undefined {
    return this.parse(SUBMISSION, submissionSchema);
  }

  /** The tasks of a folder that was copied, moved or received are not this one's, and nor are its set-up lines. */
  get isOriginal(): boolean {
    const { submission } = this;
    return submission !== undefined && submission.out === realpathSync(this.out);
  }

  requireSubmission(): Submission {
    const { submission, out } = this;
    if (submission && this.isOriginal) return submission;
    throw new InputError(
      submission
        ? `${out}: this was submitted as ${submission.out}. Name that folder, or run "solve --slurm" into this one, which keeps what is solved.`
        : `${out}: nothing was submitted to a cluster from here. Name the folder of "solve --slurm --out".`,
    );
  }

  record(submission: Submission): void {
    this.write(SUBMISSION, JSON.stringify(submission, undefined, 2));
  }

  /** Oldest first. */
  arrays(): JobArray[] {
    const numbers = this.names('').flatMap((name) => (ARRAY.test(name) ? [Number(ARRAY.exec(name)?.[1])] : []));
    return numbers.sort((a, b) => a - b).flatMap((number) => this.knownArrays.get(number) ?? this.array(number) ?? []);
  }

  array(number: number): JobArray | undefined {
    const array = this.parse(`array-${number}/array.json`, arraySchema);
    if (array) this.knownArrays.set(number, array);
    return array;
  }

  folderOf({ number }: JobArray): string {
    return join(this.path, `array-${number}`);
  }

  logOf(array: JobArray, index: number): string {
    return join(this.folderOf(array), `${index}.log`);
  }

  addArray(array: JobArray, scripts: Record<string, string> = {}): void {
    for (const [name, text] of Object.entries({ ...scripts, 'array.json': JSON.stringify(array) }))
      this.write(`array-${array.number}/${name}`, text);
    this.knownArrays.set(array.number, array);
  }

  removeArray(array: JobArray): void {
    this.knownArrays.delete(array.number);
    this.remove(`array-${array.number}`);
  }

  /** By item, as far as they have ended. */
  outcomes(): ReadonlyMap<string, ItemOutcome> {
    for (const name of this.names(ITEMS).filter((each) => each.endsWith('.json'))) {
      const id = name.slice(0, -'.json'.length);
      const outcome = this.knownOutcomes.has(id) ? undefined : this.outcome(id);
      if (outcome) this.knownOutcomes.set(id, outcome);
      if (outcome?.facts) this.facts = joinFacts(this.facts, outcome.facts);
    }
    return this.knownOutcomes;
  }

  outcome(id: string): ItemOutcome | undefined {
    return this.parse(`${ITEMS}/${id}.json`, outcomeSchema);
  }

  settle(id: string, outcome: ItemOutcome, results?: Uint8Array): void {
    if (results) this.write(`${ITEMS}/${id}.bin`, results);
    this.write(`${ITEMS}/${id}.json`, JSON.stringify(outcome));
  }

  resultsPath(id: string): string {
    return join(this.path, ITEMS, `${id}.bin`);
  }

  forget(id: string): void {
    this.knownOutcomes.delete(id);
    for (const ending of ['json', 'bin']) this.remove(`${ITEMS}/${id}.${ending}`);
  }

  /** Whether no task has begun this item before. */
  begin(id: string): boolean {
    const isFirst = !existsSync(join(this.path, ITEMS, `${id}.begun`));
    this.write(`${ITEMS}/${id}.begun`, '');
    return isFirst;
  }

  get cancellation(): string | undefined {
    return this.read(CANCELLED);
  }

  noteCancellation(): void {
    this.write(CANCELLED, new Date().toISOString());
  }

  /** Of a run that is merged, only the records and the logs stay. */
  tidy(): void {
    for (const name of this.names(ITEMS)) if (name.endsWith('.bin')) this.remove(`${ITEMS}/${name}`);
    this.remove(CACHE);
  }

  dropArrays(): void {
    this.knownArrays.clear();
    for (const name of this.names('')) if (ARRAY.test(name)) this.remove(name);
  }

  dropItems(): void {
    this.knownOutcomes.clear();
    this.facts = undefined;
    this.remove(ITEMS);
  }

  private names(folder: string): string[] {
    return existsSync(join(this.path, folder)) ? readdirSync(join(this.path, folder)) : [];
  }

  private read(name: string): string | undefined {
    try {
      return readFileSync(join(this.path, name), 'utf8');
    } catch {
      return undefined;
    }
  }

  /** What is damaged counts as missing, and is done again. */
  private parse<Content>(name: string, schema: z.ZodType<Content>): Content | undefined {
    try {
      return schema.parse(JSON.parse(this.read(name) ?? ''));
    } catch {
      return undefined;
    }
  }

  private write(name: string, content: string | Uint8Array): void {
    const path = join(this.path, name);
    writing(path, () => {
      mkdirSync(join(path, '..'), { recursive: true });
      replaceFileSync(path, content);
    });
  }

  private remove(name: string): void {
    writing(this.path, () => rmSync(join(this.path, name), { recursive: true, force: true }));
  }
}
