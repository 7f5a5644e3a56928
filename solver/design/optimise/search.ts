// A trust-region search on surrogates. Each step minimises the true goal and constraints of the modelled results in a ball,
// solves there, and widens or narrows the ball by how much of the promised gain came about. Gain is in the merit
// cost + penalty · violation, whose penalty rises until a step towards the constraints counts as one.
import type { Ending } from '../../results/optimum.ts';
import { latinHypercube } from '../sweep/points.ts';
import { distance, type Coordinates } from './coordinates.ts';
import { Model } from './model.ts';
import { isBetter, isFeasible, violationOf, type Problem, type Score, type Trial } from './problem.ts';
import { allowedNear, Region } from './region.ts';

const RADIUS = { first: 0.2, largest: 1 };
/** Shares of the promised gain. */
const RATIO = { poor: 0.1, good: 0.7 };
/** A poor step narrows the ball to half its length, but by no more than this factor. */
const MOST_NARROWING = 8;
/** How well the points must surround the centre: for a step, and for the verdict that there is none to take. */
const POISE = { usual: 0.1, last: 0.4 };
/** Points for each variable that are tried all over the bounds, if the start fails or lies on a plateau. */
const SCOUTS = 5;
/** The end is doubted if the model missed one of the `latest` points by this share of the change there. */
const DOUBT = { latest: 2, share: 0.1 };
/** In tolerances: how close the points lie that settle a doubt, and the radius to go on with. */
const CLOSE = { distance: 0.1, radius: 8 };
/** A smooth result is missed at least ten times less at those points. Above this share, the miss is noise. */
const NOISY = 1 / 3;

/** In merit: how far the model was off at a point, and the larger of the changes that it promised and that came about. */
interface Miss {
  size: number;
  change: number;
}

export class Search {
  private readonly problem: Problem;
  private readonly model = new Model();
  private readonly trials: Trial[] = [];
  private readonly failures: Coordinates[] = [];
  private readonly misses: Miss[] = [];
  private predict?: (x: Coordinates) => Score;
  /** Where the end was last doubted. */
  private doubted?: Coordinates;
  private radius = RADIUS.first;
  private penalty = 0;

  constructor(problem: Problem) {
    this.problem = problem;
  }

  async run(): Promise<Ending> {
    let ending = await this.begin();
    while (!ending) ending = this.ending() ?? (await this.confirmed(await this.step()));
    if (ending !== 'reached') await this.restore();
    return ending;
  }

  /** Finds a point that can be solved, and the slopes there. */
  private async begin(): Promise<Ending | undefined> {
    const { start, barriers } = this.problem;
    const scouts = latinHypercube(SCOUTS * start.length, start.length, 1)
      .flatMap((x) => [allowedNear(x, barriers)].filter((each) => each !== undefined))
      .toSorted((a, b) => distance(a, start) - distance(b, start));
    for (const x of [start, ...scouts]) {
      if (this.left === 0) return 'limit';
      await this.evaluate([x]);
      if (this.trials.length === 0 || (x !== start && this.trials.length > 1 && this.isFlat())) continue;
      const centre = this.centre;
      for (
        let probes: Coordinates[];
        !this.ending() && (probes = this.probes(this.radius, centre, POISE.usual)).length > 0;
      )
        await this.evaluate(probes);
      if (this.ending() ?? !this.isFlat()) return this.ending();
    }
    return this.trials.length > 1 ? 'flat' : 'blocked';
  }

  private async step(): Promise<Ending | undefined> {
    const { tolerance, barriers } = this.problem;
    const [centre, predict] = [this.centre, this.predictor()];
    const x = new Region(centre.x, this.radius, barriers).best(predict);
    const [promise, length] = [predict(x), distance(x, centre.x)];
    const mended = violationOf(centre) - violationOf(promise);
    if (mended > 0) this.penalty = Math.max(this.penalty, (2 * (promise.cost - centre.cost)) / mended);
    if (this.centre !== centre) return undefined;
    const gain = this.merit(centre) - this.merit(promise);
    if (length < tolerance || !(gain > 0))
      return (await this.probe(2 * tolerance, POISE.last)) ? undefined : 'converged';

    const [trial] = await this.evaluate([x]);
    if (trial) {
      this.model.learn(x, trial.readings);
      this.radius = await this.radiusAfter(length, (this.merit(centre) - this.merit(trial)) / gain);
    } else this.radius = length / 2;
    if (this.radius >= tolerance) return undefined;
    return this.ending() ?? (trial ? 'stalled' : 'blocked');
  }

