// A Gmsh file as a mesh of curved simplices.
import { listOf } from '../../case/suggest.ts';
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import type { Dimension } from '../../math/simplex.ts';
import { mergeDuplicates } from '../duplicates.ts';
import { regroup, tagsByPart } from '../groups.ts';
import { elementsOf, type Mesh } from '../mesh.ts';
import { canonicalMesh } from '../numbering.ts';
import { readSections, type Contents } from './sections.ts';
import type { Kind } from './shapes.ts';
import { describeExcess, splitIntoSimplices } from './split.ts';

export interface MshFile {
  mesh: Mesh;
  /** "2.2", "4.0" or "4.1". */
  version: string;
  binary: boolean;
  /** The count in the file. The mesh drops unused nodes and may add others. */
  nodeCount: number;
  /** The elements in the file, before any is split or merged. */
  counts: Record<Kind, number>;
  notices: string[];
}

/** Of the time that `readMsh` takes. */
const READING_SHARE = 0.6;
const FEW_ENTITIES = 1000;

/** The mesh is in the file's own length unit, and is the same however the file is encoded or numbered. */
export function readMsh(path: string, onStep?: (stage: string, fraction: number) => void): MshFile {
  const contents = readSections(path, (share) => onStep?.('Reading the file', READING_SHARE * share));
  onStep?.('Sorting elements', READING_SHARE);
  const { version, binary, nodes, elements } = contents;
  const excess = describeExcess(elements.lists);
  if (excess) throw new InputError(`${path}: ${excess}`);
  let mesh = canonicalMesh({
    ...splitIntoSimplices(nodes.coordinates.values(), elements.lists),
    groups: contents.names,
    entities: [],
  });
  if (mesh.tetrahedra.count + mesh.triangles.count === 0) {
    throw new InputError(
      `${path}: $Elements holds no surface or volume elements. Mesh with gmsh -2 or -3, and if the model has ` +
        'physical groups, put its surfaces or volumes in one: Gmsh saves only what is in a group.',
    );
  }
  if (!mesh.coordinates.every((coordinate) => Math.abs(coordinate) <= LIMITS.coordinate)) {
    throw new InputError(
      `${path}: a node has a coordinate above ${LIMITS.coordinate}. Repair the geometry and mesh again.`,
    );
  }
  for (const dimension of [3, 2] as const) mesh = findParts(mesh, dimension, contents);
  const notices = listNotices(contents, mesh).map((notice) => `${path}: ${notice}`);
  return { mesh, version, binary, nodeCount: nodes.count, counts: elements.counts, notices };
}

/** Takes a mesh whose parts are still the owners of the file's elements. */
function findParts(given: Mesh, dimension: Dimension, { version, elements, entities }: Contents): Mesh {
  const tagsOf = (owner: number): { physicalTags: number[]; modelTag: number } =>
    version === '2.2'
      ? { physicalTags: [elements.tagPairs[owner].physical], modelTag: elements.tagPairs[owner].entity }
      : (entities.get(dimension, owner) ?? { physicalTags: [], modelTag: owner });
  const { parts: owners, count } = elementsOf(given, dimension);
  // Some converters make up an entity for every element. A faceted model has as many, but with curves between them.
  const hasEntities = entities.hasCurves || new Set(owners).size <= Math.max(FEW_ENTITIES, count / 2);
  const mesh = regroup(given, dimension, (owner) => {
    const { physicalTags, modelTag } = tagsOf(owner);
    return [...physicalTags, hasEntities ? -Math.abs(modelTag) : 0].filter(Boolean);
  });
  if (version !== '2.2') return mesh;
  // This format lists an element once for each of its groups.
  const tags = tagsByPart(mesh, dimension);
  const groupOf = (part: number): number | undefined => tags.get(part)?.find((tag) => tag > 0);
  return mergeDuplicates(mesh, dimension, (part, otherPart) => groupOf(part) !== groupOf(otherPart)).mesh;
}

function listNotices({ elements, entities, version }: Contents, mesh: Mesh): string[] {
  const notices = [];
  const split = (['quadrangles', 'pyramids', 'prisms', 'hexahedra'] as const).filter(
    (kind) => elements.counts[kind] > 0,
  );
  if (split.length > 0) {
    notices.push(`split into simplices: ${split.map((kind) => `${kind} (${elements.counts[kind]})`).join(', ')}.`);
  }
  if (elements.lists.some(({ type }) => type.order < mesh.order)) {
    notices.push(`the elements are of several orders, and all were raised to order ${mesh.order}.`);
  }
  if (elements.partitions.size > 0 && elements.partitions.size < entities.partitionCount) {
    notices.push(
      `the file holds only ${elements.partitions.size} of ${entities.partitionCount} partitions. ` +
        'For the whole model, save it without Mesh.PartitionSplitMeshFiles.',
    );
  }
  const groups = mesh.groups.filter((group) => group.dimension >= 2);
  const empty = groups.filter((group) => group.parts.length === 0);
  if (empty.length > 0) {
    const names = listOf(empty.map((group) => JSON.stringify(group.name ?? group.tag)));
    const cure = ' Format 2.2 loses the groups when Mesh.SaveAll is on: turn it off, or save as 4.1.';
    const allLost = version === '2.2' && empty.length === groups.length;
    notices.push(`these groups have a name but no elements: ${names}.${allLost ? cure : ''}`);
  }
  return notices;
}
