// The job script, and the words of sbatch. The script is the same for every job: paths reach it as arguments, and the case
// and its settings through array.json. So nothing that a user wrote is ever read as code, but for the set-up lines.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isBuilt, packageRoot } from '../../version.ts';
import type { JobArray } from './records.ts';

export const SET_UP_FAILED = 'A set-up line failed.';
export const NOT_INSTALLED = 'This node does not see Boresight or its Node.';

const SCRIPT = `#!/bin/bash
# One task of a Boresight job array. The arguments are Node, Boresight's program, and the command that uses them.
# Slurm starts it in another folder if the node does not see this one.
[[ -f array.json ]] || exit 1
exec >>"$SLURM_ARRAY_TASK_ID.log" 2>&1
if [[ ! -x $1 || ! -r $2 ]]; then
  echo "${NOT_INSTALLED}"
  exit 1
fi
boresight_command=("\${@:3}")
trap 'echo "${SET_UP_FAILED}"' EXIT
trap 'trap - EXIT; exit 143' TERM
set -e
source ./setup.sh
trap - EXIT TERM
exec "\${boresight_command[@]}" "$SLURM_ARRAY_TASK_ID"
`;

export function scriptsOf({ submission }: JobArray): Record<string, string> {
  const lines = (submission.settings.setup ?? []).map((line) => `${line.replaceAll('\r\n', '\n')}\n`);
  return { 'task.sh': SCRIPT, 'setup.sh': lines.join('') };
}

/** `folder` is that of the array. */
export function sbatchWords({ number, name, submission, request, tasks }: JobArray, folder: string): string[] {
  const { partition, account, atOnce } = submission.settings;
  const options = {
    'job-name': name,
    array: `0-${tasks.length - 1}${atOnce ? `%${atOnce}` : ''}`,
    nodes: 1,
    ntasks: 1,
    'cpus-per-task': request.threads,
    mem: request.mebibytes && `${request.mebibytes}M`,
    time: request.minutes,
    partition,
    account,
    export: 'ALL',
    chdir: folder,
    // Slurm adds its own remarks to the log. It reads the whole path as a pattern, which a backslash would switch off.
    output: folder.includes('\\') ? '/dev/null' : join(folder.replaceAll('%', '%%'), '%a.log'),
    'open-mode': 'append',
  };
  const program = fileURLToPath(new URL(isBuilt ? 'dist/boresight.js' : 'solver/cli/main.ts', packageRoot));
  const loader = isBuilt ? [] : ['--import', import.meta.resolve('tsx')];
  return [
    ...Object.entries(options).flatMap(([key, value]) => (value === undefined ? [] : [`--${key}=${value}`])),
    ...[join(folder, 'task.sh'), process.execPath, program],
    ...[process.execPath, ...loader, program, 'cluster', 'task', submission.out, `${number}`],
  ];
}
