// The key of an `rcs` study that asks for range profiles and an ISAR image.
import type * as z from 'zod';
import { IMAGING_DEFAULTS, WINDOWS } from '../imaging-names.ts';
import { PAIRS } from '../polarisations.ts';
import { oneOf, section, value } from './parts.ts';

export const imaging = section({
  window: oneOf(...WINDOWS)
    .default(IMAGING_DEFAULTS.window)
    .describe('Weights the band and the aperture. Lower side lobes cost a wider peak.'),
  sideLobes: value.default(IMAGING_DEFAULTS.sideLobes).describe('How far down the Taylor window puts them, in dB.'),
  polarisation: oneOf(...PAIRS)
    .default(IMAGING_DEFAULTS.polarisation)
    .describe('The one whose peaks are listed and drawn. The tables hold all four.'),
  dynamicRange: value
    .default(IMAGING_DEFAULTS.dynamicRange)
    .describe('How far below the strongest peak the colours and the list of peaks reach, in dB.'),
  peaks: value.default(IMAGING_DEFAULTS.peaks).describe('The most peaks to list.'),
  theta: value.optional().describe('Images the sweep of φ at this θ. By default the longest sweep is taken.'),
  phi: value.optional().describe('Images the sweep of θ at this φ, instead.'),
  centre: value.optional().describe('The middle of a sub-aperture, in the swept angle. By default that of the sweep.'),
  width: value.optional().describe('The width of the sub-aperture. By default the whole sweep.'),
  height: value.optional().describe("The z of the plane of a sweep of φ. By default the model's middle."),
  margin: value.optional().describe('How far the image reaches beyond the model. Late echoes lie there.'),
}).meta({ heading: 'Imaging' });

export type ImagingEntry = z.input<typeof imaging>;
