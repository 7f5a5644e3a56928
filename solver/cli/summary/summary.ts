// What a finished solve prints. Each type of study adds its lines from a file of this folder.
import { hasFrequencies } from '../../case/study-kinds.ts';
import { SUMMARY_FILE, type Summary } from '../../results/summary.ts';
import { counted, formatBytes, formatDuration } from '../../studies/amounts.ts';
import { accuracyFacts, describeOrder } from '../../studies/facts/accuracy.ts';
import { clusterFacts } from '../../studies/facts/cluster.ts';
import { iterationFacts, levelFacts } from '../../studies/facts/iteration.ts';
import { radiationLines } from './beams.ts';
import { capacitanceLines } from './capacitances.ts';
import { designLines } from './design/lines.ts';
import { impedanceLines } from './impedances.ts';
import { inductanceLines } from './inductances.ts';
import { matchLines } from './match.ts';
import { modeLines } from './modes.ts';
import { peakLines } from './peaks.ts';
import { printColumns } from '../print.ts';
import { periodicLines } from './periodic.ts';
import { recoveryLines, sensitivityLines } from './shapes.ts';
import { thermalLines } from './thermal.ts';
import { tomographyLines } from './tomography.ts';
import { vibrationLines } from './vibration.ts';
import { widthLines } from './widths.ts';

const MOST_FILES_LISTED = 6;

export function printSummary(out: string, summary: Summary): void {
  const { files, warnings } = summary;
  const listed = files.length > MOST_FILES_LISTED ? [...files.slice(0, MOST_FILES_LISTED - 2), '…'] : files;
  const frequencies = counted(summary.frequencies, 'frequency', 'frequencies');
  const amount = summary.design
    ? counted(summary.design.points - summary.design.failed, 'design point')
    : hasFrequencies(summary.study) && frequencies;
  console.log(`${summary.name}: ${amount ? `${amount} ` : ''}solved in ${formatDuration(summary.seconds)}`);
  printColumns([
    ...designLines(out, summary),
    [
      'System',
      `${counted(summary.unknowns, 'unknown')}, ${describeOrder(summary)}, ${summary.method}, residual ${summary.residual.toExponential(0)}`,
    ],
    ...levelFacts(summary.levels),
    ...iterationFacts(summary),
    ...accuracyFacts(summary),
    [
      'Machine',
      `${counted(summary.threads, 'thread')}, ${formatBytes(summary.peakMemoryBytes)} at the peak, ${summary.cluster?.blas.join(', ') ?? summary.blas}`,
    ],
    ...clusterFacts(summary),
    ...matchLines(out, summary),
    ...periodicLines(out, summary),
    ...modeLines(out, summary),
    ...capacitanceLines(out, summary),
    ...impedanceLines(out, summary),
    ...inductanceLines(out, summary),
    ...thermalLines(out, summary),
    ...vibrationLines(out, summary),
    ...widthLines(out, summary),
    ...peakLines(out, summary),
    ...sensitivityLines(out, summary),
    ...recoveryLines(out, summary),
    ...tomographyLines(out, summary),
    ...radiationLines(out, summary),
    ['Results', `${out}: ${[...listed, SUMMARY_FILE].join(', ')}`],
    ...(warnings.length > 0 ? [['Warnings', `${warnings.length}, listed in summary.json`]] : []),
  ]);
}
