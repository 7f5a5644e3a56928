// Strip dipoles against nec2c, with a wire whose radius is a quarter of the strip's width.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { drive, inputImpedance, stripDipole } from '../antenna/cases.ts';
import { atMost } from '../suites.ts';

const DIPOLES = [
  [0.142, 0.002],
  [1, 0.005],
  [0.3, 0.008],
];

/** Its segments are about four radii long, the least for which its thin-wire kernel holds. */
function nec(length, radius, frequency) {
  const half = Math.min(40, Math.floor(length / radius / 8));
  const deck = ['CE', `GW 1 ${2 * half + 1} 0 0 ${-length / 2} 0 0 ${length / 2} ${radius}`, 'GE 0', 'EK'];
  deck.push(`EX 0 1 ${half + 1} 0 1 0`, `FR 0 1 0 0 ${frequency / 1e6} 0`, 'RP 0 1 1 1000 90 0 0 0', 'EN', '');
  const cwd = mkdtempSync(join(tmpdir(), 'boresight-nec-'));
  try {
    writeFileSync(join(cwd, 'in.nec'), deck.join('\n'));
    spawnSync('nec2c', ['-i', 'in.nec', '-o', 'out.txt'], { cwd });
    const lines = readFileSync(join(cwd, 'out.txt'), 'utf8').split('\n');
    const below = (title, offset) =>
      lines[lines.findIndex((line) => line.includes(title)) + offset].trim().split(/\s+/).map(Number);
    const input = below('ANTENNA INPUT', 3);
    return { frequency, re: input[6], im: input[7], directivity: below('RADIATION PATTERNS', 5)[4] };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** Every value where the reactance crosses zero. */
function atResonance(rows) {
  const next = rows.findIndex(({ im }) => im > 0);
  const [a, b] = [rows[next - 1], rows[next]];
  return Object.fromEntries(Object.keys(a).map((key) => [key, a[key] + (a.im / (a.im - b.im)) * (b[key] - a[key])]));
}

export async function* dipoles() {
  if (spawnSync('nec2c', ['-v']).error) return console.log('  Skipped: it needs the program nec2c.');
  for (const [length, width] of DIPOLES) {
    const frequencies = [0.45, 0.46, 0.47, 0.48, 0.49].map((share) => (share * SPEED_OF_LIGHT) / length);
    const { network, pattern } = await drive(stripDipole(length, width), {
      boundaries: { arms: 'pec' },
      ports: [{ type: 'lumped', surface: 'gap' }],
      study: { frequencies, pattern: { theta: 90, phi: 45 } },
    });
    const ours = atResonance(
      network.map((row, i) => ({
        frequency: row.frequency_hz,
        ...inputImpedance(row),
        directivity: pattern[i].directivity_dbi,
      })),
    );
    const theirs = atResonance(frequencies.map((frequency) => nec(length, width / 4, frequency)));
    const name = `Strip of ${1000 * length} × ${1000 * width} mm`;
    const pair = (key, unit = 1) =>
      `; ${(ours[key] / unit).toPrecision(4)} against ${(theirs[key] / unit).toPrecision(4)}`;
    const percent = (key) => 100 * Math.abs(ours[key] / theirs[key] - 1);
    yield atMost(`${name}, resonance`, percent('frequency'), 1.5, '%', pair('frequency', 1e6));
    yield atMost(`${name}, resistance`, percent('re'), 5, '%', pair('re'));
    yield atMost(
      `${name}, directivity`,
      Math.abs(ours.directivity - theirs.directivity),
      0.05,
      ' dB',
      pair('directivity'),
    );
  }
}
