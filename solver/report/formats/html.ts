// A report as one HTML file that needs nothing else and runs nothing.
import { columnFractions, type Block, type BlockOf, type Cell, type Report } from '../model.ts';
import { styleSheet } from './html-style.ts';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

export function htmlReport(report: Report): string {
  const { title, subject, author, program, byline, opening, sections } = report;
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta name="generator" content="${escape(program)}">`,
    ...(author ? [`<meta name="author" content="${escape(author)}">`] : []),
    element('title', title),
    `<style>${styleSheet(report)}</style></head><body><main>`,
    `<header>${element('p', subject)}${element('h1', title)}${pairs('byline', byline)}</header>`,
    ...opening.map(block),
    ...sections.map(
      ({ heading, blocks }) => `<section>${element('h2', heading)}${blocks.map(block).join('\n')}</section>`,
    ),
    '</main></body></html>\n',
  ].join('\n');
}

function block(content: Block): string {
  switch (content.kind) {
    case 'text':
      return element('p', content.text);
    case 'list':
      return `<ul>${content.items.map((item) => element('li', item)).join('')}</ul>`;
    case 'alert':
      return `<aside class="${content.severity}">${element('strong', content.title)}${element('p', content.text)}</aside>`;
    case 'facts':
      return pairs('facts', content.entries);
    case 'tiles': {
      const tiles = content.tiles.map(
        ({ label, value, detail }) =>
          `<div>${element('small', label)}${element('b', value)}${element('small', detail)}</div>`,
      );
      return `<div class="tiles">${tiles.join('')}</div>`;
    }
    case 'table':
      return table(content);
    case 'figure':
      return `<figure>${content.svg}${element('figcaption', content.caption)}</figure>`;
  }
}

function table({ caption, columns, rows }: BlockOf<'table'>): string {
  const widths = columnFractions(columns).map((fraction) => `<col style="width:${(100 * fraction).toFixed(1)}%">`);
  const row = (tag: string, cells: Cell[]): string =>
    `<tr>${cells.map((each, i) => `<${tag}${columns[i].numeric ? ' class="number"' : ''}>${cell(each)}</${tag}>`).join('')}</tr>`;
  const headings = columns.map(({ heading }) => heading);
  return (
    `<table>${element('caption', caption)}<colgroup>${widths.join('')}</colgroup>` +
    `<thead>${row('th', headings)}</thead><tbody>${rows.map((cells) => row('td', cells)).join('')}</tbody></table>`
  );
}

function cell(content: Cell): string {
  if (typeof content === 'string') return escape(content);
  return `<span class="swatch"><i style="background:${escape(content.colour)}"></i>${element('span', content.text)}</span>`;
}

function pairs(kind: string, entries: [string, string][]): string {
  const items = entries.map(([label, value]) => `<div>${element('dt', label)}${element('dd', value)}</div>`);
  return `<dl class="${kind}">${items.join('')}</dl>`;
}

function element(tag: string, text: string): string {
  return `<${tag}>${escape(text)}</${tag}>`;
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
