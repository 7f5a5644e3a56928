// The shape of a metal body from its scattering amplitudes, after Le Louër (HAL hal-00780379, 2013). The frequencies come in
// from the lowest up, and the steps end when the misfit is down to the noise (Morozov's discrepancy principle).
import { portion, type Iterate, type Job } from '../../parallel/job.ts';
import { releaseEverywhere } from '../../parallel/release.ts';
import { degreeWithin, truncateBody, type SmoothBody } from '../body.ts';
import { firstDegree } from '../degrees.ts';
import { distanceBetween, fitOf, type Fit, type Fitting, type Measured } from './fit.ts';
import { placeGuess } from './placement.ts';
import { HIGHEST_SHAPE_DEGREE, meanRadius, modelCoefficients, safeShare } from './shape.ts';
import { Linearisation } from './step.ts';

/** In noise levels: where the steps end, and what still counts as the noise if they end sooner, since no level is exact. */
const DISCREPANCY = { goal: 1.01, enough: 1.1 };
/** The solver's degree starts so far above the least for the wave and the body, and rises by as much. */
const MARGIN = 2;
/** Higher frequencies come in, up to this many times as high, once the misfit is down to this. */
const NEXT = { ratio: 1.6, misfit: 0.05 };
/** A step that leaves more than this share of the misfit is idle, and so many in a row are a stall. */
const IDLE = { share: 0.99, steps: 2 };
const MOST_HALVINGS = 3;

export interface Request {
  /** From the lowest frequency up. */
  data: Measured[];
  guess: SmoothBody;
  /** Relative to the data, as the accuracy of the solver is. */
  noise: number;
  accuracy: number;
  mostIterations: number;
  shapeDegree: number | 'auto';
  degree: number | 'auto';
  highestDegree: number;
}

export interface Stride extends Iterate {
  /** How many of the frequencies its misfit is of, and the solver's degree at the highest. */
  frequencies: number;
  degree: number;
}

export interface Recovered {
  history: Stride[];
  body: SmoothBody;
  /** Of that body, at every frequency. */
  fit: Fit;
  ending: 'noise' | 'stall' | 'cap';
  /** What the data show of their own noise. Zero if they are too few. */
  seenNoise: number;
  /** The change of the amplitudes at a higher degree, if one was allowed. */
  solverError?: number;
}

/** An echo shows detail down to half a wavelength, and a little more the less noise it has. */
export function shapeDegreeFor({ data, noise, shapeDegree }: Request, shape: SmoothBody): number {
  if (shapeDegree !== 'auto') return shapeDegree;
  const seen = Math.ceil(2 * data[data.length - 1].k * meanRadius(shape) + Math.log10(1 / noise));
  return Math.min(Math.max(seen, degreeWithin(shape, noise)), HIGHEST_SHAPE_DEGREE);
}

export function solverDegreeFor(request: Request, body: SmoothBody, k: number, margin = MARGIN): number {
  const { degree, accuracy, highestDegree } = request;
  return degree === 'auto' ? Math.min(firstDegree(body, k, accuracy) + margin, highestDegree) : degree;
}

/** How many frequencies each stage takes. */
function stagesOf(data: Measured[]): number[] {
  const stages: number[] = [];
  for (let count = 0; count < data.length; stages.push(count)) {
    const highest = NEXT.ratio * data[Math.max(count - 1, 0)].k;
    count = Math.max(count + 1, data.findLastIndex(({ k }) => k <= highest) + 1);
  }
  return stages;
}

export function recoverShape(request: Request, job: Job): Promise<Recovered> {
  return new Recovery(request, job).run();
}

class Recovery {
  private readonly request: Request;
  private readonly job: Job;
  private readonly history: Stride[] = [];
  /** Those of the present stage. */
  private data: Measured[] = [];
  private shape: SmoothBody;
  private prior: Float64Array = new Float64Array();
  private alpha = Infinity;
  private margin = MARGIN;

  constructor(request: Request, job: Job) {
    [this.request, this.job, this.shape] = [request, job, request.guess];
  }

