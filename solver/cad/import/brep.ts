// OpenCASCADE's own text format, which states no unit. Each shape of its topology ends with a star.
import { InputError } from '../../errors.ts';
import type { Exchange } from './exchange.ts';

export function isBrep(text: string): boolean {
  return /^\s*(DBRep_DrawableShape\s+)?CASCADE Topology V\d/.test(text);
}

export function readBrep(original: string): Exchange {
  const lines = original
    .slice(original.indexOf('CASCADE'))
    .replace(/[^\n -~]/g, ' ')
    .split('\n');
  const text = `${lines.map((line) => line.trim()).join('\n')}\n`;
  const count = Number(/^TShapes +(\d+)/m.exec(text)?.[1]);
  if (text.match(/\*$/gm)?.length !== count || !/\*\s+[-+ie]\d+ +\d+/.test(text.slice(text.lastIndexOf('*')))) {
    throw new InputError('this BREP file is empty or cut short. Export or copy it again.');
  }
  return { kind: 'brep', text, hasSolids: /^So$/m.test(text), hasLooseFaces: hasLooseFaces(text), notices: [] };
}

/** A shape names its parts by their place from the end of the list, each with a sense and a location. */
function hasLooseFaces(text: string): boolean {
  const shapes = ['', ...text.slice(text.indexOf('TShapes')).split('*').slice(0, -1).reverse()];
  const ofKind = (pattern: RegExp): number[] => [...shapes.keys()].filter((place) => pattern.test(shapes[place]));
  const partsOf = (place: number): number[] =>
    Array.from((shapes[place] ?? '').matchAll(/[-+ie](\d+)\s+\d+/g), ([, part]) => Number(part));
  const shells = new Set(ofKind(/^So$/m).flatMap(partsOf));
  const held = new Set([...shells].flatMap(partsOf));
  return ofKind(/^Fa$/m).some((face) => !held.has(face));
}
