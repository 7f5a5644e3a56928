// What a report says, whatever its format. Every string is plain text, but for a figure's SVG.

/** A colour puts a swatch before the text. */
export type Cell = string | { text: string; colour: string };

export interface TableColumn {
  heading: string;
  /** Its width against the other columns; 1 by default. */
  share?: number;
  numeric?: boolean;
}

export interface Tile {
  label: string;
  value: string;
  detail: string;
}

export type Block =
  | { kind: 'text'; text: string }
  | { kind: 'list'; items: string[] }
  | { kind: 'alert'; severity: 'error' | 'warning'; title: string; text: string }
  | { kind: 'facts'; entries: [label: string, value: string][] }
  | { kind: 'tiles'; tiles: Tile[] }
  | { kind: 'table'; caption: string; columns: TableColumn[]; rows: Cell[][] }
  /** A picture or a plot, `FIGURE_WIDTH` wide. */
  | { kind: 'figure'; caption: string; svg: string };

export type BlockOf<Kind extends Block['kind']> = Extract<Block, { kind: Kind }>;

export interface Section {
  heading: string;
  blocks: Block[];
}

export interface Report {
  title: string;
  /** Such as "Radar cross section report". */
  subject: string;
  author?: string;
  /** Who it is for and by, when, and with what. */
  byline: [label: string, value: string][];
  /** Such as "Boresight 1.0.0". */
  program: string;
  date: Date;
  /** Stands on every page. */
  stamp?: string;
  /** What stands under the title. */
  opening: Block[];
  sections: Section[];
}

/** In SVG pixels. It fills the width of the text. */
export const FIGURE_WIDTH = 660;

export const numeric = (heading: string): TableColumn => ({ heading, numeric: true });

export function columnFractions(columns: TableColumn[]): number[] {
  const total = columns.reduce((sum, { share = 1 }) => sum + share, 0);
  return columns.map(({ share = 1 }) => share / total);
}

/** A column that has nothing to say in any row is left out. */
function withoutBlankColumns(table: BlockOf<'table'>): BlockOf<'table'> {
  const { columns, rows } = table;
  const isKept = columns.map((_, i) => rows.length === 0 || rows.some((row) => row[i] !== '–' && row[i] !== ''));
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, i) => isKept[i]);
  return { ...table, columns: kept(columns), rows: rows.map(kept) };
}

/** Drops empty sections and columns, and numbers the sections, their figures and their tables. */
export function numbered(report: Report): Report {
  const counts = { figure: 0, table: 0 };
  const number = (block: Block): Block => {
    if (block.kind !== 'figure' && block.kind !== 'table') return block;
    const name = block.kind === 'figure' ? 'Figure' : 'Table';
    const caption = `${name} ${++counts[block.kind]}. ${block.caption}`;
    return { ...(block.kind === 'table' ? withoutBlankColumns(block) : block), caption };
  };
  return {
    ...report,
    opening: report.opening.map(number),
    sections: report.sections
      .filter(({ blocks }) => blocks.length > 0)
      .map(({ heading, blocks }, i) => ({ heading: `${i + 1}\u2002${heading}`, blocks: blocks.map(number) })),
  };
}

/** The title, short enough for one line at the top of a page. */
export function runningTitle({ title }: Report): string {
  const letters = [...title.replace(/\s+/g, ' ')];
  return letters.length > 75 ? `${letters.slice(0, 74).join('')}…` : letters.join('');
}

export function longDate(date: Date): string {
  return date.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric' });
}
