// Evaluates the points that a design asks for, each content once, and keeps the record of them.
import { setImmediate } from 'node:timers/promises';
import { Cancelled } from '../errors.ts';
import { readRun } from '../results/read.ts';
import type { Table } from '../results/results.ts';
import type { Bench, Design, Evaluation } from './design.ts';
import { Gauge } from './gauge.ts';
import type { Point, Points } from './points.ts';

/** Solves points into their folders, here or on a cluster, and calls `settle` once for each, with the reason if it failed. */
export type Runner = (points: Point[], settle: (point: Point, failure?: string) => void) => Promise<void>;

export interface Workshop {
  points: Points;
  design: Design;
  runner: Runner;
  /** Whether what an earlier run solved is solved again. */
  restart: boolean;
  /** Other result folders that may have some of the points. */
  earlier?: string[];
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
  private readonly gauge: Gauge;
  /** Of the point that is being recorded. */
  private latest?: { folder: string; tables: Table[] };

  constructor(shop: Workshop) {
    [this.shop, this.gauge] = [shop, new Gauge(shop.points.given, shop.design.variables)];
  }

  readonly evaluate: Bench['evaluate'] = async (list, each) => {
    const { points, runner, restart, earlier, signal, onEvaluated } = this.shop;
    const first = this.asked + 1;
    this.asked += list.length;
    const results = new Array<Evaluation>(list.length);
    const record = (i: number, point: Point): void => {
      results[i] = this.evaluationOf(point, first + i);
      each?.(results[i]);
      this.evaluations.push(results[i]);
      this.latest = undefined;
      onEvaluated(results[i]);
    };
    const waiting = new Map<string, { point: Point; places: number[] }>();
    const isThere = (point: Point): boolean =>
      this.known.has(point.key) || waiting.has(point.key) || (!restart && points.fetch(point, earlier));
    for (const [i, values] of list.entries()) {
      await setImmediate();
      if (signal?.aborted) throw new Cancelled('Interrupted.');
      const forms = this.formsOf(values, first + i);
      const found = forms.find(isThere);
      if (found) this.cached++;
      if (!found) waiting.set(forms[0].key, { point: forms[0], places: [i] });
      else if (waiting.has(found.key)) waiting.get(found.key)?.places.push(i);
      else record(i, found);
    }
    if (waiting.size === 0) return results;
    const unsolved = [...waiting.values()].map(({ point }) => point);
    await runner(unsolved, (point, failure) => {
      this.known.set(point.key, failure);
      for (const i of waiting.get(point.key)?.places ?? []) record(i, point);
    });
    return results;
  };

  /** The point as it would be solved, and then any other that has its results. */
  private formsOf(values: readonly number[], number: number): Point[] {
    const { points, design } = this.shop;
    const set = Object.fromEntries(design.variables.map(({ name, write }, i) => [name, write(values[i])]));
    const withFields = !design.showsFirst ? [false] : number === 1 ? [true] : [false, true];
    return withFields.map((hasFields) => points.at(set, hasFields));
  }

  private evaluationOf({ set, key, folder }: Point, number: number): Evaluation {
    const { points, design } = this.shop;
    const values = design.variables.map(({ name, read }) => read(set[name], points.given.place));
    const [scope, unsolved] = [points.scopeOf(set, true), this.known.get(key)];
    const run = unsolved === undefined ? readRun(folder) : undefined;
    const gaps = run ? this.gauge.gapsAt(run.tables, scope) : [];
    const failure = unsolved ?? (design.allowsGaps ? undefined : gaps.at(0));
    // A search passes such points on its way.
    const ends = run && !design.isLimit ? this.gauge.endsAt(run.tables, scope) : [];
    const warnings = failure === undefined ? [...gaps, ...ends, ...(run?.summary.warnings ?? [])] : [];
    this.latest = run && { folder, tables: run.tables };
    return {
      point: number,
      parameters: Object.fromEntries(design.variables.map(({ name }, i) => [name, values[i]])),
      set,
      key,
      ...(failure !== undefined && { failure }),
      ...(warnings.length > 0 && { warnings }),
      values,
      scope,
      tables: this.readerOf(failure === undefined ? folder : undefined),
    };
  }

  /** Made here, where it can hold on to no tables, so that memory stays flat over many points. */
  private readerOf(folder?: string): Evaluation['tables'] {
    return () => (!folder ? [] : this.latest?.folder === folder ? this.latest.tables : readRun(folder).tables);
  }
}
