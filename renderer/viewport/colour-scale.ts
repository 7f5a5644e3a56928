// From values to colours. Viridis and Moreland's cool-to-warm map are both perceptually uniform.
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction.js';
import vtkColorMaps from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction/ColorMaps.js';
import type { Range } from '../../solver/results/levels.ts';

const PRESETS = { viridis: 'Viridis (matplotlib)', inferno: 'Inferno (matplotlib)', diverging: 'Cool to Warm' };

export type ColourMap = keyof typeof PRESETS;

export interface ColourScale {
  name: string;
  unit: string;
  map: ColourMap;
  range: Range;
}

/** Over the values 0 to 1. The caller deletes it. */
export function lookupTable(map: ColourMap): vtkColorTransferFunction {
  const table = vtkColorTransferFunction.newInstance();
  // Every preset asks for diverging interpolation, which puts a grey line between two colours of a sequential one.
  const preset = vtkColorMaps.getPresetByName(PRESETS[map]);
  table.applyColorMap(map === 'diverging' ? preset : { ...preset, ColorSpace: 'RGB' });
  table.setMappingRange(0, 1);
  return table;
}

/** CSS colours, evenly spaced from the low end to the high one. */
export function sampleColours(map: ColourMap, count: number): string[] {
  const table = lookupTable(map);
  const colours = Array.from({ length: count }, (_, i) => {
    const colour = [0, 0, 0];
    table.getColor(i / (count - 1), colour);
    return `rgb(${colour.map((part) => Math.round(255 * part)).join(' ')})`;
  });
  table.delete();
  return colours;
}
