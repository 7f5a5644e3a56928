// Cases, expressions, tables, Touchstone files, projects and archives.
import { mkdtempSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { extractArchive } from '../../../electron/projects/archive-import.ts';
import { referencesOf } from '../../../electron/projects/case-files.ts';
import { editCaseText, readCaseText } from '../../../electron/projects/case-text.ts';
import { readProjectFile } from '../../../electron/projects/format.ts';
import { evaluateSolids } from '../../../solver/cad/solids/evaluate.ts';
import { readEchoTable } from '../../../solver/case/echo-table.ts';
import { readMeasurement } from '../../../solver/case/measurement.ts';
import { readCase } from '../../../solver/case/read.ts';
import { readMaterialTable } from '../../../solver/case/table.ts';
import { parseTable } from '../../../solver/results/read.ts';
import { readTouchstone } from '../../../solver/results/touchstone/read.ts';
import { readPhysics } from '../../../solver/studies/model/model.ts';
import { readRcsSettings } from '../../../solver/studies/rcs/read-settings.ts';
import type { Growth } from './growth.ts';

const list = <Item>(n: number, item: (i: number) => Item) => Array.from({ length: n }, (_, i) => item(i));
const named = (n: number, entry: (i: number) => unknown) => Object.fromEntries(list(n, (i) => [`n${i}`, entry(i)]));
const lines = (n: number, line: (i: number) => string) => `${list(n, line).join('\n')}\n`;

const STUDY = { type: 'rcs', frequencies: 1e9, monostatic: { theta: 0, phi: 0 } };
const BALL = { name: 'ball', type: 'sphere', radius: 1 };
const caseText = (changes: object) =>
  JSON.stringify({ units: 'mm', geometry: { solids: [BALL] }, study: STUDY, ...changes }, undefined, 1);

async function readAll(path: string) {
  const given = await readCase(path);
  evaluateSolids(given.file.geometry.solids, given.scope, given.place.at('geometry', 'solids'));
  readPhysics(given, readRcsSettings(given).frequencies);
}

function ofCase(name: string, n: number, changes: (n: number) => object, refusal?: RegExp): Growth {
  return { name: `Case, ${name}`, n, make: (size) => caseText(changes(size)), read: readAll, refusal };
}

const band = (count: number) => ({ from: 1e9, to: 2e9, count });
const meander = (n: number) => [...list(n, (i) => [1 + ((i + 1) & 2), i >> 1]), [0, n], [0, -1]];

export const TEXT: Growth[] = [
  ofCase('parameters in a chain', 1000, (n) => ({ parameters: named(n, (i) => (i ? `n${i - 1} + 1 mm` : 1)) })),
  ofCase('materials and walls', 500, (n) => ({
    materials: named(n, (i) => ({ epsilon: 2 + i })),
    regions: named(n, (i) => `n${i}`),
    boundaries: named(n, (i) => ({ type: 'sheet', ohms: 1 + i })),
  })),
  ofCase('solids', 500, (n) => ({ geometry: { solids: list(n, (i) => ({ ...BALL, name: `n${i}` })) } })),
  ofCase('corners of a meander', 1000, (n) => ({
    geometry: { solids: [{ name: 'a', type: 'polygon', profile: meander(n) }] },
  })),
  ofCase('rows of a table, and frequencies', 1000, (n) => ({
    materials: { foam: { table: list(n + 1, (i) => [1e9 + (1e9 * i) / n, 4, 1]) } },
    regions: { ball: 'foam' },
    study: { ...STUDY, frequencies: band(n), fields: { frequencies: band(n) } },
  })),
  ofCase('unknown keys', 4000, (n) => ({ materials: named(n, () => ({ epsilom: 2 })) }), /unknown key/),
  ofCase('unknown names', 4000, (n) => ({ regions: named(n, (i) => `m${i}`) }), /no material/),
  ofCase('terms of an expression', 1500, (n) => ({ parameters: { sum: list(n, () => '1mm').join('+') } })),
  {
    name: 'Case, quotes that never close',
    n: 100_000,
    make: (n) => `{\u00a0"${'\\"'.repeat(n)}${'\r'.repeat(n)}`,
    read: readCase,
    refusal: /line 1/,
  },
  {
    name: 'Case, opened and saved in a project',
    n: 1000,
    make: (n) => caseText({ materials: named(n, () => ({ epsilon: 2 })) }),
    read(path) {
      const { text, draft } = readCaseText(path);
      referencesOf(draft);
      editCaseText(text, { ...draft, materials: { ...draft.materials, n1: { epsilon: 3 } } });
    },
  },
  {
    name: 'Material table, rows and comments',
    n: 2000,
    make: (n) => `${lines(n, (i) => `# Note ${i}`)}f,eps',eps''\n${lines(n, (i) => `${1e9 + i},4.5,0.25`)}`,
    read: readMaterialTable,
  },
  {
    name: 'Material table, spaces in a cell',
    n: 200_000,
    make: (n) => `f,eps',eps''\n1${' '.repeat(n)}x,4,1\n`,
    read: readMaterialTable,
    refusal: /not clearly a number/,
  },
  {
    name: 'Measurement, rows',
    n: 2000,
    make: (n) => `Phi (deg);VV (dBsm)\n${lines(n, (i) => `${i},5;-20,25`)}`,
    read: (path) => readMeasurement(path),
  },
  {
    name: 'Echo table, rows',
    n: 2000,
    make: (n) => `f,theta,phi,vv_re,vv_im\n${lines(n, (i) => `1e9,90,${i / 100},0.5,0.25`)}`,
    read: readEchoTable,
  },
  {
    name: 'Touchstone, frequencies',
    n: 2000,
    file: 'input.s2p',
    make: (n) => `# Hz S RI\n${lines(n, (i) => `${1e9 + i} .1 0 .9 0 .9 0 .1 0`)}`,
    read: readTouchstone,
  },
  {
    name: 'Touchstone, entries of a mixed-mode matrix',
    n: 6400,
    make(n) {
      const ports = Math.round(Math.sqrt(n));
      const header = `[Version] 2.0\n# Hz S RI\n[Number of Ports] ${ports}\n[Mixed-Mode Order] ${list(ports, (i) => `S${i + 1}`).join(' ')}`;
      return `${header}\n[Network Data]\n1e9 ${lines(ports * ports, () => '0.1 0')}`;
    },
    read: readTouchstone,
  },
  {
    name: 'Result table, rows',
    n: 20_000,
    make: (n) => `frequency_hz,phi_deg,vv_dbsm\n${lines(n, (i) => `1000000000,${i},${-i / 7}`)}`,
    read: (path) => parseTable(readFileSync(path), path),
  },
  {
    name: 'Project file, measured values',
    n: 20_000,
    make: (n) =>
      JSON.stringify({
        format: 1,
        measurements: [{ id: 'a', name: 'a', columns: [{ key: 'vv_dbsm', values: list(n, (i) => i / 7) }] }],
      }),
    read: (path) => readProjectFile(path),
  },
  {
    name: 'Archive, members',
    n: 20,
    make: (n) => zipSync({ 'project.boresight': new Uint8Array(), ...named(n, () => new Uint8Array(1000)) }),
    read: (path) =>
      extractArchive(path, mkdtempSync(join(dirname(path), 'unpacked-')), {
        signal: new AbortController().signal,
        onStep() {},
      }),
  },
];
