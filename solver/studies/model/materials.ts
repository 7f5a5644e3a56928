// The materials of a case, as the solver takes them. Nothing active gets through.
import { gradedKey, ONLY_IN_SECTIONS } from '../../case/coordinates.ts';
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { ComplexEntry, LawEntry, MaterialEntry, TableRow, Value } from '../../case/schema.ts';
import type { Scope } from '../../case/scope.ts';
import { didYouMean, quoteAll } from '../../case/suggest.ts';
import { formatFrequency, type Kind } from '../../case/units.ts';
import { gather } from '../../errors.ts';
import { complex, ZERO, type Complex } from '../../math/complex.ts';
import {
  createMaterial,
  findFault,
  type Law,
  type MaterialDefinition,
  type MaterialFault,
} from '../../maxwell/materials.ts';
import type { Bulk, Material } from '../../maxwell/model.ts';

const SIGN_CONVENTION = 'The sign convention is exp(+jωt): [a, b] means a − jb, and loss is b > 0.';
/** In decibels. */
const LAYER_ATTENUATION = { usual: 80, most: 300 };

/** A material's name, and the key that gives it. */
type Use = [name: string, place: Place];

/** The materials that are used, by default by the regions, each sound at every frequency. "pec" is not among them. */
export function readMaterials(
  { file, scope, place }: Case,
  frequencies: readonly number[],
  uses = Object.entries(file.regions).map(([group, name]): Use => [name, place.at('regions', group)]),
): Material[] {
  const used = new Set(uses.map(([name]) => name));
  const known = [...new Set(['air', ...Object.keys(file.materials), 'pec'])];
  const define =
    ([name, entry]: [string, MaterialEntry]) =>
    (): [string, MaterialDefinition] => {
      const at = place.at('materials', name);
      if (name === 'pec') throw at.error('"pec" is built in. Give this material another name.');
      const graded = gradedKey(entry, file.parameters);
      // A section reads such a material at each point, and one that is not used may wait for a section.
      if (graded && !used.has(name)) return [name, {}];
      if (graded) throw at.at(graded).error(`${ONLY_IN_SECTIONS} Give a constant, or define a parameter of that name.`);
      const definition = readDefinition(entry, scope, at);
      const fault = used.has(name) && findFault(definition, frequencies);
      if (!fault) return [name, definition];
      const law = definition[fault.property];
      throw at.at(law?.type === 'table' ? 'table' : fault.property).error(describeFault(fault, law));
    };
  const refuseUnknown =
    ([name, at]: Use) =>
    (): void => {
      if (name === 'air' || name === 'pec' || Object.hasOwn(file.materials, name)) return;
      const cause = `there is no material "${name}". ${didYouMean(name, known)}`;
      const cure = `Define it under "materials", or use one of ${quoteAll(known)}.`;
      throw at.error(cause + cure, { message: `${cause}Add it, or assign another.` });
    };
  const [defined] = gather<[[string, MaterialDefinition][], unknown]>([
    () => gather(Object.entries(file.materials).map(define)),
    () => gather(uses.map(refuseUnknown)),
  ]);
  const definitions = new Map(defined);
  return [...used].filter((name) => name !== 'pec').map((name) => createMaterial(name, definitions.get(name) ?? {}));
}

function describeFault({ kind, property, frequency }: MaterialFault, law?: Law): string {
  const at = formatFrequency(frequency);
  if (kind === 'outside table' && law?.type === 'table') {
    const range = [0, law.frequencies.length - 1].map((i) => formatFrequency(law.frequencies[i])).join(' to ');
    return `the table runs from ${range}, and the study asks for ${at}. Extend the table or check its unit, or change the study.`;
  }
  if (kind === 'infinite') return `${property} is infinite at ${at}. Give the resonance a width.`;
  if (kind === 'singular') return `${property} is zero or singular at ${at}. Give it a small value or some loss.`;
  const cure = 'Check the signs; a lossless tensor has [a, b] on one side of its diagonal and [a, -b] on the other.';
  return `this medium has gain at ${at}. ${SIGN_CONVENTION} ${cure}`;
}

export function readDefinition(entry: MaterialEntry, scope: Scope, place: Place): MaterialDefinition {
  return {
    epsilon: entry.epsilon === undefined ? undefined : readLaw(entry.epsilon, scope, place.at('epsilon')),
    mu: entry.mu === undefined ? undefined : readLaw(entry.mu, scope, place.at('mu')),
    lossTangent: scope.passive(entry.lossTangent, 'number', place.at('lossTangent')),
    conductivity: scope.passive(entry.conductivity, 'conductivity', place.at('conductivity')),
    bulk: readBulk(entry, scope, place),
    ...(Array.isArray(entry.table) && readTable(entry.table, scope, place.at('table'))),
    ...(entry.matchedLayer && { layer: readLayer(entry.matchedLayer, scope, place.at('matchedLayer', 'attenuation')) }),
  };
}

