// From a result folder to the model of its report.
import { isOfDesign, type DesignResults, type DesignSummary } from '../results/design.ts';
import { PORT_FILE, readPortFile } from '../results/port-file.ts';
import { readDesign } from '../results/read-design.ts';
import { readRun } from '../results/read.ts';
import { ITERATIONS_TABLE } from '../results/tables/iterations.ts';
import { version } from '../version.ts';
import { pointsSection } from './design/points.ts';
import { DESIGN_REPORTS } from './design/registry.ts';
import { longDate, numbered, type Block, type Report, type Tile } from './model.ts';
import type { PlotSpec } from './plot-spec.ts';
import { plotsFor } from './plots/defaults.ts';
import type { PlotSources } from './plots/figure.ts';
import { worthPrinting } from './plots/usual/printed.ts';
import type { ReportRequest } from './request.ts';
import { fieldsSection } from './sections/fields.ts';
import { geometrySections, modelPicture } from './sections/geometry.ts';
import { materialsSection } from './sections/materials.ts';
import { plotsSection } from './sections/plots.ts';
import { probesSection } from './sections/probes.ts';
import { solidsSection } from './sections/solids.ts';
import { runAlerts, solverSection } from './sections/solver.ts';
import type { ReportedRun } from './sections/subject.ts';
import { readSolvedCase, readSolvedMesh, readWrittenCase } from './solved-case.ts';
import { STUDY_REPORTS } from './studies/registry.ts';

export type OnStep = (stage: string, fraction: number) => void;

/** What differs from one kind of run to the next. */
type Body = Pick<Report, 'subject' | 'sections'> & { study: string; picture?: Block; headline: Tile[] };
type Stored = Pick<ReportedRun, 'folder' | 'summary' | 'tables'>;

interface Plotting {
  specs: PlotSpec[];
  sources: PlotSources;
}

export async function composeReport(request: ReportRequest, onStep?: OnStep): Promise<Report> {
  const { folder, settings = {} } = request;
  onStep?.('Reading the results', 0);
  const { summary, tables } = readRun(folder);
  // The solver's section has a plot of its own iterations.
  const all = plotsFor(
    request.plots,
    tables.filter(({ name }) => name !== ITERATIONS_TABLE),
    summary.design,
  );
  const sources = plotSources(request, all, { folder, summary, tables });
  const plotting = { specs: request.plots?.length ? all : worthPrinting(all, sources), sources };
  const body = await (summary.design ? designBody : studyBody)({ folder, summary, tables }, plotting, onStep);

  const [title, author, customer, notes] = [settings.title, settings.author, settings.customer, settings.notes].map(
    (text) => text?.trim() || undefined,
  );
  const [date, program] = [new Date(), `Boresight ${version}`];
  const byline = { 'Prepared for': customer, 'Prepared by': author, Date: longDate(date), Software: program };
  const headline: Block[] = body.headline.length > 0 ? [{ kind: 'tiles', tiles: body.headline }] : [];
  return numbered({
    title: title ?? summary.name,
    subject: body.subject,
    author,
    byline: Object.entries(byline).filter((entry): entry is [string, string] => entry[1] !== undefined),
    program,
    date,
    stamp: summary.status === 'finished' ? undefined : 'UNFINISHED RUN',
    opening: [...runAlerts(summary, body.study), ...(body.picture ? [body.picture] : []), ...headline],
    sections: [
      { heading: 'Notes', blocks: notes?.split(/\n\s*\n/).map((text) => ({ kind: 'text', text })) ?? [] },
      ...body.sections,
    ],
  });
}

async function studyBody(
  { folder, summary, tables }: Stored,
  { specs, sources }: Plotting,
  onStep?: OnStep,
): Promise<Body> {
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
  return {
    study: given.file.study.type,
    subject: study.subject,
    picture,
    headline: study.headline,
    sections: [
      solidsSection(run),
      ...(study.model?.sections ?? [
        ...geometrySections(run, study.frequencies),
        materialsSection(run, study.frequencies),
      ]),
      ...study.sections,
      probesSection(run),
      ...fields,
      plotsSection(specs, sources),
      solverSection(run, specs),
    ],
  };
}

/** The design's own sections, and then those of the point that is shown, if any could be solved. */
async function designBody(stored: Stored, { specs, sources }: Plotting, onStep?: OnStep): Promise<Body> {
  const { folder, summary, tables } = stored;
  const design = summary.design as DesignSummary;
  const written = readWrittenCase(folder, summary);
  const run = { ...stored, design, written, ...(readDesign(folder, summary) as DesignResults) };
  const own = DESIGN_REPORTS[design.type]?.(run);
  const isOwn = ({ table }: PlotSpec): boolean => isOfDesign(table, design);
  const shown =
    design.shown &&
    (await studyBody(
      { folder, summary, tables: tables.filter(({ name }) => !isOfDesign(name, design)) },
      { specs: specs.filter((spec) => !isOwn(spec)), sources },
      onStep,
    ));
  return {
    study: written.file.study.type,
    subject: own?.subject ?? 'Design report',
    picture: shown?.picture,
    headline: own?.headline ?? [],
    sections: [
      ...(own?.sections ?? []),
      { ...plotsSection(specs.filter(isOwn), sources, false), heading: 'Plots of the design' },
      pointsSection(run),
      ...(shown?.sections ?? []),
    ],
  };
}

/** Of the other runs, only those that a plot shows are read. */
function plotSources(request: ReportRequest, specs: PlotSpec[], { summary, tables }: Stored): PlotSources {
  const { run: current = '', runs = {}, measurements, points } = request;
  const others = Object.entries(runs)
    .filter(([id]) => id !== current && specs.some((spec) => spec.runs?.includes(id)))
    .map(([id, { folder, name }]) => [id, { name, tables: readRun(folder).tables }] as const);
  const name = Object.hasOwn(runs, current) ? runs[current].name : summary.name;
  return { current, runs: { ...Object.fromEntries(others), [current]: { name, tables } }, measurements, points };
}
