// Gathers what is wrong with a case, in the form that the app shows.
import { InputError, SolveError, type Finding } from '../errors.ts';
import { times } from '../math/vector.ts';
import type { Findings } from '../studies/study.ts';
import type { Problem } from './protocol.ts';

/** Problems, each once. */
export class Docket {
  /** The length of the mesh's unit. */
  metres = 1;
  private readonly found = new Map<string, Problem>();
  private readonly casePath: string;

  constructor(casePath: string) {
    this.casePath = casePath;
  }

  get problems(): Problem[] {
    const all = [...this.found.values()];
    return ['error', 'warning', 'notice'].flatMap((kind) => all.filter(({ severity }) => severity === kind));
  }

  get hasErrors(): boolean {
    return this.problems.some(({ severity }) => severity === 'error');
  }

  /** Gives nothing if the step is refused. */
  async attempt<Result>(step: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SolveError)) throw error;
      for (const finding of error.findings) this.add('error', finding);
      return undefined;
    }
  }

  note({ notices, warnings }: Findings): void {
    for (const finding of warnings) this.add('warning', finding);
    for (const finding of notices) this.add('notice', finding);
  }

  add(severity: Problem['severity'], { message: given, path, place }: Finding): void {
    // A file's name keeps its case.
    const message = given
      .replaceAll(this.casePath, 'the case file')
      .replace(/^[a-z](?!\S*\.\w)/, (first) => first.toUpperCase());
    this.found.set(JSON.stringify([message, path]), {
      severity,
      message,
      ...(path?.length && { path }),
      ...(place && { place: times(place, 1 / this.metres) }),
    });
  }
}
