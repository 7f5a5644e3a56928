// Writes the report of a result folder, in the format that the file's name asks for.
import { statSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { InputError } from '../errors.ts';
import { blamingChanges } from '../results/changes.ts';
import { replaceFileSync, writing } from '../results/replace.ts';
import type { OnStep } from './compose.ts';
import { htmlReport } from './formats/html.ts';
import type { Report } from './model.ts';
import type { ReportRequest } from './request.ts';

const FORMATS = new Map<string, (report: Report) => string | Promise<Buffer>>([
  ['.pdf', async (report) => (await import('./formats/pdf.ts')).pdfReport(report)],
  ['.html', htmlReport],
  ['.htm', htmlReport],
]);

export async function writeReport(request: ReportRequest, onStep?: OnStep): Promise<void> {
  const { out } = request;
  const format = FORMATS.get(extname(out).toLowerCase());
  if (!format)
    throw new InputError(`${out || '""'}: a report is a PDF or an HTML file. End its name in .pdf or .html.`);
  writing(out, () => statSync(dirname(out)));
  const content = await blamingChanges(request.folder, async () => {
    const report = await (await import('./compose.ts')).composeReport(request, onStep);
    onStep?.('Laying out the pages', 0.7);
    return format(report);
  });
  writing(out, () => replaceFileSync(out, content));
  onStep?.('Done', 1);
}
