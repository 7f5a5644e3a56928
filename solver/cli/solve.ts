// boresight solve CASE --out DIR
import { hasFrequencies } from '../case/study-kinds.ts';
import { InputError } from '../errors.ts';
import { accuracyFacts, describeOrder } from '../studies/accuracy-facts.ts';
import { counted, formatBytes, formatDuration } from '../studies/amounts.ts';
import { iterationFacts, levelFacts } from '../studies/iteration-facts.ts';
import { solveCase } from '../design/solve.ts';
import { attended } from './attended.ts';
import { radiationLines } from './beams.ts';
import { capacitanceLines } from './capacitances.ts';
import { designLines } from './design/lines.ts';
import type { CaseFlags } from './flags.ts';
import { impedanceLines } from './impedances.ts';
import { inductanceLines } from './inductances.ts';
import { matchLines } from './match.ts';
import { modeLines } from './modes.ts';
import { periodicLines } from './periodic.ts';
import { printColumns } from './print.ts';
import { recoveryLines, sensitivityLines } from './shapes.ts';
import { thermalLines } from './thermal.ts';
import { vibrationLines } from './vibration.ts';
import { widthLines } from './widths.ts';

export interface SolveFlags extends CaseFlags {
  out: string;
  restart?: boolean;
}

const MOST_FILES_LISTED = 6;

export async function solve(path: string, flags: SolveFlags): Promise<void> {
  if (flags.out === '') throw new InputError('--out: the name is empty. Name a folder for the results.');
  const summary = await attended((options) => solveCase(path, { ...flags, ...options }));

  const { files, warnings } = summary;
  const listed = files.length > MOST_FILES_LISTED ? [...files.slice(0, MOST_FILES_LISTED - 2), '…'] : files;
  const frequencies = counted(summary.frequencies, 'frequency', 'frequencies');
  const amount = summary.design
    ? counted(summary.design.points - summary.design.failed, 'design point')
    : hasFrequencies(summary.study) && frequencies;
  console.log(`${summary.name}: ${amount ? `${amount} ` : ''}solved in ${formatDuration(summary.seconds)}`);
  printColumns([
    ...designLines(flags.out, summary),
    [
      'System',
      `${counted(summary.unknowns, 'unknown')}, ${describeOrder(summary)}, ${summary.method}, residual ${summary.residual.toExponential(0)}`,
    ],
    ...levelFacts(summary.levels),
    ...iterationFacts(summary),
    ...accuracyFacts(summary),
    [
      'Machine',
      `${counted(summary.threads, 'thread')}, ${formatBytes(summary.peakMemoryBytes)} at the peak, ${summary.blas}`,
    ],
    ...matchLines(flags.out, summary),
    ...periodicLines(flags.out, summary),
    ...modeLines(flags.out, summary),
    ...capacitanceLines(flags.out, summary),
    ...impedanceLines(flags.out, summary),
    ...inductanceLines(flags.out, summary),
    ...thermalLines(flags.out, summary),
    ...vibrationLines(flags.out, summary),
    ...widthLines(flags.out, summary),
    ...sensitivityLines(flags.out, summary),
    ...recoveryLines(flags.out, summary),
    ...radiationLines(flags.out, summary),
    ['Results', `${flags.out}: ${[...listed, 'summary.json'].join(', ')}`],
    ...(warnings.length > 0 ? [['Warnings', `${warnings.length}, listed in summary.json`]] : []),
  ]);
}
