#!/usr/bin/env node
// The `boresight` command. Each subcommand loads its own code, so that none pays for another's.
import { Command, CommanderError, Option } from 'commander';
import { STEERINGS, TAPERS } from '../case/feed-names.ts';
import { WINDOWS } from '../case/imaging-names.ts';
import { PAIRS } from '../case/polarisations.ts';
import { Cancelled, InputError, SolveError } from '../errors.ts';
import { version } from '../version.ts';
import type { ArrayFlags } from './array.ts';
import { addClusterCommands, addClusterOptions } from './cluster-commands.ts';
import { collectSetting, type CaseFlags } from './flags.ts';
import type { ImageFlags } from './image.ts';
import type { MeshFlags } from './mesh.ts';
import type { ReportFlags } from './report.ts';
import type { SolveFlags } from './solve.ts';
import type { ToleranceFlags } from './tolerance.ts';

const program = new Command('boresight')
  .description('Antennas, radar cross sections and periodic cells, by coupled finite and boundary elements.')
  .version(version)
  .showHelpAfterError('(add --help for the usage)')
  .exitOverride();

function caseCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<case>', 'the case file')
    .option('--set <name=value>', "override one of the case's parameters; may be repeated", collectSetting);
}

async function onResults(folder: string, command: () => Promise<void>): Promise<void> {
  return (await import('../results/changes.ts')).blamingChanges(folder, command);
}

const THREADS = ['--threads <count>', 'worker threads (default: every available core)'] as const;

const solve = caseCommand('solve', 'solve a case, or finish an interrupted solve')
  .option(...THREADS, Number)
  .requiredOption('--out <folder>', 'where the results go')
  .option('--restart', 'solve every frequency, even those that the folder holds already')
  .action(async (path: string, flags: SolveFlags & { slurm?: boolean }) => {
    if (flags.out === '') throw new InputError('--out: the name is empty. Name a folder for the results.');
    if (flags.slurm) return (await import('./cluster.ts')).solveBySlurm(path, flags);
    return (await import('./solve.ts')).solve(path, flags);
  });
addClusterOptions(solve);
addClusterCommands(program);

caseCommand('check', 'validate a case, then estimate unknowns, memory and time')
  .option(...THREADS, Number)
  .action(async (path: string, flags: CaseFlags) => (await import('./check.ts')).check(path, flags));

caseCommand('mesh', 'mesh the solids of a case, and write the mesh')
  .option('--out <file>', "the mesh file (default: the case's name with .msh, beside it)")
  .action(async (path: string, flags: MeshFlags) => (await import('./mesh.ts')).mesh(path, flags));

program
  .command('mesh-info')
  .description("list a mesh's size, elements and groups, and check it")
  .argument('<mesh>', 'a Gmsh .msh file')
  .option('--json', 'print JSON')
  .action(async (path: string, flags: { json?: boolean }) => (await import('./mesh-info.ts')).meshInfo(path, flags));

program
  .command('report')
  .description('write the report of a result folder, as PDF or HTML')
  .argument('<folder>', 'the folder that "solve --out" wrote')
  .requiredOption('--out <file>', 'the report; its name ends in .pdf or .html')
  .option('--title <text>', "the title (default: the case's name)")
  .option('--author <text>', 'who prepared the report')
  .option('--customer <text>', 'whom it is for')
  .option('--notes <text>', 'remarks for the first section')
  .action(async (folder: string, flags: ReportFlags) => (await import('./report.ts')).report(folder, flags));

program
  .command('array')
  .description("drive a solved antenna's ports together, with no new solve")
  .argument('<folder>', 'the folder that "solve --out" wrote')
  .option('--weights <list>', 'amplitude@phase for each port, such as 1@0,0.5@90 (default: equal)')
  .option('--steer <θ,φ>', 'point the beam there, in degrees')
  .addOption(new Option('--steer-by <source>', 'where the phases come from (default: fields)').choices(STEERINGS))
  .addOption(new Option('--taper <name>', 'lower the amplitudes towards the edges').choices(TAPERS))
  .option('--side-lobes <dB>', 'how far down a Chebyshev taper puts them (default: 25)')
  .option('--frequency <value>', "one of the run's frequencies (default: all)")
  .option('--out <file>', 'write the figures of each frequency as CSV')
  .option('--pattern <file>', 'write the pattern as CSV')
  .action(async (folder: string, flags: ArrayFlags) =>
    onResults(folder, async () => (await import('./array.ts')).array(folder, flags)),
  );

program
  .command('image')
  .description('make range profiles and an ISAR image from a monostatic sweep, with no new solve')
  .argument('<folder>', 'the folder that "solve --out" wrote')
  .option('--out <folder>', 'write the profiles, the image and its peaks there as CSV')
  .addOption(new Option('--window <name>', 'of the band and the aperture (default: hann)').choices(WINDOWS))
  .option('--side-lobes <dB>', 'how far down a Taylor window puts them (default: 35)')
  .addOption(new Option('--polarisation <pair>', 'whose peaks are listed (default: vv)').choices(PAIRS))
  .option('--dynamic-range <dB>', 'how far below the strongest they may lie (default: 40)')
  .option('--peaks <count>', 'the most to list (default: 10)')
  .option('--theta <angle>', 'image the sweep of φ at this θ (default: the longest sweep)')
  .option('--phi <angle>', 'image the sweep of θ at this φ')
  .option('--centre <angle>', 'the middle of a sub-aperture')
  .option('--width <angle>', 'its width (default: the whole sweep)')
  .option('--height <length>', "the z of the plane of a sweep of φ (default: the model's middle)")
  .option('--margin <length>', 'how far the image reaches beyond the model')
  .action(async (folder: string, flags: ImageFlags) =>
    onResults(folder, async () => (await import('./image.ts')).image(folder, flags)),
  );

program
  .command('tolerance')
  .description('scale the tolerances of a solved tolerance analysis, with no new solve')
  .argument('<folder>', 'the folder that "solve --out" wrote')
  .option('--scale <share>', "of the case's tolerances, from 0 to 1", '1')
  .option('--out <folder>', 'write the tables there')
  .action(async (folder: string, flags: ToleranceFlags) =>
    onResults(folder, async () => (await import('./tolerance.ts')).tolerance(folder, flags)),
  );

program
  .command('examples')
  .description('list the examples, or copy one here')
  .argument('[name]', 'the example to copy')
  .action(async (name?: string) => (await import('./examples.ts')).examples(name));

program
  .command('doctor')
  .description('show the BLAS, Gmsh, Slurm, cores and memory found, and how to get what is missing')
  .action(async () => (await import('./doctor.ts')).doctor());

/** Prints a failure and gives its exit status. Only a bug gets a stack trace. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Cancelled) {
    console.error(error.message);
    return 130;
  }
  if (error instanceof InputError || error instanceof SolveError) {
    console.error(`error: ${error.message}`);
    return error instanceof InputError ? 2 : 3;
  }
  console.error(`This is a bug in Boresight ${version}. Please report it, with the case and these lines:\n`, error);
  return 1;
}

// A reader that has gone, such as `head`, must not end a solve.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
process.exitCode = await program.parseAsync().then(() => 0, report);
