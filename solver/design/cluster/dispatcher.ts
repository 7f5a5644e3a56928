// Sees items through the cluster: submits them, waits, and sends again what a task has died on. All that it knows comes
// from the folder and the queue, so another process can take over at any time.
import { setTimeout } from 'node:timers/promises';
import { Cancelled, InputError, SolveError } from '../../errors.ts';
import { counted, formatDuration } from '../../studies/amounts.ts';
import type { CaseOptions, Progress } from '../../studies/options.ts';
import { commandFor, countedItems } from './control.ts';
import type { Item, ItemOutcome } from './records.ts';
import { USUAL_RETRIES } from './settings.ts';
import { SlurmError } from './slurm.ts';
import { describeRequest, submitItems, type Venue } from './submitter.ts';
import { countTasks, diagnose, nameOfTask, surveyTasks, type Task } from './tasks.ts';

export interface Conduct extends Pick<CaseOptions, 'signal' | 'onMessage'> {
  /** Whether it returns where it would have to wait. */
  detach?: boolean;
  /** Without this it submits only what has never been submitted. */
  resubmits: boolean;
}

/** `fraction` and `secondsLeft` are of the present items. */
export type News = Required<Pick<Progress, 'stage' | 'fraction' | 'secondsLeft' | 'tasks'>>;

/** Each look at the queue is work for the controller, so they grow rarer: after this share of the time so far. */
const LOOKS = { share: 0.1, leastSeconds: 0.2, mostSeconds: 30 };
/** A network file system may hide a new file for a minute. */
const LAG_SECONDS = 120;
/** A controller may be away for so long, as for a restart. */
const OUTAGE_SECONDS = 900;

const now = (): number => performance.now() / 1000;
const keyOf = ({ array, index }: Pick<Task, 'array' | 'index'>): string => `${array.name} ${index}`;

const UNSHARED =
  'The nodes must see the result folder, the case with its files, Boresight and its Node under the same paths as this machine does. Put them on a shared file system.';

export class Dispatcher {
  readonly venue: Venue;
  /** Why it has stopped waiting. The sweep and the design that it serves see only `Cancelled`. */
  ending?: 'detached' | 'cancelled';
  private readonly conduct: Conduct;
  private readonly cancellation?: string;
  /** The tasks that this process has submitted or seen at work, and when last. */
  private readonly watched = new Map<string, number>();

  constructor(venue: Venue, conduct: Conduct) {
    [this.venue, this.conduct, this.cancellation] = [venue, conduct, venue.folder.cancellation];
  }

  /** Each item once, as it ends. `isKept` says whether the results of an earlier success are still there. */
  async *outcomes(
    items: Item[],
    isKept: (id: string, outcome: ItemOutcome) => boolean,
    tell: (news: News) => void,
  ): AsyncGenerator<[id: string, outcome: ItemOutcome]> {
    const [{ folder, submission }, { resubmits, detach }] = [this.venue, this.conduct];
    const open = new Map(items.map((item) => [item.id, item]));
    for (const [id, outcome] of folder.outcomes())
      if (open.has(id) && !outcome.failure && !isKept(id, outcome)) folder.forget(id);
    const [start, ids] = [now(), new Set(open.keys())];
    const endedBefore = folder.outcomes();
    const atStart = items.filter(({ id }) => !endedBefore.has(id)).length;
    let [retries, queuedUntil] = [submission.settings.retries ?? USUAL_RETRIES, start];
    for (let look = 0; ; look++) {
      const tasks = atStart > 0 ? await this.survey(ids) : [];
      for (const [id, outcome] of [...folder.outcomes()].filter(([id]) => open.has(id))) {
        if (outcome.failure?.kind === 'refused') throw new InputError(outcome.failure);
        open.delete(id);
        yield [id, outcome];
      }
      if (open.size === 0) return;
      if (folder.cancellation !== this.cancellation) throw this.stop('cancelled');
      const owing = tasks.filter(({ owed }) => owed.some((id) => open.has(id)));
      const dead = owing.filter((task) => !this.mayDeliver(task));
      const [isIdle, sendsAgain] = [dead.length === owing.length, look === 0 && resubmits];
      const taken = new Set(
        (sendsAgain ? owing.filter((task) => this.mayDeliver(task)) : owing).flatMap(({ owed }) => owed),
      );
      const unsent = [...open.values()].filter(({ id }) => !taken.has(id));
      if (unsent.length > 0) await this.send(unsent, sendsAgain ? dead : []);
      // Failed tasks go again together, after the others, so that the limit on tasks at once holds.
      else if (isIdle) await this.recover([...open.values()], dead, tasks, retries-- > 0);
      else {
        if (!owing.some(({ state }) => state === 'running') && open.size === atStart) queuedUntil = now();
        const secondsLeft = this.timeLeft(owing, now() - queuedUntil, atStart - open.size, open.size);
        tell({ ...this.newsOf(tasks, owing), fraction: 1 - open.size / items.length, secondsLeft });
      }
      if (detach && (unsent.length > 0 || !isIdle)) throw this.stop('detached');
      await this.pause(Math.min(Math.max(LOOKS.share * (now() - start), LOOKS.leastSeconds), LOOKS.mostSeconds));
    }
  }

