// The choices of the Fields tab, each with its text.

// prettier-ignore
export const OPTIONS = {
  show: [['currents', 'Currents'], ['slice', 'Slice'], ['pattern', 'Pattern'], ['mode', 'Mode']],
  volume: [['surface', 'Surface'], ['slice', 'Slice']],
  polarisation: [['v', 'V'], ['h', 'H']],
  gain: [['gain', 'Gain'], ['realised', 'Realised'], ['directivity', 'Directivity']],
  current: [['J', 'Electric'], ['M', 'Magnetic']],
  field: [['E', 'E'], ['Es', 'Scattered E'], ['H', 'H']],
  surface: [['materials', 'Materials'], ['currents', 'Currents']],
  part: [['total', 'Total'], ['theta', 'θ'], ['phi', 'φ']],
  component: [['all', 'All'], ['x', 'x'], ['y', 'y'], ['z', 'z']],
  form: [['magnitude', 'Magnitude'], ['instant', 'Instant']],
  scale: [['linear', 'Linear'], ['decibels', 'dB']],
  map: [['viridis', 'Viridis'], ['inferno', 'Inferno']],
} as const;
