// Multigrid against the Mie series and against the direct solver.
import { solveCase } from '../../solver/index.ts';
import { MODELS } from '../multilevel/models.ts';
import { COATS, thickCoat } from '../multilevel/spheres.ts';
import { difference, inFolder, mieError } from '../scattering/cases.ts';
import { atMost, figure } from '../suites.ts';

const SIZE = 0.3;

export async function* thickCoats() {
  for (const [name, material] of Object.entries(COATS)) {
    const isLossy = material[0][1] > 0;
    const runs = [];
    for (const refine of isLossy ? [1, 2, 3] : [2]) {
      const { file, sphere } = thickCoat(material, SIZE, { refine });
      const run = await inFolder(file, async (path, out) => ({ summary: await solveCase(path, { out }) }));
      runs.push({ ...run.summary, error: 100 * mieError(run.bistatic, sphere).amplitude });
    }
    const all = (key) => runs.map((run) => run[key]);
    const counts = all('iterations');
    yield atMost(`${name}, amplitude`, Math.max(...all('error')), 2, '%', `; ${all('error').map(figure).join(', ')}%`);
    yield atMost(`${name}, residual`, Math.max(...all('residual')), 1e-6);
    yield atMost(
      `${name}, steps`,
      Math.max(...counts),
      isLossy ? 40 : 150,
      '',
      `; ${counts} for ${all('unknowns')} unknowns`,
    );
    if (isLossy) yield atMost(`${name}, growth of the steps`, counts.at(-1) / counts[0], 1.5);
  }
}

/** With the boundary elements on the finest mesh, both solve the same equations. */
export async function* againstDirect() {
  for (const [name, solve] of Object.entries(MODELS)) {
    const direct = await solve({ method: 'direct', order: 2, refine: 1 });
    const { values, summary } = await solve({ method: 'multigrid', order: 2, refine: 1, boundary: { refine: 1 } });
    const detail = `; ${summary.iterations} steps for ${summary.unknowns} unknowns`;
    yield atMost(`Multigrid against the direct solver: ${name}`, difference(values, direct.values), 1e-4, '', detail);
  }
}
