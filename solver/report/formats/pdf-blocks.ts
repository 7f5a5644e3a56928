// The blocks of a report as pdfmake's content. Lengths are in points.
import type { Content, ContentTable, CustomTableLayout, TableCell } from 'pdfmake/interfaces.js';
import { columnFractions, type Block, type BlockOf, type Cell } from '../model.ts';
import { PALETTE } from './palette.ts';

export const TEXT_WIDTH = 495;
const GAP = 12;
const PADDING = 4;
const SMALL = { fontSize: 8.5, color: PALETTE.muted };
/** A block with less text than this is kept on one page. It is well short of a page, however it wraps. */
const SHORT = { rows: 14, characters: 1200 };

export function pdfBlock(block: Block): Content {
  return { stack: [bareBlock(block)], unbreakable: isShort(block), marginBottom: GAP };
}

export function isShort(block: Block): boolean {
  const text = JSON.stringify(block.kind === 'figure' ? block.caption : block);
  const rows = block.kind === 'table' ? block.rows.length : 0;
  return text.length < SHORT.characters + 40 * rows && rows + text.split('\\n').length / 2 < SHORT.rows + 1;
}

function bareBlock(block: Block): Content {
  switch (block.kind) {
    case 'text':
      return { text: block.text };
    case 'list':
      return { ul: block.items.map((text) => ({ text, marginBottom: 2 })), markerColor: PALETTE.muted };
    case 'alert':
      return alert(block);
    case 'facts':
      return ruled(
        [0.26, 0.74],
        block.entries.map(([label, text]) => [{ text: label, color: PALETTE.muted }, { text }]),
      );
    case 'tiles':
      return tiles(block);
    case 'table':
      return table(block);
    case 'figure':
      return [
        { svg: block.svg, width: TEXT_WIDTH, font: 'Roboto' },
        { text: block.caption, ...SMALL, marginTop: 4 },
      ];
  }
}

function alert({ severity, title, text }: BlockOf<'alert'>): Content {
  const { ink, paper } = PALETTE[severity];
  const stack = [{ text: title, bold: true, color: ink, fontSize: severity === 'error' ? 12 : 9.5 }, { text }];
  return {
    table: { widths: [TEXT_WIDTH - 23], body: [[{ stack, fillColor: paper }]] },
    layout: { ...padded(10, 6), hLineWidth: () => 0, vLineWidth: (i) => (i === 0 ? 3 : 0), vLineColor: ink },
  };
}

function tiles(block: BlockOf<'tiles'>): Content {
  const count = block.tiles.length;
  const cells = block.tiles.map(({ label, value, detail }) => ({
    stack: [
      { text: label, ...SMALL },
      { text: value, bold: true, fontSize: 14, marginTop: 2, marginBottom: 1 },
      { text: detail, ...SMALL },
    ],
    fillColor: PALETTE.panel,
  }));
  return {
    table: { widths: cells.map(() => (TEXT_WIDTH - 6 * (count - 1)) / count - 18), body: [cells] },
    layout: { ...padded(9, 8), hLineWidth: () => 0, vLineWidth: (i) => (i % count ? 6 : 0), vLineColor: 'white' },
  };
}

function table(block: BlockOf<'table'>): Content {
  const { caption, columns, rows } = block;
  const fractions = columnFractions(columns);
  // Text would touch a number to the left of it.
  const placing = (i: number): { alignment: 'left' | 'right'; marginLeft: number } =>
    columns[i].numeric
      ? { alignment: 'right', marginLeft: 0 }
      : { alignment: 'left', marginLeft: columns[i - 1]?.numeric ? GAP : 0 };
  const cell = (content: Cell, i: number): TableCell => {
    if (typeof content === 'string') return { text: content, ...placing(i) };
    const swatch = { type: 'rect', x: 0, y: 1.5, w: 7.5, h: 7.5, r: 1.5, color: content.colour } as const;
    const width = fractions[i] * TEXT_WIDTH - 2 * PADDING - 12;
    return {
      columns: [
        { canvas: [swatch], width: 12 },
        { text: content.text, width },
      ],
    };
  };
  const head = columns.map(({ heading }, i) => ({
    text: heading,
    bold: true,
    ...placing(i),
    fillColor: PALETTE.panel,
  }));
  const { table: body, layout } = ruled(fractions, [head, ...rows.map((row) => row.map(cell))]);
  // pdfmake drops a row that may not break and is taller than a page.
  const dontBreakRows = rows.every((row) => JSON.stringify(row).length < 600);
  return [
    // A short table moves to the next page whole, and a second break before its caption would leave that page empty.
    { text: caption, ...SMALL, marginBottom: 4, ...(!isShort(block) && { headlineLevel: 2 }) },
    {
      table: { ...body, headerRows: 1, keepWithHeaderRows: dontBreakRows ? 1 : 0, dontBreakRows },
      layout,
      fontSize: 8.5,
    },
  ];
}

/** Widths are fixed, since pdfmake would widen a column off the page for one long word. */
function ruled(fractions: number[], body: TableCell[][]): ContentTable {
  return {
    table: { widths: fractions.map((fraction) => fraction * TEXT_WIDTH - 2 * PADDING), body },
    layout: {
      ...padded(PADDING, 3),
      hLineWidth: (i) => (i > 0 ? 0.5 : 0),
      vLineWidth: () => 0,
      hLineColor: PALETTE.rule,
    },
  };
}

function padded(across: number, down: number): CustomTableLayout {
  return {
    paddingLeft: () => across,
    paddingRight: () => across,
    paddingTop: () => down,
    paddingBottom: () => down - 1,
  };
}
