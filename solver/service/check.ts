import { InputError, SolveError } from '../errors.ts';
import { checkCase } from '../studies/solve.ts';
import type { Problem, Verdict } from './protocol.ts';

export async function judgeCase(path: string): Promise<Verdict> {
  const problems: Problem[] = [];
  try {
    return {
      problems,
      estimate: await checkCase(path, { onMessage: (severity, message) => problems.push({ severity, message }) }),
    };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SolveError)) throw error;
    return { problems: [{ severity: 'error', message: error.message }, ...problems] };
  }
}
