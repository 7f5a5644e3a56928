// MSH files that Gmsh itself does not write: other byte orders, word sizes, tags and faults.

/** Rows of format 2.2: [tag, x, y, z] and [type, physical tag, ...node tags]. */
export interface Rows {
  nodes: number[][];
  elements: number[][];
}

export function parseRows(text: string): Rows {
  const rows = (name: string) =>
    text
      .split(`$${name}\n`)[1]
      .split('\n$End')[0]
      .split('\n')
      .slice(1)
      .map((line) => line.split(' ').map(Number));
  return { nodes: rows('Nodes'), elements: rows('Elements').map((row) => [row[1], row[3], ...row.slice(3 + row[2])]) };
}

export function writeText({ nodes, elements }: Rows): string {
  return [
    ['$MeshFormat', '2.2 0 8', '$EndMeshFormat'],
    ['$Nodes', nodes.length, ...nodes.map((row) => row.join(' ')), '$EndNodes'],
    ['$Elements', elements.length, ...elements.map(([type, ...rest], i) => [i + 1, type, 1, ...rest].join(' '))],
    ['$EndElements', ''],
  ]
    .flat()
    .join('\n');
}

/** Without groups, and with each element in a block of its own. */
export function writeBinary({ nodes, elements }: Rows, version: string, bigEndian: boolean, sizeBytes: number): Buffer {
  const bytes = (array: ArrayBufferView, width: number) => {
    const buffer = Buffer.from(array.buffer);
    return !bigEndian ? buffer : width === 4 ? buffer.swap32() : buffer.swap64();
  };
  const int = (...values: number[]) => bytes(Int32Array.from(values), 4);
  const size = (...values: number[]) =>
    sizeBytes === 4 ? int(...values) : bytes(BigInt64Array.from(values, BigInt), 8);
  const double = (values: number[]) => bytes(Float64Array.from(values), 8);
  const section = (name: string, parts: (Buffer | string)[]) => [`$${name}\n`, ...parts, `\n$End${name}\n`];
  const [n, m] = [nodes.length, elements.length];
  const taggedNodes = nodes.flatMap(([tag, ...point]) => [int(tag), double(point)]);
  const body = {
    '2.2': [
      [`${n}\n`, ...taggedNodes],
      [`${m}\n`, ...elements.map(([type, , ...tags], i) => int(type, 1, 0, i + 1, ...tags))],
    ],
    '4.0': [
      [size(1, n), int(1, 3, 0), size(n), ...taggedNodes],
      [size(m, m), ...elements.flatMap(([type, , ...tags], i) => [int(1, 3, type), size(1), int(i + 1, ...tags)])],
    ],
    '4.1': [
      [
        size(1, n, 1, n),
        int(3, 1, 0),
        size(n, ...nodes.map(([tag]) => tag)),
        ...nodes.map((row) => double(row.slice(1))),
      ],
      [size(m, m, 1, m), ...elements.flatMap(([type, , ...tags], i) => [int(3, 1, type), size(1, i + 1, ...tags)])],
    ],
  }[version]!;
  const parts = [
    ...section('MeshFormat', [`${version} 1 ${sizeBytes}\n`, int(1)]),
    ...section('Nodes', body[0]),
    ...section('Private', [Buffer.from('\0\xff\n$Nodes\n$End\n\x80', 'latin1')]),
    ...section('Elements', body[1]),
  ];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}
