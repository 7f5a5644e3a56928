// Case files as far as meshing or solving, expressions, and --set.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import * as z from 'zod';
import { evaluateSolids } from '../../../solver/cad/solids/evaluate.ts';
import { findExamples } from '../../../solver/case/examples.ts';
import { materialParameters } from '../../../solver/case/parameter-uses.ts';
import { readCase, type Case } from '../../../solver/case/read.ts';
import { caseSchema } from '../../../solver/case/schema.ts';
import { Scope } from '../../../solver/case/scope.ts';
import { isSpectral } from '../../../solver/case/study-kinds.ts';
import { collectSetting } from '../../../solver/cli/flags.ts';
import { describeDesign } from '../../../solver/design/plan.ts';
import { designOf } from '../../../solver/design/registry.ts';
import { checkCase } from '../../../solver/design/solve.ts';
import { InputError, SolveError } from '../../../solver/errors.ts';
import { readAccuracy } from '../../../solver/studies/accuracy/settings.ts';
import { readPhysics } from '../../../solver/studies/model/model.ts';
import { readRecoverySettings } from '../../../solver/studies/recovery/settings.ts';
import { studyOf } from '../../../solver/studies/registry.ts';
import { readSectionSettings } from '../../../solver/studies/section/settings.ts';
import { readSizes } from '../../../solver/studies/solids/mesh-request.ts';
import { readSolver } from '../../../solver/studies/solver-settings.ts';
import { readSpectralSettings } from '../../../solver/studies/spectral/settings.ts';
import { FORMAT_1 } from '../../stored/copy.ts';
import { awkwardValue, JSON_MUTATIONS, onJson, slotsOf } from '../json-mutations.ts';
import { onText, place } from '../mutations.ts';
import type { Save, Target } from '../target.ts';

/** The keys of each kind of object in a case. */
let shapes: Record<string, { const?: string }>[] | undefined;

/** Gives an object one more of the keys that it may have, since no example has them all. */
const furtherKey = fc.tuple(place, place, awkwardValue).map(([at, which, value]) =>
  onJson((slots, document) => {
    shapes ??= slotsOf(z.toJSONSchema(caseSchema, { io: 'input' }))
      .filter(([, key]) => key === 'properties')
      .map(([holder, key]) => holder[key]);
    const objects = [document, ...slots.map(([holder, key]) => holder[key])].filter(
      (each) => each?.constructor === Object,
    );
    const object = objects[at % objects.length];
    const keys = shapes
      .filter(
        (shape) =>
          Object.keys(object).every((key) => key in shape) && (shape.type?.const ?? object.type) === object.type,
      )
      .flatMap((shape) => Object.keys(shape).filter((key) => !(key in object)));
    if (keys.length > 0) object[keys[which % keys.length]] = value;
  }),
);
const CASE_MUTATIONS = [...JSON_MUTATIONS, furtherKey, furtherKey, furtherKey];

/** Writes the case beside the meshes and tables of these folders. */
function saveAmong(save: Save, name: string, folders: () => string[]) {
  const path = save(`${name}/case.json`);
  if (existsSync(join(dirname(path), 'ready'))) return path;
  for (const folder of folders()) {
    for (const file of readdirSync(folder).filter((each) => /\.(msh|csv|s\dp)$/.test(each)))
      save(`${name}/${file}`, readFileSync(join(folder, file)));
  }
  save(`${name}/ready`, '');
  return path;
}

/** All that needs no mesh and no Gmsh. */
export async function readWithoutMesh(path: string, given: Case) {
  const { file, scope, place: top } = given;
  if (file.design) describeDesign(await designOf(given, file.design), given);
  if (file.geometry.solids) evaluateSolids(file.geometry.solids, scope, top.at('geometry', 'solids'));
  materialParameters(file);
  readSizes(given);
  if (file.study.type === 'section') return readSectionSettings(given);
  if (file.study.type === 'shape-recovery') return readRecoverySettings(given, path);
  const { frequencies } = (await studyOf(file)).read(given);
  if (isSpectral(file.study.type, file.solver.method)) return readSpectralSettings(given);
  return [readSolver(given), readAccuracy(given, frequencies), readPhysics(given, frequencies)];
}

const examples: Target = {
  name: 'case',
  seeds: () => findExamples().map(({ casePath }) => readFileSync(casePath)),
  mutations: CASE_MUTATIONS,
  quickRuns: 100,
  async read(_, save) {
    const path = saveAmong(save, 'examples', () => findExamples().flatMap(({ folder }) => folder ?? []));
    await readWithoutMesh(path, await readCase(path));
  },
};

const plans: Target = {
  name: 'plan',
  seeds: () => ['rcs', 'optimum', 'tolerance'].map((name) => readFileSync(join(FORMAT_1, `cases/${name}.json`))),
  mutations: CASE_MUTATIONS,
  quickRuns: 30,
  async read(_, save) {
    const path = saveAmong(save, 'plans', () => [join(FORMAT_1, 'cases')]);
    // A refined mesh is rightly as large as the memory allows.
    if ((await readCase(path)).file.solver.refine !== 0) return;
    await checkCase(path, { threads: 1 }).catch((error) => {
      if (!(error instanceof SolveError)) throw error;
    });
  },
};

const TOKENS = [
  ...'()^-+*/?:<,.[]$²°µπ',
  '**',
  '<=',
  'sqrt(',
  'sin(',
  '$unit(',
  '$group(',
  ' mm',
  'e9',
  'w',
  'this',
  '1+',
];
const token = fc
  .tuple(place, fc.constantFrom(...TOKENS), fc.constantFrom(1, 1, 1, 600, 20_000))
  .map(([where, word, times]) =>
    onText((text) => {
      const at = where % (text.length + 1);
      return text.slice(0, at) + Buffer.from(word.repeat(times)).toString('latin1') + text.slice(at);
    }),
  );
const site = { at: () => site, error: (message: string) => new InputError(message) };

const expressions: Target = {
  name: 'expression',
  seeds: () => [
    'c0 / (2 * 2.4 GHz) - w / 2',
    '-w^2 / sqrt(1.5e-3 m² + (3 in)^2)',
    '(w < 1 cm) ? 2 mm * cos(30°) : abs(w) * log10(20)',
    '1,5 µm',
  ],
  mutations: [token],
  read(input) {
    const scope = new Scope({ w: '3 mm', length: String(input) }, {}, 1e-3, site);
    if (!Number.isFinite(scope.number('length', 'length', site))) throw new Error('The value is not finite.');
  },
};

const SETTABLE = {
  units: 'mm',
  parameters: { f: '3 GHz', radius: 'c0 / f / 4', count: 3 },
  geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 'radius' }] },
  study: { type: 'rcs', frequencies: 'f', monostatic: { theta: { from: 0, to: 90, count: 'count' }, phi: 0 } },
};

const settings: Target = {
  name: 'set',
  seeds: () => ['f=6e9', ' f = 2.4 GHz ', 'radius=2 * 3 mm', 'count=5'],
  mutations: [token],
  quickRuns: 100,
  async read(input, save) {
    const path = save('settable.json', JSON.stringify(SETTABLE));
    await readWithoutMesh(path, await readCase(path, collectSetting(String(input), {})));
  },
};

export const CASE_TARGETS = [examples, plans, expressions, settings];
