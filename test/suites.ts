// Runs the suites of `npm run bench` or `npm run validate`, and prints each result beside its target.
import { parseArgs } from 'node:util';

/**
 * A suite takes the folder given with --data, if any, and returns rows of { name, measured, target, passed }.
 * The command line may name the suites to run. Returns the number of missed targets.
 */
export async function runSuites(suites, prepare = async () => {}) {
  const { values, positionals } = parseArgs({ options: { data: { type: 'string' } }, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(suites, name));
  if (unknown) {
    console.error(`There is no suite "${unknown}". Choose from: ${Object.keys(suites).join(', ')}.`);
    process.exit(2);
  }
  await prepare();
  let [met, missed] = [0, 0];
  for (const name of positionals.length > 0 ? positionals : Object.keys(suites)) {
    console.log(`\n${name}`);
    for await (const row of await suites[name](values.data)) {
      console.log(`  ${row.passed ? 'ok    ' : 'MISSED'} ${row.name}\n         ${row.measured}   [${row.target}]`);
      if (row.passed) met++;
      else missed++;
    }
  }
  console.log(`\n${met} targets met, ${missed} missed`);
  return missed;
}

/** Wraps a suite that reads published data. */
export function withData(suite) {
  return (data) => {
    if (data) return suite(data);
    console.log('  Skipped: it needs --data FOLDER. See docs/validation.md.');
    return [];
  };
}

export const figure = (value) => (value < 1e-3 ? value.toExponential(1) : value.toPrecision(3));

export function atMost(name, value, limit, unit = '', detail = '') {
  return { name, measured: `${figure(value)}${unit}${detail}`, target: `≤ ${limit}${unit}`, passed: value <= limit };
}
