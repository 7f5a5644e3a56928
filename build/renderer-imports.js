// The renderer runs in a browser, so nothing that it loads may need Node. Types are not loaded, so they are left out.
import layers from '../.dependency-cruiser.js';

export default {
  forbidden: [{ name: 'renderer-needs-no-node', severity: 'error', from: {}, to: { dependencyTypes: ['core'] } }],
  options: { ...layers.options, tsPreCompilationDeps: false },
};
