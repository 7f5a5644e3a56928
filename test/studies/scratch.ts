// Cases in temporary folders, and a study whose results are known, for testing all that surrounds the numerics.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { prepareCase } from '../../solver/studies/prepare.ts';
import { readRcsSettings } from '../../solver/studies/rcs/read-settings.ts';

/** Two tetrahedra, "upper" and "lower", both in "all"; an outer face, the face between them, and a free fin. */
export const MESH = `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
7
3 1 "upper"
3 2 "lower"
3 3 "all"
3 4 "unmeshed"
2 11 "outer skin"
2 12 "between"
2 13 "fin"
$EndPhysicalNames
$Nodes
6
1 0 0 0
2 1 0 0
3 0 1 0
4 0 0 1
5 0 0 -1
6 1 1 0
$EndNodes
$Elements
7
1 4 2 1 1 1 2 3 4
2 4 2 2 2 1 2 3 5
3 4 2 3 1 1 2 3 4
4 4 2 3 2 1 2 3 5
5 2 2 11 1 1 2 4
6 2 2 12 2 1 2 3
7 2 2 13 3 2 3 6
$EndElements
`;

export const CASE = {
  units: 'mm',
  parameters: { f: '3 GHz' },
  geometry: { mesh: 'model.msh' },
  materials: { glass: { epsilon: 4 } },
  regions: { '*': 'glass' },
  boundaries: { fin: 'pec' },
  study: { type: 'rcs', frequencies: 'f', monostatic: { theta: 90, phi: [0, 45] } },
};

const root = process.env.BORESIGHT_TEST_SCRATCH ?? tmpdir();

/** A new folder with these files. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(root, 'é & '));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The text of `CASE` with changes, in which `study` is merged. */
export function caseText(changes = {}) {
  return JSON.stringify({ ...CASE, ...changes, study: { ...CASE.study, ...changes.study } }, undefined, 2);
}

/** Writes a case, given as changes or as the file's content, beside `MESH`, and returns its path. */
export function writeCase(changes = {}, files = {}) {
  const content = typeof changes === 'string' || Buffer.isBuffer(changes) ? changes : caseText(changes);
  return join(scratch({ 'case.json': content, 'model.msh': MESH, ...files }), 'case.json');
}

/** Its table repeats each frequency and φ. `alter` may change the results of a frequency, or throw. */
export function recordingStudy(alter = (results) => results) {
  const study = {
    solved: [],
    read: readRcsSettings,
    plan(model, settings, solver) {
      Object.assign(study, { model, settings, solver });
      const columns = ['frequency_hz', 'phi_deg', 'third'].map((key) => ({ key, label: key, unit: '' }));
      const field = {
        name: 'currents',
        points: new Float64Array(9),
        verticesPerCell: 3,
        cells: Int32Array.of(0, 1, 2),
      };
      async function solve(frequency, job) {
        study.solved.push(frequency);
        job.progress('Working', 0.5);
        const values = Float64Array.from(settings.monostatic.flatMap(({ phi }) => [frequency, phi, frequency / 3]));
        const fields = settings.fields?.frequencies.includes(frequency) ? [{ ...field, quantities: [] }] : [];
        const results = {
          tables: [{ name: 'monostatic', columns, values }],
          fields,
          residual: 1e-3 / frequency,
          iterations: 0,
        };
        return alter(results, frequency, job);
      }
      const size = { method: 'direct', order: 2, unknowns: 1234, memoryBytes: 2e8, secondsPerFrequency: 10 };
      return { ...size, notices: [], warnings: [{ message: 'A warning.' }], solve };
    },
  };
  return study;
}

/** The model and the settings that a case hands to its study. */
export async function load(changes = {}, files = {}, set = {}) {
  const study = recordingStudy();
  await prepareCase(writeCase(changes, files), { set }, study);
  return study;
}

/** The message of the InputError that a promise ends in, without the folder. */
export async function refusal(promise) {
  const error = await promise.then(
    () => new Error('It was accepted.'),
    (reason) => reason,
  );
  if (error.name !== 'InputError') throw error;
  return error.message.replace(/\S*é & \w+\//g, '');
}
