// Bodies of heat and vibration, solved as a user does, in metres.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkCase } from '../../solver/index.ts';
import { solveInto } from '../antenna/cases.ts';
import { gridFile, steps } from '../periodic/cells.ts';
import { inFolder } from '../scattering/cases.ts';

/** A box from the origin, cut into so many boxes along each axis, with faces "xmin" to "zmax". */
export function block(size, cuts, volume = () => 'body', surface = () => undefined) {
  const side = (point) => {
    const axis = point.findIndex((x, k) => x === 0 || x === size[k]);
    return axis < 0 ? undefined : 'xyz'[axis] + (point[axis] === 0 ? 'min' : 'max');
  };
  const lines = size.map((length, axis) => steps(0, length, cuts[axis]));
  return { lines, volume, surface: (...point) => surface(...point) ?? side(point) };
}

/** `shape` is a grid, a mesh file or a geometry. Unless `regions` says otherwise, all is of the first material. */
function withCase(shape, settings, use) {
  const isGrid = typeof shape === 'object' && 'lines' in shape;
  const geometry = isGrid ? { mesh: 'body.msh' } : typeof shape === 'string' ? { mesh: shape } : shape;
  const file = { units: 'm', geometry, regions: { '*': Object.keys(settings.materials)[0] }, ...settings };
  return inFolder(file, (path, out) => {
    if (isGrid) writeFileSync(join(dirname(path), 'body.msh'), gridFile(shape));
    return use(path, out);
  });
}

/** `after` may look into the result folder. */
export function solveBody(shape, settings, after = (_out) => ({})) {
  return withCase(shape, settings, async (path, out) => ({
    ...(await solveInto(path, { out })),
    ...(await after(out)),
  }));
}

export function checkBody(shape, settings) {
  return withCase(shape, settings, (path) => checkCase(path));
}

export async function refusal(shape, settings) {
  const error = await checkBody(shape, settings).then(
    () => new Error('The case was accepted.'),
    (thrown) => thrown,
  );
  if (error.name !== 'InputError') throw error;
  return error.findings[0];
}

/** The text of the report on a result folder. */
export async function reportText(out) {
  const { writeReport } = await import('../../solver/report/report.ts');
  await writeReport({ folder: out, out: join(out, 'report.html') });
  return { report: readFileSync(join(out, 'report.html'), 'utf8').replaceAll('\u00a0', ' ') };
}

export const miss = (value, exact) => Math.abs(value / exact - 1);
export const largest = (rows, errorOf) => Math.max(...rows.map((row) => Math.abs(errorOf(row))));
