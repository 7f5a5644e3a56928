// The orders that "auto" takes. A support keeps the material beside it from contracting, and that stiffens a thin part
// over the whole first cell, so the cells at the supports get more if the model is small enough.
import type { Model } from '../../maxwell/model.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { displacementSpace, type Support } from '../../physics/vibration/problem.ts';
import type { Body } from '../volume/body.ts';

/** The most functions, of three unknowns each, with which the body takes each order. */
const BUDGETS = { 4: 8000, 3: 40_000 };
const MOST_UNKNOWNS_WHEN_RAISED = 20_000;

export function chooseOrders(model: Model, body: Body, supports: Support[]): Uint8Array {
  const [{ mesh, topology }, { cells }, order] = [model, body, body.affordableOrder(BUDGETS)];
  const isHeld = new Uint8Array(mesh.coordinates.length / 3);
  for (const { faces } of supports)
    for (const face of faces)
      for (const node of topology.faceVertices.subarray(3 * face, 3 * face + 3)) isHeld[node] = 1;
  const raisedBy = (more: number): Uint8Array =>
    Uint8Array.from(cells, (cell) => order + (verticesOf(mesh, 3, cell).some((node) => isHeld[node]) ? more : 0));
  const fits = (orders: Uint8Array): boolean =>
    displacementSpace({ model, cells, orders, supports }).size <= MOST_UNKNOWNS_WHEN_RAISED;
  return (order === 4 ? [2, 1].map(raisedBy).find(fits) : undefined) ?? raisedBy(0);
}
