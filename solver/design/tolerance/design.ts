// Tolerance analysis: the study is solved on sparse grids about the case's own values, and polynomials are fitted that
// stand in for it at any smaller tolerance. After Ganesh, Hawkins, Tartakovsky and Tipireddy.
import type { Case } from '../../case/read.ts';
import type { ToleranceEntry } from '../../case/schemas/tolerance.ts';
import { SolveError } from '../../errors.ts';
import { pack } from '../../results/packed.ts';
import { counted } from '../../studies/amounts.ts';
import type { Bench, Design, Outcome } from '../design.ts';
import { readMeasures, type Measure } from '../measures.ts';
import { PointTable } from '../point-table.ts';
import { assembleModel, type Fitted } from './assemble.ts';
import { drawsOf, pointsOf } from './draws.ts';
import { fitChaos, type Fit } from './fit.ts';
import { readInputs, type RandomInputs } from './inputs.ts';
import { checkLimits, readLimit } from './limits.ts';
import { densitiesOf, MODEL_FILE } from './model.ts';
import { chooseOutputs, readOutputs } from './outputs.ts';
import type { Density } from './polynomials.ts';
import { sectorDirections, splitRows } from './sectors.ts';
import { LINEAR_LEVEL, readSettings, type Settings } from './settings.ts';
import { gridSize, sparseGrid, type SparseGrid } from './smolyak.ts';
import { toleranceTables } from './tables.ts';

interface Analysis extends RandomInputs, Omit<Settings, 'notices'> {
  given: Case;
  entry: ToleranceEntry;
  measures: Measure[];
  points: PointTable;
  warnings: string[];
}

/** Of all the points of one grid. */
const MOST_NUMBERS = 3e7;
const CHECK_SEED = 1;

export function readTolerance(given: Case): Design {
  const [entry, place] = [given.file.design as ToleranceEntry, given.place.at('design')];
  const random = readInputs(given, entry, place);
  const settings = readSettings(entry, densitiesOf(random).length, given.scope, place);
  const measures = readMeasures(entry.measures, given.file.parameters, place.at('measures'));
  checkLimits(entry, given.scope, place.at('limits'));
  const [points, warnings] = [new PointTable(random.variables, measures), [] as string[]];
  let found: Outcome = { tables: [] };
  return {
    variables: random.variables,
    solves: settings.solves,
    showsFirst: true,
    notices: [...random.notices, ...settings.notices],
    async run(bench) {
      const fitted = await explore({ ...random, ...settings, given, entry, measures, points, warnings }, bench);
      const { model, warnings: doubts } = assembleModel(fitted);
      warnings.push(...fitted.outputs.warnings, ...doubts);
      found = { tables: toleranceTables(model, 1), files: new Map([[MODEL_FILE, Buffer.from(pack(model))]]) };
    },
    outcome: () => ({ ...found, tables: [...found.tables, points.table], warnings }),
  };
}

async function explore(analysis: Analysis, bench: Bench): Promise<Fitted> {
  const { given, entry, inputs, valuesAt, level, sectors, measures, points } = analysis;
  const [place, densities] = [given.place.at('design'), densitiesOf(analysis)];
  const origin = densities.map(() => 0);

  // The nominal point comes alone, so that a wrong column or coordinate costs one solve.
  const [nominal] = await bench.evaluate([valuesAt(origin)]);
  if (nominal.failure !== undefined)
    throw new SolveError(`The case cannot be solved at its own values: ${nominal.failure}`);
  const room = MOST_NUMBERS / (gridSize(sectors?.directions ?? densities.length, level) + analysis.checks);
  const outputs = chooseOutputs(nominal, { curves: entry.curves, measures }, room, place.at('curves'));
  const limits = outputs.measures.map(({ measure: { name }, column }) =>
    readLimit(entry.limits, name, column, given.scope, place.at('limits')),
  );
  const split = sectors && splitRows(outputs, sectors, place.at('sectors'));
  const nominalTables = nominal.tables();
  const atOrigin = readOutputs(outputs, nominalTables, points.add(nominal, nominalTables));

  let failure = '';
  const solve = async (list: number[][]): Promise<(Float64Array | undefined)[]> => {
    const isOrigin = (z: number[]): boolean => z.every((value) => value === 0);
    const found = new Map<number, Float64Array>();
    const ended = await bench.evaluate(list.filter((z) => !isOrigin(z)).map(valuesAt), (evaluation) => {
      if (evaluation.failure !== undefined) return;
      const tables = evaluation.tables();
      found.set(evaluation.point, readOutputs(outputs, tables, points.add(evaluation, tables)));
    });
    failure = ended.find((evaluation) => evaluation.failure !== undefined)?.failure ?? failure;
    let next = 0;
    return list.map((z) => (isOrigin(z) ? atOrigin : found.get(ended[next++].point)));
  };

  const grid = sparseGrid(densities, sectors ? LINEAR_LEVEL : level);
  const checks = pointsOf(drawsOf(densities, analysis.checks, CHECK_SEED));
  const solved = await solve([...checks, ...grid.nodes.map(({ point }) => point)]);
  const fits: Fitted['fits'] = [fitOrRefuse(grid, solved.slice(checks.length), failure, analysis.warnings)];
  const checked = [origin, ...checks.filter((_, i) => solved[i])];
  if (checked.length === 1) throw tooFew(`All ${checks.length} checks`, failure);

  if (sectors && split) {
    const reduced = sparseGrid(new Array<Density>(sectors.directions).fill('normal'), level);
    for (const directions of sectorDirections(outputs, split, fits[0].terms.slice(1), sectors)) {
      const lift = (eta: number[]): number[] =>
        origin.map((_, axis) => directions.reduce((sum, along, k) => sum + eta[k] * along[axis], 0));
      const own = await solve(reduced.nodes.map(({ point }) => lift(point)));
      fits.push({ ...fitOrRefuse(reduced, own, failure, analysis.warnings, ` of sector ${fits.length}`), directions });
    }
  }
  const draws = origin.map((_, axis) => Float64Array.from(checked, (z) => z[axis]));
  const atChecks = [atOrigin, ...solved.slice(0, checks.length).filter((each) => each !== undefined)];
  return { inputs, outputs, fits, split, limits, checks: { draws, outputs: atChecks } };
}

function fitOrRefuse(
  grid: SparseGrid,
  solved: (Float64Array | undefined)[],
  failure: string,
  warnings: string[],
  whose = '',
): Fit {
  const [fit, failed] = [fitChaos(grid, solved), solved.filter((each) => !each).length];
  const lost = `${failed} of the ${counted(solved.length, 'point')} of the grid${whose}`;
  if (!fit) throw tooFew(lost, failure);
  if (failed > 0) {
    warnings.push(
      `${lost} failed, so polynomials of degree ${fit.basis.degree} are fitted to the rest by least squares. ` +
        'The bands and the yield take no account of parts that cannot be built.',
    );
  }
  return fit;
}

function tooFew(lost: string, failure: string): SolveError {
  const cure = 'Narrow the tolerances, lower "level", or make a size log-normal so that it stays positive.';
  return new SolveError(`${lost} failed, which leaves too few for a tolerance model. ${cure} One reason: ${failure}`);
}
