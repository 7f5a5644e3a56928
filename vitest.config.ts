import { availableParallelism, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { LongestFirst } from './test/longest-first.ts';

// `npm test` has just built the app, so the tests that start it run that build, which also starts faster.
const builtRenderer = fileURLToPath(new URL('dist/renderer', import.meta.url));
const env =
  process.env.npm_lifecycle_event === 'test'
    ? { BORESIGHT_TEST_RENDERER: builtRenderer, BORESIGHT_TEST_BUILT: '1' }
    : {};

/** These change their process's environment or globals, so each file gets a process of its own. */
const ISOLATED = ['test/{cad,electron,renderer}/**/*.test.ts'];
/** Playwright is slow to load, and its memory would slow the garbage collections that follow each solve. */
const APP = ['test/e2e/**/*.test.ts'];

const shortRuns = JSON.stringify(fileURLToPath(new URL('test/short-runs.cjs', import.meta.url)));

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'app', include: APP, isolate: false } },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: [...APP, ...ISOLATED], isolate: false },
      },
    ],
    sequence: { sequencer: LongestFirst },
    globalSetup: 'test/scratch-folder.js',
    restoreMocks: true,
    env: {
      ...env,
      BORESIGHT_CACHE: join(tmpdir(), `boresight-test-cache-${userInfo().uid}`),
      NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require ${shortRuns}`,
      // No test needs certificates, and Node would parse these at each of its hundreds of starts.
      NODE_EXTRA_CA_CERTS: '',
    },
    // Each look at the page is work for three processes.
    expect: { poll: { interval: 100 } },
    pool: 'forks',
    // Vitest would leave a core idle, and on two cores that is half of them.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Node imports the source itself. Vite's module runner turns each imported name into a getter, which slows kernels.
    experimental: { viteModuleRunner: false, nodeLoader: false },
    execArgv: ['--import', 'tsx'],
  },
});
