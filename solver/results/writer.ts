// Writes a sweep's results as its frequencies finish, going on from an earlier run of the same case where there is one.
import { version } from '../version.ts';
import type { Accuracy } from './accuracy.ts';
import type { Checkpoint } from './checkpoint.ts';
import { csvFile, csvHeader, csvRows } from './csv.ts';
import { FAR_FIELD_FILE, farFieldRecord } from './far-field-file.ts';
import { hashOf, type ResultFolder } from './folder.ts';
import { GrowingFile } from './growing-file.ts';
import { jsonFile } from './json.ts';
import { NETWORK_TABLE } from './network/table.ts';
import { disownInputs, nameForCase } from './own-files.ts';
import { parseTable } from './read.ts';
import type { Results } from './results.ts';
import { findStart } from './resume.ts';
import type { Run } from './run.ts';
import { SHARED_SOLUTION, SOLUTION_EXTENSION, solutionFile, solutionName } from './solution-files.ts';
import { SUMMARY_FILE, type Summary, type Totals } from './summary.ts';
import { NETWORK_FILE, NetworkFile, networkFileName } from './touchstone/run-file.ts';
import { vtuFile } from './vtu.ts';

const STATIC_TAG = '0Hz';
const NOTHING: Totals = { frequenciesSolved: 0, iterations: 0, residual: 0, seconds: 0, peakMemoryBytes: 0 };
/** A table is rewritten whole. Beyond this size, frequencies are gathered so that writing takes 5% of the time. */
const SMALL_BYTES = 8e6;
/** The same for the Touchstone file, whose numbers are formatted again each time. */
const SMALL_NETWORK_BYTES = 1e5;
/** Frequencies that are cheap to find again are gathered for this long. */
const GATHERING_MILLISECONDS = 1000;

export class ResultWriter {
  private readonly folder: ResultFolder;
  private readonly run: Run;
  private readonly caseName: string;
  private earlierSeconds: number;
  /** What is on the disk. */
  private saved: Checkpoint;
  private totals: Totals;
  private ending?: Pick<Summary, 'status' | 'error'>;
  /** The whole text of each table. */
  private readonly tables = new Map<string, GrowingFile>();
  private readonly unsavedFields = new Map<string, Buffer>();
  private readonly networkFile = new NetworkFile();
  private ports?: string[];
  private warnings: Results['warnings'];
  private refined: Results['refined'];
  /** The files of the closing tables, once they are made. */
  private closed: string[] = [];
  private nextSaveAt = 0;
  private savedAt = -Infinity;

