// The volumes that conduct heat or bear loads: those whose material has the constants for it.
import type { Place } from '../../case/document.ts';
import { quoteAll } from '../../case/suggest.ts';
import { InputError, type Finding } from '../../errors.ts';
import { curvedCellTest } from '../../fem/mapping.ts';
import { groupByLabel, listAt } from '../../linalg/sparse/lists.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { METAL, type Bulk, type Model } from '../../maxwell/model.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { listGroups } from '../../mesh/keys.ts';
import { verticesOf, type Mesh } from '../../mesh/mesh.ts';
import { centroid, describePlace } from '../../mesh/place.ts';
import { smallestGroups } from '../model/coverage.ts';
import { resolveKeys } from '../model/groups.ts';
import { facesNamed, skinOf, type Named } from '../model/named.ts';

/** The top of the case, and its "regions". */
export interface BodySetting {
  top: Place;
  regions: Record<string, string>;
}

const EXAMPLES: Record<keyof Bulk, string> = {
  thermalConductivity: '167 for aluminium, in W/(m K)',
  density: '2700 for aluminium, in kg/m³',
  specificHeat: '896 for aluminium, in J/(kg K)',
  youngModulus: '"69 GPa" for aluminium',
  poissonRatio: '0.33 for aluminium',
};

export class Body {
  readonly cells: Int32Array;
  readonly skin: Int32Array;
  /** The names of its regions, and the region of each of its cells. */
  readonly regions: { names: string[]; of: Int32Array };
  readonly notices: Finding[] = [];
  private readonly model: Model;
  private readonly top: Place;
  private readonly isIn: Uint8Array;

  /** Metal, air and matched layers are left out unless they have `key`. Any other material must have it. */
  constructor(model: Model, { top, regions }: BodySetting, key: keyof Bulk) {
    const { materials, cellMaterial } = model;
    [this.model, this.top] = [model, top];
    const isIdle = materials.map(({ name, layer, bulk }) => layer || (name === 'air' && bulk?.[key] === undefined));
    this.isIn = Uint8Array.from(cellMaterial, (material) => Number(material !== METAL && !isIdle[material]));
    this.cells = indicesWhere(cellMaterial.length, (cell) => this.isIn[cell] > 0);
    if (this.cells.length === 0) {
      const cause = `no volume has a material with "${key}"; "air", "pec" and sheets take no part in this study.`;
      throw top.at('regions').error(`${cause} Give a body a material with that key, such as ${EXAMPLES[key]}.`);
    }
    this.require([key], 'this study');
    this.skin = skinOf(model, this.cells);
    this.regions = regionsOf(model.mesh, this.cells, { top, regions });
    const others = new Set(cellMaterial.filter((_, cell) => !this.isIn[cell]));
    const leftOut = new Set([...others].map((material) => materials[material]?.name ?? 'pec'));
    // Metal solids are not even meshed.
    if (Object.values(top.at('regions').value ?? {}).includes('pec')) leftOut.add('pec');
    if (leftOut.size === 0) return;
    const message = `The volumes of ${quoteAll([...leftOut])} are left out of the body. To include one, give it a material with "${key}".`;
    this.notices.push({ message, path: ['regions'] });
  }

  has(cell: number): boolean {
    return this.isIn[cell] > 0;
  }

  /** How many of its cells lie on a face. */
  sidesOn(face: number): number {
    const { faceCells } = this.model.topology;
    return Number(this.has(faceCells[2 * face])) + Number(this.has(faceCells[2 * face + 1]));
  }

  /** Refuses the materials of some cells that lack a constant which `purpose` needs. */
  require(keys: (keyof Bulk)[], purpose: string, cells = this.cells): void {
    const { materials, cellMaterial } = this.model;
    const firstCells = new Map(Array.from(cells.toReversed(), (cell) => [cellMaterial[cell], cell]));
    const faults = [...firstCells].flatMap(([material, cell]) => {
      const { name, bulk } = materials[material];
      const lacks = (key: keyof Bulk): Finding => ({
        ...this.top
          .at('materials', name, key)
          .finding(`the material "${name}" has no "${key}", which ${purpose} needs. Add it, such as ${EXAMPLES[key]}.`),
        place: this.centreOf(cell),
      });
      return keys.filter((key) => bulk?.[key] === undefined).map(lacks);
    });
    if (faults.length > 0) throw new InputError(faults);
  }

