import { describe, expect, it } from 'vitest';
import { pointOn } from '../../solver/section/curve.ts';
import { FREE, METAL } from '../../solver/section/model.ts';
import { meshQuadtree } from '../../solver/section/spectral/quadtree/mesh.ts';
import { circle, cylinderModel, loop } from './models.ts';
import { OUTLINES, polygon } from './outlines.ts';
import { areaOf, curveAt, hasPositiveJacobian, isCovered, lengthOf, mismatchOf, outlineSides } from './quad-checks.ts';
import { refinedGrid } from './refined-grid.ts';

const request = { square: { centre: [0.03, 0.07], half: 3 }, band: 0.75, largestIn: () => 0.75 };

function expectSound(mesh, { half }) {
  expect(isCovered(mesh)).toBe(true);
  expect(mismatchOf(mesh)).toBeLessThan(1e-13 * half);
  expect(mesh.quads.every(hasPositiveJacobian)).toBe(true);
  expect(lengthOf(mesh, mesh.outer) / half).toBeCloseTo(8, 11);
}

describe('quadtree', () => {
  it('joins a grid whose cells differ by several levels', () => {
    const mesh = refinedGrid(request.square, 3, (column, row) => (column === 1 ? row + 1 : 0));
    expectSound(mesh, request.square);
    expect(mesh.quads).toHaveLength(6 + 4 + 16 + 64);
  });

  it.each(Object.entries(OUTLINES))(
    'has the areas and the perimeter of: %s',
    (_, { pieces, areas, length, request }) => {
      const [mesh, { half }] = [meshQuadtree(pieces, request), request.square];
      expectSound(mesh, request.square);
      const free = areas.reduce((left, [, area]) => left - area, 4 * half ** 2);
      for (const [region, area] of [...areas, [FREE, free]])
        expect(areaOf(mesh, region) / area).toBeCloseTo(region === METAL ? 0 : 1, 10);
      expect(lengthOf(mesh, outlineSides(mesh)) / length).toBeCloseTo(1, 11);
      const reachOf = ({ vertices }) => Math.max(...vertices.flatMap((vertex) => mesh.points[vertex].map(Math.abs)));
      const inBand = mesh.quads.filter((quad) => reachOf(quad) > half - request.band + 1e-12);
      expect(inBand.every(({ isSquare }) => isSquare)).toBe(true);
      expect(areaOf({ quads: inBand }, FREE)).toBeCloseTo(4 * request.band * (2 * half - request.band), 10);
    },
  );

  it('follows a circle to twelve digits, keeps its sheet, and has smaller cells inside', () => {
    const { pieces } = cylinderModel({ layers: [{ radius: 1, epsilon: 4, sheet: 377 }] });
    const mesh = meshQuadtree(pieces, { ...request, largestIn: (region) => (region === FREE ? 0.75 : 0.2) });
    expectSound(mesh, request.square);
    const sheet = mesh.joints.filter(({ wall }) => wall === 0).map(({ fine }) => fine);
    expect(lengthOf(mesh, sheet)).toBeCloseTo(2 * Math.PI, 11);
    const radii = sheet.flatMap((side) => [0.03, 0.41].map((t) => Math.hypot(...pointOn(curveAt(mesh, side), t))));
    expect(Math.max(...radii.map((radius) => Math.abs(radius - 1)))).toBeLessThan(1e-12);
    const sizesIn = (region) =>
      mesh.quads.filter((quad) => quad.region === region && quad.isSquare).map(({ level }) => 6 / 2 ** level);
    expect([0, FREE].map((region) => Math.max(...sizesIn(region)))).toEqual([0.1875, 0.75]);
    expect(mesh.hanging.length).toBeGreaterThan(0);
  });

  it('quarters the cells at the tight bends of an ellipse', () => {
    const ellipse = (t) => [1.5 * Math.cos(2 * Math.PI * t), 0.4 * Math.sin(2 * Math.PI * t)];
    const mesh = meshQuadtree(loop(ellipse, 64, 0, [0, FREE]), request);
    expectSound(mesh, request.square);
    expect(areaOf(mesh, 0)).toBeCloseTo(0.6 * Math.PI, 7);
    expect(new Set(outlineSides(mesh).map(({ quad }) => mesh.quads[quad].level)).size).toBeGreaterThan(1);
  });

  it('grades towards the tips of an ogive, the more so for more digits', () => {
    const [coarse, fine] = [1e-3, 1e-8].map((accuracy) => {
      const { points } = meshQuadtree(OUTLINES.ogive.pieces, { ...OUTLINES.ogive.request, accuracy });
      return points.map(([x, y]) => Math.hypot(Math.abs(x) - 2.5, y)).sort((a, b) => a - b);
    });
    expect(coarse[1]).toBeLessThan(1e-14);
    expect(fine[2]).toBeLessThan(1e-3 * coarse[2]);
  });

  const stroke = (from, to, ends) => ({ curve: [from, to], ends, sides: [FREE, FREE], wall: 0 });
  const triangle = polygon([[0, 0], [1, 0], [0, 1]], METAL).pieces; // prettier-ignore
  it.each([
    [/\(0, 0.5\) m: a sheet of no thickness/, [stroke([0, 0.5], [1, 0], [0, 1])]],
    [/\(1, 0\) m: three or more curves/, [...triangle, stroke([1, 0], [2, 0], [1, 3])]],
    [/reaches the matched layer/, loop(circle(2.5), 24, 0, [0, FREE])],
    [/too fine or too sharp/, loop(circle(1e-9), 24, 0, [0, FREE])],
  ])('refuses with the place and the cure: %s', (cause, pieces) => {
    const message = expect.stringMatching(new RegExp(`${cause.source}.*"overlap"`));
    expect(() => meshQuadtree(pieces, request)).toThrow(expect.objectContaining({ name: 'SolveError', message }));
  });
});
