// The system's BLAS, called through koffi by its C interface with 32-bit integers.
import { basename } from 'node:path';
import type * as Koffi from 'koffi';
import type { Complex } from '../../math/complex.ts';
import { loadKoffi } from '../../parallel/native.ts';
import { checkBlock, type Blas, type Block, type Values } from './provider.ts';

const COLUMN_MAJOR = 102;
const [PLAIN, TRANSPOSED] = [111, 112];
const [UPPER, LOWER] = [121, 122];
const [NON_UNIT, UNIT] = [131, 132];
const [LEFT, RIGHT] = [141, 142];

type Routine = (...parameters: (number | Values)[]) => unknown;

function optional(library: Koffi.LibraryHandle, prototype: string): Routine | undefined {
  try {
    return library.func(prototype);
  } catch {
    return undefined;
  }
}

/** The pool does the threading, so each call must stay on the thread that makes it. */
function useOneThread(library: Koffi.LibraryHandle): void {
  for (const name of ['openblas_set_num_threads', 'MKL_Set_Num_Threads']) optional(library, `void ${name}(int)`)?.(1);
  optional(library, 'void bli_thread_set_num_threads(int64_t)')?.(1);
  // Accelerate, from macOS 15: 1 is BLAS_THREADING_SINGLE_THREADED.
  optional(library, 'int BLASSetThreading(int)')?.(1);
}

function openblasOptions(library: Koffi.LibraryHandle): string {
  return (optional(library, 'const char *openblas_get_config()')?.() as string | undefined) ?? '';
}

/** The name of a tuned library, or nothing for one that is not known to be. */
function vendor(library: Koffi.LibraryHandle, path: string): string | undefined {
  const configuration = openblasOptions(library);
  if (configuration.includes('USE64BITINT')) throw new Error('it was built for 64-bit integers');
  if (configuration) {
    const core = library.func('const char *openblas_get_corename()')() as string;
    return `${/OpenBLAS \S+/.exec(configuration)?.[0] ?? 'OpenBLAS'} (${core})`;
  }
  if (optional(library, 'int MKL_Get_Max_Threads()')) return 'MKL';
  if (optional(library, 'const char *bli_info_get_version_str()')) return 'BLIS';
  return path.includes('Accelerate.framework') ? 'Accelerate' : undefined;
}

/** OpenBLAS without threads of its own has no locks unless built with them, and concurrent calls then corrupt results. */
function isThreadSafe(library: Koffi.LibraryHandle): boolean {
  return optional(library, 'int openblas_get_parallel()')?.() !== 0 || openblasOptions(library).includes('USE_LOCKING');
}

/** The complex routines of one precision, with room for the scalars that they take by address. */
type Routines = Record<'gemm' | 'gemv' | 'syrk' | 'trsm', Routine> & Record<'alpha' | 'beta' | 'one', Values>;

function complexRoutines(library: Koffi.LibraryHandle, prefix: 'c' | 'z'): Routines {
  const [int, pointer] = ['int', 'void *'];
  const matrix = [pointer, int];
  const bind = (name: string, integers: number, rest: string[]): Routine =>
    library.func(`cblas_${prefix}${name}`, 'void', [...Array<string>(integers).fill(int), ...rest]);
  const Scalar = prefix === 'z' ? Float64Array : Float32Array;
  return {
    gemm: bind('gemm', 6, [pointer, ...matrix, ...matrix, pointer, ...matrix]),
    gemv: bind('gemv', 4, [pointer, ...matrix, ...matrix, pointer, ...matrix]),
    syrk: bind('syrk', 5, [pointer, ...matrix, pointer, ...matrix]),
    trsm: bind('trsm', 7, [pointer, ...matrix, ...matrix]),
    alpha: new Scalar(2),
    beta: new Scalar(2),
    one: Scalar.of(1, 0),
  };
}

function realProduct(library: Koffi.LibraryHandle, prefix: 's' | 'd', scalar: string): Routine {
  const matrix = ['void *', 'int'];
  const parameters = [...Array<string>(6).fill('int'), scalar, ...matrix, ...matrix, scalar, ...matrix];
  return library.func(`cblas_${prefix}gemm`, 'void', parameters);
}

function store(slot: Values, scalar: Complex): Values {
  slot[0] = scalar.re;
  slot[1] = scalar.im;
  return slot;
}

