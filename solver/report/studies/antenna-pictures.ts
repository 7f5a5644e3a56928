// The pattern of an antenna as figures: in space, and in its two principal planes.
import { DEGREE } from '../../math/constants.ts';
import { tableWith } from '../../results/rows.ts';
import { GAIN_PER_SQUARED_VOLT, inDecibels, type Radiator } from '../../studies/antenna/pattern.ts';
import { cutThrough } from '../../studies/far-field/beam.ts';
import { patternField } from '../../studies/far-field/far-field.ts';
import { FIGURE_WIDTH, type Block } from '../model.ts';
import { patternPicture } from '../picture/pattern.ts';
import type { PlotSpec } from '../plot-spec.ts';
import { plotSvg } from '../plots/svg.ts';

const [PICTURE_HEIGHT, CUTS_HEIGHT] = [300, 390];
const CUT_STEP = 0.5;
/** In decibels. */
const CUT_DEPTH = 40;

const realised = (level: number): number => inDecibels(GAIN_PER_SQUARED_VOLT * level);

export function patternFigures(radiator: Radiator, whose: string): Block[] {
  const sphere = patternField([['', radiator.field]], 'V');
  const [{ values }] = sphere.quantities;
  const levels = new Float64Array(values.length / 4).map((_, point) =>
    realised(Math.hypot(...values.subarray(4 * point, 4 * point + 4)) ** 2),
  );
  const top = Math.ceil(realised(radiator.beam.peak.level));
  return [
    {
      kind: 'figure',
      caption: `Realised gain of ${whose}. Radius and colour both follow the decibels.`,
      svg: patternPicture(sphere, levels, { top, unit: 'dBi' }, FIGURE_WIDTH, PICTURE_HEIGHT),
    },
    {
      kind: 'figure',
      caption: `Realised gain of ${whose} in the two principal planes, against the angle from the peak.`,
      svg: principalCuts(radiator, 5 * Math.ceil(top / 5)),
    },
  ];
}

function principalCuts({ field, beam }: Radiator, max: number): string {
  const cuts = beam.planes.map((tangent) => cutThrough(field, beam.peak.radial, tangent));
  const angles = Array.from({ length: 360 / CUT_STEP + 1 }, (_, i) => i * CUT_STEP - 180);
  const rows = angles.flatMap((angle) => [angle, ...cuts.map((cut) => realised(cut(angle * DEGREE)))]);
  const [x, ...quantities] = ['angle_from_peak_deg', 'e_plane_dbi', 'h_plane_dbi'];
  const table = tableWith('cuts', [x, ...quantities], rows);
  const spec: PlotSpec = {
    id: '',
    title: '',
    kind: 'polar',
    table: table.name,
    x,
    quantities,
    range: { min: max - CUT_DEPTH, max },
  };
  const sources = { current: 'own', runs: { own: { name: '', tables: [table] } } };
  return plotSvg(spec, sources, { width: FIGURE_WIDTH, height: CUTS_HEIGHT, title: false });
}
