// Imports point down this list only. The folders of one line may use each other, so long as no cycle forms.
const layers = [
  ['cli', 'service'],
  ['index.ts'],
  ['report'],
  ['design'],
  ['studies', 'scene'],
  ['physics'],
  ['maxwell'],
  ['section', 'spectral'],
  ['multilevel'],
  ['fem', 'bem'],
  ['cad', 'mesh'],
  ['case', 'results'],
  ['linalg'],
  ['parallel', 'math'],
  ['errors.ts', 'limits.ts', 'version.ts'],
];

/** @param {string[]} names */
const within = (names) => `^solver/(${names.join('|')})(/|$)`;

export default {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
    {
      name: 'solver-stands-alone',
      severity: 'error',
      from: { path: '^solver' },
      to: { path: '^(test|build|electron|renderer)/' },
    },
    {
      name: 'host-imports-down',
      severity: 'error',
      from: { path: '^electron/' },
      to: { path: '^(test|build|renderer)/' },
    },
    {
      name: 'renderer-knows-only-the-api',
      severity: 'error',
      from: { path: '^renderer/' },
      to: { path: '^(test|build|electron)/', pathNot: '^electron/(api|document)\\.ts$' },
    },
    {
      name: 'only-the-desktop-knows-electron',
      severity: 'error',
      from: { pathNot: '^electron/desktop/' },
      to: { path: '^(electron/desktop/|node_modules/electron/|electron$)' },
    },
    { name: 'has-a-layer', severity: 'error', from: {}, to: { path: '^solver/', pathNot: within(layers.flat()) } },
    {
      name: 'no-development-packages',
      severity: 'error',
      from: { path: '^(solver|electron)/', pathNot: 'source-worker' },
      to: { pathNot: '^node_modules/electron/', dependencyTypes: ['npm-dev'], dependencyTypesNot: ['type-only'] },
    },
    ...layers.slice(1).map((layer, above) => ({
      name: `${layer.join('-')}-imports-down`,
      severity: 'error',
      from: { path: within(layer) },
      to: { path: within(layers.slice(0, above + 1).flat()) },
    })),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
