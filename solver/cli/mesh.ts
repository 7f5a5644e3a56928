// boresight mesh CASE [--out FILE]
import { existsSync, readFileSync, statSync } from 'node:fs';
import { format, parse } from 'node:path';
import { isSpectral } from '../case/study-kinds.ts';
import { InputError, textOf } from '../errors.ts';
import { isOurMsh } from '../mesh/msh/write.ts';
import { replaceFileSync, writing } from '../results/replace.ts';
import { counted } from '../studies/amounts.ts';
import { loadMesh } from '../studies/model/load-mesh.ts';
import { aboutSolids } from '../studies/solids/advice.ts';
import { meshCaseFile } from '../studies/solids/meshed-case.ts';
import { attended } from './attended.ts';
import type { CaseFlags } from './flags.ts';
import { printColumns, printMessage } from './print.ts';

export interface MeshFlags extends Pick<CaseFlags, 'set'> {
  out?: string;
}

export async function mesh(path: string, flags: MeshFlags): Promise<void> {
  const out = flags.out ?? defaultName(path);
  if (!/\.msh$/i.test(out)) throw new InputError(`--out ${out}: a mesh is a Gmsh file. End its name in .msh.`);
  writing(out, () => statSync(parse(out).dir || '.'));
  const { meshed, ...ofSolids } = await attended((work) => meshCaseFile(path, work, flags.set));
  const { meshPath, unit, place, file } = meshed;
  const loaded = loadMesh({ path: meshPath, unit }, place);
  for (const kind of ['notice', 'warning'] as const)
    for (const finding of [...ofSolids[`${kind}s`], ...loaded[`${kind}s`]])
      printMessage(kind, textOf(aboutSolids(finding, meshPath)));
  const content = readFileSync(meshPath);
  writing(out, () => replaceFileSync(out, content));

  const { tetrahedra, triangles, order } = loaded.mesh;
  console.log(`${file.name}: meshed`);
  printColumns([
    ['Mesh', `${counted(tetrahedra.count, 'tetrahedron', 'tetrahedra')}, ${counted(triangles.count, 'triangle')}`],
    ['Geometry', `${order > 1 ? `curved, of order ${order}` : 'flat'}, in ${unit.name}`],
    ...(isSpectral(file.study.type, file.solver.method)
      ? [['Use', 'pictures only: the spectral method solves on no mesh']]
      : []),
    ['File', out],
  ]);
}

/** Beside the case. A mesh from elsewhere is not overwritten unless it is named. */
function defaultName(casePath: string): string {
  const out = format({ ...parse(casePath), base: undefined, ext: '.msh' });
  if (!existsSync(out) || (statSync(out).isFile() && isOurMsh(readFileSync(out)))) return out;
  throw new InputError(`${out}: Boresight did not write this file. Move it away, or name the mesh with --out.`);
}
