// Solves a prepared case into its folder, and keeps each frequency as it finishes.
import { readFile } from 'node:fs/promises';
import { relocateCase } from '../case/read.ts';
import { hasFrequencies } from '../case/study-kinds.ts';
import { formatFrequency } from '../case/units.ts';
import { Cancelled, SolveError } from '../errors.ts';
import type { Pool } from '../parallel/pool.ts';
import { releaseEverywhere } from '../parallel/release.ts';
import type { Changes } from '../results/accuracy.ts';
import { fingerprintOf } from '../results/checkpoint.ts';
import { ResultFolder } from '../results/folder.ts';
import { jsonFile } from '../results/json.ts';
import { MADE_MESH, MESHED_CASE } from '../results/made-mesh.ts';
import { PORT_FILE, portFile } from '../results/port-file.ts';
import { Stash } from '../results/stash.ts';
import type { Summary } from '../results/summary.ts';
import { ITERATIONS_TABLE, iterationsTable } from '../results/tables/iterations.ts';
import { ResultWriter } from '../results/writer.ts';
import { version } from '../version.ts';
import { changesBetween, figuresOf, largerOf, type Figures } from './accuracy/change.ts';
import { solveComparison } from './accuracy/comparison.ts';
import { refine, type Refined } from './accuracy/refinement.ts';
import { counted } from './amounts.ts';
import { SWEEP_TABLE } from './band/adaptive.ts';
import { Band } from './band/band.ts';
import { Meter } from './meter.ts';
import type { SolveOptions } from './options.ts';
import { refuseUnlessItFits } from './prepare.ts';
import type { PreparedCase } from './prepared.ts';

type StashFor = (purpose: string, identity?: unknown) => Stash;

export async function runSweep(
  start: PreparedCase,
  pool: Pool,
  options: SolveOptions,
  startedAt = performance.now(),
): Promise<Summary> {
  refuseUnlessItFits(start.path, start.estimate);
  const startingPrint = await fingerprintOfRun(start);
  const companions = await madeMeshFiles(start);
  if (options.signal?.aborted) throw new Cancelled('Interrupted before anything was solved.');
  const cancel = (): void => pool.cancel();
  const folder = new ResultFolder(options.out);
  options.signal?.addEventListener('abort', cancel);
  try {
    const meter = new Meter(pool, start.frequencies.length, options.onProgress);
    const stashFor: StashFor = (purpose, identity) =>
      new Stash(folder, purpose, [startingPrint, identity], options.restart);
    const refined = await refineIfAsked(start, stashFor('refinement'), meter, options);
    const { prepared, table } = refined;
    const fingerprint = prepared === start ? startingPrint : await fingerprintOfRun(prepared);
    const writer = new ResultWriter(folder, {
      fingerprint,
      facts: prepared.estimate,
      input: prepared.path,
      inputMesh: prepared.given.meshPath,
      reads: prepared.inputs?.paths,
      writes: prepared.shape?.writes,
      closing: prepared.plan.closing,
      cluster: start.cluster,
      solvedCase: relocateCase(prepared.written, prepared.path, options.out),
      companions: new Map([...companions, ...portFiles(prepared)]),
      tables: [
        ...prepared.tables,
        ...(prepared.sweep.tolerance ? [SWEEP_TABLE] : []),
        ...(table ? [table.name] : []),
        ...(prepared.tolerance ? [ITERATIONS_TABLE] : []),
      ],
      tags: prepared.frequencies.map((frequency) => formatFrequency(frequency, 13).replace(' ', '')),
      restart: options.restart ?? false,
      startedAt,
      onNotice: (text) => options.onMessage?.('notice', text),
      onWarning: (text) => options.onMessage?.('warning', text),
    });
    return await solveTheRest(refined, writer, stashFor, meter, options);
  } finally {
    options.signal?.removeEventListener('abort', cancel);
    folder.close();
  }
}

/** With these beside them, results of solids need neither Gmsh nor the cache again. */
async function madeMeshFiles({ written, given, shape }: PreparedCase): Promise<Map<string, Buffer>> {
  if (shape) return shape.files;
  if (written.meshPath !== undefined) return new Map();
  return new Map([
    [MADE_MESH, await readFile(given.meshPath)],
    [MESHED_CASE, jsonFile({ ...given.file, geometry: { mesh: MADE_MESH } })],
  ]);
}

/** The modes are those in the middle of the band. */
function portFiles({ plan, frequencies }: PreparedCase): [string, Buffer][] {
  const views = plan.portViews?.(frequencies.toSorted((a, b) => a - b)[frequencies.length >> 1]) ?? [];
  return views.length > 0 ? [[PORT_FILE, portFile(views)]] : [];
}

