import './fake-host.ts';
import { describe, expect, it } from 'vitest';
import { parameterNameFault, renameParameter, usesOf } from '../../../renderer/model/parameters.ts';
import { rewrite } from '../../../renderer/model/solids/formula.ts';
import { outcomeOf, scopeOf } from '../../../renderer/model/values.ts';
import { Fields } from '../../../solver/cad/solids/fields.ts';
import { readFormula } from '../../../solver/cad/solids/formula.ts';
import { minus, norm } from '../../../solver/math/vector.ts';

const read = (keys) =>
  outcomeOf(scopeOf({ parameters: { a: 1 } }), (scope, site) => readFormula(keys, new Fields(scope, site))).value;

describe('a formula in the app', () => {
  const solid = () => ({ name: 'body', type: 'formula', radius: 'a * (2 + cos(theta))' });

  it('keeps its angles apart from the parameters', () => {
    const draft = { parameters: { a: 1, theta: 2 }, geometry: { solids: [{ ...solid(), centre: ['theta', 0, 0] }] } };
    expect(usesOf(draft, 'theta')).toBe(1);
    renameParameter(draft, 'theta', 'shift');
    expect(draft.geometry.solids[0]).toEqual({ ...solid(), centre: ['shift', 0, 0] });
    expect(parameterNameFault(draft, 'phi', 'a')).toMatch(/A formula uses this parameter/);
    expect(parameterNameFault(draft, 'theta')).toMatch(/as its angle/);
  });

  it('keeps its shape from a radius to coordinates and back', () => {
    const edited = solid();
    rewrite(edited, 'coordinates');
    const [before, after] = [solid(), edited].map((keys) => read(keys).at([0.48, -0.6, 0.64]));
    expect(norm(minus(before, after))).toBeLessThan(1e-13);
    rewrite(edited, 'radius');
    expect(edited).toEqual(solid());
  });
});