  /** Those of the named faces that lie on its skin, or also within it. Each key must have some. */
  faces(names: Named[], where: 'skin' | 'anywhere'): Int32Array {
    const counts = (face: number): boolean => (where === 'skin' ? this.sidesOn(face) === 1 : this.sidesOn(face) > 0);
    for (const named of names.filter(({ key }) => key !== '*')) {
      const faces = facesNamed(this.model, [named]);
      if (faces.some(counts)) continue;
      throw named.place.error(
        faces.some((face) => this.sidesOn(face) > 0)
          ? `"${named.key}" lies inside the body, and this needs an outer face. Name one.`
          : `"${named.key}" does not touch the body; "air", "pec" and sheets are no part of it. Name a face of the body.`,
      );
    }
    return facesNamed(this.model, names).filter(counts);
  }

  /** The sets of cells that hang together by faces, each with those among `faces` that lie on it. */
  pieces(): { cells: Int32Array; among: (faces: Int32Array) => Int32Array }[] {
    const { faceCount, faceCells } = this.model.topology;
    const sets = new DisjointSets(this.isIn.length);
    for (let face = 0; face < faceCount; face++)
      if (this.sidesOn(face) === 2) sets.merge(faceCells[2 * face], faceCells[2 * face + 1]);
    const { count, labels } = sets.intoLabels();
    const members = groupByLabel(labels, count);
    return [...new Set(this.cells.map((cell) => labels[cell]))].map((label) => ({
      cells: listAt(members, label),
      among: (faces) =>
        faces.filter((face) => labels[faceCells[2 * face]] === label || labels[faceCells[2 * face + 1]] === label),
    }));
  }

  /** Completes a sentence that begins with the name and the place of some of its cells. */
  blame(cells: Int32Array, at: Place, cause: string): Finding {
    const own = new Set(cells);
    const regions = new Set(this.regions.of.filter((_, element) => own.has(this.cells[element])));
    const [names, place] = [[...regions].map((region) => this.regions.names[region]), this.centreOf(cells[0])];
    return { ...at.finding(`the body of ${quoteAll(names)}, at ${describePlace(place, this.model)}, ${cause}`), place };
  }

  /**
   * The highest of orders 2 to 4 that has at most `budgets[order]` functions. A curved cell bends and turns freely only
   * at the order of its geometry, so below that the next lower order's budget counts.
   */
  affordableOrder(budgets: Record<3 | 4, number>): number {
    const { mesh, topology } = this.model;
    const distinct = (entities: Int32Array, each: number, of = each): number =>
      new Set(Array.from(this.cells).flatMap((cell) => [...entities.subarray(of * cell, of * cell + each)])).size;
    if (this.cells.length > budgets[3]) return 2;
    const vertices = distinct(mesh.tetrahedra.nodes, 4, mesh.tetrahedra.nodes.length / mesh.tetrahedra.count);
    const [edges, faces] = [distinct(topology.cellEdges, 6), distinct(topology.cellFaces, 4)];
    const isCurved = mesh.order >= 4 && this.cells.some(curvedCellTest(mesh));
    if (vertices + 3 * edges + 3 * faces + this.cells.length <= budgets[isCurved ? 3 : 4]) return 4;
    return vertices + 2 * edges + faces <= budgets[3] ? 3 : 2;
  }

  centreOf(cell: number): ReturnType<typeof centroid> {
    return centroid(this.model.mesh.coordinates, verticesOf(this.model.mesh, 3, cell));
  }
}

/** A region is what one key of "regions" names. What "*" covers is parted by the mesh's groups. */
function regionsOf(mesh: Mesh, cells: Int32Array, { top, regions }: BodySetting): Body['regions'] {
  const { keyOfPart } = resolveKeys(mesh, 3, new Map(Object.entries(regions)), () => top);
  const groups = listGroups(mesh, 3);
  const smallest = smallestGroups(groups);
  const nameOf = (part: number): string => {
    const named = groups.find(({ aliases }) => aliases.includes(keyOfPart.get(part) ?? '*'));
    const group = named && groups.find(({ parts }) => parts.join() === named.parts.join());
    return (group ?? smallest.get(part))?.label ?? 'body';
  };
  const parts = cells.map((cell) => mesh.tetrahedra.parts[cell]);
  const nameOfPart = new Map([...new Set(parts)].map((part) => [part, nameOf(part)]));
  const names = [...new Set(nameOfPart.values())].sort(new Intl.Collator('en', { numeric: true }).compare);
  const numbers = new Map([...nameOfPart].map(([part, name]) => [part, names.indexOf(name)]));
  return { names, of: parts.map((part) => numbers.get(part) as number) };
}

/** For a study that solves no wave. */
export function waveKeyNotices({ boundaries, ports }: Model): Finding[] {
  const stated = boundaries.some(({ type }) => type !== 'open');
  if (!stated && ports.length === 0) return [];
  const message = 'Boundaries, sheets, ports and lumped elements act only on waves, and take no part in this study.';
  return [{ message, path: [ports.length > 0 ? 'ports' : 'boundaries'] }];
}
