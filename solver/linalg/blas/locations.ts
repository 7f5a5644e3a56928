// Where tuned BLAS libraries are usually installed, best first. A bare name is left to the system's loader.
import { join } from 'node:path';

function under(variable: string, folder: string, names: string[]): string[] {
  const root = process.env[variable];
  return root ? names.map((name) => join(root, folder, name)) : [];
}

export function usualLibraries(): string[] {
  if (process.platform === 'darwin') {
    return [
      '/System/Library/Frameworks/Accelerate.framework/Accelerate',
      '/opt/homebrew/opt/openblas/lib/libopenblas.dylib',
      '/usr/local/opt/openblas/lib/libopenblas.dylib',
    ];
  }
  if (process.platform === 'win32') {
    const names = ['libopenblas.dll', 'openblas.dll', 'mkl_rt.2.dll', 'mkl_rt.dll'];
    return [...names, ...under('CONDA_PREFIX', join('Library', 'bin'), names), ...under('MKLROOT', 'bin', names)];
  }
  // Fedora's libopenblas is built without threads, and libopenblasp with them, which also makes it safe to share.
  const names = ['libopenblasp.so.0', 'libopenblas.so.0', 'libopenblas.so', 'libmkl_rt.so.2', 'libmkl_rt.so'];
  return [
    ...names,
    ...under('CONDA_PREFIX', 'lib', names),
    ...under('MKLROOT', 'lib', names),
    '/opt/intel/oneapi/mkl/latest/lib/libmkl_rt.so',
    '/opt/OpenBLAS/lib/libopenblas.so',
    'libblis.so.4',
    'libblas.so.3',
  ];
}
