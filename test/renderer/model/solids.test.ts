import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deleteMaterial, renameMaterial } from '../../../renderer/model/materials.ts';
import { parameterNameFault, renameParameter, usesOf } from '../../../renderer/model/parameters.ts';
import { isKnownKey } from '../../../renderer/model/schema-help.ts';
import * as edits from '../../../renderer/model/solids/edits.ts';
import { resultOf, resultsOf, sectionOf, solidNamed } from '../../../renderer/model/solids/list.ts';
import { newShape, newTransform, TRANSFORM_TYPES } from '../../../renderer/model/solids/shapes.ts';
import { isStale, meshesAlike } from '../../../renderer/model/stale.ts';
import { outcomeOf, scopeOf } from '../../../renderer/model/values.ts';
import { movedTo, outlineOf } from '../../../renderer/setup/sketch/outline.ts';
import { keyFormsOf, SHAPE_MENU } from '../../../renderer/setup/solids/kinds.ts';
import { evaluateSolids } from '../../../solver/cad/solids/evaluate.ts';
import { caseSchema } from '../../../solver/case/schema.ts';

/** The name `r` stands for a parameter, a material, a solid and a file. */
const model = () => ({
  units: 'mm',
  parameters: { r: 5, t: 2, bulge: 3, spare: 1 },
  geometry: {
    solids: [
      {
        name: 'r',
        type: 'sphere',
        radius: 'r',
        coating: {
          layers: [
            { material: 'r', thickness: 't' },
            { material: 'foam', thickness: 1 },
          ],
        },
      },
      { name: 'rod', type: 'cylinder', radius: 1, height: '30 mm' },
      { name: 'fin', type: 'extrusion', height: 1, profile: [[0, 0], [9, 0], { u: '9 - 9*t', v: 'bulge + t*r' }] },
      { name: 'part', type: 'import', file: 'r' },
    ],
    meshing: { sizes: { r: 'r', 'r.coat2': 1, 'rod.top': 1 } },
  },
  materials: { r: { epsilon: 2 }, foam: { epsilon: 1.1 } },
  regions: { r: 'pec', rod: 'foam', 'rod[1]': 'air', fin: 'pec', part: 'pec' },
  boundaries: {
    rod: 'pmc',
    'rod.side': { type: 'coated', layers: [{ material: 'r', thickness: 'r' }] },
    'fin.side2': 'pmc',
  },
  study: { type: 'rcs', frequencies: '1 GHz', monostatic: { theta: 0, phi: 0 } },
});

function changed(change) {
  const draft = model();
  change(draft, (name) => solidNamed(draft, name));
  return draft;
}

const namesIn = ({ geometry }) => geometry.solids.map(({ name }) => name);
const faultOf = (draft) =>
  outcomeOf(scopeOf(draft), (scope, site) => evaluateSolids(caseSchema.parse(draft).geometry.solids, scope, site))
    .error;

test.each(SHAPE_MENU.flat())('a new %s is sound at any size, under every new transform', (type) => {
  for (const size of [0.002, 50]) {
    const solid = {
      ...newShape(type, 3 * size, size),
      transforms: TRANSFORM_TYPES.map((each) => newTransform(each, size)),
    };
    expect(faultOf(changed((draft) => edits.addSolid(draft, solid)))).toBeUndefined();
  }
});

test('the forms follow the schema', () => {
  expect(keyFormsOf('cone').map(({ key, axes, usual }) => [key, axes?.length, usual])).toEqual([
    ['base', 3, [0, 0, 0]],
    ['axis', 3, [0, 0, 1]],
    ['height', undefined, undefined],
    ['radius', undefined, undefined],
    ['topRadius', undefined, 0],
  ]);
  expect(['radius', 'height'].map((key) => isKnownKey(['geometry', 'solids', 0, key], model()))).toEqual([true, false]);
});

test('a Boolean takes over from its first operand, faces keep their keys, and deleting a tool undoes it', () => {
  const draft = changed((each) => edits.combineSolids(each, 'subtract', ['r', 'rod']));
  expect(namesIn(draft)).toEqual(['r', 'rod', 'subtraction', 'fin', 'part']);
  expect(draft.regions).toEqual({ subtraction: 'pec', fin: 'pec', part: 'pec' });
  expect(Object.keys(draft.boundaries)).toEqual(['rod.side', 'fin.side2']);
  expect(draft.geometry.meshing.sizes).toEqual({ subtraction: 'r', 'subtraction.coat2': 1, 'rod.top': 1 });
  edits.deleteSolid(draft, solidNamed(draft, 'rod'));
  expect(draft).toEqual(changed((each, solid) => edits.deleteSolid(each, solid('rod'))));
});

test('a rename carries keys and operands along, and leaves longer names alone', () => {
  const draft = changed((each, solid) => {
    edits.renameSolid(each, solid('r'), 'Żagiel "1"');
    edits.combineSolids(each, 'union', ['fin', 'part']);
    edits.renameSolid(each, solid('fin'), 'wing');
  });
  expect(Object.keys(draft.geometry.meshing.sizes)).toEqual(['Żagiel "1"', 'Żagiel "1".coat2', 'rod.top']);
  expect([solidNamed(draft, 'union').of, draft.boundaries['wing.side2']]).toEqual([['wing', 'part'], 'pmc']);
});