  /** Clears away whatever an earlier run left that this one does not continue. */
  constructor(folder: ResultFolder, run: Run) {
    this.folder = folder;
    this.run = run;
    const tableNames = run.tables.map((name) => `${name}.csv`);
    if (run.tables.includes('radiation')) tableNames.push(FAR_FIELD_FILE);
    const fieldEndings = new Set(run.tags.flatMap((tag) => [`-${tag}.vtu`, `-${tag}${SOLUTION_EXTENSION}`]));
    const staticFields = run.tags.includes(STATIC_TAG) ? [fieldFile('fields', STATIC_TAG)] : [];
    const closingNames = run.closing?.tables.map((name) => `${name}.csv`) ?? [];
    disownInputs(folder, [run.inputMesh, ...(run.reads ?? [])]);
    const companions = new Map([...run.companions].filter(([name, content]) => !folder.read(name)?.equals(content)));
    folder.reserve((name) => companions.has(name));
    folder.reserve(
      (name) =>
        [
          SUMMARY_FILE,
          SHARED_SOLUTION,
          ...tableNames,
          ...staticFields,
          ...closingNames,
          ...(run.writes ?? []),
        ].includes(name) || fieldEndings.has(name.slice(name.lastIndexOf('-'))),
    );
    if (run.tables.includes(NETWORK_TABLE)) folder.reserve((name) => NETWORK_FILE.test(name));
    const caseText = jsonFile(run.solvedCase);
    this.caseName = nameForCase(folder, run.input, caseText, (text) => run.onNotice(text));

    const { threads, blas } = run.facts;
    this.saved = findStart(folder, run) ?? { fingerprint: run.fingerprint, threads, blas, totals: NOTHING, files: {} };
    this.totals = this.saved.totals;
    this.earlierSeconds = this.totals.seconds;
    for (const name of tableNames.filter((table) => table in this.saved.files)) {
      const content = (folder.read(name) as Buffer).subarray(0, this.saved.files[name].bytes);
      this.append(name, [content]);
      if (name === `${NETWORK_TABLE}.csv`) this.networkFile.add(parseTable(content, name));
    }
    this.ports = this.saved.ports;
    this.refined = this.saved.refined;
    this.warnings = this.saved.warnings;
    const derived = [...this.networkFile.entries(this.ports), ...this.close()];
    const files = new Map([...companions, ...derived, [SUMMARY_FILE, jsonFile(this.summary)]]);
    if (!folder.read(this.caseName)?.equals(caseText)) files.set(this.caseName, caseText);
    // The old summary goes first and the new case comes last, so that neither vouches for tables that are not its own.
    if (this.solved === 0) folder.remove(SUMMARY_FILE);
    const kept = new Set([SUMMARY_FILE, ...this.summary.files]);
    for (const name of folder.ours()) if (!kept.has(name)) folder.remove(name);
    folder.write(files, [this.saved]);
  }

  get solved(): number {
    return this.totals.frequenciesSolved;
  }

  get summary(): Summary {
    const { name, study, method, order, unknowns, levels, tolerance, frequencies, warnings, notices } = this.run.facts;
    const { totals, blas, threads, files, ports } = this.saved;
    const { status, error } = this.ending ?? {
      status: totals.frequenciesSolved === frequencies ? 'finished' : 'running',
    };
    const network = ports ? [networkFileName(ports)] : [];
    const names = [...network, ...Object.keys(files), ...this.closed, this.caseName, ...this.run.companions.keys()];
    return {
      version,
      name,
      study,
      status,
      error,
      method,
      order,
      unknowns,
      ...this.saved.refined,
      ...(levels && { levels }),
      ...(tolerance && { tolerance }),
      frequencies,
      ...totals,
      blas,
      threads,
      warnings: [...warnings, ...Object.values(this.saved.warnings ?? {})],
      notices,
      files: names,
    };
  }

  /** It is saved with the next frequency. `seconds` is work of an earlier run that has not been counted yet. */
  note(accuracy: Accuracy, seconds = 0): void {
    this.totals = { ...this.totals, ...accuracy };
    this.earlierSeconds += seconds;
  }

