// What each face of a mesh looks like under a case, and which group a click on it means.
import { bodyAssignment, groupsOfPart, surfaceAssignment, type Assignment } from '../../solver/case/assignments.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { Facets, Scene, SceneGroup, SceneSurface, SectionPiece } from '../../solver/results/scene.ts';
import { groupNamed, itemOf } from '../model/groups.ts';
import { portAt, portItem } from '../model/ports.ts';
import { itemId, type Item } from '../model/selection.ts';
import { ownerOf } from '../model/solids/keys.ts';
import { boundaryNamed } from '../setup/boundaries.ts';
import type { Settings } from './settings.ts';

export interface Face {
  key: string;
  facets: Facets;
  /** It lies in the clip plane. */
  isSection: boolean;
  /** It is a curve of a flat mesh. */
  isLine?: boolean;
  /** Whether it is an outer wall with air behind it, or something that such walls could hide. */
  role?: 'casing' | 'contents';
  colour: string;
  /** A material, a kind of boundary, or undefined if the case must still say. */
  value?: string;
  /** What a click means, and what it selects: that group, or the solid that it is the whole of. */
  group?: SceneGroup;
  item?: Item;
  /** The narrowest group that it is in. */
  own?: SceneGroup;
  /** Such as "coating: absorber". */
  text: string;
  part?: number;
  bodies: number[];
}

export interface Choices {
  hidden: ReadonlySet<string>;
  picks: Settings['picks'];
  /** The names of the case's solids, if it has any. */
  solids?: ReadonlySet<string>;
}

/** A face keeps its own item. Bodies, coats and sheets stand for their solids. */
function itemFor(group: SceneGroup | undefined, { solids }: Choices): Item | undefined {
  if (!group) return undefined;
  const name = ownerOf(group.key);
  const isWhole = solids?.has(name) && (group.dimension === 3 || !group.key.includes('.'));
  return isWhole ? { kind: 'solid', name } : itemOf(group);
}

/** Of the groups of a solid's face, Faces takes the narrowest. Else it is the one with a boundary, or the whole sheet. */
function groupOfFace(scene: Scene, surface: SceneSurface, own: Assignment, choices: Choices): SceneGroup | undefined {
  const { part, keys } = surface;
  if (!keys) return part === undefined ? undefined : groupsOfPart(scene, 2, part).at(0);
  const named = choices.picks === 'auto' ? keys.find((key) => key === own.key) : undefined;
  const whole = named ?? keys.find((key) => ownerOf(key) === key);
  return groupNamed(scene, 2, (choices.picks === 'faces' ? undefined : whole) ?? keys[0]);
}

function isHidden(scene: Scene, dimension: 2 | 3, part: number | undefined, { hidden }: Choices): boolean {
  if (part === undefined || hidden.size === 0) return false;
  return groupsOfPart(scene, dimension, part).some((group) => hidden.has(itemId(itemOf(group))));
}

/** Metal has no volume in a mesh, so a body that is hidden takes along the skin that stands for it. */
export function withSkins(hidden: Choices['hidden'], scene: Scene): Choices['hidden'] {
  const isGone = (key: string): boolean =>
    hidden.has(itemId({ kind: 'group', dimension: 3, key })) && !groupNamed(scene, 3, key);
  return new Set([...hidden, ...scene.groups.filter(({ key }) => isGone(key)).map((group) => itemId(itemOf(group)))]);
}

function caption(group: SceneGroup | undefined, { value, key, port }: Assignment): string {
  if (port) return `${group?.label ?? port.key}: ${port.label}`;
  const name = group?.dimension !== 3 || value === 'pec' ? (boundaryNamed(value)?.brief ?? value) : value;
  const state = name === undefined ? 'unassigned' : key === undefined ? `${name}, by default` : name;
  return `${group?.label ?? 'Unnamed wall'}: ${state}`;
}

/** A face stays while one of its bodies is shown. With a boundary of its own, or lying free, it needs none. */
export function visibleFaces(draft: CaseDraft, scene: Scene, choices: Choices): Face[] {
  const faces = facesOf(draft, scene, choices);
  const faceIds = scene.groups.filter(({ dimension }) => dimension === 2).map((group) => itemId(itemOf(group)));
  const hidden = new Set(faceIds.filter((id) => choices.hidden.has(id)));
  if (faces.length > 0 || hidden.size === 0) return faces;
  // A plain face has been isolated, which hides its body too.
  return facesOf(draft, scene, { ...choices, hidden }).filter(({ part }) => part !== undefined);
}