  async run(): Promise<Recovered> {
    const { data, noise, accuracy, degree, highestDegree } = this.request;
    const [stages, goal] = [stagesOf(data), DISCREPANCY.goal * noise];
    this.data = data.slice(0, stages[0]);
    await this.place(goal);
    for (const count of stages.slice(0, -1)) {
      this.data = data.slice(0, count);
      await this.descend(Math.max(goal, NEXT.misfit));
    }
    this.data = data;
    for (; ; this.margin += MARGIN) {
      const { fit, ending: cause } = await this.descend(goal);
      const mayRise = degree === 'auto' && fit.degree < highestDegree;
      const finer = mayRise && (await fitOf(this.shape, this.fitting(false, MARGIN), this.part()));
      const solverError = finer ? distanceBetween(data, fit.amplitudes, finer.amplitudes) : undefined;
      // Where the solver's error is a small part of the misfit, it is not what holds the steps up.
      if (solverError !== undefined && solverError > accuracy * Math.max(1, fit.misfit / goal)) continue;
      const ending = fit.misfit <= DISCREPANCY.enough * noise ? 'noise' : cause;
      this.history.pop();
      this.record(fit);
      return {
        history: this.history,
        body: this.shape,
        fit,
        ending,
        solverError,
        seenNoise: this.linearise(fit).floor,
      };
    }
  }

  /** The guess, moved and scaled, is what the penalty measures from. */
  private async place(goal: number): Promise<void> {
    const { guess, shapeDegree, accuracy } = this.request;
    const highest = shapeDegree === 'auto' ? HIGHEST_SHAPE_DEGREE : shapeDegree;
    this.shape = truncateBody(guess, Math.min(degreeWithin(guess, accuracy), highest));
    const first = await fitOf(this.shape, this.fitting(false), this.part());
    this.record(first);
    const placed = first.misfit > goal ? await placeGuess(this.shape, this.fitting(false), this.part()) : this.shape;
    if (placed !== this.shape) {
      this.shape = placed;
      this.record(await fitOf(placed, this.fitting(false), this.part()));
    }
    this.shape = truncateBody(placed, shapeDegreeFor(this.request, placed));
    this.prior = this.shape.coefficients;
  }

  private async descend(goal: number): Promise<Pick<Recovered, 'fit' | 'ending'>> {
    let fit = await fitOf(this.shape, this.fitting(true), this.part());
    for (let idle = 0; fit.misfit > goal;) {
      if (this.history.length > this.request.mostIterations) return { fit, ending: 'cap' };
      const next = idle < IDLE.steps && (await this.step(fit));
      if (!next) return { fit, ending: 'stall' };
      idle = next.misfit > IDLE.share * fit.misfit ? idle + 1 : 0;
      this.record((fit = next));
    }
    return { fit, ending: 'noise' };
  }

  /** Undefined if no step helps. */
  private async step(fit: Fit): Promise<Fit | undefined> {
    const linear = this.linearise(fit);
    if (IDLE.share * fit.misfit <= linear.floor) return undefined;
    const { alpha, step } = linear.choose(this.alpha, this.request.noise);
    if (!step.every(Number.isFinite)) return undefined;
    const [start, before] = [this.shape.coefficients, linear.merit(fit.misfit, alpha, step, 0)];
    for (let [share, halvings] = [safeShare(this.shape, step), 0]; halvings <= MOST_HALVINGS; share /= 2, halvings++) {
      await releaseEverywhere(this.job.pool);
      const shape = { ...this.shape, coefficients: start.map((each, i) => each + share * step[i]) };
      const next = await fitOf(shape, this.fitting(true), this.part());
      if (!(linear.merit(next.misfit, alpha, step, share) < before)) continue;
      [this.shape, this.alpha] = [shape, alpha];
      return next;
    }
    return undefined;
  }

  private linearise(fit: Fit): Linearisation {
    const offset = this.shape.coefficients.map((each, i) => each - this.prior[i]);
    const count = this.data.reduce((sum, { values }) => sum + values.length, 0);
    return new Linearisation(fit, offset, count);
  }

  private fitting(differentiates: boolean, more = 0): Fitting {
    const degreeFor: Fitting['degreeFor'] = (body, k) => solverDegreeFor(this.request, body, k, this.margin + more);
    return { data: this.data, degreeFor, differentiates };
  }

  private record({ misfit, degree }: Fit): void {
    const iterate = { iteration: this.history.length, misfit, coefficients: modelCoefficients(this.shape) };
    this.history.push({ ...iterate, frequencies: this.data.length, degree });
    this.job.shaped?.(iterate);
  }

  /** How many iterations there will be is not known, so each gets a share of the progress that is left. */
  private part(): Job {
    const [{ length }, last] = [this.history, this.history.at(-1)];
    const stage = last ? `Iteration ${length}, from a misfit of ${(100 * last.misfit).toPrecision(3)}%` : 'First guess';
    const done = (count: number): number => count ** 2 / (count ** 2 + 80);
    const part = portion(this.job, done(length), done(length + 1));
    return { ...part, progress: (_, fraction) => part.progress(stage, fraction) };
  }
}
