// What Boresight stores and opens again: projects, archives and result folders. An input for a folder is some of its
// text files in a row, each under a line with its name. The folder's other files are as they are stored.
import assert from 'node:assert';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { referencesOf } from '../../../electron/projects/case-files.ts';
import { editCaseText, readCaseText } from '../../../electron/projects/case-text.ts';
import { createProject } from '../../../electron/projects/create.ts';
import { wordFailure } from '../../../electron/projects/disk.ts';
import { projectText, readProjectFile } from '../../../electron/projects/format.ts';
import { ProjectFolder } from '../../../electron/projects/project.ts';
import { earlierCheckpoints, isIntact } from '../../../solver/results/checkpoint.ts';
import { LEDGER, ResultFolder } from '../../../solver/results/folder.ts';
import { pack } from '../../../solver/results/packed.ts';
import { createService } from '../../../solver/service/service.ts';
import { FORMAT_1 } from '../../stored/copy.ts';
import { JSON_MUTATIONS } from '../json-mutations.ts';
import { awkwardNumber, place } from '../mutations.ts';
import type { Mutation, Save, Target } from '../target.ts';

const MARK = '\n@@ ';
const ignore = () => undefined;
const service = createService({ onStep: ignore, onProgress: ignore, onMessage: ignore });

const bundle = (names: string[]) =>
  names.map((name) => `${MARK}${name}\n${readFileSync(join(FORMAT_1, name))}`).join('');

/** The same damage to one of the JSON files in an input. */
const inOneFile = JSON_MUTATIONS.map((mutations) =>
  fc.tuple(place, mutations).map(([which, mutate]): Mutation => (input) => {
    const files = String(input).split(MARK);
    const some = files.filter((file) => /^\S+\.(json|boresight)\n/.test(file));
    const chosen = some[which % some.length];
    const start = chosen.indexOf('\n') + 1;
    const changed = chosen.slice(0, start) + mutate(Buffer.from(chosen.slice(start)));
    return Buffer.from(files.map((file) => (file === chosen ? changed : file)).join(MARK));
  }),
);

/** Gives the folder, or nothing if the input names none of `known`. A file that it lacks is missing there. */
function unbundle(input: Buffer, save: Save, known: string[]): string | undefined {
  const files = input
    .toString('latin1')
    .split(MARK)
    .map((file) => [file.split('\n', 1)[0], file.slice(file.indexOf('\n') + 1)]);
  const own = files.find(([name]) => known.includes(name))?.[0].split('/')[0];
  if (!own) return undefined;
  const top = dirname(save('stored/mark', ''));
  for (const name of ['cases', own].filter((each) => !existsSync(join(top, each))))
    cpSync(join(FORMAT_1, name), join(top, name), { recursive: true });
  for (const name of known.filter((each) => each.startsWith(`${own}/`))) {
    const [, content] = files.find(([given]) => given === name) ?? [];
    if (content === undefined) rmSync(join(top, name), { force: true });
    else save(`stored/${name}`, Buffer.from(content, 'latin1'));
  }
  return join(top, own);
}

function folders(
  name: string,
  quickRuns: number,
  seeds: string[][],
  read: (folder: string, save: Save) => unknown,
): Target {
  return {
    ...{ name, quickRuns, mutations: inOneFile },
    seeds: () => seeds.map(bundle),
    read(input, save) {
      const folder = unbundle(input, (file, content) => save(`${name}/${file}`, content), seeds.flat());
      return folder && read(folder, save);
    },
  };
}

const textFiles = (folder: string) =>
  readdirSync(join(FORMAT_1, folder))
    .filter((name) => /\.(json|csv)$/.test(name))
    .sort()
    .map((name) => `${folder}/${name}`);

const results = folders('results', 60, ['antenna', 'interrupted', 'optimum'].map(textFiles), async (path) => {
  const folder = new ResultFolder(path);
  try {
    earlierCheckpoints(folder).forEach((checkpoint) => isIntact(checkpoint, folder));
  } finally {
    folder.close();
  }
  pack(await service.results(path));
});

/** The ledger stays whole, since it is what tells a changed file from a bug. */
const reports = folders('report', 2, [textFiles('optimum').filter((name) => !name.endsWith(LEDGER))], (folder) =>
  service.report({ folder, out: `${folder}.html` }),
);

const PROJECT = [
  'project.boresight',
  'case.json',
  '.recovery.json',
  'runs/001-1145c4/run.json',
  'runs/001-1145c4/summary.json',
];

const projects = folders('project', 60, [PROJECT.map((name) => `project/${name}`)], (folder, save) => {
  const project = new ProjectFolder(folder);
  try {
    const { case: draft, ...rest } = project.document;
    const recovered = project.recovery()?.document.case ?? {};
    pack([project.document, project.runs.list(), referencesOf(draft)]);
    // What opens is saved without loss, and so is any other case in its place.
    const saved = readProjectFile(save('saved.boresight', projectText(project.document)));
    assert.equal(JSON.stringify(saved), JSON.stringify(rest));
    const edited = readCaseText(save('saved.json', editCaseText(project.caseText, recovered))).draft;
    assert.equal(JSON.stringify(edited), JSON.stringify(recovered));
  } finally {
    project.unlock();
  }
});

/** Sets a field of one of the headers. */
const zipField = fc
  .tuple(place, fc.noBias(fc.nat(21)), fc.constantFrom(2, 4), awkwardNumber)
  .map(([which, field, bytes, value]): Mutation => (input) => {
    const [changed, headers] = [Buffer.from(input), [...input.toString('latin1').matchAll(/PK/g)]];
    changed.writeUIntLE((value >>> 0) % 256 ** bytes, headers[which % headers.length].index + 2 * field, bytes);
    return changed;
  });

const archives: Target = {
  name: 'archive',
  seeds: () =>
    (['', 'tile/'] as const).map((top) => {
      const members = ['project.boresight', 'case.json'].map((name) => [
        top + name,
        readFileSync(join(FORMAT_1, 'project', name)),
      ]);
      return zipSync(Object.fromEntries(members), { level: top ? 0 : 6, mtime: new Date(2020, 0) });
    }),
  mutations: [zipField],
  quickRuns: 40,
  async read(_, save) {
    const path = save('archive/project.zip');
    const work = { signal: new AbortController().signal, onStep: ignore } as never;
    const folder = await createProject(path, dirname(path), work).catch((error) => Promise.reject(wordFailure(error)));
    rmSync(folder, { recursive: true });
  },
};

export const STORED_TARGETS = [results, reports, projects, archives];
