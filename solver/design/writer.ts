// The result folder of a design: its own tables, the list of its points, and a copy of the results of one of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvHeader, csvRows } from '../results/csv.ts';
import { POINTS_FILE, POINTS_FOLDER, POINTS_TABLE, type DesignSummary, type PointRecord } from '../results/design.ts';
import type { ResultFolder } from '../results/folder.ts';
import { readSummary } from '../results/read.ts';
import type { RunFacts, Summary } from '../results/summary.ts';
import { jsonFile, nameForCase } from '../results/writer.ts';
import { version } from '../version.ts';
import type { Outcome } from './design.ts';

export interface State extends Pick<Summary, 'status' | 'error' | 'seconds'> {
  design: Omit<DesignSummary, 'columns' | 'files'>;
  records: PointRecord[];
  outcome: Outcome;
}

const SUMMARY = 'summary.json';

export class DesignWriter {
  private readonly folder: ResultFolder;
  private readonly facts: RunFacts;
  private readonly caseName: string;
  private copied?: string;

  /** `input` is the path of the case file, which may lie in the folder. */
  constructor(
    folder: ResultFolder,
    facts: RunFacts,
    solvedCase: unknown,
    input: string,
    onNotice: (text: string) => void,
  ) {
    [this.folder, this.facts] = [folder, facts];
    const text = jsonFile(solvedCase);
    this.caseName = nameForCase(folder, input, text, onNotice);
    folder.reserve((name) => [SUMMARY, POINTS_FILE].includes(name));
    folder.remove(SUMMARY);
    if (!folder.read(this.caseName)?.equals(text)) folder.write(new Map([[this.caseName, text]]), []);
  }

  save({ design, records, outcome, ...state }: State): Summary {
    const source = design.shown && join(this.folder.path, POINTS_FOLDER, design.shown.key);
    const shown = source === undefined ? undefined : readSummary(source);
    const own = new Map([
      ...outcome.tables.map(
        (table) => [`${table.name}.csv`, Buffer.concat([csvHeader(table), ...csvRows(table)])] as const,
      ),
      ...(outcome.files ?? []),
      [POINTS_FILE, jsonFile(records)],
    ]);
    const borrowed = shown?.files.filter((name) => !/^case(\.|$)/.test(name) && !own.has(name)) ?? [];
    const { name, study, method, order, unknowns, frequencies, blas, threads, notices, warnings } = this.facts;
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
      peakMemoryBytes: Math.max(shown?.peakMemoryBytes ?? 0, 1024 * process.resourceUsage().maxRSS),
      design: {
        ...design,
        columns: outcome.tables.find((table) => table.name === POINTS_TABLE)?.columns,
        files: [...own.keys()],
      },
      warnings: [...(outcome.warnings ?? []), ...(shown?.warnings ?? warnings)],
      notices,
      files: [...own.keys(), ...borrowed, this.caseName],
    };
    const copies =
      source === undefined || source === this.copied
        ? []
        : borrowed.map((file) => [file, readFileSync(join(source, file))] as const);
    this.folder.write(new Map([...own, ...copies, [SUMMARY, jsonFile(summary)]]), []);
    this.copied = source;
    for (const file of this.folder.ours())
      if (file !== SUMMARY && !summary.files.includes(file)) this.folder.remove(file);
    return summary;
  }
}
