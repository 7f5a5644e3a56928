// The failures that are not bugs. Each message gives the place, the cause and the cure.
import { LIMITS } from './limits.ts';

const LONGEST_MESSAGE = 3000;

/** An error, a warning or a notice, in the parts that a form or a 3D view needs. */
export interface Finding {
  /** The cause and the cure, with no file name, line or advice on JSON. */
  message: string;
  /** What the command line prints, if it is not the message. */
  text?: string;
  /** The key of the case that is to blame. */
  path?: (string | number)[];
  /** A point in the model, in metres. */
  place?: readonly [number, number, number];
}

export function textOf({ text, message }: Finding): string {
  return text ?? message;
}

/** A message may quote the input at any length. Its place stands at the start, and its cure at the end. */
function abridged(finding: Finding): Finding {
  const cut = (text: string): string =>
    text.length > LONGEST_MESSAGE ? `${text.slice(0, 500)} … ${text.slice(-500)}` : text;
  return { ...finding, message: cut(finding.message), ...(finding.text && { text: cut(finding.text) }) };
}

/** Its message is the text of its first finding. Any others are independent of that one. */
class Refusal extends Error {
  readonly findings: Finding[];

  constructor(cause: string | Finding | Finding[]) {
    const all = typeof cause === 'string' ? [{ message: cause }] : [cause].flat();
    const findings = all.slice(0, LIMITS.findings).map(abridged);
    super(textOf(findings[0]));
    this.findings = findings;
  }
}

/** The user's input is wrong. */
export class InputError extends Refusal {
  override name = 'InputError';
}

/** The input is valid but could not be solved: not enough memory, a singular system, no convergence. */
export class SolveError extends Refusal {
  override name = 'SolveError';
}

/** The job was cancelled. */
export class Cancelled extends Error {
  override name = 'Cancelled';
}

/** An error keeps only its name and message between threads; this gives it its class back. */
export function reviveError(name: string, message: string): Error | undefined {
  const Kind = [InputError, SolveError, Cancelled].find((candidate) => candidate.name === name);
  return Kind && new Kind(message);
}

/** Goes on after a step has met bad input, and then fails with all that the steps found, up to a limit. */
export function gather<Results extends unknown[]>(steps: { [K in keyof Results]: () => Results[K] }): Results {
  const findings: Finding[] = [];
  const results = steps.map((step) => {
    if (findings.length >= LIMITS.findings) return undefined;
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.push(...error.findings);
      return undefined;
    }
  });
  if (findings.length > 0) throw new InputError(findings);
  return results as Results;
}
