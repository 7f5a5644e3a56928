// The Floquet orders that each end of a cell needs, its reference plane, and what the user should know of both.
import { formatFrequency } from '../../case/units.ts';
import { InputError, type Finding } from '../../errors.ts';
import { magnitude } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { cellArea, dualOf, pointsWithin, type Lattice } from '../../math/lattice.ts';
import { norm, plus, type Vector } from '../../math/vector.ts';
import { isIsotropic } from '../../maxwell/absorbers.ts';
import type { Material } from '../../maxwell/model.ts';
import { largestIndex } from '../../maxwell/orders.ts';
import type { Cell } from '../../maxwell/periodic/cell.ts';
import { findStructure, nameOf, type End } from '../../maxwell/periodic/ends.ts';
import { indexOf, reciprocalOf, transverseOf } from '../../maxwell/periodic/floquet.ts';
import { describePlace } from '../../mesh/place.ts';
import { counted } from '../amounts.ts';
import type { Findings } from '../study.ts';
import { inRadians, MOST_ORDERS, type PeriodicSettings } from './settings.ts';

export interface Ports extends Findings {
  /** The G of each end, the nearest first. */
  orders: Vector[][];
  /** The z that the phases at each end refer to. */
  references: number[];
  /** The largest |kₜ| of an incident wave. */
  largestTransverse: number;
  hasLobes: boolean;
}

/** The nepers that the first order left out loses from the structure to a port and back: wanted, and tolerated. */
const DECAY = { wanted: 9, tolerated: 4 };
/** About so many evanescent orders are the most that a port gets by itself. */
const MOST_EVANESCENT = 150;

export function planPorts(cell: Cell, settings: PeriodicSettings): Ports {
  const { lattice, ends, layout } = cell;
  const { frequencies, incident } = settings;
  refuseHalfSpaces(ends, frequencies);
  const highest = (material: Material): number =>
    frequencies.reduce((most, f) => Math.max(most, wavenumber(f) * largestIndex(material, f)), 0);
  const steepest = incident.reduce((most, { theta }) => Math.max(most, Math.abs(theta)), 0);
  const largestTransverse = highest(ends[0].material) * Math.sin((steepest * Math.PI) / 180);
  const densest = Math.max(...layout.model.materials.filter(({ layer }) => !layer).map(highest));
  const { whole, patterned } = findStructure(layout, lattice, cell.links);
  const isPatterned = patterned[0] >= patterned[1];
  const reciprocal = reciprocalOf(lattice);
  const warnings: Finding[] = [];

  const orders = ends.map((end, i) => {
    const [toWhole, toPattern] = [whole, patterned].map((span) => Math.max(0, end.way * (end.level - span[i])));
    const forDecay = (nepers: number): number =>
      largestTransverse +
      Math.min(
        Math.hypot(highest(end.material), nepers / (2 * toWhole)),
        Math.hypot(densest, nepers / (2 * toPattern)),
      );
    const propagating = largestTransverse + highest(end.material);
    refuseHugeCell(reciprocal, propagating);
    const radiusFor = (count: number): number => Math.sqrt((count * cellArea(reciprocal)) / Math.PI);
    const wanted = Math.min(forDecay(DECAY.wanted), Math.hypot(propagating, radiusFor(MOST_EVANESCENT)));
    const isAutomatic = isPatterned && end.type === 'port' && settings.floquetOrders === undefined;
    let radius = Math.max(propagating, isAutomatic ? wanted : 0);
    const least = end.type === 'port' ? (settings.floquetOrders ?? 1) : 1;
    while (pointsWithin(reciprocal, radius).length < least) radius *= 1.02;
    const isNear =
      end.type === 'port'
        ? radius < forDecay(DECAY.tolerated)
        : end.type === 'wall' && toPattern * Math.min(...reciprocal.map(norm)) < DECAY.tolerated / 2;
    if (isPatterned && isNear) warnings.push(tooNear(end, settings));
    return pointsWithin(reciprocal, radius);
  });

  const usual = whole[0] >= whole[1] ? whole : ends.map(() => settings.reference[0] ?? ends[0].level);
  const references = ends.map((_, i) => settings.reference[i] ?? usual[i]);
  const lobe = isPatterned ? findLobe(ends, orders, settings) : undefined;
  const notices = [
    describeCell(cell, orders, references),
    ...lossNotices(ends[0], frequencies),
    ...(lobe ? [lobe] : []),
  ];
  if (ends.some(({ type }) => type === 'wall') && (lobe || steepest > 0)) {
    const message =
      'An absorbing wall reflects whatever meets it obliquely. Take it away, for a Floquet port in its place.';
    warnings.push({ message, path: ['boundaries'] });
  }
  return { orders, references, largestTransverse, hasLobes: lobe !== undefined, notices, warnings };
}

