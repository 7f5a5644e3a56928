// Raises the degree of a solve until its results settle.
import { portion, type Job } from '../parallel/job.ts';
import { degreeWithin, radiiOf, radiusOf, type SmoothBody } from './body.ts';

export const HIGHEST_DEGREE = 200;
export const LOWEST_DEGREE = 4;
/** No step multiplies the work by much more than five. */
const MOST_GROWTH = 1.4;
/** A change this small that no longer falls is rounding. */
const ROUNDING = 1e-9;
/** A larger ratio of radii is usually that of a bent body, whose mean lies near its surface. */
const MOST_SLENDER = 12;

export interface Climb {
  first: number;
  highest: number;
  accuracy: number;
}

export interface Step {
  degree: number;
  /** From the degree before. */
  change: number;
}

/**
 * The terms of a sphere's series fall to 10⁻ᵈ at the degree ka + 1.1 d^⅔ (ka)^⅓. Far fields have twice the digits of the
 * current, so the current must follow the body to half the digits.
 */
export function firstDegree(body: SmoothBody, k: number, accuracy: number): number {
  const size = k * radiusOf(body);
  const forWave = Math.ceil(size + 1.1 * Math.cbrt(size * Math.log10(accuracy) ** 2));
  return Math.max(LOWEST_DEGREE, forWave, degreeWithin(body, Math.sqrt(accuracy)));
}

/** It is even, since a symmetric body may have no use for every other degree. */
export const leastStep = (degree: number): number => 2 * Math.max(2, Math.round(degree / 30));

/** The two degrees that every climb solves. */
export function openingDegrees({ first, highest }: Climb): [number, number] {
  const second = Math.min(first + leastStep(first), highest);
  return [Math.max(1, Math.min(first, second - 2)), second];
}

/**
 * The further degrees that a slender or flat body is likely to take, for the estimate. As measured on ellipsoids and on a
 * dimpled disc, each digit takes as many degrees as the root of the ratio of its largest radius to its least.
 */
export function laterDegrees(limits: Climb, body: SmoothBody): number[] {
  const { least, largest } = radiiOf(body);
  const settled = Math.ceil(-Math.log10(limits.accuracy) * Math.sqrt(Math.min(largest / least, MOST_SLENDER)));
  const [first, second] = openingDegrees(limits);
  if (settled <= first) return [];
  const last = Math.min(Math.max(settled, second) + leastStep(settled), limits.highest);
  return [last - leastStep(last), last].filter((later) => later > second);
}

/** The last result, and every step to it. The change of a step is about the error of the degree before it. */
export async function climb<Result>(
  limits: Climb,
  solve: (degree: number, job: Job) => Promise<Result>,
  changeBetween: (before: Result, after: Result) => number,
  job: Job,
): Promise<{ result: Result; steps: Step[] }> {
  const degrees: number[] = openingDegrees(limits);
  const steps: Step[] = [];
  // How many solves there will be is not known, so each gets a share of the progress that is left.
  const share = (i: number): Job => portion(job, 1 - 0.6 ** i, 1 - 0.6 ** (i + 1));
  let result = await solve(degrees[0], share(0));
  for (let i = 1; i < degrees.length; i++) {
    const before = result;
    result = await solve(degrees[i], share(i));
    steps.push({ degree: degrees[i], change: changeBetween(before, result) });
    const next = nextDegree(degrees, steps, limits);
    if (next !== undefined) degrees.push(next);
  }
  return { result, steps };
}

/** Aims at the degree whose error is half the accuracy, if the error keeps falling at its rate. A short step then shows it. */
function nextDegree(degrees: number[], steps: Step[], { accuracy, highest }: Climb): number | undefined {
  const [{ degree, change }, earlier] = [steps[steps.length - 1], steps.at(-2)];
  const isStalled = earlier !== undefined && change < ROUNDING && change > earlier.change / 2;
  if (!(change > accuracy) || isStalled || degree + 2 > highest) return undefined;
  let next = degree + leastStep(degree);
  if (earlier) {
    const [from, to] = degrees.slice(-3, -1);
    const rate = Math.log(earlier.change / change) / (to - from);
    const aim = rate > 0 ? to + Math.log((2 * change) / accuracy) / rate : Infinity;
    if (aim > degree) next = Math.max(next, Math.ceil(Math.min(aim, MOST_GROWTH * degree)));
  }
  return Math.min(next, highest);
}
