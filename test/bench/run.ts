// `npm run bench`: times in units of Y, and memory. A missed target is reported, and is no failure.
import { cpus } from 'node:os';
import { runSuites, withData } from '../suites.ts';
import { benchAlgebraic } from './algebraic.ts';
import { benchBlasShare } from './blas-share.ts';
import { benchStart } from './command.ts';
import { benchAssembly } from './cube.ts';
import { benchDense, yardstick } from './dense.ts';
import { benchImport } from './import.ts';
import { benchExamples, benchLongSweeps } from './memory.ts';
import { benchAgainstDirect, benchTenMillion, benchVariants } from './multigrid.ts';
import { benchMultipole } from './multipole.ts';
import { benchOpenems } from './peers/patch.ts';
import { benchGetdp } from './peers/sphere.ts';
import { benchAlmond, benchSpheres } from './rcs.ts';
import { benchReaders } from './readers.ts';
import { benchSections } from './section.ts';
import { benchSparse } from './sparse.ts';
import { benchSpectral, benchSpectralGeneral } from './spectral.ts';

// Y is defined with the kernels that OpenBLAS picks for itself, so all that is compared with it gets those too.
delete process.env.OPENBLAS_CORETYPE;
delete process.env.OPENBLAS_L2_SIZE;

let y;
await runSuites(
  {
    start: () => benchStart(y),
    examples: () => benchExamples(y),
    'long-sweeps': benchLongSweeps,
    'blas-share': () => benchBlasShare(y),
    spheres: () => benchSpheres(y),
    almond: withData((data) => benchAlmond(y, data)),
    getdp: () => benchGetdp(y),
    openems: () => benchOpenems(y),
    assembly: () => benchAssembly(y),
    dense: () => benchDense(y),
    sparse: () => benchSparse(y),
    'ten-million': () => benchTenMillion(y),
    'against-direct': () => benchAgainstDirect(y),
    variants: () => benchVariants(y),
    algebraic: () => benchAlgebraic(y),
    sections: () => benchSections(y),
    spectral: () => benchSpectral(y),
    multipole: benchMultipole,
    import: benchImport,
    readers: benchReaders,
    // It comes last, since a command that this process starts later would report its 7 GB as its own peak.
    'spectral-general': () => benchSpectralGeneral(y),
  },
  async () => {
    y = await yardstick();
    console.log(`Y = ${y.toFixed(2)} s on ${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
  },
);
