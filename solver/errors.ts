// The failures that are not bugs. Each message gives the place, the cause and the cure.

/** The user's input is wrong. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The input is valid but could not be solved: not enough memory, a singular system, no convergence. */
export class SolveError extends Error {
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
