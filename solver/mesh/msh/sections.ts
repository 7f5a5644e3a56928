// The walk through the sections of a MSH file (Gmsh manual, "MSH file format").
import { InputError } from '../../errors.ts';
import type { Group } from '../mesh.ts';
import { ByteSource } from './byte-source.ts';
import { FileElements } from './elements.ts';
import { Entities } from './entities.ts';
import { describeForeignFile } from './foreign.ts';
import { readFormat, readPhysicalNames, refuseVersion, type Version } from './header.ts';
import { Nodes } from './nodes.ts';
import { quote, Scanner } from './scanner.ts';

export interface Contents {
  version: Version;
  binary: boolean;
  names: Group[];
  entities: Entities;
  nodes: Nodes;
  elements: FileElements;
}

/** Elements below the dimension `lowest` are only counted. */
export function readSections(path: string, onRead?: (fraction: number) => void, lowest = 2): Contents {
  const source = new ByteSource(path, onRead);
  try {
    const scanner = new Scanner(path, source);
    if (!findFormat(scanner, path)) {
      throw new InputError(`${path}, line 1: ${describeForeignFile(path, source.head, source.size)}`);
    }
    const version = readFormat(scanner, path);
    closeSection(scanner);
    const nodes = new Nodes();
    const contents: Contents = {
      version,
      binary: scanner.encoding.binary,
      names: [],
      entities: new Entities(),
      nodes,
      elements: new FileElements(scanner, nodes, lowest),
    };
    let hasElements = false;
    while (openSection(scanner)) {
      readSection(scanner, contents);
      closeSection(scanner);
      hasElements ||= scanner.section === 'Elements';
    }
    if (!hasElements) {
      scanner.fail(
        'the file ends without an $Elements section, so it is cut off or was saved before meshing.',
        'Mesh the model (gmsh -2 or -3) and save it again.',
      );
    }
    return contents;
  } finally {
    source.close();
  }
}

/** Passes the comments at the top of the file. Returns whether $MeshFormat follows them. */
function findFormat(scanner: Scanner, path: string): boolean {
  for (let line = scanner.textLine(); line !== undefined; line = scanner.textLine()) {
    if (/^(#|\/\/)/.test(line)) continue;
    if (!/^\$\w+$/.test(line)) return false;
    scanner.section = sectionOf(line);
    if (line === '$MeshFormat') return true;
    if (line === '$NOD' || line === '$NOE') refuseVersion(scanner, path, '1.0');
    scanner.skipSection();
    closeSection(scanner);
  }
  return false;
}

/** Like Gmsh, this passes over text between sections. */
function openSection(scanner: Scanner): boolean {
  scanner.section = '';
  for (let line = scanner.textLine(); line !== undefined; line = scanner.textLine()) {
    if (!line.startsWith('$')) continue;
    if (line.startsWith('$End')) scanner.fail(`${quote(line)} closes a section that was never opened.`);
    scanner.section = sectionOf(line);
    return true;
  }
  return false;
}

/** Messages name it, so an endless name is known by its start. */
function sectionOf(line: string): string {
  return /^\$(\w{0,100})/.exec(line)?.[1] ?? '';
}

function readSection(scanner: Scanner, contents: Contents): void {
  const { version, entities, nodes, elements } = contents;
  switch (scanner.section) {
    case 'PhysicalNames':
      return readPhysicalNames(scanner, contents.names);
    case 'Entities':
    case 'PartitionedEntities':
      if (version === '2.2') return scanner.skipSection();
      return entities.read(scanner, version, scanner.section === 'PartitionedEntities');
    case 'Nodes':
    case 'ParametricNodes':
      return nodes.read(scanner, version);
    case 'Elements':
      return elements.read(version, entities);
    default:
      return scanner.skipSection();
  }
}

function closeSection(scanner: Scanner): void {
  const closing = `$End${scanner.section}`;
  const line = scanner.textLine() ?? '';
  if (line.startsWith(closing)) return;
  if (closing.startsWith(line)) scanner.cutOff();
  scanner.fail(`expected ${closing} but found ${quote(line)}, so the section holds more than its header announces.`);
}
