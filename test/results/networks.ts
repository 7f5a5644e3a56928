// Networks from formulas, and result folders that hold them.
import { tabulate } from '../../solver/linalg/small/matrix.ts';
import { add, complex, conjugate, divide, magnitude, subtract } from '../../solver/math/complex.ts';
import { ResultFolder } from '../../solver/results/folder.ts';
import { networkTable } from '../../solver/results/network/table.ts';
import { ResultWriter } from '../../solver/results/writer.ts';

/** No two of its entries are the same, so that any mix-up shows. */
export function scrambled(frequency, references, lines = references.map(() => undefined)) {
  const { length } = references;
  const entry = (i, j) =>
    complex(Math.sin(1 + i + 7 * j + frequency / 1e9) / length, Math.cos(3 * i - j) / (2 * length));
  return { frequency, s: tabulate(length, length, entry), references, lines };
}

export function onePort(frequency, ohms, reference = complex(50)) {
  const s = divide(subtract(ohms, conjugate(reference)), add(ohms, reference));
  return { frequency, s: [[s]], references: [reference], lines: [undefined] };
}

export function tableOfNetworks(networks) {
  const tables = networks.map(networkTable);
  return { ...tables[0], values: Float64Array.from(tables.flatMap(({ values }) => [...values])) };
}

/** The largest difference between complex numbers in lists of any depth. */
export function largestGap(a, b) {
  const [ours, theirs] = [a, b].map((numbers) => numbers.flat(Infinity));
  if (ours.length !== theirs.length) return Infinity;
  return ours.reduce((most, value, i) => Math.max(most, magnitude(subtract(value, theirs[i]))), 0);
}

/** Writes the networks that the folder lacks, and is interrupted at `stopAt`. */
export function writeNetworks(path, networks, stopAt = networks.length) {
  const folder = new ResultFolder(path);
  try {
    const writer = new ResultWriter(folder, {
      fingerprint: 'network',
      facts: { name: 'Network', frequencies: networks.length, threads: 1, blas: 'wasm', warnings: [], notices: [] },
      input: path,
      inputMesh: path,
      solvedCase: {},
      companions: new Map(),
      tables: ['network'],
      tags: networks.map((_, i) => `${i}`),
      startedAt: 0,
      onNotice() {},
    });
    for (const network of networks.slice(writer.solved, stopAt))
      writer.add({ tables: [networkTable(network)], network, fields: [], residual: 0, iterations: 0 });
    if (stopAt < networks.length) writer.stop('interrupted');
    return writer.summary;
  } finally {
    folder.close();
  }
}
