// Boresight as npm installs it, outside the checkout: from `npm pack`, and from the git URL of the last commit.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { readColumns } from '../../solver/index.ts';
import { connectTo } from '../electron/client.ts';
import { root, scratchFolder } from '../electron/host-process.ts';
import { example, printedLevels, typeErrors } from '../install/consumer.ts';
import { atMost } from '../suites.ts';

/** As in a user's shell: without what `npm run` adds, and without this checkout's programs. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD$)/.test(name))),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.endsWith('node_modules/.bin'))
    .join(':'),
};
const run = (cwd, program, ...words) => execFileSync(program, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** The plate seen face on, against the 0.5 dBsm of physical optics. */
const plateError = (results) => Math.abs(readColumns(results, 'monostatic').vv_dbsm[0] - 0.5);

function byCommand(bin, folder) {
  const boresight = (...words) => run(folder, join(bin, 'boresight'), ...words);
  boresight('examples', 'plate');
  boresight('solve', 'plate/case.json', '--out', 'plate/results');
  boresight('report', 'plate/results', '--out', 'plate.pdf');
  return plateError(join(folder, 'plate', 'results'));
}

/** Loads the page and its script, and then asks what the page would. */
async function byApp(bin, folder) {
  const host = spawn(join(bin, 'boresight-ui'), { cwd: folder, env: { ...env, BORESIGHT_HOME: folder } });
  try {
    let url;
    for await (const line of createInterface(host.stdout)) if ((url = /http:\S+/.exec(line)?.[0])) break;
    const page = await fetch(url);
    const script = new URL(/<script.* src="(.+?)"/.exec(await page.text())[1], url);
    const { ok } = await fetch(script, { headers: { cookie: page.headers.get('set-cookie').split(';')[0] } });
    if (!ok) throw new Error(`${script} is not served.`);

    const { api, heard } = await connectTo(url);
    const project = await api.openExample('plate');
    const { id } = await api.solve(project.document);
    while (!['finished', 'failed'].includes(heard.jobs[0]?.state)) await setTimeout(100);
    const [{ error }] = heard.jobs;
    if (error) throw new Error(error);
    return plateError(join(project.folder, 'runs', id));
  } finally {
    if (host.kill()) await once(host, 'exit');
  }
}

function* asLibrary(name, project) {
  run(project, join(project, 'node_modules', '.bin', 'boresight'), 'examples', 'metal-sphere');
  writeFileSync(join(project, 'example.mjs'), example);
  const [solved, exact] = printedLevels(run(project, process.execPath, 'example.mjs'));
  yield atMost(`${name}: the library's example against the Mie series`, Math.abs(solved - exact), 0.05, ' dB');
  const errors = typeErrors(project);
  yield { name: `${name}: types under NodeNext`, measured: errors || 'no error', target: 'no error', passed: !errors };
  const { title } = createRequire(join(project, 'example.mjs'))('boresight/case.schema.json');
  yield { name: `${name}: the JSON Schema`, measured: title, target: 'is exported', passed: Boolean(title) };
}

export async function* install() {
  const scratch = scratchFolder();
  try {
    const [packed] = Object.values(JSON.parse(run(root, 'npm', 'pack', '--json', '--pack-destination', scratch)));
    const detail = `; ${(packed.unpackedSize / 1e6).toFixed(1)} MB in ${packed.entryCount} files unpacked`;
    yield atMost('Size of the archive', packed.size / 1e6, 4, ' MB', detail);
    const sources = { archive: join(scratch, packed.filename), git: `git+${pathToFileURL(root).href.slice(0, -1)}` };
    for (const [kind, source] of Object.entries(sources)) {
      for (const isGlobal of [false, true]) {
        const name = `From ${kind}, ${isGlobal ? 'global' : 'local'}`;
        const folder = join(scratch, name);
        mkdirSync(folder);
        writeFileSync(join(folder, 'package.json'), '{}');
        run(folder, 'npm', 'install', '--prefer-offline', ...(isGlobal ? ['-g', '--prefix', folder] : []), source);
        const bin = isGlobal ? join(folder, 'bin') : join(folder, 'node_modules', '.bin');
        yield atMost(`${name}: boresight on the plate, against physical optics`, byCommand(bin, folder), 1, ' dB');
        yield atMost(`${name}: boresight-ui on the same`, await byApp(bin, folder), 1, ' dB');
        if (!isGlobal) yield* asLibrary(name, folder);
      }
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
