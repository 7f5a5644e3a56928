// What a solver process does for its host. Each method loads its own code, so that none pays for another's.
import { SolveError } from '../errors.ts';
import type { Job } from '../parallel/job.ts';
import type { Summary } from '../results/summary.ts';
import type { SolveOptions } from '../studies/options.ts';
import { paced } from './pacing.ts';
import type { SolverEvents, SolverService } from './protocol.ts';

export function createService(events: SolverEvents): SolverService {
  let running: { interruption: AbortController; outcome: Promise<Summary> } | undefined;
  let meshing = new AbortController();
  let viewJob: Promise<Job> | undefined;
  const views = (): Promise<typeof import('../studies/waves/views.ts')> => import('../studies/waves/views.ts');
  const volumes = (): Promise<typeof import('./volumes.ts')> => import('./volumes.ts');
  const onStep: SolverEvents['onStep'] = (stage, fraction) => events.onStep(stage, fraction);

  async function attend(solve: (options: Omit<SolveOptions, 'out'>) => Promise<Summary>): Promise<Summary> {
    if (running) throw new SolveError('This solver is busy with another case. Wait for it, or cancel it.');
    const interruption = new AbortController();
    const { hear, flush } = paced((progress) => events.onProgress(progress));
    const outcome = solve({
      signal: interruption.signal,
      onProgress: hear,
      onMessage: (kind, text) => events.onMessage(kind, text),
    });
    running = { interruption, outcome };
    return outcome
      .catch(failInFormWords)
      .finally(flush)
      .finally(() => (running = undefined));
  }

  return {
    writeScene: async (mesh, out) => (await import('./meshes.ts')).writeScene(mesh, out, onStep),

    preview: async (casePath) => (await import('./preview.ts')).previewCase(casePath, meshing.signal),
    mesh: async (casePath) => (await import('./mesh-case.ts')).meshCase(casePath, { onStep, signal: meshing.signal }),

    async section(mesh, plane) {
      const [{ meshAt }, { sectionOf }] = await Promise.all([import('./meshes.ts'), import('../scene/section.ts')]);
      return sectionOf(meshAt(mesh).mesh, plane);
    },

    check: async (casePath) => (await import('./check.ts')).judgeCase(casePath, meshing.signal),

    // A request is JSON, in which an argument that is left out before another comes as null.
    solve: (casePath, out, threads, earlier) =>
      attend(async (options) =>
        (await import('../design/solve.ts')).solveCase(casePath, {
          out,
          threads: threads ?? undefined,
          earlier,
          ...options,
        }),
      ),

    solveOnCluster: (casePath, out, settings, earlier) =>
      attend(async (options) => {
        const { solveOnCluster } = await import('../design/cluster/solve.ts');
        return (await solveOnCluster(casePath, { out, settings, earlier, ...options })) as Summary;
      }),

    /** Returns once the solve has let go of its folder. */
    async cancel() {
      meshing.abort();
      meshing = new AbortController();
      running?.interruption.abort();
      await running?.outcome.catch(() => undefined);
    },

    async results(folder) {
      const [{ readRun }, { readDesign }, { keptSolutions, keptFarFields }, { keptOutline }] = await Promise.all([
        import('../results/read.ts'),
        import('../results/read-design.ts'),
        views(),
        import('../studies/section/kept.ts'),
      ]);
      const run = readRun(folder);
      return {
        ...run,
        design: readDesign(folder, run.summary),
        solutions: await keptSolutions(folder),
        farFields: keptFarFields(folder),
        outline: keptOutline(folder),
      };
    },

    currents: async (folder, frequency) => (await views()).currentsOf(folder, frequency),
    slice: async (folder, frequency, request) =>
      (await views()).sliceOf(folder, frequency, request, await (viewJob ??= startJob())),
    pattern: async (folder, frequency) => (await views()).patternOf(folder, frequency, await (viewJob ??= startJob())),
    portModes: async (folder, frequency) => (await views()).portModesOf(folder, frequency),
    portFields: async (folder, frequency) => (await views()).portFieldsOf(folder, frequency),

    volumeOutline: async (folder, frequency) => (await (await volumes()).volumeOf(folder, frequency)).outline,
    volumeField: async (folder, frequency, request) =>
      (await (await volumes()).volumeOf(folder, frequency)).read(request),
    readMaterialTable: async (path) => (await import('../case/table.ts')).readMaterialTable(path),
    readMeasurement: async (path, options) => (await import('../case/measurement.ts')).readMeasurement(path, options),
    previewMeasurement: async (path) => (await import('../case/measurement.ts')).previewMeasurement(path),
    report: async (request) => (await import('../report/report.ts')).writeReport(request, onStep),
  };
}

/** A cure names the settings as the app's forms do, and not by their keys. */
function failInFormWords(error: unknown): never {
  throw error instanceof SolveError ? new SolveError(error.findings[0].message) : error;
}

async function startJob(): Promise<Job> {
  const [{ Pool }, { quietJob }, { availableCores }] = await Promise.all([
    import('../parallel/pool.ts'),
    import('../parallel/job.ts'),
    import('../studies/machine.ts'),
  ]);
  return quietJob(new Pool(availableCores()));
}
