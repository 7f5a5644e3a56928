// Refines the patch in each code, and records the resonances and one curve in limits.json. It takes minutes, and 10 GB.
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resonance, resonanceThrough } from './band.ts';
import { LIMITS_FILE } from './limits.ts';
import { solveWithOpenems } from './openems.ts';
import { solvePatch } from './patch-case.ts';

const NEAR_RESONANCE = 5.84e9;

const rounded = (s11) => ({ re: s11.map(({ re }) => +re.toFixed(4)), im: s11.map(({ im }) => +im.toFixed(4)) });

/** The power of 1.5 is the one that the last three resonances show. */
function refineOpenems() {
  const levels = [2, 3, 4, 6];
  const solve = (layers) => solveWithOpenems({ layers, margin: 15, absorber: 'PML_8' }, availableParallelism()).s11;
  const curves = levels.map(solve);
  const sizes = levels.map((layers) => +(1 / layers).toFixed(4));
  return { sizes, resonances: curves.map(resonance), power: 1.5, ...rounded(curves.at(-1)) };
}

/** The field at a rim goes as 1/√r, so at a fixed order the error of the resonance is in proportion to the size. */
async function refineBoresight() {
  const { s11: curve } = await solvePatch({});
  const [sizes, resonances] = [[1, 0.5], []];
  for (const rim of sizes) {
    const solver = { order: 3, method: 'direct' };
    const { s11 } = await solvePatch({ covered: true, rim, frequencies: NEAR_RESONANCE, solver });
    resonances.push(Math.round(resonanceThrough(curve, NEAR_RESONANCE, s11[0]) / 1e5) * 1e5);
  }
  return { sizes, resonances, power: 1, ...rounded(curve) };
}

writeFileSync(LIMITS_FILE, JSON.stringify({ openems: refineOpenems(), boresight: await refineBoresight() }));
