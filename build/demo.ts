// Solves the bundled coated sphere with the built command, and prints its RCS beside the Mie series.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { printColumns } from '../solver/cli/print.ts';
import { complex, magnitude, ONE } from '../solver/math/complex.ts';
import { mieAmplitudes } from '../solver/maxwell/mie.ts';
import { projectRoot } from './kernels.ts';

const OUT = 'results/demo';
/** As in the example's .geo and case files. */
const SPHERE = {
  core: { radius: 0.05, surface: 'pec' },
  layers: [{ radius: 0.055, epsilon: complex(4, -1), mu: ONE }],
} as const;
const ROW_EVERY_DEGREES = 20;

const command = ['solve', 'resources/examples/coated-sphere/case.json', '--out', OUT, '--restart'];
console.log(`$ boresight ${command.join(' ')}`);
const { status } = spawnSync(process.execPath, ['dist/boresight.js', ...command], {
  cwd: projectRoot,
  stdio: 'inherit',
});
if (status !== 0) process.exit(status ?? 1);

const text = readFileSync(join(projectRoot, OUT, 'bistatic.csv'), 'utf8');
const { data } = Papa.parse<Record<string, number>>(text, { header: true, skipEmptyLines: true, transform: Number });
const series = mieAmplitudes(
  SPHERE,
  data[0].frequency_hz,
  data.map((row) => (row.theta_deg * Math.PI) / 180),
);
const rows = data.map((row, i) => ({
  theta: row.theta_deg,
  pairs: (['vv', 'hh'] as const).map((key) => [
    row[`${key}_dbsm`],
    10 * Math.log10(4 * Math.PI * magnitude(series[i][key]) ** 2),
  ]),
}));

console.log('\nBistatic RCS in dBsm, for a radar at θ = 0\n');
const table = [
  ['θ', 'vv', 'vv Mie', 'hh', 'hh Mie'],
  ...rows
    .filter(({ theta }) => theta % ROW_EVERY_DEGREES === 0)
    .map(({ theta, pairs }) => [`${theta}°`, ...pairs.flat().map((level) => level.toFixed(3))]),
];
printColumns(table.map((cells) => cells.map((cell, i) => cell.padStart(i === 0 ? 4 : 9))));
const errors = rows.flatMap(({ pairs }) => pairs.map(([solved, exact]) => Math.abs(solved - exact)));
const mean = errors.reduce((sum, error) => sum + error) / errors.length;
console.log(`\nMean error over ${rows.length} angles and both polarisations: ${mean.toFixed(4)} dB`);