test('after any series of edits the solids are sound, and just the bodies and sheets are assigned', () => {
  const steps = {
    add: (draft, _, n) => edits.addSolid(draft, newShape(n % 2 ? 'box' : 'disc', 0, 1)),
    remove: (draft, solid) => draft.geometry.solids.length > 1 && edits.deleteSolid(draft, solid),
    duplicate: (draft, solid) => edits.duplicateSolid(draft, solid, [0, 1, 0]),
    move: (draft, solid, n) => edits.moveSolid(draft, solid, n % 2 ? 1 : -1),
    combine(draft, solid, n) {
      const own = resultOf(draft, solid);
      const other = resultsOf(draft).findLast((each) => each !== own);
      if (other && 'of' in solid && n % 2)
        edits.setOperands(draft, solid, [...solid.of.slice(n % 3 && solid.of.length > 2 ? 1 : 0), other.name]);
      else if (other) edits.combineSolids(draft, ['union', 'subtract', 'intersect'][n % 3], [own.name, other.name]);
    },
  };
  const step = fc.tuple(fc.constantFrom(...Object.keys(steps), 'combine'), fc.nat(99), fc.nat(99));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 14, size: 'max' }), (series) => {
      const draft = { ...model(), geometry: { solids: [] }, regions: {}, boundaries: {} };
      for (const n of [1, 1, 0]) steps.add(draft, undefined, n);
      for (const [name, which, n] of series)
        steps[name](draft, draft.geometry.solids[which % draft.geometry.solids.length], n);
      expect(faultOf(draft)).toBeUndefined();
      const keys = ['regions', 'boundaries'].flatMap((section) =>
        Object.keys(draft[section]).map((key) => `${section} ${key}`),
      );
      expect(keys.sort()).toEqual(
        resultsOf(draft)
          .map((solid) => `${sectionOf(draft, solid)} ${solid.name}`)
          .sort(),
      );
    }),
    { numRuns: 100 },
  );
});

test('a boundary stays on its side of a profile when points come and go', () => {
  const keysAfter = (...splice) =>
    Object.keys(
      changed((draft, solid) => edits.spliceProfile(draft, solid('fin'), ['profile'], splice)).boundaries,
    ).slice(2);
  expect(keysAfter(1, 0, [4, -1])).toEqual(['fin.side3']);
  expect(keysAfter(3, 0, [-1, 1])).toEqual(['fin.side2']);
  expect(keysAfter(0, 2)).toEqual(['fin.side1']);
  expect(keysAfter(2, 1)).toEqual([]);
});

test('renaming a parameter reaches every expression, but no name and not the t of a curve', () => {
  expect(['r', 't'].map((name) => usesOf(model(), name))).toEqual([4, 1]);
  const expected = JSON.stringify(model())
    .replace('{"r":5,"t":2', '{"a":5,"b":2')
    .replace(/("radius":"|"thickness":"|"sizes":{"r":"|t\*)r"/g, '$1a"')
    .replace('"thickness":"t"', '"thickness":"b"');
  const draft = changed((each) => [renameParameter(each, 'r', 'a'), renameParameter(each, 't', 'b')]);
  expect(JSON.stringify(draft)).toBe(expected);
  expect(parameterNameFault(draft, 't', 'a')).toMatch('curve');
  expect(parameterNameFault(draft, 't', 'b')).toBeUndefined();
});

test('deleting a material takes its layers, and the keys of the other layers follow', () => {
  const draft = changed((each) => deleteMaterial(each, 'r'));
  expect(draft.geometry.solids[0].coating.layers).toEqual([{ material: 'foam', thickness: 1 }]);
  expect([draft.boundaries['rod.side'], draft.geometry.meshing.sizes['r.coat1']]).toEqual(['pec', 1]);
});

test.each([
  ['a dimension', true, (_, solid) => (solid('rod').radius = 2)],
  ['a bare number in place of the same one in metres', true, (_, solid) => (solid('rod').height = 0.03)],
  ['a parameter of a coat', true, (draft) => (draft.parameters.t = 3)],
  ['a parameter that only a curve uses', true, (draft) => (draft.parameters.bulge = 4)],
  ['the material of a coat', true, (draft) => (draft.materials.r.epsilon = 3)],
  ['the preset', true, (draft) => (draft.geometry.meshing.preset = 'fine')],
  ['the priority', true, (draft, solid) => edits.moveSolid(draft, solid('r'), 1)],
  ['an unused parameter', false, (draft) => (draft.parameters.spare = 2)],
  ['the spelling of a length', false, (_, solid) => (solid('rod').height = 30)],
  ['the name of a material', false, (draft) => renameMaterial(draft, 'r', 'paint')],
  ['the name of a solid', false, (draft, solid) => edits.renameSolid(draft, solid('rod'), 'pin')],
])('a change of %s makes a run stale: %s', (_, stale, change) => {
  expect(isStale(model(), changed(change))).toBe(stale);
});

test('a mesh outlasts other directions, but not another frequency', () => {
  const after = (study) =>
    meshesAlike(
      model(),
      changed((draft) => Object.assign(draft.study, study)),
    );
  expect([after({ monostatic: { theta: 9, phi: 0 } }), after({ frequencies: '2 GHz' })]).toEqual([true, false]);
});

test('the sketcher draws arcs, finds a crossing, and drags no expression away', () => {
  const scope = scopeOf(model());
  const half = outlineOf([['r', 0], { through: [0, 5], to: [-5, 0] }], scope);
  for (const point of half.points) expect(Math.hypot(...point)).toBeCloseTo(5, 12);
  expect([half.fault, movedTo(half.handles[0], [7, 8])]).toEqual([undefined, ['r', 8]]);
  const bow = outlineOf([[0, 0], [4, 2], [4, 0], [0, 2]], scope); // prettier-ignore
  expect([bow.crossing, bow.fault]).toEqual([[2, 1], expect.stringMatching('crosses')]);
  expect(outlineOf([['nothing', 0], { spline: [[1, 1]] }], scope).fault).toMatch('nothing');
});
