// Saves a plot as numbers or as a picture. Pictures are on white whatever the theme, as documents are.
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { figureCsv } from '../../solver/report/plots/csv.ts';
import { figureOf, type PlotSources } from '../../solver/report/plots/figure.ts';
import { plotSvg } from '../../solver/report/plots/svg.ts';
import { saveFile } from '../model/files.ts';
import type { Zoom } from './gestures.ts';

export const FORMATS = ['csv', 'svg', 'png'] as const;
export type Format = (typeof FORMATS)[number];

const SIZE = { width: 900, height: 560 };
const PNG_SCALE = 2;

export async function exportPlot(format: Format, spec: PlotSpec, sources: PlotSources, zoom?: Zoom): Promise<void> {
  const text = format === 'csv' ? figureCsv(figureOf(spec, sources)) : plotSvg(spec, sources, { ...SIZE, zoom });
  const content = format === 'png' ? await rasterise(text) : text;
  await saveFile(`Export the plot as ${format.toUpperCase()}`, spec.title, format, content);
}

async function rasterise(svg: string): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * SIZE.width, PNG_SCALE * SIZE.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
