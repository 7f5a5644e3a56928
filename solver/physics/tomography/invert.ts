// Minimises  ½ m(δ)² + ½ α ∫ |∇δ|²  by L-BFGS within bounds, where m is the misfit of the data.
//
// The weight α needs no tuning. It is a share of m² over the square of δ in the metric of the steps, and never rises. So it
// falls as the fit improves, and the iteration ends when m is down to the noise (Morozov's discrepancy principle). Where
// the steps cease to gain before that, the share is eased a few times, so data that cannot be fitted still give a map.
import { dotProduct, projected, quasiNewtonStep, shifted, type Box, type Secant } from '../../math/quasi-newton.ts';
import type { Smoothing } from './smoothing.ts';

export interface Fit {
  misfit: number;
  /** Of ½ m². */
  gradient: Float64Array;
}

export interface Inversion<Own extends Fit> extends Smoothing {
  /** Costs a solve at each frequency. */
  fitOf: (contrast: Float64Array) => Promise<Own>;
  box: Box;
  noise: number;
  mostIterations: number;
  onStep?: (step: Step) => void;
}

export interface Step {
  iteration: number;
  misfit: number;
  /** α, as the next step takes it. */
  weight: number;
}

export interface Inverted<Own> {
  contrast: Float64Array;
  fit: Own;
  history: Step[];
  ending: 'noise' | 'stall' | 'cap';
}

const [FIRST_SHARE, EASING, STAGES] = [0.3, 3, 3];
/** So many steps together must gain this share of the objective. */
const PROGRESS = { steps: 4, gain: 0.03 };
/** They cost nothing beside a solve. */
const MOST_SECANTS = 50;
/** The share of the promised gain that a step must make, after Armijo, and how often it is shortened. */
const [ARMIJO, MOST_TRIALS] = [1e-4, 6];

interface Point<Own> {
  contrast: Float64Array;
  fit: Own;
  /** K δ */
  stiffened: Float64Array;
}

const objectiveOf = ({ contrast, fit, stiffened }: Point<Fit>, weight: number): number =>
  (fit.misfit ** 2 + weight * dotProduct(contrast, stiffened)) / 2;
const gradientOf = ({ fit, stiffened }: Point<Fit>, weight: number): Float64Array =>
  shifted(fit.gradient, weight, stiffened);

export async function invert<Own extends Fit>(problem: Inversion<Own>): Promise<Inverted<Own>> {
  const { box, noise, mostIterations } = problem;
  const points = [await pointAt(problem, new Float64Array(box.lower.length))];
  const history: Step[] = [];
  let [stage, since, limit] = [0, 0, Infinity];
  for (let iteration = 0; ; iteration++) {
    const [here, before] = [points[points.length - 1], points.at(-1 - PROGRESS.steps)];
    const isSlow =
      before &&
      iteration - since >= PROGRESS.steps &&
      objectiveOf(here, limit) > (1 - PROGRESS.gain) * objectiveOf(before, limit);
    if (isSlow) [stage, since, limit] = [stage + 1, iteration, limit / EASING];
    const size = problem.squareOf(here.contrast);
    if (size > 0) limit = Math.min(limit, (FIRST_SHARE * here.fit.misfit ** 2) / (EASING ** stage * size));
    const weight = size > 0 ? limit : 0;
    history.push({ iteration, misfit: here.fit.misfit, weight });
    problem.onStep?.(history[iteration]);

    const end = (ending: Inverted<Own>['ending']): Inverted<Own> => ({
      contrast: here.contrast,
      fit: here.fit,
      history,
      ending,
    });
    if (here.fit.misfit <= noise) return end('noise');
    if (stage === STAGES) return end('stall');
    if (iteration === mostIterations) return end('cap');
    const next = (await stepFrom(problem, points, weight)) ?? (await stepFrom(problem, [here], weight));
    if (!next) return end('stall');
    if (points.push(next) > MOST_SECANTS + 1) points.shift();
  }
}

async function pointAt<Own extends Fit>(problem: Inversion<Own>, contrast: Float64Array): Promise<Point<Own>> {
  return { contrast, fit: await problem.fitOf(contrast), stiffened: problem.stiffen(contrast) };
}

/** From the last of the points. The secants are formed anew, so they hold for the weight of this step. */
async function stepFrom<Own extends Fit>(
  problem: Inversion<Own>,
  points: Point<Own>[],
  weight: number,
): Promise<Point<Own> | undefined> {
  const [here, gradients] = [points[points.length - 1], points.map((point) => gradientOf(point, weight))];
  const [value, gradient] = [objectiveOf(here, weight), gradients[points.length - 1]];
  const secants = points.slice(1).map(({ contrast }, i): Secant => ({
    step: shifted(contrast, -1, points[i].contrast),
    change: shifted(gradients[i + 1], -1, gradients[i]),
  }));
  const { direction, isScaled } = quasiNewtonStep(here.contrast, gradient, problem.box, secants, problem.precondition);
  const slope = dotProduct(gradient, direction);
  if (!(slope < 0)) return undefined;
  // A sum of squares has its least value at most twice this far along.
  let length = isScaled ? 1 : -value / slope;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const next = await pointAt(problem, projected(shifted(here.contrast, length, direction), problem.box));
    const promised = dotProduct(gradient, shifted(next.contrast, -1, here.contrast));
    const change = objectiveOf(next, weight) - value;
    if (change < 0 && change <= ARMIJO * promised) return next;
    length *= Math.min(Math.max(promised / (2 * (promised - change)) || 0, 0.1), 0.5);
  }
  return undefined;
}
