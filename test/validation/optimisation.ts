// Optimisations with known optima: formulas from many starts, and the examples.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { findExamples } from '../../solver/case/examples.ts';
import { solveCase } from '../../solver/index.ts';
import { SPEED_OF_LIGHT, VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { readCsv } from '../cli/boresight.ts';
import { FORMULAS, missOf, optimiseFormula, startsOf } from '../optimise/formulas.ts';
import { inFolder } from '../scattering/cases.ts';
import { atMost, figure } from '../suites.ts';

const STARTS = 20;

const example = (name) => parse(readFileSync(findExamples().find(({ id }) => id === name).casePath, 'utf8'));

function optimise(file, set = {}) {
  return inFolder(file, async (path, out) => {
    await solveCase(path, { out, set });
    return JSON.parse(readFileSync(join(out, 'optimum.json'), 'utf8'));
  });
}

/** One point of an example, on a finer mesh and at the solver's own orders. */
async function solveFinely(file, set, table) {
  const finer = {
    ...file,
    design: undefined,
    solver: undefined,
    geometry: { ...file.geometry, meshing: { preset: 'normal' } },
  };
  const { rows } = await inFolder(finer, async (path, out) => {
    await solveCase(path, { out, set });
    return { rows: readCsv(join(out, `${table}.csv`)) };
  });
  return rows;
}

export async function* optimisedFormulas() {
  for (const [name, problem] of Object.entries(FORMULAS)) {
    const found = [];
    for (const parameters of startsOf(problem, STARTS)) found.push(await optimiseFormula(problem, { parameters }));
    const counts = found.map(({ evaluations }) => evaluations);
    const detail = ` of the bounds; ${figure(counts.reduce((a, b) => a + b) / STARTS)} evaluations, at most ${Math.max(...counts)}`;
    const row = atMost(
      `${name}, the farthest of ${STARTS} starts`,
      100 * Math.max(...found.map((each) => missOf(problem, each))),
      1,
      '%',
      detail,
    );
    yield { ...row, passed: row.passed && found.every(({ constraintsMet }) => constraintsMet) };
  }
}

export async function* optimisedScreen() {
  const file = example('salisbury-optimise');
  const blind = { ...file, design: { ...file.design, derivatives: false } };
  for (const set of [{ frequency: 10e9 }, { frequency: 7e9 }, { frequency: 13e9, spacing: 11, resistance: 1200 }]) {
    const found = [await optimise(file, set), await optimise(blind, set)];
    const errors = found.flatMap(({ parameters: { spacing, resistance } }) => [
      (4 * spacing * set.frequency) / SPEED_OF_LIGHT - 1,
      resistance / VACUUM_IMPEDANCE - 1,
    ]);
    const detail = `; ${found[0].evaluations} solves with derivatives, ${found[1].evaluations} without`;
    yield atMost(
      `Salisbury screen with ${JSON.stringify(set)}`,
      100 * Math.max(...errors.map(Math.abs)),
      1,
      '%',
      detail,
    );
  }
}

export async function* optimisedPatch() {
  const file = example('patch-optimise');
  const { evaluations, measures, start, set } = await optimise(file);
  const [dip] = (await solveFinely(file, set, 'network')).sort((a, b) => a.s11_db - b.s11_db);
  const detail = `, from ${figure(start.measures.resonance / 1e9)} GHz; S11 ${measures.match.toFixed(1)} dB; ${figure(dip.frequency_hz / 1e9)} GHz on a finer mesh`;
  yield atMost(
    'Resonance of the patch, off 2.45 GHz',
    100 * Math.abs(measures.resonance / 2.45e9 - 1),
    0.1,
    '%',
    detail,
  );
  yield atMost('Evaluations', evaluations, 25);
}

export async function* optimisedTarget() {
  const file = example('nose-optimise');
  const { evaluations, set, start, measures, constraintsMet } = await optimise(file);
  const [before, after] = [
    await solveFinely(file, start.set, 'monostatic'),
    await solveFinely(file, set, 'monostatic'),
  ];
  for (const pair of ['vv', 'hh']) {
    const mean = (rows) =>
      10 * Math.log10(rows.reduce((sum, row) => sum + 10 ** (row[`${pair}_dbsm`] / 10), 0) / rows.length);
    const draft = `${(measures[pair] - start.measures[pair]).toFixed(2)} dB on the draft mesh after ${evaluations} solves`;
    const change = mean(after) - mean(before);
    yield {
      name: `Change of the mean ${pair.toUpperCase()} RCS of the sector, on a finer mesh`,
      measured: `${change.toFixed(2)} dB, from ${mean(before).toFixed(2)} dBsm; ${draft}`,
      target: '≤ -10 dB',
      passed: change <= -10 && constraintsMet,
    };
  }
}
