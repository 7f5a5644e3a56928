// The system whose unknown is the physical current, which fields and shape derivatives need.
import type { Job } from '../../parallel/job.ts';
import { SpectralSystem } from '../../spectral/system.ts';

/** The system itself, or for the hybrid equation the resonance-free one of the same degree, newly assembled. */
export function physicalSystem(system: SpectralSystem, job: Job): Promise<SpectralSystem> {
  const { problem } = system;
  if (problem.formulation === 'resonance-free') return Promise.resolve(system);
  return SpectralSystem.assemble({ ...problem, formulation: 'resonance-free' }, job);
}
