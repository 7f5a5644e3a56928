// The surface unknowns, as sums of the triangles' local functions.
import type { Term } from '../bem/surface.ts';
import { basisFunctions, entityFunctionCount } from '../fem/basis.ts';
import { elementUnknowns, type Numbering } from '../fem/space.ts';
import type { Topology } from '../mesh/topology.ts';
import { radiates, sideCarriers, type Carriers } from './carriers.ts';
import { isSheet, planeUnder, type Domain } from './domain.ts';
import { EDGE_SENSE, groupByEdge, INSIDE, SLOTS_PER_SIDE } from './sides.ts';
import { commonPlanes } from './symmetry/mirror.ts';

/** M = E × n on each side in air. The field's unknown number `offset` is the surface's first. */
export function magneticTerms(
  domain: Domain,
  carriers: Carriers,
  numbering: Numbering,
  orders: Uint8Array,
  offset: number,
): Term[][] {
  return Array.from(domain.surface, (face, triangle) =>
    [2 * face, 2 * face + 1].flatMap((side) => {
      const functions = basisFunctions(2, orders[triangle]);
      const sign = side % 2 === 0 ? 1 : -1;
      return elementUnknowns(2, orders[triangle], sideCarriers(carriers, side), numbering).flatMap((unknown, local) =>
        unknown >= 0 && radiates(domain, carriers, SLOTS_PER_SIDE * side + functions[local].entity)
          ? [{ local, unknown: unknown - offset, sign, side: isSheet(domain, face) ? 0 : sign }]
          : [],
      );
    }),
  );
}

/** The terms of a current that leaves one triangle across an edge and enters another, for uses as in `groupByEdge`. */
export function crossingTerms(uses: number[], index: number, unknown: number): Term[] {
  const functions = basisFunctions(2, index + 1);
  return uses.map((use, i) => ({
    local: functions.findIndex((f) => f.entity === use % 3 && f.index === index),
    unknown,
    sign: EDGE_SENSE[use % 3] * (i === 0 ? 1 : -1),
    side: 0,
  }));
}

/**
 * The electric current, numbered from `first`. It obeys Kirchhoff's law at every edge: n triangles share n − 1 currents,
 * and a rim has none. A sheet that is a magnetic wall carries none at all, nor does one in an electric plane. From
 * an edge on such a plane, each triangle's current goes on into its own image.
 */
export function electricTerms(
  topology: Topology,
  domain: Domain,
  orders: Uint8Array,
  first: number,
): { terms: Term[][]; end: number } {
  const terms = Array.from(domain.surface, (): Term[] => []);
  const conducts = Array.from(
    domain.surface,
    (face) =>
      (domain.boundary.at(face).type !== 'pmc' || !isSheet(domain, face)) && planeUnder(domain, face) !== 'electric',
  );
  const triangleOf = (use: number): number => Math.floor(use / 3);
  const isOnElectricPlane = (use: number): boolean => {
    const { cut } = domain;
    const edge = topology.faceEdges[3 * domain.surface[triangleOf(use)] + (use % 3)];
    return (
      !!cut && (commonPlanes(cut.nodePlanes, topology.edgeVertices.subarray(2 * edge, 2 * edge + 2)) & cut.electric) > 0
    );
  };
  // Each edge is numbered with its first triangle, so that a triangle's unknowns lie close together.
  const edgesOf = terms.map((): number[][] => []);
  for (const fan of groupByEdge(topology, domain.surface)) {
    const uses = fan.filter((use) => conducts[triangleOf(use)]);
    if (isOnElectricPlane(fan[0])) for (const use of uses) edgesOf[triangleOf(use)].push([use]);
    else if (uses.length > 1) edgesOf[triangleOf(uses[0])].push(uses);
  }
  let unknown = first;
  terms.forEach((own, triangle) => {
    for (const [from, ...others] of edgesOf[triangle]) {
      const order = Math.min(orders[triangle], ...others.map((use) => orders[triangleOf(use)]));
      for (const uses of others.length > 0 ? others.map((to) => [from, to]) : [[from]]) {
        for (let index = 0; index < entityFunctionCount(1, order); index++) {
          crossingTerms(uses, index, unknown++).forEach((term, end) => terms[triangleOf(uses[end])].push(term));
        }
      }
    }
    if (!conducts[triangle]) return;
    basisFunctions(2, orders[triangle]).forEach(({ entity }, local) => {
      if (entity === INSIDE) own.push({ local, unknown: unknown++, sign: 1, side: 0 });
    });
  });
  return { terms, end: unknown };
}
