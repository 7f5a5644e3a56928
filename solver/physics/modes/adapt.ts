// From the estimated error of each element to a better grid. An element on a singular edge gets more layers, and any other
// a higher order, each as far as brings its expected error down to one level for all.
import { HIGHEST_ORDER } from '../../maxwell/orders.ts';
import { MOST_LAYERS, type Slice } from '../../mesh/layers.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { orderOf, type Choices, type Discrete, type Grid } from './grid.ts';

/** What one step is expected to leave of an error. */
const LEFT = { order: 0.1, orderInLayer: 0.15, layer: 0.2 };
const MOST_STEPS = 3;
/** A lower order cannot follow the field across a layer. */
const LAYER_ORDER = 3;

/** One layer of one element of the base. */
interface Group extends Slice {
  elements: number;
  error: number;
  deepens: boolean;
}

/** Aims at `share` of the sum of the errors. There is no grid if most of it cannot be helped. */
export function improveGrid(
  { grid, slices }: Discrete,
  errors: Float64Array,
  share: number,
  { layers }: Choices,
): Grid | undefined {
  const cornersOf = (parent: number): Int32Array =>
    verticesOf(grid.base.model.mesh, 3, parent).filter((vertex) => grid.singular[vertex] > 0);
  /** A layer touches those whose own cuts end before it. */
  const touchedBy = ({ parent, layer }: Slice): Int32Array =>
    cornersOf(parent).filter((vertex) => grid.depths[vertex] <= layer);
  const known = new Map<number, Group>();
  slices.forEach(({ parent, layer }, element) => {
    const key = (MOST_LAYERS + 1) * parent + layer;
    const deepens =
      layers === 'auto' && touchedBy({ parent, layer }).some((vertex) => grid.depths[vertex] < MOST_LAYERS);
    const group = known.get(key) ?? { parent, layer, elements: 0, error: 0, deepens };
    known.set(key, { ...group, elements: group.elements + 1, error: group.error + errors[element] });
  });
  const groups = [...known.values()];
  const leftOf = ({ deepens, parent }: Group): number =>
    deepens ? LEFT.layer : cornersOf(parent).length > 0 ? LEFT.orderInLayer : LEFT.order;
  const sumOf = (some: Group[]): number => some.reduce((sum, { error }) => sum + error, 0);
  const stuck = groups.filter((group) => !group.deepens && orderOf(grid, group) === HIGHEST_ORDER);
  if (!(sumOf(stuck) < sumOf(groups) / 2)) return undefined;
  const steps = chooseSteps(groups, groups.map(leftOf), share * sumOf(groups));

  const [depths, orders] = [grid.depths.slice(), grid.orders.slice()];
  const setOrder = (parent: number, layer: number, order: number): void => {
    const own = orders[parent];
    orders[parent] = Array.from(
      { length: Math.max(own.length, layer + 2) },
      (_, i) => own[Math.min(i, own.length - 1)],
    );
    orders[parent][layer] = Math.min(HIGHEST_ORDER, order);
  };
  groups.forEach((group, i) => {
    if (steps[i] === 0) return;
    if (!group.deepens) return setOrder(group.parent, group.layer, orderOf(grid, group) + steps[i]);
    for (const vertex of touchedBy(group))
      depths[vertex] = Math.max(depths[vertex], Math.min(MOST_LAYERS, grid.depths[vertex] + steps[i]));
  });
  const better = { ...grid, depths, orders };
  // What touched an edge is cut again. The outer of the new layers hold most of the field.
  groups.forEach((group, i) => {
    if (!group.deepens || steps[i] === 0) return;
    const [{ parent, layer }, own] = [group, orderOf(grid, group)];
    setOrder(parent, layer, Math.max(LAYER_ORDER, own + Math.min(steps[i], 2) - Number(layer === 0)));
    for (let next = layer + 1; next < layer + steps[i]; next++) setOrder(parent, next, Math.max(LAYER_ORDER, own));
  });
  const isChanged = groups.some((group) => orderOf(better, group) > orderOf(grid, group));
  return isChanged || depths.some((depth, vertex) => depth > grid.depths[vertex]) ? better : undefined;
}

/** Lowers the level of error for each element until the sum is small enough. */
function chooseSteps(groups: Group[], left: number[], goal: number): number[] {
  const highest = groups.reduce((most, { error, elements }) => Math.max(most, error / elements), 0);
  const elementCount = groups.reduce((sum, { elements }) => sum + elements, 0);
  for (let level = highest; ; level *= 0.8) {
    const steps = groups.map(({ error, elements }, i) => {
      const needed = Math.ceil(Math.log((level * elements) / error) / Math.log(left[i]));
      return needed > 0 ? Math.min(MOST_STEPS, needed) : 0;
    });
    const expected = groups.reduce((sum, { error }, i) => sum + error * left[i] ** steps[i], 0);
    if (expected <= goal || !(level * elementCount > goal)) return steps;
  }
}
