// A sweep whose frequencies are solved by tasks. Each task makes the plan of the whole sweep, and solves only its own. The
// merge is the ordinary sweep, on a plan whose solves are read from the tasks' files.
import { InputError, SolveError } from '../../errors.ts';
import type { Results } from '../../results/results.ts';
import { readStored, seal, unseal } from '../../results/sealed.ts';
import { counted } from '../../studies/amounts.ts';
import type { BandSetting } from '../../studies/band/band.ts';
import type { PreparedCase } from '../../studies/prepared.ts';
import type { JobFolder } from './job-folder.ts';
import type { Item, ItemOutcome, Submission } from './records.ts';

/** An error estimate solves each frequency at another order too. */
export type Series = 'comparison' | 'frequency';

type Stored = Omit<Results, 'files'> & { files?: [string, Uint8Array][] };

const idOf = (series: Series, index: number): string => `${series}-${index}`;

export function placeOf({ id }: Item): { series: Series; index: number } {
  const [series, index] = id.split('-');
  return { series: series as Series, index: Number(index) };
}

/** From the frequency with the number `first` on, in the order in which the sweep asks for them. */
export function itemsOf({ frequencies, comparison }: PreparedCase, first: number): Item[] {
  const all: Series[] = comparison ? ['comparison', 'frequency'] : ['frequency'];
  return all.flatMap((series) => frequencies.slice(first).map((_, i) => ({ id: idOf(series, first + i) })));
}

/** It holds no digits that depend on the processor. */
export function describePlan({ plan: { method, order, unknowns }, sweep }: PreparedCase): string {
  return `${method}, order ${order}, ${counted(unknowns, 'unknown')}${sweep.tolerance ? ', adaptive' : ''}`;
}

export function refusePlan({ path, plan }: Submission, found: string): void {
  if (found === plan) return;
  throw new InputError(
    `${path}: the plan here (${found}) is not the one that was submitted (${plan}). Give every machine the same Gmsh, and a native BLAS to all or to none.`,
  );
}

/** What every frequency shares is written with the first, and so is kept only there. */
export function packResults({ files, solution, ...results }: Results, index: number): Uint8Array {
  const kept = solution && { own: solution.own, shared: index === 0 ? solution.shared : undefined };
  return seal({ ...results, files: files && [...files], solution: kept } satisfies Stored);
}

function readResults(folder: JobFolder, id: string): Results {
  try {
    const { files, ...results } = unseal(readStored(folder.resultsPath(id))) as Stored;
    return { ...results, files: files && new Map(files) };
  } catch {
    folder.forget(id);
    throw new SolveError(`${folder.resultsPath(id)} is missing or damaged. Resubmit to solve it again.`);
  }
}

/** `start` is called when the sweep first needs a result, by when it knows how many its folder holds already. */
export function withTasksResults(
  prepared: PreparedCase,
  compared: BandSetting | undefined,
  folder: JobFolder,
  start: () => AsyncGenerator<[string, ItemOutcome]>,
): PreparedCase {
  const ended = new Map<string, ItemOutcome>();
  let coming: AsyncGenerator<[string, ItemOutcome]> | undefined;
  const resultsOf = async (id: string): Promise<Results> => {
    // After a failure the other tasks are waited for, so that none is left running.
    while (!ended.has(id) || ended.get(id)?.failure) {
      const next = await (coming ??= start()).next();
      if (next.done) break;
      ended.set(...next.value);
    }
    const { failure } = ended.get(id) ?? {};
    if (failure) throw new (failure.kind === 'input' ? InputError : SolveError)(failure);
    return readResults(folder, id);
  };
  const indices = new Map(prepared.frequencies.map((frequency, index) => [frequency, index]));
  const stored = <Setting extends BandSetting>(setting: Setting, series: Series): Setting => ({
    ...setting,
    plan: { ...setting.plan, solve: (frequency: number) => resultsOf(idOf(series, indices.get(frequency) as number)) },
  });
  return {
    ...stored(prepared, 'frequency'),
    comparison: prepared.comparison &&
      compared && { ...prepared.comparison, setting: () => stored(compared, 'comparison') },
    cluster: () => folder.facts,
  };
}
