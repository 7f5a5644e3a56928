// Runs a tolerance analysis with a function in the place of the solver.
import { readCase } from '../../solver/case/read.ts';
import { readTolerance } from '../../solver/design/tolerance/design.ts';
import { MODEL_FILE, parseModel } from '../../solver/design/tolerance/model.ts';
import { columnOf } from '../../solver/results/columns.ts';
import { inFolder } from '../scattering/cases.ts';

const ANY_STUDY = {
  units: 'm',
  geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 1 }] },
  study: { type: 'rcs', frequencies: '1 GHz', monostatic: { theta: 0, phi: 0 } },
};

export const tableOf = (name, rows) => ({
  name,
  columns: Object.keys(rows[0]).map(columnOf),
  values: Float64Array.from(rows.flatMap((row) => Object.values(row))),
});

export const columnIn = ({ columns, values }, key) =>
  [...values].filter((_, at) => columns[at % columns.length].key === key);

export async function designFor(parameters, design) {
  const file = { ...ANY_STUDY, parameters, design: { type: 'tolerance', ...design } };
  const { given } = await inFolder(file, async (path) => ({ given: await readCase(path) }));
  return { given, design: readTolerance(given) };
}

/** `solve` takes the parameters by name, and gives tables, or a text for a failure. */
export async function analyse(parameters, entry, solve) {
  const { given, design } = await designFor(parameters, entry);
  let solves = 0;
  const evaluate = (values) => {
    const set = Object.fromEntries(design.variables.map(({ name }, i) => [name, values[i]]));
    const [point, found] = [++solves, solve(set)];
    return { point, values, set, scope: given.scope, ...(found.trim ? { failure: found } : { tables: () => found }) };
  };
  await design.run({
    async evaluate(points, each) {
      // A cluster ends them in any order.
      const ended = points.map(evaluate);
      for (const evaluation of ended.toReversed()) each?.(evaluation);
      return ended;
    },
  });
  const { files, ...outcome } = design.outcome();
  const bytes = files.get(MODEL_FILE);
  return { ...outcome, design, solves, bytes, model: parseModel(bytes, MODEL_FILE) };
}
