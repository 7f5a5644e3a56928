// An optimisation: the search, between the case that asks for it and the bench that solves its points.
import type { Case } from '../../case/read.ts';
import type { OptimisationEntry } from '../../case/schemas/optimisation.ts';
import type { Finding } from '../../errors.ts';
import { jsonFile } from '../../results/json.ts';
import { OPTIMUM_FILE, type Ending, type Optimum } from '../../results/optimum.ts';
import { hasDerivatives, qualifies, withDerivatives } from '../derivatives.ts';
import type { Bench, Design, Evaluation, Outcome } from '../design.ts';
import { measure, readMeasures, type Measure } from '../measures.ts';
import { PointTable } from '../point-table.ts';
import type { Variable } from '../variables.ts';
import { comparisons } from './comparison.ts';
import { readConstraints, type Constraints } from './constraints.ts';
import type { Coordinates } from './coordinates.ts';
import { readGoals, type Goals, type Measured } from './goals.ts';
import { bestOf, historyTable, measuredPoint, reasonOf, warningsOf, type Entry } from './history.ts';
import { isFeasible, type Problem, type Reading, type Score } from './problem.ts';
import { allowedNear } from './region.ts';
import { Search } from './search.ts';
import { Space } from './space.ts';
import { isPlace, readingOf } from './views.ts';

const MOST_EVALUATIONS = 10_000;
const TOLERANCES = { least: 1e-8, most: 0.1 };
const NO_VALUES =
  'There is no optimum, since no point gave the goals and constraints a finite value. Check the measures.';

type Judge = Goals & ReturnType<Constraints['given']>;

export class Optimisation implements Design {
  readonly variables: Variable[];
  readonly solves: number;
  readonly isLimit = true;
  readonly notices: Finding[];
  readonly start: Design['start'];
  private readonly space: Space;
  private readonly measures: Measure[];
  /** Those that a goal or a constraint names. The others are only recorded. */
  private readonly used: Measure[];
  /** The variables whose derivatives the solves give. */
  private readonly exact: Variable[];
  private readonly table: PointTable;
  private readonly problem: Pick<Problem, 'start' | 'barriers' | 'tolerance' | 'evaluations'>;
  private readonly judgeFrom: (first: Measured[]) => Judge;
  /** The units of the measures, and the sizes that percents are of, come with the first point that is solved. */
  private judge?: Judge;
  private readonly entries: Entry[] = [];
  private evaluations = 0;
  private ending?: Ending;

  constructor(given: Case) {
    const [entry, place, { scope }] = [given.file.design as OptimisationEntry, given.place.at('design'), given];
    const space = (this.space = new Space(given, entry.vary, place.at('vary')));
    const all = readMeasures(entry.measures, given.file.parameters, place.at('measures'));
    const named = [...entry.goals.map((goal) => goal.measure), ...entry.constraints.map(({ of }) => of.trim())];
    this.used = all.filter(({ name }) => named.includes(name));
    this.measures = [...this.used, ...all.filter((each) => !this.used.includes(each))];
    const names = this.measures.map(({ name }) => name);
    const goals = readGoals(entry.goals, names, scope, space, place.at('goals'));
    const { barriers, given: limits } = readConstraints(
      entry.constraints,
      names,
      scope,
      space,
      place.at('constraints'),
    );
    this.judgeFrom = (first) => ({ ...goals(first), ...limits(first) });
    this.solves = scope.integer(entry.evaluations, 1, MOST_EVALUATIONS, place.at('evaluations'));
    const tolerance = scope.number(entry.tolerance, 'number', place.at('tolerance'));
    if (tolerance < TOLERANCES.least || tolerance > TOLERANCES.most)
      throw place
        .at('tolerance')
        .error(`${tolerance} is not allowed. Write a share from ${TOLERANCES.least} to ${TOLERANCES.most}.`);
    const start = allowedNear(space.start, barriers);
    if (!start)
      throw place
        .at('constraints')
        .error(
          'no point was found within the bounds that meets these. Ease them, widen the bounds, or start from a point that meets them.',
        );
    const message =
      'The parameters break a constraint, so the search starts from the nearest point that meets them all.';
    this.notices = [...space.notices, ...(start === space.start ? [] : [{ message, path: ['design', 'constraints'] }])];
    this.start = this.notices.length > 0 ? space.setAt(start) : undefined;
    this.problem = { start, barriers, tolerance, evaluations: this.solves };
    this.variables = space.variables;
    this.table = new PointTable(this.variables, all);
    const isWanted = entry.derivatives && this.used.some((each) => hasDerivatives(each.column) && !isPlace(each));
    const corners = [0, 1].map((end) => space.valuesAt(start.map(() => end)));
    this.exact = this.variables.filter(
      (variable, i) =>
        isWanted &&
        qualifies(
          given,
          variable,
          corners.map((values) => values[i]),
        ),
    );
  }

