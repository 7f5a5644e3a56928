// The choices of radar imaging. They stand alone so that the command line can list them without loading the schema.
export const WINDOWS = ['rectangular', 'hann', 'hamming', 'blackman', 'taylor'] as const;

export type WindowName = (typeof WINDOWS)[number];

export const WINDOW_TITLES: Record<WindowName, string> = {
  rectangular: 'Rectangular',
  hann: 'Hann',
  hamming: 'Hamming',
  blackman: 'Blackman',
  taylor: 'Taylor',
};

export const IMAGING_DEFAULTS = {
  window: 'hann',
  sideLobes: 35,
  polarisation: 'vv',
  dynamicRange: 40,
  peaks: 10,
} as const;

/** The least and the most, in decibels. */
export const SIDE_LOBES: [number, number] = [20, 80];
export const DYNAMIC_RANGES: [number, number] = [5, 120];
