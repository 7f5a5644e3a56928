// From our estimates to what is asked of Slurm: how the items share tasks, and the cores, memory and time of each.
import { availableMemory } from '../../studies/machine.ts';
import type { Item, Request } from './records.ts';
import { bytesOf, MEBIBYTE, minutesOf, type ClusterSettings } from './settings.ts';
import type { Site } from './slurm.ts';

/** The estimates for one item. */
export interface Demand {
  bytes: number;
  seconds: number;
  /** What each task spends on its plan. */
  planningSeconds: number;
  /** Whether an item may be much larger: another point of a design, or a mesh that is still to be refined. */
  isRough: boolean;
}

/** What the tasks before asked for, and whether they ran out of it. */
export interface Lesson {
  mebibytes?: number;
  minutes?: number;
  ranOutOf: ('memory' | 'time')[];
}

const MARGINS = { usual: { memory: 1.3, time: 3 }, rough: { memory: 2, time: 6 } };
const SPARE = { bytes: 250e6, seconds: 300 };
/** The shares of a node's memory that a plan may count on, and that may be asked for. */
const OF_NODE = { plan: 0.9, request: 0.95 };
/** A shorter task would be mostly overhead, for us and for the scheduler. */
const LEAST_TASK_SECONDS = 30;
/** One core is the most efficient, so an item gets more only to stay within this time. */
const LONGEST_ITEM_SECONDS = 300;
const MOST_THREADS = 16;

/** The memory within which the method and the orders are picked. */
export function memoryToPlanFor({ memory }: ClusterSettings, { node }: Site): number {
  if (memory !== undefined) return bytesOf(memory) as number;
  return node?.bytes && !process.env.BORESIGHT_MEMORY ? Math.floor(OF_NODE.plan * node.bytes) : availableMemory();
}

/** `demand` is on one thread. An item also gets the cores that its share of a node's memory would leave idle. */
export function threadsFor(demand: Demand, { node }: Site): number {
  const idle = node?.bytes ? Math.floor((node.cores * bytesWithMargin(demand)) / node.bytes) : 1;
  const wanted = Math.max(1, idle, Math.ceil(demand.seconds / LONGEST_ITEM_SECONDS));
  return Math.min(wanted, node?.cores ?? 1, MOST_THREADS);
}

/** They are dealt in turn, so that each task has high and low frequencies. A suspect has a task to itself, if there is room. */
export function shareOut(
  items: Item[],
  suspects: ReadonlySet<string>,
  { seconds, planningSeconds }: Demand,
  wanted: number | undefined,
  { mostTasks }: Site,
): Item[][] {
  const room = Math.min(wanted ?? Infinity, mostTasks);
  const alone = new Set(items.filter(({ id }) => suspects.has(id)).slice(0, room - 1));
  const others = items.filter((item) => !alone.has(item));
  const each = Math.ceil(Math.max(LEAST_TASK_SECONDS, 4 * planningSeconds) / seconds);
  const count = Math.min(others.length, room - alone.size, wanted ?? Math.max(1, Math.round(others.length / each)));
  const tasks = Array.from({ length: count }, (): Item[] => []);
  others.forEach((item, i) => tasks[i % count].push(item));
  return [...[...alone].map((item) => [item]), ...tasks];
}

export function requestFor(
  itemsEach: number,
  demand: Demand,
  { threads, memory, time }: ClusterSettings & { threads: number },
  { node, mostMinutes = Infinity }: Site,
  lesson?: Lesson,
): Request {
  const seconds = marginsOf(demand).time * (itemsEach * demand.seconds + demand.planningSeconds) + SPARE.seconds;
  const mostMebibytes = Math.floor((OF_NODE.request * (node?.bytes ?? Infinity)) / MEBIBYTE);
  /** What the user asks for is not cut down: Slurm says so if it is too much. */
  const choose = (given: number | undefined, estimated: number, most: number, before = 0, ranOut = false): number =>
    Math.ceil(Math.max(given ?? Math.min(estimated, most), Math.min(ranOut ? 2 * before : before, most)));
  const mebibytes = choose(
    memory === undefined ? undefined : (bytesOf(memory) as number) / MEBIBYTE,
    bytesWithMargin(demand) / MEBIBYTE,
    mostMebibytes,
    lesson?.mebibytes,
    lesson?.ranOutOf.includes('memory'),
  );
  const given = time === undefined ? undefined : minutesOf(time);
  const minutes = choose(given, seconds / 60, mostMinutes, lesson?.minutes, lesson?.ranOutOf.includes('time'));
  return { threads, minutes, ...(!(node && !node.bytes) && { mebibytes }) };
}

const marginsOf = ({ isRough }: Demand): typeof MARGINS.usual => MARGINS[isRough ? 'rough' : 'usual'];

const bytesWithMargin = (demand: Demand): number => marginsOf(demand).memory * demand.bytes + SPARE.bytes;