/** The hash of the data comes last, since a report checks the rest without them. */
async function fingerprintOfRun({ given, plan, shape, inputs }: PreparedCase): Promise<string> {
  const print = await fingerprintOf(given.file, shape?.identity ?? given.meshPath, { ...plan, version });
  return print + (inputs?.digest ?? '');
}

/** The stash keeps the refined mesh for good, so that the same command finds its results without a solve. */
async function refineIfAsked(start: PreparedCase, stash: Stash, meter: Meter, options: SolveOptions): Promise<Refined> {
  if (!start.adapt) return { prepared: start, accuracy: {}, inheritedSeconds: 0 };
  try {
    const refined = await refine(start, start.adapt, stash, meter);
    const told = new Set(start.estimate.warnings);
    for (const text of refined.prepared.estimate.warnings) if (!told.has(text)) options.onMessage?.('warning', text);
    return refined;
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    throw new Cancelled(`Interrupted. ${options.out} keeps the finished passes; the same command goes on.`);
  }
}

/** It comes first, so that each frequency is written with its estimate. */
async function compareIfAsked(prepared: PreparedCase, first: number, stash: Stash, meter: Meter): Promise<Figures[]> {
  const { comparison, frequencies, sweep } = prepared;
  if (!comparison || first === frequencies.length) return [];
  meter.phase = {
    title: `One order ${comparison.against}`,
    secondsAfter: sweep.seconds * (1 - first / frequencies.length),
  };
  const figures = await solveComparison(comparison.setting(), first, stash, meter);
  await releaseEverywhere(meter.pool);
  return figures;
}

async function solveTheRest(
  { prepared, table, accuracy, inheritedSeconds }: Refined,
  writer: ResultWriter,
  stashFor: StashFor,
  meter: Meter,
  options: SolveOptions,
): Promise<Summary> {
  const { frequencies, plan, comparison } = prepared;
  const stashes = ['sweep', 'comparison'].map((purpose) =>
    stashFor(purpose, [plan.unknowns, plan.interpolation?.stateBytes]),
  );
  const band = new Band(prepared, stashes[0], meter);
  const { adaptive } = band;
  const tellMeter = (): void => {
    meter.written = { solved: writer.solved, residual: writer.solved > 0 ? writer.summary.residual : undefined };
  };
  if (!adaptive) meter.inherit(writer.solved * plan.secondsPerFrequency);
  tellMeter();
  try {
    const others = await compareIfAsked(prepared, writer.solved, stashes[1], meter);
    meter.phase = undefined;
    let changes: Changes = writer.summary.errorEstimate ?? {};
    for await (const results of band.results(writer.solved)) {
      if (comparison) {
        changes = largerOf(changesBetween(figuresOf(results), others.shift() as Figures), changes);
        writer.note({ errorEstimate: { ...changes, against: comparison.against } });
      }
      if (writer.solved === 0) {
        writer.note(accuracy, inheritedSeconds);
        if (adaptive)
          writer.note({ fullSolves: adaptive.fullSolves, sweepError: adaptive.error }, adaptive.inheritedSeconds);
        results.tables.push(...[adaptive?.table, table].filter((each) => each !== undefined));
      }
      if (prepared.tolerance && results.history)
        results.tables.push(iterationsTable(frequencies[writer.solved], results.history));
      writer.add(results, adaptive !== undefined || prepared.cluster !== undefined);
      tellMeter();
    }
    stashes.forEach((stash) => stash.clear());
    return writer.summary;
  } catch (error) {
    if (error instanceof Cancelled && !hasFrequencies(prepared.estimate.study)) {
      writer.stop('interrupted');
      throw new Cancelled('Interrupted before it was solved.');
    }
    const kept =
      adaptive && writer.solved === 0
        ? `${options.out} keeps ${counted(adaptive.fullSolves, 'full solve')}`
        : `${writer.solved} of ${frequencies.length} frequencies are in ${options.out}`;
    if (error instanceof Cancelled) {
      writer.stop('interrupted');
      throw new Cancelled(`Interrupted. ${kept}; the same command solves the rest.`);
    }
    writer.stop('failed', error instanceof Error ? error.message : String(error));
    if (!(error instanceof SolveError) || writer.solved === 0) throw error;
    const message = `${error.findings[0].message} The run keeps ${writer.solved} of ${frequencies.length} frequencies.`;
    throw new SolveError({ message, text: `${error.message} ${kept}.` });
  }
}
