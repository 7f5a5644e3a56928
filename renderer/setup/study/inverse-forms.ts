// The keys of the studies that fit data.
import type { KeyForm } from '../keys/key-form.ts';

const STEPS: KeyForm = { key: 'iterations', label: 'Most steps', control: 'value', limit: 'positive' };

export const NOISE: KeyForm = { key: 'noise', label: 'Noise', control: 'value', limit: 'positive' };

export const SHAPE_SEARCH: KeyForm[] = [
  STEPS,
  {
    key: 'shapeDegree',
    label: 'Degree',
    control: 'value',
    limit: 'positive',
    help: 'Of the shape’s harmonics. Left empty, it follows the size in wavelengths.',
  },
];

export const PERMITTIVITY_SEARCH: KeyForm[] = [
  { key: 'region', label: 'Region', control: 'region', help: 'Its material is the first guess.' },
  STEPS,
];
