// The sections $MeshFormat and $PhysicalNames, which are text even in a binary file.
import { LIMITS } from '../../limits.ts';
import type { Group } from '../mesh.ts';
import { convertCommand } from './foreign.ts';
import { quote, type Scanner } from './scanner.ts';

export type Version = '2.2' | '4.0' | '4.1';

/** Also tells the scanner how numbers are stored. */
export function readFormat(scanner: Scanner, path: string): Version {
  const line = scanner.textLine() ?? scanner.cutOff();
  const [number, type, sizeBytes] = line.split(/\s+/).map(Number);
  if (!(number > 0) || (type !== 0 && type !== 1) || !(sizeBytes > 0)) {
    scanner.fail(`expected a format line such as "4.1 0 8" but found ${quote(line)}.`);
  }
  const version = number >= 2 && number < 3 ? '2.2' : number === 4 ? '4.0' : number === 4.1 ? '4.1' : undefined;
  if (!version) refuseVersion(scanner, path, String(number));
  if (type === 1 && sizeBytes !== 8 && (sizeBytes !== 4 || version === '2.2')) {
    scanner.fail(`binary numbers of ${sizeBytes} bytes cannot be read.`, 'Save the mesh as text.');
  }
  scanner.encoding = { binary: type === 1, littleEndian: true, sizeBytes };
  if (type === 1) {
    const one = scanner.int();
    if (one !== 1 && one !== 1 << 24) scanner.fail('the header announces binary data, but none follows.');
    scanner.encoding.littleEndian = one === 1;
  }
  return version;
}

export function refuseVersion(scanner: Scanner, path: string, version: string): never {
  return scanner.fail(
    `this is MSH format ${version}; the formats read are 2.2, 4.0 and 4.1.`,
    `Convert it with: ${convertCommand(path)}`,
  );
}

/** A count on a line of its own. */
export function readCountLine(scanner: Scanner, what: string, numbers: number): number {
  const line = scanner.textLine() ?? scanner.cutOff();
  if (!(Number(line) % 1 === 0)) scanner.fail(`expected the number of ${what} but found ${quote(line)}.`);
  return scanner.plausible(Number(line), what, numbers);
}

/** Adds them to `names`. */
export function readPhysicalNames(scanner: Scanner, names: Group[]): void {
  const total = names.length + readCountLine(scanner, 'names', 3);
  scanner.limit(total, LIMITS.meshNames, 'names of groups');
  while (names.length < total) {
    const line = scanner.textLine() ?? scanner.cutOff();
    const match = /^([0-3])\s+-?(\d+)\s+(?:"(.*)"|([^"].*))$/s.exec(line);
    if (!match) scanner.fail(`expected a dimension, a tag and a name, as in 2 1 "skin", but found ${quote(line)}.`);
    const name = match[3] ?? match[4];
    names.push({ dimension: Number(match[1]), tag: Number(match[2]), ...(name && { name }), parts: [] });
  }
}
