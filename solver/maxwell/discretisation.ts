// The unknowns of a model, in this order:
//
//   | E inside the volume | terminals | E on the volume's surface | E on surfaces alone | J | dampers |
//   |<-------------------- sparse matrix ------------------------>|
//                         |<---------------------------- dense matrix ------------------------------->|
import { buildPatches, type Patches } from '../bem/patches.ts';
import { buildExpansion, type Surface } from '../bem/surface.ts';
import type { Finding } from '../errors.ts';
import { entityFunctionCount } from '../fem/basis.ts';
import { buildSpace, CARRIERS_PER_CELL, type Numbering, type Space } from '../fem/space.ts';
import { sharedUint8 } from '../parallel/shared.ts';
import { findCarriers, IN_VOLUME, ON_SURFACE, sideCarriers, type Carriers } from './carriers.ts';
import { electricTerms, magneticTerms } from './currents.ts';
import { addDamperTerms, placeDampers } from './dampers.ts';
import { AIR, findDomain, type Domain } from './domain.ts';
import type { Model } from './model.ts';
import { countTerminals, findGates, type Gate } from './ports/gates.ts';

/** What does not depend on the orders. */
export interface Layout {
  model: Model;
  domain: Domain;
  carriers: Carriers;
  gates: Gate[];
  warnings: Finding[];
  /** The geometry of the domain's surface. */
  patches: Patches;
  shortestWavelength: number;
}

/** The order of each of the domain's cells, and of each triangle of its surface. */
export interface Orders {
  cells: Uint8Array;
  triangles: Uint8Array;
}

export interface Discretisation extends Layout {
  numbering: Numbering;
  space: Space;
  surface: Surface;
  /** The unknowns that come before those of the surface. */
  interiorCount: number;
}

export function layOutModel(model: Model, shortestWavelength: number): Layout {
  const { mesh, topology } = model;
  const domain = findDomain(model);
  const patches = buildPatches(mesh, topology, domain.surface);
  const carriers = findCarriers(topology, domain);
  return { model, domain, carriers, ...findGates(model, domain, carriers), patches, shortestWavelength };
}

/** A carrier takes the lowest order of the elements that meet in it. `ends` closes each of the three ranges of E. */
export function numberField({ domain, carriers, gates }: Layout, orders: Orders): Numbering & { ends: number[] } {
  const { role, dimension, ofCell } = carriers;
  const order = new Uint8Array(role.length).fill(255);
  ofCell.forEach((carrier, at) => {
    order[carrier] = Math.min(order[carrier], orders.cells[Math.floor(at / CARRIERS_PER_CELL)]);
  });
  domain.surface.forEach((face, triangle) => {
    for (const side of [2 * face, 2 * face + 1].filter((side) => domain.medium[side] === AIR)) {
      for (const carrier of sideCarriers(carriers, side))
        order[carrier] = Math.min(order[carrier], orders.triangles[triangle]);
    }
  });
  const first = new Int32Array(role.length).fill(-1);
  let count = 0;
  const ends = [IN_VOLUME, IN_VOLUME | ON_SURFACE, ON_SURFACE].map((wanted, range) => {
    if (range === 1) count += countTerminals(gates);
    for (let carrier = 0; carrier < role.length; carrier++) {
      if (role[carrier] !== wanted) continue;
      first[carrier] = count;
      count += entityFunctionCount(dimension[carrier], order[carrier]);
    }
    return count;
  });
  return { first, order, ends };
}

export function discretise(layout: Layout, orders: Orders): Discretisation {
  const { model, domain, carriers, patches } = layout;
  const dampers = placeDampers(model.topology, domain, patches, layout.shortestWavelength);
  const numbering = numberField(layout, orders);
  const [interiorCount, volumeCount, fieldCount] = numbering.ends;
  const magnetic = magneticTerms(domain, carriers, numbering, orders.triangles, interiorCount);
  const electric = electricTerms(model.topology, domain, orders.triangles, fieldCount - interiorCount);
  addDamperTerms(domain, dampers, electric.end, magnetic);
  const surface = {
    size: electric.end + dampers.length,
    damperCount: dampers.length,
    patches,
    order: sharedUint8(orders.triangles),
    electric: buildExpansion(electric.terms),
    magnetic: buildExpansion(magnetic),
  };
  const space = buildSpace(volumeCount, domain.cells, carriers.ofCell, numbering);
  return { ...layout, numbering, space, surface, interiorCount };
}
