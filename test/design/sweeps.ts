// A sweep that costs next to nothing: a small metal ball by the spectral method, in a folder that outlives each solve.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { readDesign } from '../../solver/results/read-design.ts';
import { readRun } from '../../solver/results/read.ts';
import { rowsOf } from '../../solver/results/rows.ts';
import { solveWarm } from '../scattering/cases.ts';

export function ballSweep(design, more = {}) {
  return {
    units: 'mm',
    parameters: { r: 100, f: '300 MHz' },
    geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 'r' }] },
    regions: { ball: 'pec' },
    study: { type: 'rcs', frequencies: 'f', monostatic: { theta: 90, phi: [0, 90] } },
    solver: { method: 'spectral', spectral: { degree: 5 } },
    design: design && { type: 'sweep', ...design },
    ...more,
  };
}

export function workplace() {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-design-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const [path, out] = [join(folder, 'ball.json'), join(folder, 'out')];
  const messages: string[] = [];
  function solve(file, options = {}) {
    writeFileSync(path, JSON.stringify(file));
    messages.length = 0;
    return solveWarm(path, { out, onMessage: (_, text) => messages.push(text), ...options });
  }
  function read(from = out) {
    const run = readRun(from);
    const rows = (name) => rowsOf(run.tables.find((table) => table.name === name));
    return { ...run, ...readDesign(from, run.summary), rows };
  }
  return { folder, path, out, messages, solve, read };
}
