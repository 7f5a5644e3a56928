// boresight report DIR --out FILE
import { writeReport } from '../report/report.ts';
import type { ReportSettings } from '../report/settings.ts';

export interface ReportFlags extends ReportSettings {
  out: string;
}

export async function report(folder: string, { out, ...settings }: ReportFlags): Promise<void> {
  await writeReport({ folder, out, settings });
  console.log(`Wrote ${out}`);
}
