// Solves the frequencies of a prepared case one by one, and keeps each as it finishes.
import { readFile } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { relocateCase } from '../case/read.ts';
import { formatFrequency } from '../case/units.ts';
import { Cancelled, SolveError } from '../errors.ts';
import type { Pool } from '../parallel/pool.ts';
import { fingerprintOf } from '../results/checkpoint.ts';
import { ResultFolder } from '../results/folder.ts';
import { MADE_MESH, MESHED_CASE } from '../results/made-mesh.ts';
import type { Results } from '../results/results.ts';
import type { Summary } from '../results/summary.ts';
import { jsonFile, ResultWriter } from '../results/writer.ts';
import { version } from '../version.ts';
import type { Progress, SolveOptions } from './options.ts';
import { refuseUnlessItFits, type PreparedCase } from './prepare.ts';

const LARGEST_RESIDUAL = 1e-6;
/** The plan's estimate of the time counts for as much as a measurement over this share of one frequency. */
const WEIGHT_OF_ESTIMATE = 0.2;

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
      tables: prepared.tables,
      tags: prepared.frequencies.map((frequency) => formatFrequency(frequency, 13).replace(' ', '')),
      restart: options.restart ?? false,
      startedAt,
      onNotice: (text) => options.onMessage?.('notice', text),
    });
    return await solveTheRest(prepared, pool, writer, options);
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
  options: SolveOptions,
): Promise<Summary> {
  const { frequencies, plan } = prepared;
  const measure = progressMeter(prepared, writer.solved);
  try {
    for (const frequency of frequencies.slice(writer.solved)) {
      // Lets a signal through, even if the study never waits.
      await setImmediate();
      pool.throwIfCancelled();
      const residual = writer.solved > 0 ? writer.summary.residual : undefined;
      const progress = (stage: string, share: number): void =>
        options.onProgress?.({ ...measure(stage, writer.solved, share), residual });
      progress('Starting', 0);
      const results = await plan.solve(frequency, { pool, progress });
      refuseUnlessSound(results, `${prepared.path}: at ${formatFrequency(frequency)}`);
      writer.add(results);
    }
    return writer.summary;
  } catch (error) {
    const kept = `${writer.solved} of ${frequencies.length} frequencies are in ${options.out}`;
    if (error instanceof Cancelled) {
      writer.stop('interrupted');
      throw new Cancelled(`Interrupted. ${kept}; the same command solves the rest.`);
    }
    writer.stop('failed', error instanceof Error ? error.message : String(error));
    throw error instanceof SolveError && writer.solved > 0 ? new SolveError(`${error.message} ${kept}.`) : error;
  }
}

function progressMeter(
  { frequencies, plan }: PreparedCase,
  first: number,
): (stage: string, solved: number, share: number) => Progress {
  const start = performance.now();
  return (stage, solved, share) => {
    const elapsed = (performance.now() - start) / 1000;
    const done = solved + share;
    const pace = (elapsed + WEIGHT_OF_ESTIMATE * plan.secondsPerFrequency) / (done - first + WEIGHT_OF_ESTIMATE);
    const total = frequencies.length;
    return {
      stage,
      frequency: frequencies[solved],
      solved,
      frequencies: total,
      fraction: done / total,
      secondsLeft: pace * (total - done),
    };
  };
}

function refuseUnlessSound({ tables, fields, residual }: Results, where: string): void {
  const arrays = [...tables, ...fields.flatMap(({ quantities }) => quantities)].map(({ values }) => values);
  const finite = Number.isFinite(residual) && arrays.every((values) => values.every(Number.isFinite));
  if (finite && residual <= LARGEST_RESIDUAL) return;
  const cause = finite
    ? `the solution did not converge: its residual is ${residual.toExponential(1)}, above ${LARGEST_RESIDUAL.toExponential()}`
    : 'the result is not finite';
  throw new SolveError(
    `${where} ${cause}, so it was not written. Check the units, the materials and the mesh quality.`,
  );
}
