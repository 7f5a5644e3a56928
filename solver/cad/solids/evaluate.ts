// Evaluates the solids of a case, and finds every fault that needs no Gmsh. This folder runs in the browser too.
import type { SolidEntry } from '../../case/schemas/geometry.ts';
import type { Scope, Site } from '../../case/scope.ts';
import { didYouMean } from '../../case/suggest.ts';
import { gather, type InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { Fields, withPlacesMoved } from './fields.ts';
import { readPrimitive } from './primitives.ts';
import type { Coating, Combination, Solid } from './solid.ts';
import { MOST_COPIES, readCopies } from './transforms.ts';

/** A list with gaps, where steps are left out, keeps the places of the others. */
export type SolidEntries = readonly (SolidEntry | undefined)[];

/** The list as far as it has been evaluated. */
interface Listed {
  entries: SolidEntries;
  /** The first place of each name. */
  places: Map<string, number>;
  solids: Map<string, Solid>;
}

/** How many primitives a solid is made of, and through how many steps. */
interface Extent {
  primitives: number;
  depth: number;
}

/** `site` is that of the list. Those with no `usedBy` are the bodies and the sheets. */
export function evaluateSolids(entries: SolidEntries, scope: Scope, site: Site): Solid[] {
  if (entries.length === 0) throw site.error('there are no solids. Add a shape, or import a file.');
  if (entries.length > LIMITS.solids)
    throw site.error(`${LIMITS.solids} solids are the limit. Use arrays, or import the model as one file.`);
  const [solids, extents] = [new Map<string, Solid>(), new Map<Solid, Extent>()];
  const places = new Map(entries.map((entry, i) => [entry?.name ?? '', i] as const).reverse());
  const names = new Set<string>();
  let allCopies = 0;
  const evaluate = (entry: SolidEntry, index: number): void => {
    const fields = new Fields(scope, naming(entry.name, site.at(index)));
    const copiesOf = (): Solid['copies'] => readCopies(entry.transforms, fields.at('transforms'));
    const [, shape, copies, coating] = gather<[void, Solid['shape'] | undefined, Solid['copies'], Solid['coating']]>([
      () => refuseBadName(entry.name, names, site.at(index, 'name')),
      () =>
        'of' in entry
          ? readOperands(entry, index, { entries, places, solids }, fields.site)
          : withPlacesMoved(
              () => readPrimitive(entry, fields),
              () => copiesOf()[0].map,
            ),
      copiesOf,
      () => readCoating(entry, fields.at('coating')),
    ]);
    if ((allCopies += copies.length) > LIMITS.solidCopies)
      throw fields.site.error(
        `the arrays of all solids make more than ${LIMITS.solidCopies} copies. Lower the counts.`,
      );
    if (!shape) return;
    const solid: Solid = { index, name: entry.name, site: fields.site, shape, copies, coating };
    extents.set(solid, extentOf(solid, extents));
    solids.set(entry.name, solid);
    if ('operands' in shape) gather(shape.operands.map((operand) => () => useUp(operand, entry.name)));
  };
  gather(entries.map((entry, index) => () => entry && evaluate(entry, index)));
  return [...solids.values()];
}

/** A path gives only the solid's number, so each message says its name. */
function naming(name: string, site: Site): Site {
  return {
    at: (...keys) => naming(name, site.at(...keys)),
    error: (message) => site.error(`in ${JSON.stringify(name)}, ${message}`),
  };
}

function refuseBadName(name: string, earlier: Set<string>, site: Site): void {
  if (/[.[\]*\p{Cc}]|^\s|\s$/u.test(name) || name in Object.prototype) {
    throw site.error(
      `${JSON.stringify(name)} cannot name a solid. Choose a name without . [ ] and *, which mark faces and copies, ` +
        'and with no space at either end.',
    );
  }
  if (earlier.has(name.normalize()))
    throw site.error(`an earlier solid is called ${JSON.stringify(name)} too. Rename one of them.`);
  earlier.add(name.normalize());
}

/** Gives nothing if an operand has a fault of its own. */
function readOperands(
  { type, of }: Extract<SolidEntry, { of: string[] }>,
  index: number,
  { entries, places, solids }: Listed,
  site: Site,
): Combination | undefined {
  const earlier = (): string[] => entries.slice(0, index).map((entry) => entry?.name ?? '');
  const named = new Set<string>();
  const find = (name: string, k: number): Solid | undefined => {
    const fault = (rest: string): InputError => site.at('of', k).error(`${JSON.stringify(name)} ${rest}`);
    const [place, usedBy] = [places.get(name) ?? -1, solids.get(name)?.usedBy];
    if (place < 0) throw fault(`is not a solid. ${didYouMean(name, earlier())}Name an earlier one.`);
    if (place === index) throw fault('is this step itself. Name an earlier solid.');
    if (place > index) throw fault('comes later in the list. Move it before this step.');
    if (named.has(name)) throw fault('is named twice. Remove one.');
    named.add(name);
    if (usedBy !== undefined) throw fault(`is used up by ${JSON.stringify(usedBy)}. Draw it again under another name.`);
    return solids.get(name);
  };
  const operands = gather(of.map((name, k) => () => find(name, k)));
  if (type !== 'union' && of.length < 2) throw site.at('of').error('this step needs two or more solids. Name another.');
  return operands.every((operand) => operand !== undefined) ? { operation: type, operands } : undefined;
}

function useUp(operand: Solid, name: string): void {
  operand.usedBy = name;
  if (!operand.coating) return;
  const user = JSON.stringify(name);
  throw operand.site.at('coating').error(`the coating is on a solid that ${user} uses up. Coat ${user} instead.`);
}

function readCoating({ coating }: SolidEntry, fields: Fields): Coating | undefined {
  const layers = coating?.layers.map(({ material, thickness }, i) => ({
    material,
    thickness: fields.at('layers', i).size(thickness, ['thickness']),
  }));
  return coating && layers && { layers, as: coating.as };
}

/** `known` has those of its operands. */
function extentOf({ shape, copies, site }: Solid, known: Map<Solid, Extent>): Extent {
  const parts =
    'form' in shape ? [{ primitives: 1, depth: 0 }] : shape.operands.map((each) => known.get(each) as Extent);
  const primitives = copies.length * parts.reduce((sum, part) => sum + part.primitives, 0);
  const depth = 1 + parts.reduce((most, part) => Math.max(most, part.depth), 0);
  if (primitives > MOST_COPIES)
    throw site.error(`with its arrays it is made of ${primitives} shapes. Lower the counts, to ${MOST_COPIES} in all.`);
  if (depth > LIMITS.solidDepth)
    throw site.error(`it is made in more than ${LIMITS.solidDepth} steps, one upon another. Join several in one step.`);
  return { primitives, depth };
}
