// The overlapping method on its published medium, and the section study against series.
import { join } from 'node:path';
import { solveCase } from '../../solver/index.ts';
import { complex } from '../../solver/math/complex.ts';
import { readCsv } from '../cli/boresight.ts';
import { inFolder } from '../scattering/cases.ts';
import { amplitudeOf, COATED, rod, sectionFile, seriesErrors, solveSection } from '../section/cases.ts';
import { largestError } from '../section/series.ts';
import { paperLayout, resonanceNear, solveStar, STAR_FILE } from '../section/star.ts';
import { atMost, figure } from '../suites.ts';
import { onPool } from './pool.ts';

const PAPER = { coupling: 'dirichlet', interface: 'gmres', iteration: { tolerance: 1e-8, mostSteps: 500 } };
const EXAMPLE = join(import.meta.dirname, '../../resources/examples/dielectric-cylinder.json');

async function* stepRows(share, half, published, meshes, job) {
  for (const mesh of meshes) {
    const { steps, unknowns } = await solveStar(share * Math.PI, { ...PAPER, ...mesh }, job, paperLayout(half));
    const [name, target] = [`Star, k = ${share} π, ${unknowns} unknowns`, `${published}, within 20%`];
    yield { name, measured: `${steps} steps`, target, passed: Math.abs(steps / published - 1) <= 0.2 };
  }
}

export const starMedium = () =>
  onPool(async function* (job) {
    const meshes = [1e-2, 1e-4, 1e-6].map((accuracy) => ({ accuracy }));
    yield* stepRows(0.25, 40, 12, meshes, job);
    yield* stepRows(1, 40, 31, meshes, job);

    const finer = await solveStar(Math.PI, { accuracy: 1e-10 }, job, paperLayout(80));
    const { widths, summary } = await solveSection(STAR_FILE);
    const found = widths.map((row) => amplitudeOf(row, 'tm'));
    const sizes = `; ${summary.unknowns} unknowns against ${finer.unknowns} in the paper's box`;
    yield atMost('Star, k = π, far field', largestError(found, finer.amplitudes), 1e-7, '', sizes);

    const [mesh, layout] = [{ accuracy: 1e-5 }, paperLayout(40)];
    const k = await resonanceNear(Math.PI / 4, mesh, job, layout);
    const { amplitudes } = await solveStar(k, { accuracy: 1e-7 }, job);
    const errorWith = async (coupling) =>
      largestError((await solveStar(k, { ...mesh, coupling }, job, layout)).amplitudes, amplitudes);
    const aside = `; ${figure(await errorWith('dirichlet'))} with Dirichlet's`;
    yield atMost(`Star, at the box's resonance k = ${k}`, await errorWith('robin'), 1e-5, '', aside);
  });

export const largeStar = () =>
  onPool((job) =>
    stepRows(
      4,
      80,
      102,
      [8, 10].map((order) => ({ accuracy: 1e-2, order })),
      job,
    ),
  );

export async function* sections() {
  const k = 2 * Math.PI;
  const { cylinder, materials, drawn } = COATED;
  for (const algorithm of ['overlap', 'spectral', 'bernstein']) {
    const { widths } = await solveSection(sectionFile(k, { ...drawn, materials, study: { algorithm } }));
    yield atMost(`Coated rod, ${algorithm}`, seriesErrors(widths, cylinder, k).relative, 1e-6);
  }
  for (const [name, boundary, exact] of [
    ['Impedance', { type: 'impedance', ohms: [100, 50] }, { core: { radius: 1, wall: complex(100, 50) }, layers: [] }],
    ['Resistive sheet', { type: 'sheet', ohms: 200 }, { layers: [{ radius: 1, sheet: 200 }] }],
  ]) {
    const model = {
      geometry: { solids: [rod('rod', 1)] },
      regions: { rod: exact.core ? 'pec' : 'air' },
      boundaries: { rod: boundary },
    };
    yield atMost(name, seriesErrors((await solveSection(sectionFile(k, model))).widths, exact, k).relative, 1e-6);
  }
}

export async function* dielectricCylinder() {
  for (const epsilon of [2, 2.4, 2.77, 3.1, 3.55, 4]) {
    const { widths } = await inFolder({}, async (_, out) => {
      await solveCase(EXAMPLE, { out, set: { epsilon } });
      return { widths: readCsv(join(out, 'echo-width.csv')) };
    });
    const { decibels } = seriesErrors(widths, { layers: [{ radius: 1, epsilon }] }, 8 * Math.PI);
    yield atMost(`The example with ε = ${epsilon}, at its worst angle`, decibels, 1e-5, ' dB');
  }
}
