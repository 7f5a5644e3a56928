// Cross sections, by the built command.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { rod, sectionFile } from '../section/cases.ts';
import { timedOnce } from './command.ts';

const cut = (x) => `(${x} <= 0 ? 1 : ${x} >= 1 ? 0 : exp(1 / (exp(1) - exp(1 / ${x}))))`;
const where = { s: '(r / (2 m + 0.75 m * sin(5 * phi)) - 0.025) / 0.975', t: '1 - s' };

/** As `test/section/star.ts` has it. */
const STAR = sectionFile(Math.PI, {
  geometry: { solids: [rod('star', 2.75)] },
  materials: { graded: { epsilon: `1 + 8 * (${cut('s')} + 1 - ${cut('t')})`, where } },
  regions: { star: 'graded' },
  study: { accuracy: 1e-7 },
});

const example = (name) =>
  parse(readFileSync(join(import.meta.dirname, `../../resources/examples/${name}.json`), 'utf8'));

export async function* benchSections(y) {
  for (const [name, file, limit] of [
    ['Star-shaped medium, both polarisations', STAR, 10],
    ['Eaton lens', example('eaton-lens'), 40],
    ['Crystal bend', example('crystal-bend'), 40],
  ]) {
    const { seconds, summary } = await timedOnce(file, []);
    const measured = `${(seconds / y).toFixed(2)} Y, ${summary.unknowns} unknowns, ${(summary.peakMemoryBytes / 1e9).toFixed(2)} GB`;
    yield { name, measured, target: `≤ ${limit} Y`, passed: seconds / y <= limit };
  }
}