function facesOf(draft: CaseDraft, scene: Scene, choices: Choices): Face[] {
  return scene.surfaces.flatMap((surface, index) => {
    const { part, isLine } = surface;
    const own = surfaceAssignment(draft, scene, surface);
    const hasBoundary = own.value !== 'open' && (own.key !== undefined || surface.enclosesVoid);
    const isItsOwn = hasBoundary || surface.bodies.length === 0 || isLine === true;
    // Air comes last, so that an interface with it looks like the other side.
    const bodies = surface.bodies
      .filter((body) => !isHidden(scene, 3, body, choices))
      .map((body) => ({ body, ...bodyAssignment(draft, scene, body) }))
      .sort((a, b) => Number(a.value === 'air') - Number(b.value === 'air'));
    if (isHidden(scene, 2, part, choices) || (!isItsOwn && bodies.length === 0)) return [];

    const faceGroup = own.port ? groupNamed(scene, 2, own.port.key) : groupOfFace(scene, surface, own, choices);
    const bodyGroup = bodies.length === 0 ? undefined : groupsOfPart(scene, 3, bodies[0].body).at(0);
    const wantsFace = choices.picks === 'auto' ? isItsOwn : choices.picks === 'faces';
    const group = wantsFace ? (faceGroup ?? bodyGroup) : (bodyGroup ?? faceGroup);
    const { colour, value } = isItsOwn || surface.coating !== undefined ? own : bodies[0];
    const text = caption(group, group?.dimension === 3 ? bodies[0] : own);
    const shown = value === 'coated' ? (surface.coating ?? value) : value;
    const face = { key: `surface ${index}`, facets: surface, isSection: false, isLine, part, bodies: surface.bodies };
    const item = own.port && group === faceGroup ? portItem(own.port) : itemFor(group, choices);
    const narrowest = own.port ? faceGroup : groupOfFace(scene, surface, own, { ...choices, picks: 'faces' });
    const isOuter = surface.bodies.length === 1 && !surface.enclosesVoid;
    const isCasing = isOuter && hasBoundary && bodies.at(0)?.value === 'air';
    const role = own.port || value === 'air' ? undefined : isCasing ? 'casing' : isOuter ? undefined : 'contents';
    return [{ ...face, role, colour, value: shown, group, item, own: narrowest, text }];
  });
}

/** Whether a casing with no opening has something in it. */
export function hidesContents(faces: Face[]): boolean {
  const isOpen = faces.some(({ value, bodies, isSection }) => value === 'air' && bodies.length === 1 && !isSection);
  return !isOpen && faces.some(({ role }) => role === 'contents');
}

export function sectionFaces(draft: CaseDraft, scene: Scene, pieces: SectionPiece[], choices: Choices): Face[] {
  return pieces
    .filter(({ body }) => !isHidden(scene, 3, body, choices))
    .map((piece) => {
      const [assignment, group] = [bodyAssignment(draft, scene, piece.body), groupsOfPart(scene, 3, piece.body).at(0)];
      const face = { key: `section ${piece.body}`, facets: piece, isSection: true, bodies: [piece.body] };
      const { colour, value } = assignment;
      return { ...face, colour, value, group, item: itemFor(group, choices), text: caption(group, assignment) };
    });
}

/** The faces of a selected group, solid or port, or of all that a selected material fills. */
export function selectedFaces(draft: CaseDraft, scene: Scene, faces: Face[], item: Item | undefined): Face[] {
  if (item?.kind === 'material')
    return faces.filter(({ bodies }) => bodies.some((body) => bodyAssignment(draft, scene, body).value === item.name));
  if (item?.kind === 'port')
    return selectedFaces(draft, scene, faces, { kind: 'group', dimension: 2, key: portAt(draft, item)?.key ?? '' });
  const ofSolid = ({ key }: SceneGroup): boolean => item?.kind === 'solid' && ownerOf(key) === item.name;
  const groups = item?.kind === 'group' ? [groupNamed(scene, item.dimension, item.key)] : scene.groups.filter(ofSolid);
  const [skins, volumes] = [2, 3].map(
    (dimension) =>
      new Set<number | undefined>(groups.flatMap((group) => (group?.dimension === dimension ? group.parts : []))),
  );
  return faces.filter(({ part, bodies }) => skins.has(part) || bodies.some((body) => volumes.has(body)));
}
