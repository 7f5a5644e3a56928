// Solves a prepared case into its folder, and keeps each frequency as it finishes.
import { readFile } from 'node:fs/promises';
import { relocateCase } from '../case/read.ts';
import { formatFrequency } from '../case/units.ts';
import { Cancelled, SolveError } from '../errors.ts';
import type { Pool } from '../parallel/pool.ts';
import { fingerprintOf } from '../results/checkpoint.ts';
import { ResultFolder } from '../results/folder.ts';
import { MADE_MESH, MESHED_CASE } from '../results/made-mesh.ts';
import { Stash } from '../results/stash.ts';
import type { Summary } from '../results/summary.ts';
import { jsonFile, ResultWriter } from '../results/writer.ts';
import { version } from '../version.ts';
import { counted } from './amounts.ts';
import { SWEEP_TABLE } from './band/adaptive.ts';
import { Band } from './band/band.ts';
import { Meter } from './meter.ts';
import type { SolveOptions } from './options.ts';
import { refuseUnlessItFits, type PreparedCase } from './prepare.ts';

export async function runSweep(
  prepared: PreparedCase,
  pool: Pool,
  options: SolveOptions,
  startedAt = performance.now(),
): Promise<Summary> {
  refuseUnlessItFits(prepared.path, prepared.estimate);
  const fingerprint = await fingerprintOf(prepared.given.file, prepared.given.meshPath, { ...prepared.plan, version });
  const companions = await madeMeshFiles(prepared);
  if (options.signal?.aborted) throw new Cancelled('Interrupted before anything was solved.');
  const cancel = (): void => pool.cancel();
  const folder = new ResultFolder(options.out);
  options.signal?.addEventListener('abort', cancel);
  try {
    const writer = new ResultWriter(folder, {
      fingerprint,
      facts: prepared.estimate,
      input: prepared.path,
      inputMesh: prepared.given.meshPath,
      solvedCase: relocateCase(prepared.written, prepared.path, options.out),
      companions,
      tables: [...prepared.tables, ...(prepared.sweep.tolerance ? [SWEEP_TABLE] : [])],
      tags: prepared.frequencies.map((frequency) => formatFrequency(frequency, 13).replace(' ', '')),
      restart: options.restart ?? false,
      startedAt,
      onNotice: (text) => options.onMessage?.('notice', text),
      onWarning: (text) => options.onMessage?.('warning', text),
    });
    const stash = new Stash(folder, 'sweep', [fingerprint, prepared.plan.interpolation?.stateBytes], options.restart);
    const summary = await solveTheRest(prepared, pool, writer, stash, options);
    stash.clear();
    return summary;
  } finally {
    options.signal?.removeEventListener('abort', cancel);
    folder.close();
  }
}

/** With these beside them, results of solids need neither Gmsh nor the cache again. */
async function madeMeshFiles({ written, given }: PreparedCase): Promise<Map<string, Buffer>> {
  if (written.meshPath !== undefined) return new Map();
  return new Map([
    [MADE_MESH, await readFile(given.meshPath)],
    [MESHED_CASE, jsonFile({ ...given.file, geometry: { mesh: MADE_MESH } })],
  ]);
}

async function solveTheRest(
  prepared: PreparedCase,
  pool: Pool,
  writer: ResultWriter,
  stash: Stash,
  options: SolveOptions,
): Promise<Summary> {
  const { frequencies, plan } = prepared;
  const meter = new Meter(pool, frequencies.length, options.onProgress);
  const band = new Band(prepared, stash, meter);
  const { adaptive } = band;
  const tellMeter = (): void => {
    meter.written = { solved: writer.solved, residual: writer.solved > 0 ? writer.summary.residual : undefined };
  };
  if (!adaptive) meter.inherit(writer.solved * plan.secondsPerFrequency);
  tellMeter();
  try {
    for await (const results of band.results(writer.solved)) {
      if (adaptive && writer.solved === 0) {
        writer.note({ fullSolves: adaptive.fullSolves, sweepError: adaptive.error }, adaptive.inheritedSeconds);
        results.tables.push(adaptive.table);
      }
      writer.add(results, adaptive !== undefined);
      tellMeter();
    }
    return writer.summary;
  } catch (error) {
    const kept =
      adaptive && writer.solved === 0
        ? `${options.out} keeps ${counted(adaptive.fullSolves, 'full solve')}`
        : `${writer.solved} of ${frequencies.length} frequencies are in ${options.out}`;
    if (error instanceof Cancelled) {
      writer.stop('interrupted');
      throw new Cancelled(`Interrupted. ${kept}; the same command solves the rest.`);
    }
    writer.stop('failed', error instanceof Error ? error.message : String(error));
    throw error instanceof SolveError && writer.solved > 0 ? new SolveError(`${error.message} ${kept}.`) : error;
  }
}
