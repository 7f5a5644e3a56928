// Evaluates the points that a design asks for, each content once, and keeps the record of them.
import { setImmediate } from 'node:timers/promises';
import { Cancelled } from '../errors.ts';
import { readRun } from '../results/read.ts';
import type { Bench, Evaluation } from './design.ts';
import { finished, type Point, type Points } from './points.ts';
import type { Variable } from './variables.ts';

/** Solves points into their folders, here or on a cluster, and calls `settle` once for each, with the reason if it failed. */
export type Runner = (points: Point[], settle: (point: Point, failure?: string) => void) => Promise<void>;

export interface Workshop {
  points: Points;
  variables: Variable[];
  runner: Runner;
  /** Whether what an earlier run solved is solved again. */
  restart: boolean;
  signal?: AbortSignal;
  onEvaluated: (evaluation: Evaluation) => void;
}

export class Workbench implements Bench {
  /** As they ended. */
  readonly evaluations: Evaluation[] = [];
  /** How many of them took no solve. */
  cached = 0;
  private asked = 0;
  private readonly shop: Workshop;
  /** The failure, or nothing, of each content that this run has met. Another run tries a failed one again. */
  private readonly known = new Map<string, string | undefined>();

  constructor(shop: Workshop) {
    this.shop = shop;
  }

  readonly evaluate: Bench['evaluate'] = async (list, each) => {
    const { points, variables, runner, restart, signal, onEvaluated } = this.shop;
    const first = this.asked + 1;
    this.asked += list.length;
    const all = list.map((values) =>
      points.at(Object.fromEntries(variables.map(({ name, write }, i) => [name, write(values[i])]))),
    );
    const results = new Array<Evaluation>(list.length);
    const record = (i: number): void => {
      results[i] = this.evaluationOf(all[i], first + i);
      this.evaluations.push(results[i]);
      each?.(results[i]);
      onEvaluated(results[i]);
    };
    const waiting = new Map<string, number[]>();
    for (const [i, point] of all.entries()) {
      await setImmediate();
      if (signal?.aborted) throw new Cancelled('Interrupted.');
      const isKnown = this.known.has(point.key) || (!restart && finished(point) !== undefined);
      if (isKnown || waiting.has(point.key)) this.cached++;
      if (isKnown) record(i);
      else waiting.set(point.key, [...(waiting.get(point.key) ?? []), i]);
    }
    const unsolved = [...waiting.values()].map(([i]) => all[i]);
    if (unsolved.length > 0) {
      await runner(unsolved, ({ key }, failure) => {
        this.known.set(key, failure);
        waiting.get(key)?.forEach(record);
      });
    }
    return results;
  };

  private evaluationOf(point: Point, number: number): Evaluation {
    const [{ points, variables }, { set, key, folder }] = [this.shop, point];
    const [failure, values] = [
      this.known.get(key),
      variables.map(({ name, read }) => read(set[name], points.given.place)),
    ];
    const warnings = failure === undefined ? (finished(point)?.warnings ?? []) : [];
    return {
      point: number,
      parameters: Object.fromEntries(variables.map(({ name }, i) => [name, values[i]])),
      set,
      key,
      ...(failure !== undefined && { failure }),
      ...(warnings.length > 0 && { warnings }),
      values,
      scope: points.scopeOf(set, true),
      tables: () => (failure === undefined ? readRun(folder).tables : []),
    };
  }
}
