// The example patch for Boresight, with S11 as its only aim, and ways to resolve its rim better.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { findExamples } from '../../../solver/case/examples.ts';
import { sParameter } from '../../antenna/cases.ts';
import { readCsv } from '../../cli/boresight.ts';
import { inFolder } from '../../scattering/cases.ts';
import { timedSolve } from '../command.ts';

const square = (side) => ({ corner: [`-(${side}) / 2`, `-(${side}) / 2`, 'height'], size: [side, side] });

/**
 * A `covered` patch lies under a box of air, so that small tetrahedra surround its rim, and no boundary elements touch it.
 * `rim` then sets their size, in millimetres.
 */
function patchCase({ covered = false, rim = 0, frequencies = undefined, solver = {} }) {
  const file = parse(readFileSync(findExamples().find(({ id }) => id === 'patch').casePath, 'utf8'));
  const { geometry, regions, boundaries, study } = file;
  if (covered) {
    const { corner, size } = square('side + 3.6');
    geometry.solids.push({ name: 'cover', type: 'box', corner, size: [...size, 1.5] });
    regions.cover = 'air';
  }
  if (rim) {
    geometry.solids.push(
      { name: 'whole', type: 'rectangle', ...square('side') },
      { name: 'middle', type: 'rectangle', ...square(`side - ${2 * rim}`) },
      { name: 'rim', type: 'subtract', of: ['whole', 'middle'] },
    );
    geometry.meshing = { sizes: { rim } };
    boundaries.rim = boundaries.patch;
  }
  return { ...file, solver, study: { type: study.type, frequencies: frequencies ?? study.frequencies } };
}

/** The time includes the meshing, as openEMS's includes the building of its operator. */
export function solvePatch(settings) {
  return inFolder(patchCase(settings), (path, out) => ({
    ...timedSolve(path, out, [], { BORESIGHT_CACHE: join(dirname(path), 'cache') }),
    s11: readCsv(join(out, 'network.csv')).map((row) => sParameter(row, 1, 1)),
  }));
}
