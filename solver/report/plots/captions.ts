// The title above a plot and the legend below it. They are plain text elements, in which ECharts reads neither
// templates nor rich text. Widths are estimated generously, for the font of whoever opens an SVG file is not known.
import type { GraphicComponentOption } from 'echarts';
import { capitalised } from '../wording.ts';
import type { Figure } from './figure.ts';
import { curveStroke, FONT_SIZE, scaleOf, type Look } from './look.ts';
import { commonReference, formatImpedance } from './reflection.ts';
import { formatHeld, inSentence, printable, worthTelling } from './wording.ts';

export const LINE_HEIGHT = 20;
export const LETTER_WIDTH = 0.62 * FONT_SIZE;
/** The stroke before a name, the space after the stroke, and that after the name. */
const [KEY, SPACE, GAP] = [22, 6, 16];

interface Entry {
  curve: number;
  text: string;
  left: number;
  right: number;
}

export function headings(
  figure: Figure,
  { palette, y }: Look,
  width: number,
  { hasTitle, hasCut }: { hasTitle: boolean; hasCut: boolean },
): GraphicComponentOption[] {
  const { kind } = figure.spec;
  const axes =
    kind === 'polar'
      ? `${scaleOf(figure.value, y).name} against ${inSentence(figure.x.label)}`
      : kind === 'smith' && centreOf(figure);
  const isEmpty = !figure.grid && figure.curves.length === 0;
  const held = hasCut && formatHeld(worthTelling(figure.held));
  const cut = isEmpty ? figure.notes.join(' ') : [axes, held].filter(Boolean).join(' at ');
  const lines = [
    { text: shorten(figure.spec.title, width / 1.2), fill: palette.text, fontSize: FONT_SIZE + 2, fontWeight: 'bold' },
    {
      text: shorten(cut.replace(/^(?:port|probe|mode|row|column|time|incident)\b/, capitalised), width),
      fill: palette.muted,
      fontSize: FONT_SIZE,
    },
  ] as const;
  return lines.slice(hasTitle ? 0 : 1).map((style, line) => ({
    type: 'text',
    silent: true,
    x: width / 2,
    y: 8 + LINE_HEIGHT * line,
    style: { ...style, align: 'center' },
  }));
}

function centreOf({ curves }: Figure): string {
  const references = curves.flatMap(({ reference }) => reference ?? []);
  const common = references.length === curves.length ? commonReference(references) : undefined;
  return `Impedance, normalised to ${common ? formatImpedance(common) : "each port's own reference"}`;
}

/** A lone curve that is called as its axis needs none. */
export function legendRows({ curves, value }: Figure, width: number): Entry[][] {
  if (curves.length === 1 && curves[0].name === value.label) return [];
  const rows: Entry[][] = [];
  let left = Infinity;
  curves.forEach(({ name }, curve) => {
    const text = shorten(name, width - KEY - SPACE - GAP);
    const length = KEY + SPACE + LETTER_WIDTH * text.length;
    if (left + length > width - GAP) {
      rows.push([]);
      left = 0;
    }
    rows[rows.length - 1].push({ curve, text, left, right: left + length });
    left += length + GAP;
  });
  return rows;
}

export function legend(figure: Figure, { palette }: Look, width: number, height: number): GraphicComponentOption[] {
  return legendRows(figure, width).flatMap((entries, row, rows) => {
    const y = height - 2 - LINE_HEIGHT * (rows.length - row - 0.5);
    return entries.flatMap(({ curve, text, left }): GraphicComponentOption[] => {
      const x = left + (width - entries[entries.length - 1].right) / 2;
      const { color: stroke, dash: lineDash } = curveStroke(figure, curve, palette);
      const style = { text, fill: palette.text, fontSize: FONT_SIZE, verticalAlign: 'middle' } as const;
      return [
        {
          type: 'line',
          silent: true,
          shape: { x1: x, x2: x + KEY, y1: y, y2: y },
          style: { stroke, lineDash, lineWidth: 2 },
        },
        { type: 'text', silent: true, x: x + KEY + SPACE, y, style },
      ];
    });
  });
}

/** Keeps both ends, for the polarisation and the cut come last. */
function shorten(name: string, width: number): string {
  const letters = [...printable(name)];
  const half = Math.max(Math.floor(width / LETTER_WIDTH / 2), 2);
  return (letters.length <= 2 * half ? letters : [...letters.slice(0, half), '…', ...letters.slice(1 - half)]).join('');
}
