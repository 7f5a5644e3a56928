// The built-in provider. Products run in WebAssembly SIMD, a block at a time, so its memory stays at a few megabytes.
import { loadKernels } from '../../parallel/native.ts';
import { complex, type Complex } from '../../math/complex.ts';
import { checkBlock, subBlock, type Blas, type Block } from './provider.ts';
import { addMatrixVector, copyBlock, scaleBlock } from './scalar.ts';
import { syrkFromGemm, trsmFromGemm } from './triangular.ts';

/** A packed block of A stays in the second-level cache while the columns of B pass. */
const BLOCK_ROWS = 96;
const BLOCK_DEPTH = 256;
const BLOCK_COLUMNS = 512;
const PAGE_BYTES = 65536;

type Kernel = (...parameters: number[]) => number;
type Kernels = Record<'heapStart' | 'packRows' | 'packColumns' | 'multiply', Kernel> & { memory: WebAssembly.Memory };

/** The product of complex (`parts` = 2) or real (1) blocks. */
function packedProduct(parts: number): Blas['gemm'] {
  const kernels = new WebAssembly.Instance(loadKernels('linalg/blas')).exports as Kernels;
  const packedA = kernels.heapStart();
  const packedB = packedA + 16 * BLOCK_ROWS * BLOCK_DEPTH;
  const staging = packedB + 16 * BLOCK_DEPTH * BLOCK_COLUMNS;
  kernels.memory.grow(Math.ceil((staging + 16 * BLOCK_DEPTH * BLOCK_COLUMNS) / PAGE_BYTES));
  const doubles = new Float64Array(kernels.memory.buffer, staging);
  const singles = new Float32Array(kernels.memory.buffer, staging);
  // Real blocks are multiplied in double precision, whatever they are stored in.
  const bytesOf = ({ values }: Block): number => (parts === 1 ? 8 : values.BYTES_PER_ELEMENT);

  /** Packs `count` lines of a factor. They are its columns if `alongColumns`, and otherwise its rows. */
  function pack(kernel: Kernel, to: number, block: Block, alongColumns: boolean, count: number, depth: number): void {
    const [rows, columns] = alongColumns ? [depth, count] : [count, depth];
    const bytes = bytesOf(block);
    copyBlock(rows, columns, block, { values: bytes === 8 ? doubles : singles, offset: 0, stride: rows }, parts);
    kernel(bytes, parts, to, staging, count, depth, alongColumns ? rows : 1, alongColumns ? 1 : rows);
  }

  function accumulate(m: number, n: number, k: number, alpha: Complex, c: Block): void {
    const bytes = bytesOf(c);
    const tiles = { values: bytes === 8 ? doubles : singles, offset: 0, stride: 4 * Math.ceil(m / 4) };
    copyBlock(m, n, c, tiles, parts);
    kernels.multiply(bytes, parts, tiles.stride, n, k, alpha.re, alpha.im, packedA, packedB, staging);
    copyBlock(m, n, tiles, c, parts);
  }

  return (transposeA, transposeB, m, n, k, alpha, a, b, beta, c) => {
    if (m === 0 || n === 0) return;
    const like = c.values;
    checkBlock(a, transposeA ? k : m, transposeA ? m : k, like, parts);
    checkBlock(b, transposeB ? n : k, transposeB ? k : n, like, parts);
    checkBlock(c, m, n, like, parts);
    scaleBlock(m, n, beta, c, parts);
    if (parts === 2 && n === 1) return addMatrixVector(transposeA, m, k, alpha, a, b, transposeB ? b.stride : 1, c);
    for (let j = 0; j < n; j += BLOCK_COLUMNS) {
      const columns = Math.min(BLOCK_COLUMNS, n - j);
      for (let l = 0; l < k; l += BLOCK_DEPTH) {
        const depth = Math.min(BLOCK_DEPTH, k - l);
        const partB = transposeB ? subBlock(b, j, l) : subBlock(b, l, j);
        pack(kernels.packColumns, packedB, partB, !transposeB, columns, depth);
        for (let i = 0; i < m; i += BLOCK_ROWS) {
          const rows = Math.min(BLOCK_ROWS, m - i);
          pack(kernels.packRows, packedA, transposeA ? subBlock(a, l, i) : subBlock(a, i, l), transposeA, rows, depth);
          accumulate(rows, columns, depth, alpha, subBlock(c, i, j));
        }
      }
    }
  };
}

export function wasmBlas(): Blas {
  const [gemm, real] = [packedProduct(2), packedProduct(1)];
  return {
    name: 'WebAssembly SIMD',
    gemm,
    realGemm: (transposeA, transposeB, m, n, k, alpha, a, b, beta, c) =>
      real(transposeA, transposeB, m, n, k, complex(alpha), a, b, complex(beta), c),
    syrk: syrkFromGemm(gemm),
    trsm: trsmFromGemm(gemm),
  };
}
