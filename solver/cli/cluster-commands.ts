// The options and commands of a run on a cluster.
import { Option, type Command } from 'commander';
import { InputError } from '../errors.ts';
import type { ClusterFlags } from './cluster.ts';

const FOLDER = ['<folder>', 'the folder of "solve --slurm --out"'] as const;

const detach = (): Option => new Option('--detach', 'return after submitting, and leave the job to run');

function settings(): Option[] {
  const append = (line: string, others: string[] = []): string[] => [...others, line];
  return [
    detach(),
    new Option('--partition <name>', "(default: the cluster's)"),
    new Option('--account <name>', 'the account to charge'),
    new Option('--time <limit>', 'of each task, such as 2h (default: from the estimate)'),
    new Option('--memory <size>', 'of each task, such as 16G (default: from the estimate)'),
    new Option('--tasks <count>', 'how many share the work (default: as many as get 30 s of it)').argParser(Number),
    new Option('--at-once <count>', 'the most tasks that run at a time').argParser(Number),
    new Option('--retries <count>', 'how often failed tasks are submitted again (default: 3)').argParser(Number),
    new Option(
      '--setup <line>',
      'Bash that each task runs first, such as "module load gmsh"; may be repeated',
    ).argParser(append),
  ];
}

export function addClusterOptions(solve: Command): Command {
  const options = [
    new Option('--slurm', 'solve as a Slurm job array; --threads are then those of a task'),
    ...settings(),
  ];
  for (const option of options) solve.addOption(option.helpGroup('On a cluster:'));
  return solve.hook('preAction', () => {
    const stray = options.find((option) => solve.getOptionValue(option.attributeName()) !== undefined);
    if (stray && stray !== options[0])
      throw new InputError(`${stray.long}: this is for a cluster. Add --slurm, or leave it out.`);
  });
}

export function addClusterCommands(program: Command): void {
  const cluster = program
    .command('cluster')
    .description('follow, merge, resubmit or cancel the job of "solve --slurm"');
  const code = (): Promise<typeof import('./cluster.ts')> => import('./cluster.ts');
  const command = (name: string, description: string): Command =>
    cluster
      .command(name)
      .description(description)
      .argument(...FOLDER);

  command('status', 'show the states of the tasks, and why any has failed').action(async (out: string) =>
    (await code()).status(out),
  );
  command('merge', 'wait for the tasks, and write their results into the folder')
    .option('--detach', 'merge what is there, and do not wait')
    .action(async (out: string, flags: ClusterFlags) => (await code()).goOn(out, flags, false));
  settings()
    .reduce(
      (resubmit, option) => resubmit.addOption(option),
      command('resubmit', 'submit what is missing, wait, and merge'),
    )
    .action(async (out: string, flags: ClusterFlags) => (await code()).goOn(out, flags, true));
  command('cancel', 'stop the tasks, and keep what they have solved').action(async (out: string) =>
    (await code()).cancel(out),
  );
  cluster
    .command('task', { hidden: true })
    .arguments('<folder> <array> <index>')
    .action(async (out: string, array: string, index: string) =>
      (await import('../design/cluster/task.ts')).runTask(out, Number(array), Number(index), console.log),
    );
}
