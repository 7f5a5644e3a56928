// The boundary conditions that the user can choose from.
import type { Boundary } from '../model/case.ts';

export type BoundaryType = Extract<Boundary, object>['type'];

export const BOUNDARIES: Record<BoundaryType, { title: string; brief: string; help: string; initial: Boundary }> = {
  pec: { title: 'Perfect conductor', brief: 'PEC', help: 'Lossless metal: n × E = 0.', initial: 'pec' },
  pmc: { title: 'Perfect magnetic conductor', brief: 'PMC', help: 'A magnetic wall: n × H = 0.', initial: 'pmc' },
  impedance: {
    title: 'Surface impedance',
    brief: 'impedance',
    help: 'An opaque surface with E = Z n × H on each side.',
    initial: { type: 'impedance', ohms: 10 },
  },
  conductor: {
    title: 'Metal with loss',
    brief: 'conductor',
    help: 'Several skin depths thick. Its impedance follows the frequency.',
    initial: { type: 'conductor', conductivity: 1e7 },
  },
  coated: {
    title: 'Coated metal',
    brief: 'coated',
    help: 'Metal under thin layers, as their surface impedance. The first layer lies on the metal.',
    initial: { type: 'coated', layers: [] },
  },
  sheet: {
    title: 'Resistive sheet',
    brief: 'sheet',
    help: 'A thin film that fields pass through. It carries the current E / Z.',
    initial: { type: 'sheet', ohms: 377 },
  },
  absorbing: {
    title: 'Absorbing wall',
    brief: 'absorbing',
    help: 'Opaque, and matched to the medium beside it. It reflects nothing of a wave that meets it squarely.',
    initial: 'absorbing',
  },
  open: { title: 'Open', brief: 'open', help: 'Waves pass freely. No air box is needed.', initial: 'open' },
};

export function boundaryNamed(type: string | undefined): (typeof BOUNDARIES)[BoundaryType] | undefined {
  return type !== undefined && Object.hasOwn(BOUNDARIES, type) ? BOUNDARIES[type as BoundaryType] : undefined;
}
