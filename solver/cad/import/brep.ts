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
  return { kind: 'brep', text, hasSolids: /^So$/m.test(text), notices: [] };
}
