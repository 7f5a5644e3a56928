// boresight doctor
import { spawnSync } from 'node:child_process';
import { totalmem } from 'node:os';
import { gmshProgram } from '../cad/gmsh.ts';
import { findSlurm } from '../design/cluster/slurm.ts';
import { InputError } from '../errors.ts';
import { blas, measureSpeed } from '../linalg/blas/blas.ts';
import { formatBytes } from '../studies/amounts.ts';
import { availableCores, availableMemory } from '../studies/machine.ts';
import { version } from '../version.ts';
import { printColumns } from './print.ts';

const INSTALL: Partial<Record<NodeJS.Platform, { blas: string; gmsh: string }>> = {
  linux: { blas: 'sudo apt-get install libopenblas0-pthread', gmsh: 'sudo apt-get install gmsh' },
  darwin: { blas: 'brew install openblas', gmsh: 'brew install gmsh' },
};
const install = INSTALL[process.platform] ?? {
  blas: 'download OpenBLAS and set BORESIGHT_BLAS to the path of its library',
  gmsh: 'download it from https://gmsh.info and put it on the PATH',
};

export function doctor(): void {
  const findings = {
    BLAS: describeBlas,
    Gmsh: describeGmsh,
    Slurm: describeSlurm,
    Cores: () => [`${availableCores()}`],
    Memory: describeMemory,
  };
  console.log(`Boresight ${version} on Node ${process.versions.node}, ${process.platform} ${process.arch}`);
  printColumns(
    Object.entries(findings).flatMap(([label, find]) => orMistake(find).map((line, i) => [i === 0 ? label : '', line])),
  );
}

/** A wrong setting is a finding like any other. */
function orMistake(find: () => string[]): string[] {
  try {
    return find();
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

function describeBlas(): string[] {
  const { name } = blas();
  const found = `${name}, ${measureSpeed().toFixed(0)} GFlop/s a core`;
  if (!/wasm|webassembly/i.test(name)) return [found];
  const cure = process.env.BORESIGHT_BLAS ? 'unset BORESIGHT_BLAS' : install.blas;
  return [found, `A native library is several times faster: ${cure}`];
}

function describeGmsh(): string[] {
  const { status, stdout, stderr } = spawnSync(gmshProgram(), ['--version'], { encoding: 'utf8', timeout: 20_000 });
  const setting = process.env.BORESIGHT_GMSH ? ` at ${gmshProgram()}, as BORESIGHT_GMSH says` : '';
  if (status === 0) return [(stdout + stderr).trim().split('\n')[0] + setting];
  const cure = setting ? 'Correct BORESIGHT_GMSH, or unset it' : `To get it: ${install.gmsh}`;
  return [`not found${setting}`, `It builds and meshes solids, and is not needed to solve a mesh. ${cure}`];
}

function describeSlurm(): string[] {
  const folder = findSlurm();
  if (folder !== undefined) return [`found in ${folder}`];
  return ['not found', 'Only "solve --slurm" needs it. Run that on a login node of a cluster'];
}

function describeMemory(): string[] {
  const setting = process.env.BORESIGHT_MEMORY ? ', as BORESIGHT_MEMORY says' : '';
  return [`${formatBytes(availableMemory())} available of ${formatBytes(totalmem())}${setting}`];
}
