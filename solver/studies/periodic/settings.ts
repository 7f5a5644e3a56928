// What a `periodic` study is asked for.
import type { Case } from '../../case/read.ts';
import type { PeriodicEntry } from '../../case/schemas/periodic.ts';
import { gather } from '../../errors.ts';
import { cellArea, rectangularLattice, type Lattice } from '../../math/lattice.ts';
import { norm, type Vector } from '../../math/vector.ts';
import type { Incidence } from '../../maxwell/periodic/floquet.ts';
import { derivativesName } from '../../results/tables/derivatives.ts';
import { DISSIPATION_TABLE, PERIODIC_TABLE } from '../../results/tables/periodic.ts';
import { readDerivatives, type Differentiated } from '../derivatives/settings.ts';
import { readFrequencies, readSomeOf } from '../frequencies.ts';
import { readDirections } from '../rcs/read-settings.ts';
import type { Angles } from '../rcs/settings.ts';
import type { StudySettings } from '../study.ts';

export interface PeriodicSettings extends StudySettings {
  incident: Angles[];
  /** By default that of the model's box. */
  lattice?: Lattice;
  /** The z of the planes at the top and at the bottom, where given. */
  reference: (number | undefined)[];
  /** The least number of orders in a port. */
  floquetOrders?: number;
  /** The frequencies whose currents and fields are exported. */
  exported: number[];
  keepSolution: boolean;
  derivatives?: Differentiated[];
}

/** In one port. Its terminals make a dense matrix. */
export const MOST_ORDERS = 1000;
/** The sine of the sharpest angle between the lattice's vectors. */
const SHARPEST = 0.05;

const WITHOUT_PORTS = 'a periodic study is driven by a plane wave, and has no ports.';
const FOREIGN_KEYS = {
  ports: `${WITHOUT_PORTS} Remove them, or make each a lumped element with its load.`,
  symmetry: 'a periodic study solves the whole cell, and has no symmetry planes. Remove them.',
  ground: 'a periodic study has no infinite ground. Remove it, and make the bottom of the cell metal.',
};

export function readPeriodicSettings(given: Case): PeriodicSettings {
  const { file, scope } = given;
  const entry = file.study as PeriodicEntry;
  const place = given.place.at('study');
  const [frequencies, incident, lattice] = gather<[number[], Angles[], Lattice | undefined, unknown]>([
    () => readFrequencies(given),
    () => readIncidence(given, entry),
    () => readLattice(given),
    () => gather((['ports', 'symmetry', 'ground'] as const).map((key) => () => refuseKey(given, key))),
  ]);
  const { fields, floquetOrders, keepSolution } = entry;
  const some = typeof fields === 'object' ? fields.frequencies : undefined;
  const derivatives = readDerivatives(given, frequencies);
  return {
    frequencies,
    tables: [PERIODIC_TABLE, DISSIPATION_TABLE, ...(derivatives ? [derivativesName(PERIODIC_TABLE)] : [])],
    incident,
    lattice,
    reference: (['top', 'bottom'] as const).map((key) => {
      const height = entry.reference?.[key];
      return height === undefined ? undefined : scope.number(height, 'length', place.at('reference', key));
    }),
    floquetOrders:
      floquetOrders === undefined ? undefined : scope.integer(floquetOrders, 1, MOST_ORDERS, place.at('floquetOrders')),
    exported: fields ? readSomeOf(frequencies, some, scope, place.at('fields', 'frequencies')) : [],
    keepSolution,
    derivatives,
  };
}

function refuseKey({ file, place }: Case, key: keyof typeof FOREIGN_KEYS): void {
  const entry = file[key];
  const isEmpty = typeof entry === 'object' ? Object.keys(entry).length === 0 : entry === undefined || entry === false;
  if (!isEmpty) throw place.at(key).error(FOREIGN_KEYS[key]);
}

function readIncidence({ scope, place }: Case, entry: PeriodicEntry): Angles[] {
  const at = place.at('study', 'incident');
  const directions = readDirections(entry.incident, 1, scope, at);
  const grazing = directions.find(({ theta }) => Math.abs(theta) >= 90);
  if (!grazing) return directions;
  throw at.at('theta').error(`a wave from θ = ${grazing.theta}° never reaches the top of the cell. Keep θ below 90°.`);
}

export function readLattice({ file, scope, place }: Case): Lattice | undefined {
  const { lattice: entry } = file.study as PeriodicEntry;
  const at = place.at('study', 'lattice');
  if (!entry) return undefined;
  const periods = entry.flatMap((each, i) => (Array.isArray(each) ? [] : scope.positive(each, 'length', at.at(i))));
  const [a, b] = entry.map((each, i): Vector => {
    if (!Array.isArray(each)) return rectangularLattice(periods)[i];
    return [scope.number(each[0], 'length', at.at(i, 0)), scope.number(each[1], 'length', at.at(i, 1)), 0];
  });
  if (cellArea([a, b]) > SHARPEST * norm(a) * norm(b)) return [a, b];
  throw at.error('these vectors span no cell. Give two that are neither zero nor nearly parallel.');
}

export function inRadians({ theta, phi }: Angles): Incidence {
  return { theta: (theta * Math.PI) / 180, phi: (phi * Math.PI) / 180 };
}
