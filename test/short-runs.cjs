// Loaded by every Node process of the tests. Their solves are so small that V8 would spend a third of the time on
// optimising code that hardly runs again, so it waits longer and inlines less. No result depends on that.
const { setFlagsFromString } = process.getBuiltinModule('node:v8');

// Later versions have other flags, and a cheaper compiler for such code.
if (process.versions.v8.startsWith('11.')) {
  setFlagsFromString('--interrupt-budget=500000');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
}