  private async survey(ids: ReadonlySet<string>): Promise<Task[]> {
    const { folder } = this.venue;
    const arrays = folder.arrays().filter(({ tasks }) => tasks.some((items) => items.some(({ id }) => ids.has(id))));
    for (let start = now(), failures = 0; ; failures++) {
      try {
        return await surveyTasks(folder, arrays);
      } catch (error) {
        if (!(error instanceof SlurmError)) throw error;
        if (this.watched.size === 0 || now() - start > OUTAGE_SECONDS)
          throw new SolveError(`${error.message} Whatever was submitted goes on; try again when Slurm answers.`);
        if (failures === 0) this.conduct.onMessage?.('warning', `${error.message} Trying again.`);
        await this.pause(Math.min(2 ** failures * LOOKS.leastSeconds, LOOKS.mostSeconds));
      }
    }
  }

  private mayDeliver(task: Task): boolean {
    const [{ isLive, entry }, key] = [task, keyOf(task)];
    if (isLive && entry?.state !== 'COMPLETING') this.watched.set(key, now());
    return isLive || (entry?.state === 'COMPLETED' && now() - (this.watched.get(key) ?? -Infinity) < LAG_SECONDS);
  }

  private async send(items: Item[], before: Task[]): Promise<void> {
    if (this.conduct.signal?.aborted) throw new Cancelled('Interrupted.');
    const array = await submitItems(this.venue, items, before);
    array.tasks.forEach((_, index) => this.watched.set(keyOf({ array, index }), now()));
    const { kind } = this.venue.submission;
    const work = kind === 'whole' ? '' : ` for ${countedItems(items, kind)}`;
    const tasks = `${counted(array.tasks.length, 'task')}${work}, ${array.tasks.length > 1 ? 'each ' : ''}with`;
    const expected = formatDuration(items.length * this.venue.demand.seconds * array.request.threads);
    this.conduct.onMessage?.(
      'notice',
      `Submitted Slurm job ${array.job}: ${tasks} ${describeRequest(array.request)}. It should take about ${expected} of core time.`,
    );
  }

  /** Every task has ended, and `dead` are those that owe `items`. */
  private async recover(items: Item[], dead: Task[], all: Task[], mayRetry: boolean): Promise<void> {
    const { folder, submission } = this.venue;
    const found = dead.map((task) => ({ task, ...diagnose(folder, task) }));
    const sentence = ({ task, text }: (typeof found)[number]): string => `Task ${nameOfTask(task)} ${text}`;
    const story = `${sentence(found[0])}${dead.length > 1 ? `, and ${dead.length - 1} more failed` : ''}.`;
    const again = `"${commandFor('resubmit', folder.out)}" tries again.`;
    if (found.every(({ cause }) => cause === 'set-up')) throw new InputError(`${story} Correct them, and resubmit.`);
    if (found.every(({ cause }) => cause === 'unshared') && !all.some(({ state }) => state === 'done'))
      throw new InputError(`${story} ${UNSHARED}`);
    // One cancelled task was stuck, but whoever cancels several wants no more.
    if (found.filter(({ task, cause }) => cause === 'cancelled' && this.watched.has(keyOf(task))).length > 1)
      throw this.stop('cancelled');
    if (!this.conduct.resubmits) {
      const message = `${story} There is no result for ${countedItems(items, submission.kind)}.`;
      throw new SolveError({ message, text: `${message} ${again}` });
    }
    if (mayRetry) {
      this.conduct.onMessage?.('notice', `${story} What is missing is submitted again.`);
      return this.send(items, dead);
    }
    for (const each of found) {
      const cure = each.cause === 'memory' || each.cause === 'time' ? ` Ask for more ${each.cause}.` : '';
      const message = `${sentence(each)}, and no retry is left.${cure}`;
      const text = `${message} Its log is ${folder.logOf(each.task.array, each.task.index)}. ${again}`;
      for (const id of each.task.owed) folder.settle(id, { failure: { kind: 'lost', message, text } });
    }
  }

  private newsOf(tasks: Task[], owing: Task[]): Pick<News, 'stage' | 'tasks'> {
    const jobs = new Set(owing.filter(({ isLive }) => isLive).map(({ entry }) => entry?.job));
    return {
      stage: jobs.size > 0 ? `Slurm job ${[...jobs].join(', ')}` : 'Waiting for the file system',
      tasks: countTasks(
        tasks.filter((task) => task.state === 'done' || task.owed.length > 0 || this.watched.has(keyOf(task))),
      ),
    };
  }

  /** By the pace so far, or else by the estimate. How long the queue will take, nobody knows. */
  private timeLeft(owing: Task[], seconds: number, done: number, open: number): number {
    const longest = owing.reduce((most, { owed }) => Math.max(most, owed.length), 0);
    return done > 0 ? (seconds * open) / done : Math.max(0, longest * this.venue.demand.seconds - seconds);
  }

  private stop(ending: 'detached' | 'cancelled'): Cancelled {
    this.ending = ending;
    return new Cancelled('Stopped waiting.');
  }

  private async pause(seconds: number): Promise<void> {
    await setTimeout(1000 * seconds, undefined, { signal: this.conduct.signal }).catch(() => {
      throw new Cancelled('Interrupted.');
    });
  }
}
