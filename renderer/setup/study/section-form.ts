// The keys of a cross section that need no control of their own.
import type { KeyForm } from '../keys/key-form.ts';

const overlaps = ({ algorithm }: Record<string, unknown>): boolean => algorithm !== 'spectral';

export const SECTION: KeyForm[] = [
  { key: 'plane', label: 'Plane', control: 'choice', choices: { auto: 'Automatic', xy: 'xy', yz: 'yz', zx: 'zx' } },
  { key: 'at', label: 'At', control: 'value', kind: 'length', fallback: 'the middle' },
  { key: 'accuracy', label: 'Accuracy', control: 'value', limit: 'positive' },
  {
    key: 'algorithm',
    label: 'Method',
    control: 'choice',
    choices: {
      auto: 'Automatic',
      overlap: 'Overlapping FEM-BEM',
      spectral: 'Spectral elements',
      bernstein: 'Bernstein-Bézier',
    },
  },
  {
    key: 'coupling',
    label: 'Coupling',
    control: 'choice',
    choices: { robin: 'Robin', dirichlet: 'Dirichlet' },
    applies: overlaps,
  },
  {
    key: 'interface',
    label: 'Interface',
    control: 'choice',
    choices: { direct: 'Direct', gmres: 'GMRES' },
    applies: overlaps,
  },
];
