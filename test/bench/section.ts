// Cross sections, by the built command.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { STAR_FILE } from '../section/star.ts';
import { timedOnce } from './command.ts';

const example = (name) =>
  parse(readFileSync(join(import.meta.dirname, `../../resources/examples/${name}.json`), 'utf8'));

export async function* benchSections(y) {
  for (const [name, file, limit] of [
    ['Star-shaped medium, both polarisations', STAR_FILE, 10],
    ['Eaton lens', example('eaton-lens'), 40],
    ['Crystal bend', example('crystal-bend'), 40],
  ]) {
    const { seconds, summary } = await timedOnce(file, []);
    const measured = `${(seconds / y).toFixed(2)} Y, ${summary.unknowns} unknowns, ${(summary.peakMemoryBytes / 1e9).toFixed(2)} GB`;
    yield { name, measured, target: `≤ ${limit} Y`, passed: seconds / y <= limit };
  }
}