  readonly amend: Design['amend'] = (file) => withDerivatives(file, this.exact);

  readonly run: Design['run'] = async (bench) => {
    this.ending = await new Search({
      ...this.problem,
      evaluate: (points) => this.evaluate(bench, points),
      score: (measures) => this.score(measures),
      isEnough: (measures) => (this.judge as Judge).isEnough(measures),
    }).run();
  };

  readonly outcome = (): Outcome => {
    const { judge, evaluations, ending: stopped = 'unfinished' } = this;
    if (!judge) return { tables: [this.table.table], warnings: this.ending && [NO_VALUES] };
    const entries = this.entries.toSorted((a, b) => a.evaluation.point - b.evaluation.point);
    const [best, names] = [bestOf(entries), this.measures.map(({ name }) => name)];
    const optimum: Optimum = {
      ...measuredPoint(best, names),
      ...{ evaluations, stopped, reason: reasonOf(stopped, evaluations) },
      missedTargets: judge.missed(best.measures),
      constraintsMet: isFeasible(best),
      constraints: judge.states(best.x, best.measures),
      onBounds: this.space.onBounds(best.x),
      derivatives: this.exact.map(({ name }) => name),
      start: measuredPoint(entries[0], names),
    };
    return {
      tables: [
        this.table.table,
        historyTable(entries, judge.unit),
        ...comparisons(this.used, entries[0].evaluation.tables(), best.evaluation.tables()),
      ],
      files: new Map([[OPTIMUM_FILE, jsonFile(optimum)]]),
      shown: best.evaluation,
      warnings: this.ending && warningsOf(optimum),
    };
  };

  private async evaluate(bench: Bench, points: Coordinates[]): ReturnType<Problem['evaluate']> {
    const [first, readings] = [this.evaluations + 1, new Array<Reading[] | undefined>(points.length).fill(undefined)];
    const values = points.map((x) => this.space.valuesAt(x));
    await bench.evaluate(values, (evaluation) => {
      const i = evaluation.point - first;
      this.evaluations++;
      if (evaluation.failure === undefined) readings[i] = this.read(evaluation, points[i]);
    });
    return readings;
  }

  private read(evaluation: Evaluation, x: Coordinates): Reading[] | undefined {
    const [tables, { scope }] = [evaluation.tables(), evaluation];
    const measured = this.measures.map((each) => measure(each, tables, scope));
    const measures = measured.map(({ value }) => value);
    this.table.add(evaluation, tables);
    if (!measures.slice(0, this.used.length).every(Number.isFinite)) return undefined;
    this.judge ??= this.judgeFrom(measured);
    const score = this.score(measures);
    const isEnough = isFeasible(score) && this.judge.isEnough(measures);
    this.entries.push({ evaluation, x, measures, goal: this.judge.shown(measures), isEnough, ...score });
    const rates = this.space.ratesAt(evaluation.values);
    const axes = this.variables.map((variable, i) =>
      this.exact.includes(variable) ? { variable, rate: rates[i] } : undefined,
    );
    return this.used.map((each) => readingOf(each, tables, scope, axes));
  }

  private score(measures: number[]): Score {
    const { cost, excesses } = this.judge as Judge;
    return { cost: cost(measures), excesses: excesses(measures) };
  }
}
