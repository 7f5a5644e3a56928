// The result folder of a design: its own tables, the list of its points, and a copy of the results of one of them.
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { filesNamed, relocateCase, type Case } from '../case/read.ts';
import { textOf } from '../errors.ts';
import { csvFile } from '../results/csv.ts';
import {
  POINTS_FILE,
  POINTS_FOLDER,
  POINTS_TABLE,
  stackedName,
  type DesignSummary,
  type PointRecord,
} from '../results/design.ts';
import type { ResultFolder } from '../results/folder.ts';
import { jsonFile } from '../results/json.ts';
import { disownInputs, nameForCase } from '../results/own-files.ts';
import { readSummary } from '../results/read.ts';
import { SUMMARY_FILE, type Summary } from '../results/summary.ts';
import { version } from '../version.ts';
import type { Outcome } from './design.ts';
import type { PlannedDesign } from './plan.ts';

export interface State extends Pick<Summary, 'status' | 'error' | 'seconds' | 'cluster'> {
  design: Omit<DesignSummary, 'columns' | 'files'>;
  records: PointRecord[];
  outcome: Outcome;
}

export class DesignWriter {
  private readonly folder: ResultFolder;
  private readonly planned: PlannedDesign;
  private readonly caseName: string;
  private copied?: string;

  /** The case file at `path` and the files that it names may lie in the folder. */
  constructor(
    folder: ResultFolder,
    planned: PlannedDesign,
    given: Case,
    path: string,
    onNotice: (text: string) => void,
  ) {
    [this.folder, this.planned] = [folder, planned];
    disownInputs(folder, filesNamed(given, path));
    const text = jsonFile(relocateCase(given, path, folder.path));
    this.caseName = nameForCase(folder, path, text, onNotice);
    const tables = [POINTS_TABLE, ...planned.tables, ...planned.tables.map(stackedName)];
    const needed = [SUMMARY_FILE, POINTS_FILE, ...tables.map((name) => `${name}.csv`)];
    folder.reserve((name) => needed.includes(name));
    const points = join(folder.path, POINTS_FOLDER);
    if (statSync(points, { throwIfNoEntry: false })?.isDirectory() === false)
      folder.reserve((name) => name === POINTS_FOLDER);
    folder.attempt(() => mkdirSync(points, { recursive: true }));
    if (folder.read(this.caseName)?.equals(text)) return;
    // The old summary must not vouch for the new case.
    folder.remove(SUMMARY_FILE);
    folder.write(new Map([[this.caseName, text]]), []);
  }

  save({ design, records, outcome, ...state }: State): Summary {
    const source = design.shown && join(this.folder.path, POINTS_FOLDER, design.shown.key);
    const shown = source === undefined ? undefined : readSummary(source);
    const own = new Map([
      ...outcome.tables.map((table) => [`${table.name}.csv`, csvFile(table)] as const),
      ...(outcome.files ?? []),
      [POINTS_FILE, jsonFile(records)],
    ]);
    const borrowed = shown?.files.filter((name) => !/^case(\.|$)/.test(name) && !own.has(name)) ?? [];
    const { estimate, notices, warnings } = this.planned;
    const { name, study, method, order, unknowns, frequencies, blas, threads } = estimate;
    const summary: Summary = {
      ...{
        version,
        name,
        study,
        method,
        order,
        unknowns,
        frequencies,
        frequenciesSolved: 0,
        iterations: 0,
        residual: 0,
        blas,
        threads,
      },
      ...shown,
      name,
      ...state,
      peakMemoryBytes: Math.max(
        shown?.peakMemoryBytes ?? 0,
        state.cluster?.peakMemoryBytes ?? 1024 * process.resourceUsage().maxRSS,
      ),
      design: {
        ...design,
        columns: outcome.tables.find((table) => table.name === POINTS_TABLE)?.columns,
        files: [...own.keys()],
      },
      warnings: [
        ...(outcome.warnings ?? []),
        ...(shown ? [...warnings.map(textOf), ...shown.warnings] : estimate.warnings),
      ],
      notices: shown ? [...shown.notices, ...notices.map(textOf)] : estimate.notices,
      files: [...own.keys(), ...borrowed, this.caseName],
    };
    const copies =
      source === undefined || source === this.copied
        ? []
        : borrowed.map((file) => [file, readFileSync(join(source, file))] as const);
    this.folder.write(new Map([...own, ...copies, [SUMMARY_FILE, jsonFile(summary)]]), []);
    this.copied = source;
    for (const file of this.folder.ours())
      if (file !== SUMMARY_FILE && !summary.files.includes(file)) this.folder.remove(file);
    return summary;
  }
}
