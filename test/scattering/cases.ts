// Solves a case as a user does, from a file and into a folder, and reads the exported tables back.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { solveCase } from '../../solver/index.ts';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';
import { solveOnPool } from '../../solver/design/solve.ts';
import { readCsv } from '../cli/boresight.ts';
import { releaseIfGrown, warmPool } from '../pools.ts';
import { arraysOf } from '../results/read-vtu.ts';

/** The frequency of a wavelength of one metre. */
export const ONE_METRE = SPEED_OF_LIGHT;
export const PAIRS = ['vv', 'hh', 'vh', 'hv'];
/** Both principal cuts for a radar at θ = 0. */
export const CUTS = { incident: { theta: 0, phi: 0 }, theta: { from: 0, to: 180, step: 2 }, phi: 0 };

/** The study defaults to `CUTS` at a wavelength of one metre. */
export function caseFile(mesh, { study = {}, ...rest }) {
  const angles = study.monostatic ? {} : { bistatic: CUTS };
  const rcs = { type: 'rcs', frequencies: ONE_METRE, ...angles, ...study };
  return { format: 1, units: 'm', geometry: { mesh }, ...rest, study: rcs };
}

/** Gives `solve(casePath, out)` a scratch folder, and returns the exported files with whatever it returned. */
export async function inFolder(file, solve) {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-case-'));
  try {
    const [path, out] = [join(folder, 'case.json'), join(folder, 'out')];
    writeFileSync(path, JSON.stringify(file));
    const outcome = await solve(path, out);
    const read = (name) => (existsSync(join(out, name)) ? readCsv(join(out, name)) : []);
    const vtu = (name) => {
      const file = existsSync(out) && readdirSync(out).find((candidate) => candidate.startsWith(name));
      return file ? arraysOf(readFileSync(join(out, file))) : undefined;
    };
    return {
      ...outcome,
      currents: vtu('currents'),
      fields: vtu('fields'),
      monostatic: read('monostatic.csv'),
      bistatic: read('bistatic.csv'),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** On one thread unless the options say otherwise, since test files run side by side. */
export function solveWarm(path, options) {
  if (!process.env.VITEST || options.signal) return solveCase(path, options);
  return solveOnPool(path, options, warmPool(options.threads)).finally(releaseIfGrown);
}

export function scatter(mesh, settings, options = {}) {
  return inFolder(caseFile(mesh, settings), async (path, out) => ({
    summary: await solveWarm(path, { out, ...options }),
  }));
}

/** F of one polarisation pair in a row. */
export function amplitude(row, pair) {
  const size = Math.sqrt(10 ** (row[`${pair}_dbsm`] / 10) / (4 * Math.PI));
  const phase = (row[`${pair}_phase_deg`] * Math.PI) / 180;
  return { re: size * Math.cos(phase), im: size * Math.sin(phase) };
}

export const amplitudes = (rows, pairs = PAIRS) => rows.flatMap((row) => pairs.map((pair) => amplitude(row, pair)));

/** ‖a − b‖ / ‖b‖ for two lists of complex numbers. */
export function difference(a, b) {
  if (a.length !== b.length || b.length === 0) throw new Error(`Cannot compare ${a.length} values with ${b.length}.`);
  const square = ({ re, im }) => re * re + im * im;
  const sum = (values) => values.reduce((total, value) => total + square(value), 0);
  return Math.sqrt(sum(a.map(({ re, im }, i) => ({ re: re - b[i].re, im: im - b[i].im }))) / sum(b));
}

/** Rows of `CUTS` against the Mie series: the mean error in decibels, and that of the complex amplitude in the 2-norm. */
export function mieError(rows, sphere) {
  const exact = rows.flatMap((row) => {
    const [{ vv, hh }] = mieAmplitudes(sphere, row.frequency_hz, [(row.theta_deg * Math.PI) / 180]);
    return [vv, hh];
  });
  const solved = amplitudes(rows, ['vv', 'hh']);
  const size = ({ re, im }) => Math.hypot(re, im);
  const decibels = solved.map((value, i) => Math.abs(20 * Math.log10(size(value) / size(exact[i]))));
  const worst = Math.max(...solved.map((value, i) => difference([value], [exact[i]])));
  return { decibels: decibels.reduce((a, b) => a + b) / decibels.length, amplitude: difference(solved, exact), worst };
}
