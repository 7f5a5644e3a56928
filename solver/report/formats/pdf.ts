// A report as A4 pages. Lengths are in points.
import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import { longDate, runningTitle, type Report, type Section } from '../model.ts';
import { PALETTE } from './palette.ts';
import { isShort, pdfBlock, TEXT_WIDTH } from './pdf-blocks.ts';
import { drawable, REPLACEMENT, ROBOTO } from './pdf-font.ts';

const [SIDE, TOP, BOTTOM] = [50, 62, 56];
/** A heading or a caption that would start lower on the page goes to the next one. */
const LOWEST_HEADING = 690;
const MARGINAL = { fontSize: 8, color: PALETTE.muted };
const LACKING = `${REPLACEMENT} stands for a character that the font of this PDF lacks. The HTML report shows it.`;

export async function pdfReport(original: Report): Promise<Buffer> {
  pdfmake.setFonts({ Roboto: ROBOTO });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => Object.values(ROBOTO).includes(path));
  const text = JSON.stringify(original, (_, value: unknown) => (typeof value === 'string' ? drawable(value) : value));
  const report = { ...(JSON.parse(text) as Report), date: original.date };
  const { title, author, subject, program, date } = original;
  const definition: TDocumentDefinitions = {
    info: { title, ...(author && { author }), subject, creator: program, producer: program, creationDate: date },
    language: 'en',
    displayTitle: true,
    pageSize: 'A4',
    pageMargins: [SIDE, TOP, SIDE, BOTTOM],
    defaultStyle: { font: 'Roboto', fontSize: 9.5, lineHeight: 1.15, color: PALETTE.text },
    header: (page) => marginLine(page > 1 ? runningTitle(report) : '', report.stamp ?? '', 30, PALETTE.error.ink),
    footer: (page, pages) => marginLine(`${program} · ${longDate(date)}`, `Page ${page} of ${pages}`, 20),
    pageBreakBefore: ({ headlineLevel, startPosition }) => Boolean(headlineLevel) && startPosition.top > LOWEST_HEADING,
    content: [
      ...titleBlock(report),
      ...report.opening.map(pdfBlock),
      ...report.sections.flatMap(section),
      ...(text.includes(REPLACEMENT) ? [{ text: LACKING, ...MARGINAL }] : []),
    ],
  };
  return pdfmake.createPdf(definition).getBuffer();
}

function titleBlock({ subject, title, byline }: Report): Content[] {
  const width = (TEXT_WIDTH - 10 * (byline.length - 1)) / byline.length;
  return [
    { text: subject.toUpperCase(), color: PALETTE.accent, bold: true, fontSize: 9, characterSpacing: 0.6 },
    {
      text: title,
      bold: true,
      fontSize: title.length > 120 ? 16 : 22,
      lineHeight: 1.05,
      marginTop: 6,
      marginBottom: 10,
    },
    { canvas: [{ type: 'line', x1: 0, y1: 0, x2: TEXT_WIDTH, y2: 0, lineWidth: 1.5, lineColor: PALETTE.accent }] },
    {
      columns: byline.map(([label, text]) => ({ width, stack: [{ text: label, ...MARGINAL }, { text }] })),
      columnGap: 10,
      marginTop: 8,
      marginBottom: 18,
    },
  ];
}

/** A heading stays with what follows it. */
function section({ heading, blocks: [first, ...rest] }: Section): Content[] {
  const style = { bold: true, fontSize: 13, color: PALETTE.accent, marginTop: 8, marginBottom: 7 };
  const line = { text: heading, outline: true, ...style };
  const opening: Content[] = isShort(first)
    ? [{ stack: [line, pdfBlock(first)], unbreakable: true }]
    : [{ ...line, headlineLevel: 1 }, pdfBlock(first)];
  return [...opening, ...rest.map(pdfBlock)];
}

function marginLine(left: string, right: string, top: number, color = PALETTE.muted): Content {
  return {
    columns: [
      { text: left, width: TEXT_WIDTH - 90 },
      { text: right, alignment: 'right', color },
    ],
    margin: [SIDE, top, SIDE, 0],
    ...MARGINAL,
  };
}
