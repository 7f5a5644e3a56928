// S11 of the example patch at 61 frequencies, beside openEMS. Each code's error is against its own limit.
import { availableParallelism } from 'node:os';
import { magnitude } from '../../../solver/math/complex.ts';
import { bandErrors, resonance } from './band.ts';
import { limitOf } from './limits.ts';
import { solveWithOpenems } from './openems.ts';
import { solvePatch } from './patch-case.ts';
import { comparison, fastest, isInstalled } from './peer.ts';

/** Far below the error of either mesh. */
const solver = { sweepTolerance: 0.02 };
/** Mur's condition is several times cheaper than a matched layer. Half a wavelength away, it hardly moves the resonance. */
const OPEN = { margin: 25, absorber: 'MUR' };

/** Our settings, and openEMS's cells across the substrate that come nearest to the same error. */
const PAIRINGS = [
  { name: "Patch, the example's mesh", ours: { solver }, layers: 1 },
  { name: 'Patch, under a box of air', ours: { covered: true, solver }, layers: 2 },
];

function judged({ seconds, s11 }, code, size) {
  const errors = bandErrors(s11, limitOf(code));
  return { seconds, errors, text: `${size}, resonance ${errors[0].toFixed(2)}% and S11 ${errors[1].toFixed(2)} off` };
}

async function comparePatch(y, { name, ours, layers }) {
  const run = await solvePatch(ours);
  // On a small grid its threads may cost more than they save.
  const counts = [...new Set([1, availableParallelism()])];
  const peer = fastest(counts.map((threads) => solveWithOpenems({ layers, ...OPEN }, threads)));
  const size = `${run.summary.unknowns} unknowns, ${run.summary.fullSolves} solves`;
  const theirs = { name: 'openEMS', ...judged(peer, 'openems', `${peer.cells} cells`) };
  return comparison(name, y, judged(run, 'boresight', size), theirs);
}

export async function* benchOpenems(y) {
  if (!isInstalled('openEMS', 'openems')) return;
  for (const pairing of PAIRINGS) yield await comparePatch(y, pairing);
  const limits = [limitOf('boresight'), limitOf('openems')];
  const [ours, theirs] = limits.map((s11) => (resonance(s11) / 1e9).toFixed(3));
  const [apart] = bandErrors(...limits);
  // The ports lie at different planes, so the phases differ.
  const inS11 = Math.max(...limits[0].map((value, i) => Math.abs(magnitude(value) - magnitude(limits[1][i]))));
  const distance = `${apart.toFixed(2)}% apart, and up to ${inS11.toFixed(2)} in |S11|`;
  console.log(`  The limits are ${ours} GHz with our coax and ${theirs} GHz with openEMS's lumped feed: ${distance}.`);
}