  /**
   * At the distance of the tolerance, the walls of a narrow valley look like noise and hide the slope of its floor. Points
   * much closer tell the two apart, and give that slope. The search goes on for as long as this takes it elsewhere.
   */
  private async confirmed(ending?: Ending): Promise<Ending | undefined> {
    if (ending !== 'converged' && ending !== 'stalled') return ending;
    const [{ centre, doubted }, { tolerance }, latest] = [this, this.problem, this.misses.slice(-DOUBT.latest)];
    if (doubted && distance(doubted, centre.x) < tolerance) return ending;
    if (!latest.some(({ size, change }) => size > DOUBT.share * change)) return ending;
    this.doubted = centre.x;
    const [predict, noise] = [this.predictor(), NOISY * Math.max(...latest.map(({ size }) => size))];
    for (const x of this.probes(CLOSE.distance * tolerance, centre, POISE.last)) {
      if (this.ending()) return this.ending();
      const [trial] = await this.evaluate([x]);
      if (!trial || this.missAt(trial, predict).size > noise) return this.ending() === 'reached' ? 'reached' : ending;
    }
    this.radius = CLOSE.radius * tolerance;
    return undefined;
  }

  private async radiusAfter(length: number, ratio: number): Promise<number> {
    const [{ radius }, { tolerance }] = [this, this.problem];
    if (ratio >= RATIO.good) return Math.min(Math.max(radius / 2, 2 * length), RADIUS.largest);
    if (ratio >= RATIO.poor) return Math.max(radius / 2, length);
    // The fault may lie with the points of the model, and not with the size of the ball.
    const narrower = Math.max(length / 2, radius / MOST_NARROWING);
    const poise = narrower < tolerance ? POISE.last : POISE.usual;
    const isMended = !this.ending() && (await this.probe(Math.max(narrower, tolerance), poise));
    return isMended ? Math.max(length, narrower) : narrower;
  }

  /** The search may close in on a constraint from outside. This steps in by as much again. */
  private async restore(): Promise<void> {
    const { centre } = this;
    for (let tries = 1; tries <= 3 && this.left > 0 && this.trials.length > 1 && !isFeasible(centre); tries++) {
      const [predict, margin] = [this.predictor(), (tries * violationOf(centre)) / 2];
      const region = new Region(centre.x, Math.max(this.radius, RADIUS.first / 2), this.problem.barriers);
      const x = region.nearest((near) => predict(near).excesses.map((excess) => excess + margin));
      const [trial] = x ? await this.evaluate([x]) : [];
      if (!trial || isFeasible(trial)) return;
    }
  }

  /** The last evaluation is kept for `restore`, if that may need it. */
  private ending(): Ending | undefined {
    const isEnough = (trial: Trial): boolean =>
      isFeasible(trial) && this.problem.isEnough(trial.readings.map(({ value }) => value));
    if (this.trials.some(isEnough)) return 'reached';
    const isKept = this.left === 1 && !isFeasible(this.centre) && this.trials.some(isFeasible);
    return this.left === 0 || isKept ? 'limit' : undefined;
  }

  /** Solves one point that the model lacks to be trusted within this radius, if there is any. */
  private async probe(radius: number, poise: number): Promise<boolean> {
    return (await this.evaluate(this.probes(radius, this.centre, poise).slice(0, 1))).length > 0;
  }

  private probes(radius: number, { x, readings }: Trial, poise: number): Coordinates[] {
    const known = [...x.keys()].filter((axis) => readings.every(({ views }) => views[0].slopes?.[axis]));
    return new Region(x, radius, this.problem.barriers).probes(this.trials, this.failures, known, poise);
  }

  private async evaluate(wanted: Coordinates[]): Promise<(Trial | undefined)[]> {
    const points = wanted.slice(0, this.left);
    return (await this.problem.evaluate(points)).map((readings, i) => {
      const trial = readings && { x: points[i], readings, ...this.problem.score(readings.map(({ value }) => value)) };
      if (trial && this.predict) this.misses.push(this.missAt(trial, this.predict));
      if (trial) this.trials.push(trial);
      else this.failures.push(points[i]);
      return trial;
    });
  }

  private predictor(): (x: Coordinates) => Score {
    const measures = this.model.fit(this.centre, this.trials);
    return (this.predict = (x) => this.problem.score(measures(x)));
  }

  private missAt(trial: Trial, predict: (x: Coordinates) => Score): Miss {
    const [promised, found] = [predict(trial.x), trial].map((score) => this.merit(score) - this.merit(this.centre));
    return { size: Math.abs(promised - found), change: Math.max(Math.abs(promised), Math.abs(found)) };
  }

  private isFlat(): boolean {
    const [first, ...others] = this.trials.map(({ readings }) => readings.map(({ views }) => views[0]));
    return (
      first.every(({ slopes = [] }) => slopes.every((slope) => !slope?.some((each) => each !== 0))) &&
      others.every((views) => views.every(({ values }, m) => values.every((each, i) => each === first[m].values[i])))
    );
  }

  private merit(score: Score): number {
    return score.cost + this.penalty * violationOf(score);
  }

  private get centre(): Trial {
    return this.trials.reduce((best, trial) => {
      const lead = this.merit(best) - this.merit(trial);
      return lead > 0 || (lead === 0 && isBetter(trial, best)) ? trial : best;
    }, this.trials[0]);
  }

  private get left(): number {
    return this.problem.evaluations - this.trials.length - this.failures.length;
  }
}
