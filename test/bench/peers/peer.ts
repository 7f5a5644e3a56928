// Runs another solver's program, and sets its time beside ours.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const AIM = 5;

/** Says how to install a program that is missing. */
export function isInstalled(program, debianPackage) {
  const missing = spawnSync(program, ['--version']).error !== undefined;
  if (missing) console.log(`  Skipped: it needs ${program}. On Debian: apt-get install ${debianPackage}`);
  return !missing;
}

/** Times a command in a scratch folder that holds `files`. Returns what it printed, and the tables of numbers named. */
export function runPeer([program, ...words], files, tables, env = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-peer-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const start = performance.now();
    const run = spawnSync(program, words, { cwd: folder, env: { ...process.env, ...env }, encoding: 'utf8' });
    const seconds = (performance.now() - start) / 1000;
    if (run.status !== 0) throw new Error(`${program} failed: ${run.error?.message ?? run.stdout + run.stderr}`);
    return { seconds, log: run.stdout + run.stderr, tables: tables.map((name) => readTable(join(folder, name))) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function readTable(path) {
  const lines = readFileSync(path, 'utf8').split('\n');
  return lines.filter((line) => /^\s*[-\d]/.test(line)).map((line) => line.trim().split(/\s+/).map(Number));
}

export const fastest = (runs) => runs.reduce((a, b) => (b.seconds < a.seconds ? b : a));

/** Each side has `seconds`, a list of `errors` and a `text`. A win does not count if any error of ours is the larger. */
export function comparison(name, y, ours, peer) {
  const ratio = peer.seconds / ours.seconds;
  const side = ({ seconds, text }) => `${(seconds / y).toFixed(2)} Y, ${text}`;
  return {
    name,
    measured: `Boresight ${side(ours)}; ${peer.name} ${side(peer)}: ${ratio.toFixed(2)} times as fast`,
    target: `≥ ${AIM} times, with no larger error`,
    passed: ratio >= AIM && ours.errors.every((error, i) => error <= peer.errors[i]),
  };
}
