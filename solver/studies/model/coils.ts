// The coils of a case.
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { CoilEntry } from '../../case/schemas/magnetostatic.ts';
import { gather } from '../../errors.ts';
import { norm, vectorAt, type Vector } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import type { Coil, Winding } from '../../physics/coils/coil.ts';
import { windCoils } from '../../physics/coils/winding.ts';
import { cellsNamed, facesNamed, keysAt } from './named.ts';

/** A coil, checked as far as it can be without the mesh. */
export interface CoilDefinition extends Pick<Coil, 'name' | 'type' | 'turns' | 'axis'> {
  /** In amperes through each turn. */
  current: number;
  hasEnds: boolean;
  place: Place;
}

export function readCoils({ scope, place }: Case, entries: CoilEntry[]): CoilDefinition[] {
  const names = entries.map(({ name }, i) => name ?? `${i + 1}`);
  const read = ({ type, from, to, ...entry }: CoilEntry, i: number): CoilDefinition => {
    const at = place.at('study', 'coils', i);
    if (names.indexOf(names[i]) < i) throw at.at('name').error(`another coil is called "${names[i]}". Rename one.`);
    const turns = scope.positive(entry.turns, 'number', at.at('turns'));
    if (type === 'solid' && turns !== 1)
      throw at.at('turns').error('a solid coil has the turns that are drawn. Leave this out, or make it "stranded".');
    if (!from !== !to)
      throw at.at(from ? 'from' : 'to').error(`a conductor has two ends. Give "${from ? 'to' : 'from'}" too.`);
    if (from && entry.axis) throw at.at('axis').error('the current runs between "from" and "to". Leave the axis out.');
    const parts = entry.axis?.map((part, k) => scope.number(part, 'number', at.at('axis', k)));
    const axis: Vector | undefined = parts && vectorAt(parts, 0);
    if (axis && norm(axis) === 0) throw at.at('axis').error('this has no direction. Write one such as [0, 0, 1].');
    const current = scope.number(entry.current, 'current', at.at('current'));
    return { name: names[i], type, turns, axis, current, hasEnds: from !== undefined, place: at };
  };
  return gather(entries.map((entry, i) => () => read(entry, i)));
}

/** For the plan. `metal` holds the faces with n × A = 0, along which a current can return. */
export function findWindings(model: Model, definitions: CoilDefinition[], metal: Int32Array): Winding[] {
  const locate = ({ name, type, turns, axis, hasEnds, place }: CoilDefinition): Coil => {
    const cells = cellsNamed(model, keysAt(place.at('region')));
    if (cells.length === 0) throw place.at('region').error('this holds no tetrahedra. Name a meshed volume.');
    const end = (key: string): Int32Array => facesNamed(model, keysAt(place.at(key, 'surface')));
    const blame: Coil['blame'] = (cause, point, key) => ({
      ...(key ? place.at(key) : place).finding(`the coil "${name}" ${cause}`),
      place: point,
    });
    return { name, type, turns, axis, cells, blame, ...(hasEnds && { ends: { from: end('from'), to: end('to') } }) };
  };
  return windCoils(model, gather(definitions.map((definition) => () => locate(definition))), metal);
}
