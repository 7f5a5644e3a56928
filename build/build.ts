// Builds dist/: the command, the library and the pool's worker as a few shared chunks, which load far sooner than the
// source's many files; the WebAssembly kernels; the app, as its two hosts and the renderer; and what describes them: the
// library's types, the case's JSON Schema and the licence notices.
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { build as buildWithVite, type Rolldown } from 'vite';
import { writeDeclarations } from './declarations.ts';
import { BUNDLED, readManifest } from './dependencies.ts';
import { caseJsonSchema } from './json-schema.ts';
import { compileKernels, projectRoot } from './kernels.ts';
import { NOTICES, thirdPartyNotices } from './notices.ts';
import { transpile } from './unpair.ts';

const dist = join(projectRoot, 'dist');

const typescript: Plugin = {
  name: 'typescript',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({ contents: transpile(readFileSync(path, 'utf8')) })),
};

/** Returns the files that went in. */
async function bundle(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: projectRoot,
    outdir: dist,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(readManifest().dependencies!).filter((name) => !BUNDLED.includes(name)),
    logLevel: 'warning',
    ...options,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

async function bundleRenderer(): Promise<string[]> {
  const { output } = (await buildWithVite({
    configFile: join(projectRoot, 'vite.config.ts'),
  })) as Rolldown.RolldownOutput;
  return output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
}

rmSync(dist, { recursive: true, force: true });
const kernels = compileKernels();
const sources = [
  await bundle({
    entryPoints: {
      boresight: 'solver/cli/main.ts',
      index: 'solver/index.ts',
      worker: 'solver/parallel/worker.ts',
      service: 'electron/jobs/solver-entry.ts',
    },
    plugins: [typescript],
  }),
  // The hosts are bundled apart, so that they do not cut the solver's chunks into more pieces.
  await bundle({ entryPoints: { 'boresight-ui': 'electron/browser/main.ts' }, chunkNames: 'host-[hash]' }),
  // One file with its libraries, since a package's archive has no node_modules. Those in CommonJS need its globals.
  await bundle({
    entryPoints: { desktop: 'electron/desktop/main.ts' },
    splitting: false,
    external: ['electron'],
    mainFields: ['module', 'main'],
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
    define: { __filename: 'import.meta.url' },
  }),
  await bundle({
    entryPoints: ['electron/desktop/preload.ts'],
    splitting: false,
    external: ['electron'],
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
  }),
];
for (const command of ['boresight.js', 'boresight-ui.js']) chmodSync(join(dist, command), 0o755);
writeDeclarations(dist);
writeFileSync(join(dist, 'case.schema.json'), JSON.stringify(caseJsonSchema()));
for (const kernel of await kernels) cpSync(kernel, join(dist, relative(projectRoot, kernel)));
sources.push(await bundleRenderer());
writeFileSync(join(dist, NOTICES), thirdPartyNotices(sources.flat()));