/** A block as native code takes it. Native code checks nothing, so a block that overruns its array stops here. */
function view(block: Block, rows: number, columns: number, like: Values, parts = 2): Values {
  checkBlock(block, rows, columns, like, parts);
  return block.offset === 0 ? block.values : block.values.subarray(parts * block.offset);
}

/** BLAS wants a stride of at least the row count, and at least 1, even where it is never used. */
const lead = (block: Block, rows: number): number => Math.max(block.stride, rows, 1);
const operation = (transpose: boolean): number => (transpose ? TRANSPOSED : PLAIN);

/** Throws if koffi or the library does not load. It is `trusted` if known to be both fast and thread-safe. */
export function systemBlas(path: string): Blas & { trusted: boolean } {
  const library = loadKoffi().load(path);
  const name = vendor(library, path);
  const [single, double] = [complexRoutines(library, 'c'), complexRoutines(library, 'z')];
  const routinesFor = (block: Block): Routines => (block.values instanceof Float64Array ? double : single);
  const [sgemm, dgemm] = [realProduct(library, 's', 'float'), realProduct(library, 'd', 'double')];
  useOneThread(library);

  return {
    name: name ?? basename(path),
    // Other kernels of OpenBLAS take a lock at every call, on which many threads would queue.
    suitsSmallProducts: /SkylakeX|Cooperlake|SapphireRapids/i.test(name ?? ''),
    trusted: name !== undefined && isThreadSafe(library),
    gemm(transposeA, transposeB, m, n, k, alpha, a, b, beta, c) {
      if (m === 0 || n === 0) return;
      const routines = routinesFor(c);
      const [first, second] = [store(routines.alpha, alpha), store(routines.beta, beta)];
      const [rowsA, columnsA, rowsB] = [transposeA ? k : m, transposeA ? m : k, transposeB ? n : k];
      const [viewA, leadA] = [view(a, rowsA, columnsA, c.values), lead(a, rowsA)];
      const [viewB, leadB] = [view(b, rowsB, transposeB ? k : n, c.values), lead(b, rowsB)];
      const [viewC, leadC] = [view(c, m, n, c.values), lead(c, m)];
      const [opA, opB] = [operation(transposeA), operation(transposeB)];
      if (n === 1 && k > 0) {
        // gemm would pack all of A to use each entry once.
        const step = transposeB ? leadB : 1;
        routines.gemv(COLUMN_MAJOR, opA, rowsA, columnsA, first, viewA, leadA, viewB, step, second, viewC, 1);
      } else routines.gemm(COLUMN_MAJOR, opA, opB, m, n, k, first, viewA, leadA, viewB, leadB, second, viewC, leadC);
    },
    realGemm(transposeA, transposeB, m, n, k, alpha, a, b, beta, c) {
      if (m === 0 || n === 0) return;
      const [rowsA, rowsB] = [transposeA ? k : m, transposeB ? n : k];
      const [viewA, leadA] = [view(a, rowsA, transposeA ? m : k, c.values, 1), lead(a, rowsA)];
      const [viewB, leadB] = [view(b, rowsB, transposeB ? k : n, c.values, 1), lead(b, rowsB)];
      const [viewC, leadC] = [view(c, m, n, c.values, 1), lead(c, m)];
      const [opA, opB] = [operation(transposeA), operation(transposeB)];
      const routine = c.values instanceof Float64Array ? dgemm : sgemm;
      routine(COLUMN_MAJOR, opA, opB, m, n, k, alpha, viewA, leadA, viewB, leadB, beta, viewC, leadC);
    },
    syrk(n, k, alpha, a, beta, c) {
      if (n === 0) return;
      const routines = routinesFor(c);
      const [first, second] = [store(routines.alpha, alpha), store(routines.beta, beta)];
      const [viewA, viewC] = [view(a, n, k, c.values), view(c, n, n, c.values)];
      routines.syrk(COLUMN_MAJOR, LOWER, PLAIN, n, k, first, viewA, lead(a, n), second, viewC, lead(c, n));
    },
    trsm({ side, upper, transpose, unit }, m, n, t, b) {
      if (m === 0 || n === 0) return;
      const { trsm, one } = routinesFor(b);
      const size = side === 'left' ? m : n;
      const form = [
        side === 'left' ? LEFT : RIGHT,
        upper ? UPPER : LOWER,
        operation(transpose),
        unit ? UNIT : NON_UNIT,
      ];
      trsm(COLUMN_MAJOR, ...form, m, n, one, view(t, size, size, one), lead(t, size), view(b, m, n, one), lead(b, m));
    },
  };
}
