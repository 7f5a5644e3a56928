import { solveCase } from '../../solver/index.ts';
import { inFolder } from '../scattering/cases.ts';

/** Through the public API, on every core. Gives the summary and the tables. */
export const solve = (file) => inFolder(file, async (path, out) => ({ summary: await solveCase(path, { out }) }));
