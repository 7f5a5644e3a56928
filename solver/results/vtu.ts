// Fields in VTK's XML format for unstructured grids, with each array inline: base64 of its byte count and its bytes.
import { endianness } from 'node:os';
import type { Field, Quantity } from './results.ts';

type Values = Float64Array | Int32Array | Uint8Array;
type Piece = string | Buffer;

/** VTK's numbers for the straight triangle and tetrahedron, by their vertex count. */
const CELL_TYPES = { 3: 5, 4: 10 };
/** A multiple of three, so that pieces of base64 join without padding. */
const PIECE_BYTES = 3 * 2 ** 20;

export function vtuFile({ points, cells, verticesPerCell, quantities }: Field): Buffer {
  const cellCount = cells.length / verticesPerCell;
  const byteOrder = endianness() === 'LE' ? 'LittleEndian' : 'BigEndian';
  const scalars = quantities.length > 0 ? ` Scalars="${escapeXml(scalarOf(quantities[0]))}"` : '';
  const pieces: Piece[] = [
    '<?xml version="1.0"?>\n',
    `<VTKFile type="UnstructuredGrid" version="1.0" byte_order="${byteOrder}" header_type="UInt64">\n`,
    `<UnstructuredGrid>\n<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cellCount}">\n`,
    `<PointData${scalars}>\n`,
    ...quantities.flatMap(arraysOf),
    '</PointData>\n<Points>\n',
    ...dataArray('Points', points, 3, 'm'),
    '</Points>\n<Cells>\n',
    ...dataArray('connectivity', cells),
    ...dataArray(
      'offsets',
      Int32Array.from({ length: cellCount }, (_, cell) => (cell + 1) * verticesPerCell),
    ),
    ...dataArray('types', new Uint8Array(cellCount).fill(CELL_TYPES[verticesPerCell])),
    '</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n',
  ];
  return Buffer.concat(pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : piece)));
}

function scalarOf({ name, components, isReal }: Quantity): string {
  return isReal && components === 1 ? name : `${name}_magnitude`;
}

function arraysOf({ name, unit, components, values, isReal }: Quantity): Piece[] {
  const part = (offset: number): Float64Array =>
    new Float64Array(values.length / 2).map((_, i) => values[2 * i + offset]);
  if (isReal && components === 1) return dataArray(name, part(0), 1, unit);
  const magnitudes = new Float64Array(values.length / (2 * components)).map((_, point) => {
    let sum = 0;
    for (let at = 2 * components * point; at < 2 * components * (point + 1); at++) sum += values[at] ** 2;
    return Math.sqrt(sum);
  });
  return [
    ...dataArray(isReal ? name : `${name}_real`, part(0), components, unit),
    ...(isReal ? [] : dataArray(`${name}_imaginary`, part(1), components, unit)),
    ...dataArray(`${name}_magnitude`, magnitudes, 1, unit),
  ];
}

function dataArray(name: string, values: Values, components = 1, unit = ''): Piece[] {
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const count = new BigUint64Array([BigInt(values.byteLength)]);
  const bytes = Buffer.concat(
    [count, values].map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)),
  );
  const encoded = Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, i) =>
    Buffer.from(bytes.toString('base64', i * PIECE_BYTES, (i + 1) * PIECE_BYTES)),
  );
  const label = `Name="${escapeXml(name)}"${unit && ` Unit="${escapeXml(unit)}"`}`;
  return [
    `<DataArray type="${type}" ${label} NumberOfComponents="${components}" format="binary">\n`,
    ...encoded,
    '\n</DataArray>\n',
  ];
}

function escapeXml(text: string): string {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
