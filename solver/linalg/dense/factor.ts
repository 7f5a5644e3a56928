// Partial factorisation of a front (see front.ts), in panels of columns, on one thread or on the pool.
//
// Pivots come from the front's leading block alone. One with |re| + |im| below `smallestPivot` is replaced by that
// value. Both forms return how many pivots were replaced, zero or not finite: with 0, the factors are those of A.
import { runStage, type Job } from '../../parallel/job.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { defineTask, type WorkItems } from '../../parallel/task.ts';
import { subBlock, type Values } from '../blas/blas.ts';
import { entrySize, interchangeRows, type Front } from './front.ts';
import { factorGeneralPanel, updateGeneral } from './lu-panel.ts';
import { Scratch } from './scratch.ts';
import { attemptPanel, completePanel, scratchLength, updateSymmetric } from './symmetric-panel.ts';

export { squareFront, type Front } from './front.ts';
export { backwardSolve, forwardSolve } from './substitution.ts';

/** Wide panels suit the matrix products, and narrow ones leave less of the work to the panels themselves. */
function panelWidth(size: number): number {
  return size < 400 ? 32 : size < 1500 ? 64 : size < 4000 ? 128 : size < 10_000 ? 192 : 256;
}

const threadScratch = new Scratch();

/** Eliminates the front's pivots on this thread. */
export function factorFront(front: Front, smallestPivot = 0): number {
  const { size, pivots } = front;
  const width = panelWidth(size);
  const scratch = threadScratch.like(front.columns.values, front.symmetric ? scratchLength(front, width) : 0);
  for (let from = 0; from < pivots; from += width) {
    const to = Math.min(from + width, pivots);
    const reached = startPanel(front, from, to, smallestPivot, scratch);
    if (reached < to) completePanel(front, from, reached, to, smallestPivot, scratch);
    interchangeRows(front.interchanges, from, to, from, front.columns);
    update(front, from, to, to, pivots);
  }
  update(front, 0, pivots, pivots, size);
  return countSmallPivots(front, smallestPivot);
}

function startPanel(front: Front, from: number, to: number, smallestPivot: number, scratch: Values): number {
  if (front.symmetric) return attemptPanel(front, from, to, smallestPivot, scratch);
  factorGeneralPanel(front, from, to, smallestPivot);
  return to;
}

function update(front: Front, from: number, to: number, first: number, last: number): void {
  if (from < to && first < last) (front.symmetric ? updateSymmetric : updateGeneral)(front, from, to, first, last);
}

function countSmallPivots({ columns, pivots, symmetric }: Front, smallestPivot: number): number {
  const { values, offset, stride } = columns;
  const limit = (1 + 1e-6) * (symmetric ? Math.sqrt(smallestPivot) : smallestPivot);
  let count = 0;
  for (let k = 0; k < pivots; k++) {
    const size = entrySize(values, 2 * (offset + k + k * stride));
    if (!(size > limit && size < Infinity)) count++;
  }
  return count;
}

/** The front is cut into strips of columns, of which the first `panels` hold the pivots. */
interface Plan {
  front: Front;
  smallestPivot: number;
  /** Strip j runs from `edges[j]` to `edges[j + 1]`. */
  edges: number[];
  panels: number;
  /** The panel and the strip of each work item. */
  steps: Int32Array;
  /** For each strip, how many panels have been applied to it. Its own factorisation counts twice more. */
  applied: Int32Array;
  /** For each panel, where its first attempt stopped. */
  reached: Int32Array;
  /** Only one panel is being factored at any time, so the workers share this. */
  scratch: Values;
}

const idleScratch: Scratch[] = [];

/** Eliminates the pivots of a front whose arrays are all shared. No bit of the result depends on the thread count. */
export async function factorFrontOnPool(front: Front, job: Job, smallestPivot = 0): Promise<number> {
  const { size, pivots } = front;
  if (pivots === 0) return 0;
  const width = Math.max(panelWidth(size), 64);
  const starts = (from: number, to: number): number[] =>
    Array.from({ length: Math.ceil((to - from) / width) }, (_, index) => from + index * width);
  const edges = [...starts(0, pivots), ...starts(pivots, size), size];
  const panels = Math.ceil(pivots / width);
  const owner = idleScratch.pop() ?? new Scratch();
  const plan: Plan = {
    front,
    smallestPivot,
    edges,
    panels,
    steps: listSteps(panels, edges.length - 1),
    applied: sharedInt32(edges.length - 1),
    reached: sharedInt32(panels),
    scratch: owner.like(front.columns.values, front.symmetric ? scratchLength(front, width) : 0),
  };
  // With m columns left, the steps left go as m² and the work left as m³.
  const progress: Job['progress'] = (stage, fraction) => job.progress(stage, 1 - (1 - fraction) ** 1.5);
  await runStage(factorSteps, plan, plan.steps.length / 2, { pool: job.pool, progress }, 'Factoring');
  idleScratch.push(owner);
  return countSmallPivots(front, smallestPivot);
}

/** Each panel meets itself and every later strip. Then a last round, numbered `panels`, visits the panels again. */
function listSteps(panels: number, strips: number): Int32Array {
  const steps: number[] = [];
  for (let panel = 0; panel < panels; panel++)
    for (let strip = panel; strip < strips; strip++) steps.push(panel, strip);
  for (let strip = 0; strip < panels - 1; strip++) steps.push(panels, strip);
  return sharedInt32(steps);
}

const factorSteps = defineTask<Plan>(import.meta.url, 'factorSteps', (plan, items) => {
  for (const item of items) {
    const [panel, strip] = [plan.steps[2 * item], plan.steps[2 * item + 1]];
    if (panel === plan.panels) applyLaterInterchanges(plan, strip, items);
    else if (panel === strip) finishPanel(plan, panel, items);
    else updateStrip(plan, panel, strip, items);
  }
});

function attempt(plan: Plan, panel: number, items: WorkItems): void {
  const { front, edges } = plan;
  plan.reached[panel] = startPanel(front, edges[panel], edges[panel + 1], plan.smallestPivot, plan.scratch);
  items.signal(plan.applied, panel);
}

function finishPanel(plan: Plan, panel: number, items: WorkItems): void {
  const { front, edges, applied, reached } = plan;
  if (panel === 0) attempt(plan, panel, items);
  items.waitFor(applied, panel, panel + 1);
  if (reached[panel] < edges[panel + 1]) {
    for (let strip = panel + 1; strip < plan.panels; strip++) items.waitFor(applied, strip, panel);
    completePanel(front, edges[panel], reached[panel], edges[panel + 1], plan.smallestPivot, plan.scratch);
  }
  items.signal(applied, panel);
}

function updateStrip(plan: Plan, panel: number, strip: number, items: WorkItems): void {
  const { front, edges, applied } = plan;
  items.waitFor(applied, panel, panel + 2);
  items.waitFor(applied, strip, panel);
  update(front, edges[panel], edges[panel + 1], edges[strip], edges[strip + 1]);
  items.signal(applied, strip);
  // Look ahead: the next panel is factored while the other workers are still applying this one.
  if (strip === panel + 1 && strip < plan.panels) attempt(plan, strip, items);
}

/** A panel's rows may move only when no update is left to read them. */
function applyLaterInterchanges({ front, edges, applied, panels }: Plan, panel: number, items: WorkItems): void {
  applied.forEach((_, strip) => items.waitFor(applied, strip, strip < panels ? strip + 2 : panels));
  const [from, to] = [edges[panel], edges[panel + 1]];
  interchangeRows(front.interchanges, to, front.pivots, to - from, subBlock(front.columns, 0, from));
}