function readBulk(entry: MaterialEntry, scope: Scope, place: Place): Bulk {
  const read = (key: keyof Bulk, kind: Kind): number | undefined =>
    entry[key] === undefined ? undefined : scope.positive(entry[key], kind, place.at(key));
  const at = place.at('poissonRatio');
  const poissonRatio = entry.poissonRatio === undefined ? undefined : scope.number(entry.poissonRatio, 'number', at);
  if (poissonRatio !== undefined && (poissonRatio <= -1 || poissonRatio >= 0.5))
    throw at.error(`no stable solid has the ratio ${poissonRatio}. Give one above −1 and below 0.5, such as 0.3.`);
  return {
    density: read('density', 'density'),
    thermalConductivity: read('thermalConductivity', 'thermalConductivity'),
    specificHeat: read('specificHeat', 'specificHeat'),
    youngModulus: read('youngModulus', 'pressure'),
    poissonRatio,
  };
}

function readLayer(entry: true | { attenuation?: Value }, scope: Scope, place: Place): Material['layer'] {
  const { attenuation = LAYER_ATTENUATION.usual } = entry === true ? {} : entry;
  const decibels = scope.positive(attenuation, 'number', place);
  if (decibels <= LAYER_ATTENUATION.most) return { attenuation: decibels };
  throw place.error(`no mesh follows a wave that loses ${decibels} dB. Take ${LAYER_ATTENUATION.most} or less.`);
}

function readLaw(entry: LawEntry, scope: Scope, place: Place): Law {
  if (typeof entry === 'object' && 'type' in entry) return readPoles(entry, scope, place);
  if (!Array.isArray(entry) || entry.length === 2) return { type: 'constant', value: readPassive(entry, scope, place) };
  const entries = entry.flatMap((row, i) =>
    [0, 1, 2].map((j) => {
      if (!Array.isArray(row) || row.length === 2) return i === j ? readPassive(row, scope, place.at(i)) : ZERO;
      return (i === j ? readPassive : readConstant)(row[j], scope, place.at(i, j));
    }),
  );
  return { type: 'tensor', entries };
}

function readConstant(entry: ComplexEntry, scope: Scope, place: Place): Complex {
  const [a, b] = (Array.isArray(entry) ? entry : [entry, 0]).map((part) => scope.number(part, 'number', place));
  return complex(a, 0 - b);
}

function readPassive(entry: ComplexEntry, scope: Scope, place: Place): Complex {
  const { re, im } = readConstant(entry, scope, place);
  if (im > 0) throw place.error(`[${re}, ${-im}] is a gain medium. ${SIGN_CONVENTION} For loss, write [${re}, ${im}].`);
  return complex(re, im);
}

function readPoles(entry: Extract<LawEntry, { type: string }>, scope: Scope, place: Place): Law {
  const infinity = scope.number(entry.infinity, 'number', place.at('infinity'));
  if (entry.type === 'lorentz') {
    const poles = entry.poles.map((pole, i) => ({
      delta: scope.number(pole.delta, 'number', place.at('poles', i, 'delta')),
      frequency: scope.positive(pole.frequency, 'frequency', place.at('poles', i, 'frequency')),
      width: scope.passive(pole.width, 'frequency', place.at('poles', i, 'width')),
    }));
    return { type: 'lorentz', infinity, poles };
  }
  const poles = entry.poles.map(({ delta, frequency, time }, i) => {
    const at = place.at('poles', i);
    const [relaxation, ...others] = [
      ...(frequency === undefined ? [] : [scope.positive(frequency, 'frequency', at.at('frequency'))]),
      ...(time === undefined ? [] : [1 / (2 * Math.PI * scope.positive(time, 'time', at.at('time')))]),
    ];
    if (!relaxation || others.length > 0) throw at.error('a Debye pole needs either "frequency" or "time". Give one.');
    return { delta: scope.number(delta, 'number', at.at('delta')), frequency: relaxation };
  });
  return { type: 'debye', infinity, poles };
}

function readTable(table: TableRow[], scope: Scope, place: Place): { epsilon: Law; mu?: Law } {
  const rows = table.map((row, i) => {
    const at = place.at(i);
    if (row.length !== table[0].length)
      throw at.error(`the first row has ${table[0].length} entries. Give as many here.`);
    const frequency = scope.number(row[0], 'frequency', at);
    if (frequency < 0) throw at.error('the frequency is negative. Correct it.');
    const epsilon = readPassive([row[1], row[2]], scope, at);
    return { at, frequency, epsilon, mu: row.length === 5 ? readPassive([row[3], row[4]], scope, at) : ZERO };
  });
  rows.sort((a, b) => a.frequency - b.frequency);
  const frequencies = rows.map(({ frequency }) => frequency);
  const repeated = rows.find(({ frequency }, i) => frequency === frequencies[i - 1]);
  if (repeated)
    throw repeated.at.error(`${formatFrequency(repeated.frequency)} is in the table twice. Remove one row.`);
  const column = (key: 'epsilon' | 'mu'): Law => ({ type: 'table', frequencies, values: rows.map((row) => row[key]) });
  return table[0].length === 5 ? { epsilon: column('epsilon'), mu: column('mu') } : { epsilon: column('epsilon') };
}
