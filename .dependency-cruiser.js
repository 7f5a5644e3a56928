// Imports point down this list only. The folders of one line may use each other, so long as no cycle forms.
const layers = [
  ['cli'],
  ['index.ts'],
  ['report'],
  ['design'],
  ['studies'],
  ['maxwell'],
  ['section', 'spectral'],
  ['multilevel'],
  ['fem', 'bem'],
  ['cad', 'mesh'],
  ['case', 'results'],
  ['linalg'],
  ['parallel', 'math'],
  ['errors.ts', 'version.ts'],
];

const within = (names) => `^solver/(${names.join('|')})(/|$)`;

export default {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
    { name: 'solver-stands-alone', severity: 'error', from: { path: '^solver' }, to: { path: '^(test|build)/' } },
    { name: 'has-a-layer', severity: 'error', from: {}, to: { path: '^solver/', pathNot: within(layers.flat()) } },
    {
      name: 'no-development-packages',
      severity: 'error',
      from: { path: '^solver', pathNot: 'source-worker' },
      to: { dependencyTypes: ['npm-dev'], dependencyTypesNot: ['type-only'] },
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
