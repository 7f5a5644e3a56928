// Gives each face of metal to the conductor that names it, or that it is joined to.
import type { Place } from '../../case/document.ts';
import { gather, type Finding } from '../../errors.ts';
import { groupByLabel, listAt } from '../../linalg/sparse/lists.ts';
import { vectorAt } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { findingAt } from '../model/finding-at.ts';
import { facesNamed } from '../model/named.ts';
import { conducts, isMetalCell } from './dielectrics.ts';
import { cornersOf, FACE, fieldCellsOf, middleOf } from './faces.ts';
import type { Electrode, ElectrostaticSettings } from './settings.ts';
import { describeMetal, refuseAny } from './wording.ts';

/** An electrode, or a grounded part of the surroundings. */
export interface Owner extends Pick<Electrode, 'role' | 'place'> {
  /** As it stands in a sentence. */
  title: string;
}

export interface Ownership {
  /** The electrodes come first, in their order. */
  owners: Owner[];
  /** For each face, an index into `owners`, or −1. */
  ofFace: Int32Array;
}

interface Contact {
  owners: number[];
  vertex: number;
  face: number;
  isDirect: boolean;
}

/** `isCased` says whether the unnamed outer faces are grounded. */
export function findOwners(
  model: Model,
  kinds: Uint8Array,
  settings: ElectrostaticSettings,
  isCased: boolean,
): Ownership {
  const { electrodes, top } = settings;
  const named = gather(
    electrodes.map(
      ({ surfaces }) =>
        (): Int32Array =>
          facesNamed(model, surfaces),
    ),
  );
  const isNamed = new Set(named.flatMap((faces) => [...faces]));
  const unnamed = (kind: number): Int32Array =>
    indicesWhere(kinds.length, (face) => kinds[face] === kind && !isNamed.has(face));
  const owners: Owner[] = [
    ...electrodes.map(({ role, place, name }) => ({ role, place, title: `"${name}"` })),
    { role: 'ground', place: top.at('study', 'outer'), title: 'the grounded outer faces' },
    { role: 'ground', place: top, title: 'a plane that is at zero volts' },
  ];
  const loose = [...unnamed(FACE.metal), ...unnamed(FACE.hollow)];
  const spread = new Spread(model, loose, (a, b) => owners[a].role === 'ground' && owners[b].role === 'ground');
  spread.from([...named, isCased ? unnamed(FACE.outer) : [], unnamed(FACE.groundedPlane)].entries());
  refuseAny([...spread.contacts.values()], (contact) => describeContact(model, owners, contact));

  const { ofFace } = spread;
  const [heir, rival] = electrodes.filter(({ surfaces }) => surfaces.some(({ key }) => key === '*'));
  if (rival) throw rival.place.at('surface').error(`"*" belongs to "${heir.name}" already. Name this one's surfaces.`);
  const strays: number[] = [];
  for (const face of loose.filter((each) => ofFace[each] < 0 && (heir || fieldCellsOf(model, each).length > 0))) {
    if (ofFace[face] >= 0) continue;
    spread.from([[heir ? heir.number - 1 : 0, [face]]]);
    if (!heir) strays.push(face);
  }
  refuseAny(strays, (face) => describeStray(model, top.at('study', 'conductors'), face, kinds[face] === FACE.hollow));
  return { owners, ofFace };
}

/** Passes owners on from face to face of loose metal, through their vertices, and notes where two meet. */
class Spread {
  readonly ofFace: Int32Array;
  /** The first of each pair of owners. */
  readonly contacts = new Map<string, Contact>();
  private readonly model: Model;
  private readonly mayTouch: (a: number, b: number) => boolean;
  private readonly ofVertex: Int32Array;
  private readonly looseAt: (vertex: number) => Int32Array;

  constructor(model: Model, loose: number[], mayTouch: Spread['mayTouch']) {
    [this.model, this.mayTouch] = [model, mayTouch];
    this.ofFace = new Int32Array(model.topology.faceCount).fill(-1);
    this.ofVertex = new Int32Array(model.mesh.coordinates.length / 3).fill(-1);
    const corners = groupByLabel(
      Int32Array.from(loose.flatMap((face) => [...cornersOf(model, face)])),
      this.ofVertex.length,
    );
    this.looseAt = (vertex) => listAt(corners, vertex).map((corner) => loose[Math.floor(corner / 3)]);
  }

  from(seeds: Iterable<[owner: number, faces: Iterable<number>]>): void {
    const { ofFace, ofVertex, contacts } = this;
    const reached: number[] = [];
    const claim = (face: number, owner: number, isDirect: boolean): void => {
      ofFace[face] = owner;
      for (const vertex of cornersOf(this.model, face)) {
        const other = ofVertex[vertex];
        if (other < 0) ofVertex[reached[reached.push(vertex) - 1]] = owner;
        if (other < 0 || other === owner || this.mayTouch(other, owner)) continue;
        const owners = [other, owner].sort((a, b) => a - b);
        if (!contacts.has(owners.join())) contacts.set(owners.join(), { owners, vertex, face, isDirect });
      }
    };
    for (const [owner, faces] of seeds) for (const face of faces) claim(face, owner, true);
    for (const vertex of reached)
      for (const face of this.looseAt(vertex)) if (ofFace[face] < 0) claim(face, ofVertex[vertex], false);
  }
}

function describeContact(model: Model, all: Owner[], { owners, vertex, face, isDirect }: Contact): Finding {
  const [first, second] = owners.map((owner) => all[owner]);
  const how = isDirect ? 'touch' : `are joined by ${describeMetal(model, face)}`;
  const cure =
    (!isDirect && conductivityCure(model, face)) ||
    `Leave a gap between them, or ${second.role === 'ground' ? `make ${first.title} a ground` : 'list their surfaces as one conductor'}.`;
  const place = vectorAt(model.mesh.coordinates, vertex);
  return findingAt(
    model,
    first.place,
    place,
    (where) => `${first.title} and ${second.title} ${how} at ${where}, so they cannot have different voltages. ${cure}`,
  );
}

function describeStray(model: Model, key: Place, face: number, isHollow: boolean): Finding {
  const what = isHollow ? `the wall of an unmeshed hollow, ${describeMetal(model, face)},` : describeMetal(model, face);
  const other = isHollow ? 'If it insulates, make it "pmc".' : conductivityCure(model, face);
  const cure = `List it here as a terminal or a ground, or as "floating" if it is meant to have no charge. ${other}`;
  return findingAt(model, key, middleOf(model, face), (where) =>
    `${what} at ${where} is a floating conductor: it is not in this list, and touches nothing that is. ${cure}`.trim(),
  );
}

function conductivityCure(model: Model, face: number): string {
  const cells = [...model.topology.faceCells.subarray(2 * face, 2 * face + 2)].filter((cell) =>
    isMetalCell(model, cell),
  );
  const material = cells
    .map((cell) => model.materials[model.cellMaterial[cell]])
    .find((each) => each && conducts(each));
  return material ? `If "${material.name}" is meant as a dielectric, remove its conductivity.` : '';
}
