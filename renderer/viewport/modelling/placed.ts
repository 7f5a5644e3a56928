// Where each solid of a case stands, worked out without Gmsh and however faulty the others are.
import type { CaseDraft } from '../../../solver/case/schema.ts';
import { compose, IDENTITY, scaling, type Affine, type Bounds } from '../../../solver/cad/solids/affine.ts';
import { Fields } from '../../../solver/cad/solids/fields.ts';
import { readPrimitive, type PrimitiveEntry } from '../../../solver/cad/solids/primitives.ts';
import { straightProfile } from '../../../solver/cad/solids/profile.ts';
import type { Primitive } from '../../../solver/cad/solids/solid.ts';
import { readCopies } from '../../../solver/cad/solids/transforms.ts';
import { geometry, type SolidEntry } from '../../../solver/case/schemas/geometry.ts';
import { minus } from '../../../solver/math/vector.ts';
import { outcomeOf, scopeOf } from '../../model/values.ts';

export interface Placed {
  /** Its place in the list. */
  index: number;
  entry: SolidEntry;
  /** In metres. Absent for a Boolean, and if it has a fault. An import is the box round it. */
  primitive?: Primitive;
  operands: Placed[];
  /** The Boolean that uses it up. */
  user?: Placed;
  /** Where its transforms put each copy. There is none if they have a fault. */
  copies: Affine[];
  /** From metres before its transforms, and after them, to the view: one map for each time that it is drawn. */
  inner: Affine[];
  outer: Affine[];
}

/** The bounds of the imported files before their transforms, in metres, by the names of their solids. */
export type ImportBounds = ReadonlyMap<string, Bounds>;

const POSITIONS = ['corner', 'centre', 'base', 'origin'] as const;
const MOST_DRAWN = 100;
const MOST_KEPT = 400;
const solidSchema = geometry.shape.solids.unwrap().element;
/** A curve takes long to trace, and a drag asks for it in every frame. */
const kept = new Map<string, Primitive | undefined>();

/** The key that says where a primitive stands. */
export function positionKey(entry: SolidEntry): (typeof POSITIONS)[number] | undefined {
  return POSITIONS.find((key) => key in entry);
}

export function placeSolids(draft: CaseDraft, imports: ImportBounds = new Map()): Placed[] {
  const scope = scopeOf(draft);
  const read = <Result>(how: (fields: Fields) => Result): Result | undefined =>
    outcomeOf(scope, (_, site) => how(new Fields(scope, site))).value;

  function primitiveOf(entry: PrimitiveEntry): Primitive | undefined {
    const key = positionKey(entry);
    if (!key) return boxOf(imports.get(entry.name));
    const atOrigin = { ...entry, [key]: [0, 0, 0], transforms: [] };
    const id = JSON.stringify([atOrigin, draft.parameters, draft.units]);
    if (kept.size > MOST_KEPT) kept.clear();
    const primitive = kept.has(id) ? kept.get(id) : read((fields) => readPrimitive(atOrigin, fields));
    kept.set(id, primitive);
    const origin = read((fields) => fields.point(Reflect.get(entry, key) as [number, number, number], key));
    return primitive && origin && { form: primitive.form, frame: { ...primitive.frame, origin } };
  }

  const all: Placed[] = [];
  for (const [index, written] of (Array.isArray(draft.geometry?.solids) ? draft.geometry.solids : []).entries()) {
    const entry = solidSchema.safeParse(written).data;
    if (!entry) continue;
    const copies = read((fields) => readCopies(entry.transforms, fields))?.map(({ map }) => map) ?? [];
    const operands = all.filter((other) => 'of' in entry && !other.user && entry.of.includes(other.entry.name));
    const primitive = 'of' in entry ? undefined : primitiveOf(entry);
    const placed: Placed = { index, entry, primitive, operands, copies, inner: [], outer: [] };
    for (const operand of operands) operand.user = placed;
    all.push(placed);
  }
  const toView = scaling([1 / scope.metres, 1 / scope.metres, 1 / scope.metres]);
  for (const placed of all.toReversed()) {
    placed.outer = placed.user?.inner ?? [toView];
    const copies = placed.copies.length > 0 ? placed.copies : [IDENTITY];
    placed.inner = placed.outer.flatMap((outer) => copies.map((copy) => compose(outer, copy))).slice(0, MOST_DRAWN);
  }
  return all;
}

function boxOf(bounds: Bounds | undefined): Primitive | undefined {
  if (!bounds) return undefined;
  const [x, y, z] = minus(bounds.max, bounds.min);
  const profile = straightProfile([[0, 0], [x, 0], [x, y], [0, y]], ['', '', '', '']); // prettier-ignore
  const frame = { ...IDENTITY, origin: bounds.min };
  return { form: { kind: 'extrusion', profile, levels: [0, z], caps: ['', ''] }, frame };
}

/** Itself, and all that it uses up. */
export function withOperands(placed: Placed): Placed[] {
  return [placed, ...placed.operands.flatMap(withOperands)];
}

export function isSound({ entry, primitive, copies }: Placed): boolean {
  return copies.length > 0 && ('of' in entry || primitive !== undefined);
}
