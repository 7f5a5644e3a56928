// The fields of a wave study at any points, with the incident wave included.
import { VACUUM_IMPEDANCE, wavenumber } from '../../math/constants.ts';
import { cross, dot, times, vectorAt, type Vector } from '../../math/vector.ts';
import { emptyVectors } from '../../maxwell/fields.ts';
import { probeFields, type Probed } from '../../maxwell/probe.ts';
import type { Shape } from '../../maxwell/shape.ts';
import type { Solution } from '../../maxwell/solution.ts';
import type { Job } from '../../parallel/job.ts';
import type { Quantity } from '../../results/results.ts';
import { directionOf, POLARISATIONS } from '../rcs/directions.ts';
import type { Angles } from '../rcs/settings.ts';

/** It has either the incident wave, or the ports' labels and the walls. */
export type Shared = Shape & { incident?: Angles; labels?: string[]; walls?: Int32Array; hasModes?: boolean };

export const labelsOf = ({ labels }: Shared): string[] => labels ?? POLARISATIONS;

/** Only an incident wave has `scattered` fields. */
export async function totalFields(
  shape: Shared,
  solution: Solution,
  points: Float64Array,
  job: Job,
): Promise<Probed & { scattered: Quantity[] }> {
  const probed = await probeFields(shape, solution, points, labelsOf(shape), job);
  const { incident, ground } = shape;
  return {
    ...probed,
    scattered: incident ? addIncidentWave(probed, points, incident, solution.frequency, ground) : [],
  };
}

/** Makes the fields total ones everywhere, and returns the scattered ones. What a ground reflects counts as incident. */
export function addIncidentWave(
  { quantities, medium }: Probed,
  points: Float64Array,
  incident: Angles,
  frequency: number,
  ground?: number,
): Quantity[] {
  const scattered = emptyVectors(
    POLARISATIONS.map((label) => [`Es_${label}`, 'V/m']),
    medium.length,
  );
  const direct = directionOf(incident);
  const waves = [{ direction: direct, lead: 0 }];
  if (ground !== undefined) {
    const [[x, y, z], ...polarisations] = direct;
    const [v, h] = polarisations.map(([px, py, pz]): Vector => [-px, -py, pz]);
    waves.push({ direction: [[x, y, -z], v, h], lead: 2 * z * ground });
  }
  medium.forEach((kind, point) => {
    if (kind === 'shielded') return;
    scattered.forEach(({ values }, column) =>
      values.set(quantities[2 * column].values.subarray(6 * point, 6 * point + 6), 6 * point),
    );
    for (const { direction, lead } of waves) {
      const [radial, ...polarisations] = direction;
      const phase = wavenumber(frequency) * (dot(radial, vectorAt(points, point)) + lead);
      const addIncident = ({ values }: Quantity, vector: Vector): void =>
        vector.forEach((x, axis) => {
          values[6 * point + 2 * axis] += x * Math.cos(phase);
          values[6 * point + 2 * axis + 1] += x * Math.sin(phase);
        });
      polarisations.forEach((polarisation, column) => {
        if (kind === 'cell') return addIncident(scattered[column], times(polarisation, -1));
        addIncident(quantities[2 * column], polarisation);
        addIncident(quantities[2 * column + 1], times(cross(polarisation, radial), 1 / VACUUM_IMPEDANCE));
      });
    }
  });
  return scattered;
}
