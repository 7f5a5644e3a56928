// What a summary says of its own accuracy, in the words of the command line, the app and the report. It needs no Node.
import type { Accuracy } from '../results/summary.ts';
import { counted } from './amounts.ts';

export function accuracyFacts({ fullSolves, sweepError }: Accuracy): [name: string, text: string][] {
  const facts: [string, string][] = [];
  if (fullSolves !== undefined) {
    const error = sweepError ? `estimated error ${sweepError.toExponential(0)}` : 'none interpolated';
    facts.push(['Sweep', `adaptive, ${counted(fullSolves, 'full solve')}, ${error}`]);
  }
  return facts;
}
