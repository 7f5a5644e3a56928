// Solves a case on a Slurm cluster, or goes on with one from its result folder.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { sharingCache } from '../../cad/cache.ts';
import { readCase, type Case } from '../../case/read.ts';
import { Cancelled, InputError, SolveError } from '../../errors.ts';
import { ResultFolder } from '../../results/folder.ts';
import type { Summary } from '../../results/summary.ts';
import { counted, formatBytes } from '../../studies/amounts.ts';
import { assumingMemory } from '../../studies/machine.ts';
import type { SolveOptions } from '../../studies/options.ts';
import { explainAllocation } from '../../studies/solve.ts';
import { allTasks, commandFor } from './control.ts';
import { Dispatcher, type Conduct } from './dispatcher.ts';
import { refusePlan } from './frequencies.ts';
import { JobFolder } from './job-folder.ts';
import type { Submission } from './records.ts';
import { memoryToPlanFor, threadsFor } from './requests.ts';
import { readSettings, type ClusterSettings } from './settings.ts';
import { readSite, requireSlurm, type Site } from './slurm.ts';
import { changeBetween, refuseChanges, sourcesOf } from './sources.ts';
import { workOf, type Work } from './work.ts';

export interface ClusterOptions extends Omit<SolveOptions, 'threads'>, Pick<Conduct, 'detach'> {
  settings: ClusterSettings;
}

type Resources = Submission['resources'];

/** Gives nothing if it has detached. Tasks of the same case that are under way are taken over. */
export async function solveOnCluster(path: string, options: ClusterOptions): Promise<Summary | undefined> {
  const { out, set = {}, restart = false } = options;
  const settings = readSettings(options.settings);
  requireSlurm();
  const given = await readCase(path, set);
  const [site, sources] = await Promise.all([readSite(settings.partition), sourcesOf(path, given)]);
  return inJobFolder(out, async (folder) => {
    const earlier = folder.submission;
    const change = restart ? 'it is to be restarted' : earlier && changeBetween(earlier.sources, sources);
    if (change) await refuseWhileLive(folder, change);
    const { work, resources } = await planForNodes(path, given, settings, site, options);
    const isSame = !change && earlier?.kind === work.kind && earlier.plan === work.plan;
    if (!isSame && !change) await refuseWhileLive(folder, 'these settings give it another plan');
    if (!isSame || !folder.isOriginal) folder.dropArrays();
    if (!isSame) folder.dropItems();
    const places = { path: resolve(path), out: realpathSync(out), user: process.getuid?.() ?? 0 };
    const { kind, plan, notice } = work;
    if (notice) options.onMessage?.('notice', notice);
    const submission = { name: given.file.name, ...places, set, restart, settings, sources, resources, kind, plan };
    return carryOut(folder, submission, work, site, { ...options, resubmits: true });
  });
}

/** `settings` replace those of the submission. */
export async function continueOnCluster(
  options: ClusterOptions & Pick<Conduct, 'resubmits'>,
): Promise<Summary | undefined> {
  const earlier = new JobFolder(options.out).requireSubmission();
  const settings = { ...earlier.settings, ...readSettings(options.settings) };
  requireSlurm();
  const given = await readCase(earlier.path, earlier.set);
  const [site] = await Promise.all([readSite(settings.partition), refuseChanges(earlier, given)]);
  // A sweep must keep its plan, but a design point that did not fit may be given more.
  const wanted = earlier.kind === 'points' && options.settings.memory ? memoryToPlanFor(settings, site) : 0;
  const resources = { ...earlier.resources, memoryBytes: Math.max(earlier.resources.memoryBytes, wanted) };
  return inJobFolder(options.out, async (folder) => {
    const work = await planFor(earlier.path, given, resources, options);
    refusePlan(earlier, work.plan);
    return carryOut(folder, { ...earlier, settings, resources }, work, site, options);
  });
}

/** Its lock keeps out a second command that would wait and submit too. */
async function inJobFolder<Result>(out: string, action: (folder: JobFolder) => Promise<Result>): Promise<Result> {
  const folder = new JobFolder(out);
  const { close } = new ResultFolder(folder.path);
  try {
    return await sharingCache(folder.cache, 'lender', () => action(folder));
  } finally {
    close();
  }
}

async function refuseWhileLive(folder: JobFolder, change: string): Promise<void> {
  const live = (await allTasks(folder)).filter(({ isLive, state }) => isLive && state !== 'done').length;
  if (live === 0) return;
  throw new InputError(
    `${folder.out}: its earlier job still has ${counted(live, 'task')} in the queue, and ${change}. Stop that with "${commandFor('cancel', folder.out)}", or choose another folder with --out.`,
  );
}

/** The threads follow from the estimate for one, and change the plan in turn. Only the last plan's findings are told. */
async function planForNodes(
  path: string,
  given: Case,
  settings: ClusterSettings,
  site: Site,
  options: ClusterOptions,
): Promise<{ work: Work; resources: Resources }> {
  let resources = { threads: settings.threads ?? 1, memoryBytes: memoryToPlanFor(settings, site) };
  let work = await planFor(path, given, resources, options);
  const threads = settings.threads ?? threadsFor(work.demand, site);
  if (threads !== resources.threads)
    work = await planFor(path, given, (resources = { ...resources, threads }), options);
  const { notices, warnings, unknowns, memoryBytes } = work.estimate;
  for (const text of notices) options.onMessage?.('notice', text);
  for (const text of warnings) options.onMessage?.('warning', text);
  if (memoryBytes <= resources.memoryBytes) return { work, resources };
  const need = `${counted(unknowns, 'unknown')} need about ${formatBytes(memoryBytes)} of memory`;
  const cure = settings.memory ? 'Ask for more memory' : 'Take a partition with larger nodes';
  const message = `${need}, and a task can have ${formatBytes(resources.memoryBytes)}. One solve cannot span nodes. ${cure}, or use a coarser mesh or a lower order.`;
  throw new SolveError({ message, text: `${path}: ${message}` });
}

function planFor(path: string, given: Case, resources: Resources, options: ClusterOptions): Promise<Work> {
  const { signal, onStep } = options;
  const plan = (): Promise<Work> => workOf(path, given, { signal, onStep, threads: resources.threads });
  return assumingMemory(resources.memoryBytes, plan).catch(explainAllocation);
}

async function carryOut(
  folder: JobFolder,
  submission: Submission,
  work: Work,
  site: Site,
  options: ClusterOptions & Conduct,
): Promise<Summary | undefined> {
  folder.record(submission);
  if (options.resubmits) for (const [id, { failure }] of folder.outcomes()) if (failure) folder.forget(id);
  const dispatcher = new Dispatcher({ folder, submission, site, demand: work.demand }, options);
  try {
    const summary = await work.run(dispatcher, options);
    folder.tidy();
    return summary;
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    if (dispatcher.ending === 'detached') return undefined;
    const [merge, resubmit, cancel] = (['merge', 'resubmit', 'cancel'] as const).map((verb) =>
      commandFor(verb, folder.out),
    );
    throw new Cancelled(
      dispatcher.ending === 'cancelled'
        ? `The job was cancelled. What it has solved is kept, and "${resubmit}" solves the rest.`
        : `Interrupted. Tasks that were submitted go on: "${merge}" collects their results, and "${cancel}" stops them.`,
    );
  }
}
