// Solves an antenna case as a user does, and reads its exported files back.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { add, complex, divide, multiply, ONE, subtract } from '../../solver/math/complex.ts';
import { readCsv } from '../cli/boresight.ts';
import { inFolder, solveWarm } from '../scattering/cases.ts';

/** Gives the summary, and the rows of each table under its name. `geometry` is a mesh's path or a list of solids. */
export function drive(geometry, { study, meshing, ...rest }, options = {}) {
  const file = {
    units: 'm',
    geometry: typeof geometry === 'string' ? { mesh: geometry } : { solids: geometry, meshing },
    ...rest,
    study: { type: 'antenna', ...study },
  };
  return inFolder(file, (path, out) => solveInto(path, { out, ...options }));
}

export async function solveInto(path, options) {
  const summary = await solveWarm(path, options);
  const names = readdirSync(options.out).filter((name) => name.endsWith('.csv'));
  return { summary, ...Object.fromEntries(names.map((name) => [name.slice(0, -4), readCsv(join(options.out, name))])) };
}

/** Of a row of network.csv. */
export function sParameter(row, i, j) {
  const [size, phase] = [10 ** (row[`s${i}${j}_db`] / 20), (row[`s${i}${j}_phase_deg`] * Math.PI) / 180];
  return complex(size * Math.cos(phase), size * Math.sin(phase));
}

export function inputImpedance(row, reference = 50) {
  const s = sParameter(row, 1, 1);
  return multiply(complex(reference), divide(add(ONE, s), subtract(ONE, s)));
}

/** A strip along z in the plane y = 0, with the sheet "gap" in its middle. */
export function stripDipole(length, width, gap = width) {
  const strip = (name, from, size) => ({
    name,
    type: 'rectangle',
    plane: 'zx',
    corner: [-width / 2, 0, from],
    size: [size, width],
  });
  const mirror = { type: 'mirror', normal: [0, 0, 1], keep: true };
  return [{ ...strip('arms', gap / 2, (length - gap) / 2), transforms: [mirror] }, strip('gap', -gap / 2, gap)];
}
