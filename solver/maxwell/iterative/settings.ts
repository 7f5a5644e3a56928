// What the user may set of an iterative solve.
import type { Smoothing } from '../../multilevel/smoothing.ts';

export interface IterativeSettings {
  tolerance: number;
  mostSteps: number;
  multigrid: Omit<Smoothing, 'sweeps'> & {
    sweeps?: number;
    outer: 'gmres' | 'cycles';
    coupling: 'auto' | 'strong' | 'weak';
  };
  boundary: { refine: number | 'auto'; product: 'auto' | 'dense' | 'multipole'; tolerance: number };
  schwarz: { parts: number | 'auto'; overlap: number; levels: number | 'auto' };
}
