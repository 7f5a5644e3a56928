import { SolveError } from '../../solver/errors.ts';
import { defineTask } from '../../solver/parallel/task.ts';

export const runningSum = defineTask(import.meta.url, 'runningSum', ({ sums, done }, items) => {
  for (const item of items) {
    items.waitFor(done, 0, item);
    sums[item] = item + (item > 0 ? sums[item - 1] : 0);
    items.signal(done, 0);
  }
});

export const hang = defineTask(import.meta.url, 'hang', ({ never, failAt }, items) => {
  for (const item of items) {
    if (item === failAt) throw new SolveError('No luck.');
    items.waitFor(never, 0, 1);
  }
});
