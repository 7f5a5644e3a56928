// From a result folder to the model of its report.
import { ITERATIONS_TABLE } from '../results/iterations.ts';
import { PORT_FILE, readPortFile } from '../results/port-file.ts';
import { readRun } from '../results/read.ts';
import { version } from '../version.ts';
import { longDate, numbered, type Block, type Report } from './model.ts';
import type { PlotSpec } from './plot-spec.ts';
import { defaultPlots } from './plots/defaults.ts';
import type { PlotSources } from './plots/figure.ts';
import type { ReportRequest } from './request.ts';
import { fieldsSection } from './sections/fields.ts';
import { geometrySections, modelPicture } from './sections/geometry.ts';
import { materialsSection } from './sections/materials.ts';
import { plotsSection } from './sections/plots.ts';
import { probesSection } from './sections/probes.ts';
import { solidsSection } from './sections/solids.ts';
import { runAlerts, solverSection } from './sections/solver.ts';
import type { ReportedRun } from './sections/subject.ts';
import { readSolvedCase, readSolvedMesh } from './solved-case.ts';
import { STUDY_REPORTS } from './studies/registry.ts';

export type OnStep = (stage: string, fraction: number) => void;

export async function composeReport(request: ReportRequest, onStep?: OnStep): Promise<Report> {
  const { folder, settings = {} } = request;
  onStep?.('Reading the results', 0);
  const { summary, tables } = readRun(folder);
  const { written, given } = await readSolvedCase(folder, summary);
  onStep?.('Reading the mesh', 0.1);
  const run: ReportedRun = {
    folder,
    summary,
    tables,
    written,
    given,
    mesh: await readSolvedMesh(folder, summary, given),
    ports: summary.files.includes(PORT_FILE) ? readPortFile(folder) : undefined,
  };
  const study = STUDY_REPORTS[given.file.study.type](run);
  onStep?.('Drawing the model', 0.35);
  const picture = study.model?.picture ?? modelPicture(run);
  const fields = study.model ? [] : [fieldsSection(run)];
  onStep?.('Drawing the plots', 0.55);
  // The solver's section has a plot of its own iterations.
  const specs = request.plots?.length
    ? request.plots
    : defaultPlots(tables.filter(({ name }) => name !== ITERATIONS_TABLE));
  const plots = plotsSection(specs, plotSources(request, specs, run));

  const [title, author, customer, notes] = [settings.title, settings.author, settings.customer, settings.notes].map(
    (text) => text?.trim() || undefined,
  );
  const [date, program] = [new Date(), `Boresight ${version}`];
  const byline = { 'Prepared for': customer, 'Prepared by': author, Date: longDate(date), Software: program };
  const headline: Block[] = study.headline.length > 0 ? [{ kind: 'tiles', tiles: study.headline }] : [];
  return numbered({
    title: title ?? summary.name,
    subject: study.subject,
    author,
    byline: Object.entries(byline).filter((entry): entry is [string, string] => entry[1] !== undefined),
    program,
    date,
    stamp: summary.status === 'finished' ? undefined : 'UNFINISHED RUN',
    opening: [...runAlerts(run), picture, ...headline],
    sections: [
      { heading: 'Notes', blocks: notes?.split(/\n\s*\n/).map((text) => ({ kind: 'text', text })) ?? [] },
      solidsSection(run),
      ...(study.model?.sections ?? [
        ...geometrySections(run, study.frequencies),
        materialsSection(run, study.frequencies),
      ]),
      ...study.sections,
      probesSection(run),
      ...fields,
      plots,
      solverSection(run, specs),
    ],
  });
}

/** Of the other runs, only those that a plot shows are read. */
function plotSources(request: ReportRequest, specs: PlotSpec[], { summary, tables }: ReportedRun): PlotSources {
  const { run: current = '', runs = {}, measurements } = request;
  const others = Object.entries(runs)
    .filter(([id]) => id !== current && specs.some((spec) => spec.runs?.includes(id)))
    .map(([id, { folder, name }]) => [id, { name, tables: readRun(folder).tables }] as const);
  const name = Object.hasOwn(runs, current) ? runs[current].name : summary.name;
  return { current, runs: { ...Object.fromEntries(others), [current]: { name, tables } }, measurements };
}
