// The boundary element kernels, in AssemblyScript. `../integrator.ts` is their only caller.
export { addGroup, beginMoments, endMoments, GROUP } from './moments';
export { BLOCK_STRIDE, BLOCKS, CURL, HALFWAY, integrateProduct, ruleStep, SCALAR, tableStep, VECTOR } from './pair';
export { MAX_POINTS, ROW, selectPart } from './samples';
export { integrateWaves, sumWaves } from './waves';

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}
