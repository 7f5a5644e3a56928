// Evaluates the solids of a case, and finds every fault that needs no Gmsh. This folder runs in the browser too.
import type { SolidEntry } from '../../case/schemas/geometry.ts';
import type { Scope, Site } from '../../case/scope.ts';
import { didYouMean } from '../../case/suggest.ts';
import { gather, type InputError } from '../../errors.ts';
import { Fields, withPlacesMoved } from './fields.ts';
import { readPrimitive } from './primitives.ts';
import type { Coating, Combination, Solid } from './solid.ts';
import { MOST_COPIES, readCopies } from './transforms.ts';

/** A list with gaps, where steps are left out, keeps the places of the others. */
export type SolidEntries = readonly (SolidEntry | undefined)[];

/** `site` is that of the list. Those with no `usedBy` are the bodies and the sheets. */
export function evaluateSolids(entries: SolidEntries, scope: Scope, site: Site): Solid[] {
  if (entries.length === 0) throw site.error('there are no solids. Add a shape, or import a file.');
  const solids = new Map<string, Solid>();
  const evaluate = (entry: SolidEntry, index: number): void => {
    const fields = new Fields(scope, naming(entry.name, site.at(index)));
    const copiesOf = (): Solid['copies'] => readCopies(entry.transforms, fields.at('transforms'));
    const [, shape, copies, coating] = gather<[void, Solid['shape'] | undefined, Solid['copies'], Solid['coating']]>([
      () => refuseBadName(entries, index, site.at(index, 'name')),
      () =>
        'of' in entry
          ? readOperands(entry, entries, index, solids, fields.site)
          : withPlacesMoved(
              () => readPrimitive(entry, fields),
              () => copiesOf()[0].map,
            ),
      copiesOf,
      () => readCoating(entry, fields.at('coating')),
    ]);
    if (!shape) return;
    const solid: Solid = { index, name: entry.name, site: fields.site, shape, copies, coating };
    if (countPrimitives(solid) > MOST_COPIES) {
      const cause = `with its arrays it is made of ${countPrimitives(solid)} shapes`;
      throw fields.site.error(`${cause}. Lower the counts, to ${MOST_COPIES} in all.`);
    }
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

function refuseBadName(entries: SolidEntries, index: number, site: Site): void {
  const name = entries[index]?.name ?? '';
  if (/[.[\]*\p{Cc}]|^\s|\s$/u.test(name) || name in Object.prototype) {
    throw site.error(
      `${JSON.stringify(name)} cannot name a solid. Choose a name without . [ ] and *, which mark faces and copies, ` +
        'and with no space at either end.',
    );
  }
  if (entries.slice(0, index).some((other) => other?.name.normalize() === name.normalize()))
    throw site.error(`an earlier solid is called ${JSON.stringify(name)} too. Rename one of them.`);
}

/** Gives nothing if an operand has a fault of its own. */
function readOperands(
  { type, of }: Extract<SolidEntry, { of: string[] }>,
  entries: SolidEntries,
  index: number,
  solids: Map<string, Solid>,
  site: Site,
): Combination | undefined {
  const names = entries.map((entry) => entry?.name ?? '');
  const find = (name: string, k: number): Solid | undefined => {
    const fault = (rest: string): InputError => site.at('of', k).error(`${JSON.stringify(name)} ${rest}`);
    const [place, usedBy] = [names.indexOf(name), solids.get(name)?.usedBy];
    if (place < 0) throw fault(`is not a solid. ${didYouMean(name, names.slice(0, index))}Name an earlier one.`);
    if (place === index) throw fault('is this step itself. Name an earlier solid.');
    if (place > index) throw fault('comes later in the list. Move it before this step.');
    if (of.indexOf(name) < k) throw fault('is named twice. Remove one.');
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

function countPrimitives({ shape, copies }: Solid): number {
  const each = 'form' in shape ? 1 : shape.operands.reduce((sum, operand) => sum + countPrimitives(operand), 0);
  return copies.length * each;
}