function refuseHalfSpaces(ends: End[], frequencies: number[]): void {
  for (const end of ends) {
    const { name } = end.material;
    const fault = (cause: string): InputError =>
      new InputError({
        message: `The ${nameOf(end)} of the cell is of "${name}", ${cause}. Put air ${end.way > 0 ? 'above' : 'below'} it.`,
        path: ['materials', name],
      });
    if (!frequencies.every((frequency) => isIsotropic(end.material, frequency)))
      throw fault('which is anisotropic, and a half space must be isotropic');
    const opaque = frequencies.find(
      (f) => Math.abs(indexOf(end.material, f).re) <= Math.abs(indexOf(end.material, f).im),
    );
    if (end.way > 0 && opaque !== undefined) throw fault(`in which no wave travels at ${formatFrequency(opaque)}`);
  }
}

function refuseHugeCell(reciprocal: Lattice, radius: number): void {
  const rows = Math.max(...dualOf(reciprocal).map((dual) => 2 * radius * norm(dual)));
  const count = Math.max(rows, (Math.PI * radius ** 2) / cellArea(reciprocal));
  if (count <= MOST_ORDERS) return;
  const message = `The cell is so many wavelengths wide that about ${counted(Math.round(count), 'order')} may propagate, and a port takes ${MOST_ORDERS}. Check the unit and the frequency; if a half space conducts, make it a boundary.`;
  throw new InputError({ message, path: ['study', 'frequencies'] });
}

function tooNear(end: End, { floquetOrders }: PeriodicSettings): Finding {
  const cure = `Leave more room ${end.way > 0 ? 'above' : 'below'} the structure`;
  const canRise = end.type === 'port' && floquetOrders !== undefined;
  return {
    message: `The ${nameOf(end)} of the cell is so near the structure that it disturbs the near field. ${cure}${canRise ? ', or take more Floquet orders' : ''}.`,
    path: canRise ? ['study', 'floquetOrders'] : ['geometry'],
  };
}

function describeCell({ lattice, ends, layout: { model } }: Cell, orders: Vector[][], references: number[]): Finding {
  const height = (z: number): string => `z = ${Number((z / model.unit.metres).toFixed(9))} ${model.unit.name}`;
  const parts = ends.map((end, i) => {
    const port = `a port with ${counted(orders[i].length, 'order')}`;
    const through = { port, wall: 'an absorbing wall', layer: 'a matched layer' }[end.type];
    return `${end.way > 0 ? 'Above' : 'Below'} is "${end.material.name}", through ${through}, with phases at ${height(references[i])}.`;
  });
  const steps = `The cell repeats by ${lattice.map((step) => describePlace(step, model)).join(' and ')}.`;
  return {
    message: [steps, ...parts, ...(ends.length < 2 ? ['Nothing gets through.'] : [])].join(' '),
    path: ['study'],
  };
}

function lossNotices({ material }: End, frequencies: number[]): Finding[] {
  if (frequencies.every((frequency) => indexOf(material, frequency).im === 0)) return [];
  const message = `The wave comes through "${material.name}", which is lossy. There the incident and the reflected wave exchange power, so the three shares need not add up to 1.`;
  return [{ message, path: ['materials', material.name] }];
}

/** Whether a wave with this transverse wave vector travels in a medium, rather than dying away. */
export function propagates(material: Material, frequency: number, transverse: Vector): boolean {
  const index = indexOf(material, frequency);
  return norm(transverse) ** 2 < wavenumber(frequency) ** 2 * (magnitude(index) ** 2 - 2 * index.im ** 2);
}

function findLobe(ends: End[], orders: Vector[][], { frequencies, incident }: PeriodicSettings): Finding | undefined {
  for (const frequency of frequencies.toSorted((a, b) => a - b)) {
    for (const angles of incident) {
      const transverse = transverseOf(ends[0].material, frequency, inRadians(angles));
      const end = ends.find(({ material }, i) => {
        const nearest = orders[i]
          .slice(1)
          .map((point) => plus(transverse, point))
          .sort((a, b) => norm(a) - norm(b));
        return nearest.length > 0 && propagates(material, frequency, nearest[0]);
      });
      if (!end) continue;
      const first = `first at ${formatFrequency(frequency)}, θ = ${angles.theta}°, φ = ${angles.phi}°`;
      const message = `Grating lobes propagate ${end.way > 0 ? 'above' : 'below'} the cell, ${first}. The powers include them; the coefficients are those of the main beam.`;
      return { message, path: ['study', 'frequencies'] };
    }
  }
  return undefined;
}
