// The open full-wave solver far below resonance, against the Mie series, Rayleigh's law and circuit theory.
import { conductorImpedance } from '../../solver/maxwell/impedance.ts';
import { wavenumber } from '../../solver/math/constants.ts';
import { drive } from '../antenna/cases.ts';
import {
  dipoleImpedance,
  dipoleMesh,
  driveGap,
  impedanceOf,
  loopImpedance,
  loopMesh,
  plateLine,
} from '../antenna/small.ts';
import { rayleighDrift, sphereErrors, TINY_SHAPES, TINY_SPHERES } from '../scattering/tiny.ts';
import { atMost, figure } from '../suites.ts';

const SIZES = [1e-8, 1e-4];
const percent = (value, exact) => 100 * Math.abs(value / exact - 1);

async function* spheres() {
  for (const [name, target] of Object.entries(TINY_SPHERES)) {
    const { errors, summary } = await sphereErrors(target(0.6), SIZES);
    // An error of the complex amplitude bounds those of its size and of its phase.
    // An impedance sphere has equal electric and magnetic dipoles and so no echo, which leaves only the norm to compare.
    const [lowest, usual] = errors.map(
      (error) => -20 * Math.log10(1 - error[name === 'impedance' ? 'amplitude' : 'worst']),
    );
    const detail = `; ${figure(lowest)} dB at 1e-8 λ, ${summary.unknowns} unknowns`;
    yield atMost(`Sphere 1e-4 λ across, ${name}`, Math.max(lowest, usual), 0.1, ' dB', detail);
  }
}

async function* antennas() {
  for (const [name, mesh, direction, exact, limit] of [
    ['loop', loopMesh(0.04, 0.15), [0, 1, 0], (size) => loopImpedance(0.04, size), 1],
    ['dipole', dipoleMesh(0.02, 0.05), [1, 0, 0], (size) => dipoleImpedance(0.02, size), 15],
  ]) {
    const { network, radiation } = await driveGap(mesh, SIZES, { direction });
    const worst = (part) =>
      Math.max(...SIZES.map((size, i) => percent(impedanceOf(network[i])[part], exact(size)[part])));
    yield atMost(`Small ${name}, resistance against that of a thin wire`, worst('re'), limit, '%');
    yield atMost(`Small ${name}, reactance against that of a thin wire`, worst('im'), 5, '%');
    const imbalance = Math.max(...radiation.map((row) => Math.abs(row.imbalance_percent)));
    yield atMost(`Small ${name}, accepted against radiated power`, imbalance, 0.01, '%');
  }
}

async function* lines() {
  const study = { frequencies: 1e4 };
  for (const type of ['wave', 'lumped']) {
    const { mesh, settings, delay } = plateLine(type);
    const [row] = (await drive(mesh, { ...settings, study })).network;
    const phase = (-row.s21_phase_deg * Math.PI) / 180;
    yield atMost(`Line with ${type} ports at 10 kHz, delay`, percent(phase, wavenumber(1e4) * delay), 0.1, '%');
  }
  const { mesh, settings, ohms } = plateLine('wave', { type: 'conductor', conductivity: 5.8e7 });
  const [row] = (await drive(mesh, { ...settings, study })).network;
  // Each plate is three squares long.
  const loss = (2 * 3 * conductorImpedance(5.8e7, 1, 1e4).re) / (2 * ohms);
  yield atMost('The same with copper plates, loss', percent(1 - 10 ** (row.s21_db / 20), loss), 1, '%');
}

export async function* lowFrequencies() {
  yield* spheres();
  for (const [name, target] of Object.entries(TINY_SHAPES))
    yield atMost(
      `Rayleigh's law from 1e-6 to 1e-8 λ, ${name}`,
      await rayleighDrift(target(), [1e-8, 1e-6], { order: 2 }),
      1e-5,
    );
  yield* antennas();
  yield* lines();
}