  /** Takes the results of the next frequency. */
  add(
    {
      tables,
      network,
      fields,
      files,
      solution,
      farField,
      warnings,
      refined,
      accuracy = {},
      residual,
      iterations,
    }: Results,
    isCheap = false,
  ): void {
    if (refined && refined.order >= (this.refined?.order ?? 0)) this.refined = refined;
    for (const key of Object.keys(accuracy) as (keyof typeof accuracy)[])
      this.note({ [key]: Math.max(accuracy[key] ?? 0, this.totals[key] ?? 0) });
    for (const table of tables) {
      const name = `${table.name}.csv`;
      if (!this.tables.has(name)) this.append(name, [csvHeader(table)]);
      this.append(name, csvRows(table));
      this.networkFile.add(table);
    }
    if (network && this.tables.has(`${NETWORK_TABLE}.csv`)) this.ports ??= network.names ?? network.s.map(() => '');
    if (farField) this.append(FAR_FIELD_FILE, [farFieldRecord(farField)]);
    for (const [kind, text] of Object.entries(warnings ?? {})) {
      if (this.warnings?.[kind]) continue;
      this.warnings = { ...this.warnings, [kind]: text };
      this.run.onWarning?.(text);
    }
    for (const field of fields)
      this.unsavedFields.set(fieldFile(field.name, this.run.tags[this.solved]), vtuFile(field));
    for (const [name, content] of files ?? []) this.unsavedFields.set(name, Buffer.from(content));
    if (solution) {
      if (this.solved === 0) this.unsavedFields.set(SHARED_SOLUTION, solutionFile(solution.shared));
      this.unsavedFields.set(solutionName(this.run.tags[this.solved]), solutionFile(solution.own));
    }
    const cluster = this.run.cluster?.();
    const peakBytes = cluster?.peakMemoryBytes ?? 1024 * process.resourceUsage().maxRSS;
    this.totals = {
      ...this.totals,
      ...(cluster && { cluster }),
      frequenciesSolved: this.solved + 1,
      iterations: Math.max(this.totals.iterations, iterations),
      residual: Math.max(this.totals.residual, residual),
      seconds: Math.round(1000 * this.earlierSeconds + performance.now() - this.run.startedAt) / 1000,
      peakMemoryBytes: Math.max(this.totals.peakMemoryBytes, peakBytes),
    };
    const due = Math.max(this.nextSaveAt, isCheap ? this.savedAt + GATHERING_MILLISECONDS : 0);
    if (this.solved === this.run.tags.length || fields.length > 0 || performance.now() >= due) this.save();
  }

  /** Saves what is finished, and records why the rest is not. */
  stop(status: 'interrupted' | 'failed', error?: string): void {
    this.ending = { status, error };
    this.save();
  }

  private append(name: string, pieces: Iterable<Buffer>): void {
    const file = this.tables.get(name) ?? new GrowingFile();
    for (const piece of pieces) file.append(piece);
    this.tables.set(name, file);
  }

  private save(): void {
    const start = performance.now();
    const previous = this.saved;
    const tables = [...this.tables].map(([name, { content }]) => [name, content] as const);
    const files = new Map([...tables, ...this.unsavedFields]);
    const records = [...files].map(
      ([name, content]) => [name, { bytes: content.length, hash: hashOf(content) }] as const,
    );
    const { threads, blas, method, order, unknowns } = this.run.facts;
    this.saved = {
      ...previous,
      threads,
      blas,
      totals: this.totals,
      files: { ...previous.files, ...Object.fromEntries(records) },
      ports: this.ports,
      refined: this.refined,
      planned: this.refined && { method, order, unknowns },
      warnings: this.warnings,
    };
    const network = this.networkFile.entries(this.ports);
    try {
      const all = new Map([...files, ...network, ...this.close(), [SUMMARY_FILE, jsonFile(this.summary)]]);
      this.folder.write(all, [this.saved, previous]);
    } catch (error) {
      [this.saved, this.closed] = [previous, []];
      throw error;
    }
    this.unsavedFields.clear();
    this.savedAt = performance.now();
    const isSmall =
      tables.reduce((sum, [, content]) => sum + content.length, 0) < SMALL_BYTES &&
      network.every(([, content]) => content.length < SMALL_NETWORK_BYTES);
    this.nextSaveAt = isSmall ? 0 : start + 20 * (performance.now() - start);
  }

  /** The closing tables, if every frequency is there. They go with the last one, so a finished run never lacks them. */
  private close(): [string, Buffer][] {
    const { closing, tags } = this.run;
    if (!closing || this.solved < tags.length) return [];
    const source = `${closing.source}.csv`;
    const made = closing.make(parseTable(this.tables.get(source)?.content ?? Buffer.alloc(0), source));
    this.closed = made.map(({ name }) => `${name}.csv`);
    return made.map((table, i) => [this.closed[i], csvFile(table)]);
  }
}

function fieldFile(name: string, tag: string): string {
  return tag === STATIC_TAG ? `${name}.vtu` : `${name}-${tag}.vtu`;
}
