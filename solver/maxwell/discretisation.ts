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
import {
  findCarriers,
  hasUnknowns,
  IN_VOLUME,
  ON_SURFACE,
  sideCarriers,
  uniteCarriers,
  type Carriers,
} from './carriers.ts';
import { electricTerms, magneticTerms } from './currents.ts';
import { addDamperTerms, placeDampers, type Damping } from './dampers.ts';
import { AIR, findDomain, type Domain } from './domain.ts';
import type { Model } from './model.ts';
import { countTerminals, type Gate } from './ports/gate.ts';
import { findGates } from './ports/gates.ts';
import { cutDomains } from './symmetry/cut.ts';
import { mirrorPatches, stackSurfaces, withImages } from './symmetry/images.ts';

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
  /** How the hollows of closed bodies are damped: by a few dampers, unless it is given. */
  damping?: Damping;
  /** Of a symmetric scatterer: the layout of each class of fields. */
  classes?: Layout[];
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
  /** One for each of `classes`. Then `surface` is their sum. */
  parts?: Discretisation[];
  /** The one whose `surface` this is, if that has another mesh or other orders. */
  outer?: Discretisation;
}

export function layOutModel(model: Model, shortestWavelength: number): Layout {
  const { mesh, topology } = model;
  const domains = model.planes ? cutDomains(model, model.planes) : [findDomain(model)];
  const patches = buildPatches(mesh, topology, domains[0].surface);
  const classes = domains.map((domain): Layout => {
    const carriers = findCarriers(topology, domain);
    return { model, domain, carriers, ...findGates(model, domain, carriers), patches, shortestWavelength };
  });
  if (classes.length === 1) return classes[0];
  return { ...classes[0], carriers: uniteCarriers(classes.map(({ carriers }) => carriers)), classes };
}

/** A carrier takes the lowest order of the elements that meet in it. `ends` closes each of the three ranges of E. */
export function numberField(
  { domain, carriers, gates }: Pick<Layout, 'domain' | 'carriers' | 'gates'>,
  orders: Orders,
): Numbering & { ends: number[] } {
  const { role, dimension, ofCell } = carriers;
  const order = new Uint8Array(role.length).fill(255);
  for (let element = 0, at = 0; at < ofCell.length; element++) {
    for (let i = 0; i < CARRIERS_PER_CELL; i++, at++)
      order[ofCell[at]] = Math.min(order[ofCell[at]], orders.cells[element]);
  }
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

/**
 * The classes of a symmetric scatterer share one numbering and one size, and so their memory and their sparse plan.
 * With `outer`, the boundary elements are that one's.
 */
export function discretise(layout: Layout, orders: Orders, outer?: Discretisation): Discretisation {
  const { domain, classes = [layout] } = layout;
  const common = numberField(layout, orders);
  const [interiorCount, volumeCount] = common.ends;
  const numberings = classes.map(({ carriers }) => ({
    ...common,
    first: common.first.map((first, carrier) => (hasUnknowns(carriers.role[carrier]) ? first : -1)),
  }));
  const outers = outer && (outer.parts ?? [outer]);
  const surfaces = outers?.map(({ surface }) => surface) ?? buildSurfaces(layout, orders, numberings);
  const parts = classes.map((own, i): Discretisation => {
    const space = buildSpace(volumeCount, domain.cells, own.carriers.ofCell, numberings[i]);
    return { ...own, numbering: numberings[i], space, surface: surfaces[i], interiorCount, outer: outers?.[i] };
  });
  if (parts.length === 1) return parts[0];
  const space = buildSpace(volumeCount, domain.cells, layout.carriers.ofCell, common);
  const surface = outer?.surface ?? stackSurfaces(surfaces);
  return { ...layout, numbering: common, space, surface, interiorCount, parts, outer };
}

function buildSurfaces(layout: Layout, orders: Orders, numberings: ReturnType<typeof numberField>[]): Surface[] {
  const { model, domain, patches, damping = 'few', classes = [layout] } = layout;
  const dampers = placeDampers(model.topology, domain, patches, layout.shortestWavelength, orders.triangles, damping);
  const [interiorCount, , fieldCount] = numberings[0].ends;
  const currents = classes.map((own) =>
    electricTerms(model.topology, own.domain, orders.triangles, fieldCount - interiorCount),
  );
  const firstDamper = Math.max(...currents.map(({ end }) => end));
  const mirrored = domain.cut && mirrorPatches(patches, model.planes ?? [], domain.cut);
  return classes.map((own, i) => {
    const magnetic = magneticTerms(own.domain, own.carriers, numberings[i], orders.triangles, interiorCount);
    addDamperTerms(dampers, firstDamper, magnetic);
    const surface = {
      size: firstDamper + dampers.count,
      damperCount: dampers.count,
      patches,
      order: sharedUint8(orders.triangles),
      electric: buildExpansion(currents[i].terms),
      magnetic: buildExpansion(magnetic),
    };
    return mirrored && own.domain.cut ? withImages(surface, mirrored, own.domain.cut) : surface;
  });
}

/** The unknowns that only other classes use. */
export function idleUnknowns({ space, surface, interiorCount, gates }: Discretisation): number[] {
  const used = new Uint8Array(interiorCount + surface.size).fill(
    1,
    interiorCount,
    interiorCount + countTerminals(gates),
  );
  for (const unknown of space.unknowns) if (unknown >= 0) used[unknown] = 1;
  for (const { unknown } of [surface.electric, surface.magnetic])
    for (const row of unknown) used[interiorCount + row] = 1;
  const idle: number[] = [];
  for (let unknown = used.indexOf(0); unknown >= 0; unknown = used.indexOf(0, unknown + 1)) idle.push(unknown);
  return idle;
}
