// The look of the HTML report: a sheet on the screen, and A4 pages with a running header in print.
import { runningTitle, type Report } from '../model.ts';
import { PALETTE } from './palette.ts';

const { text, muted, accent, rule, panel, error, warning } = PALETTE;
const FONT = "Roboto, 'Segoe UI', Helvetica, Arial, sans-serif";

export function styleSheet(report: Report): string {
  const margin = `font: 8pt ${FONT}; color: ${muted}`;
  return `
* { box-sizing: border-box; margin: 0; print-color-adjust: exact; }
html { color: ${text}; font: 13px/1.45 ${FONT}; font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
p, dd, td, th, small { white-space: pre-line; }
header > p { color: ${accent}; font-size: 12px; font-weight: 600; letter-spacing: 0.08em; text-transform: uppercase; }
h1 { margin: 6px 0 14px; font-size: 28px; font-weight: 600; line-height: 1.2; }
h2 { margin: 30px 0 10px; color: ${accent}; font-size: 17px; font-weight: 600; break-after: avoid; }
dt, small, caption, figcaption { color: ${muted}; }
small, caption, figcaption, .byline dt { font-size: 11.5px; }
aside, figure, table, ul, .facts, .tiles, section > p { margin: 0 0 16px; }
aside, figure, tr, .facts, .tiles { break-inside: avoid; }
.byline, .tiles { display: grid; gap: 8px; }
.byline { grid-auto-columns: 1fr; grid-auto-flow: column; margin-bottom: 20px; padding-top: 10px; border-top: 2px solid ${accent}; }
.tiles > div { display: grid; align-content: start; padding: 10px 12px; background: ${panel}; }
.tiles { grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); }
.tiles b { font-size: 19px; font-weight: 600; }
.facts > div { display: grid; grid-template-columns: 26% 1fr; gap: 8px; padding: 4px; border-bottom: 1px solid ${rule}; }
aside { padding: 9px 12px; border-left: 4px solid; }
aside p { color: ${text}; }
.error { color: ${error.ink}; background: ${error.paper}; }
.warning { color: ${warning.ink}; background: ${warning.paper}; }
ul { padding-left: 20px; }
figure > svg { display: block; width: 100%; height: auto; margin-bottom: 6px; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; font-size: 12px; }
caption { padding-bottom: 5px; text-align: left; break-after: avoid; }
th, td { padding: 4px 5px; border-bottom: 1px solid ${rule}; text-align: left; vertical-align: top; }
th { background: ${panel}; font-weight: 600; }
.number { text-align: right; }
.number + :not(.number) { padding-left: 20px; }
.swatch { display: flex; gap: 6px; }
.swatch i { flex: none; width: 10px; height: 10px; margin-top: 4px; border-radius: 2px; }
@media screen {
  html { padding: 16px; background: #8884; }
  main { max-width: 780px; margin: auto; padding: min(56px, 6vw); background: white; box-shadow: 0 1px 4px #0004; }
}
@media screen and (max-width: 640px) {
  main { padding-inline: 20px; zoom: 0.8; }
  .tiles > div { padding: 8px; }
}
@page {
  size: A4;
  margin: 22mm 18mm 20mm;
  @top-left { content: ${cssString(runningTitle(report))}; ${margin}; }
  @top-right { content: ${cssString(report.stamp ?? '')}; ${margin}; color: ${error.ink}; }
  @bottom-left { content: ${cssString(report.program)}; ${margin}; }
  @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); ${margin}; }
}
@page :first { @top-left { content: none; } }
`;
}

function cssString(words: string): string {
  return `"${words.replace(/[^\w ]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;
}
