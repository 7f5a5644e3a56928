// Slurm's commands as a few lines of Bash. This sbatch runs the real job script for each task, before it returns.
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = {
  sbatch: `
    [[ -f refusal ]] && { cat refusal >&2; exit 1; }
    job=1; while [[ -f words-$job ]]; do ((job++)); done
    printf '%s\\0' "$@" > words-$job
    while [[ $1 == --* ]]; do
      case $1 in
        --job-name=*) name=\${1#*=} ;;
        --chdir=*) folder=\${1#*=} ;;
        --array=*) last=\${1#*=0-}; last=\${last%\\%*} ;;
      esac
      shift
    done
    for ((task = 0; task <= last; task++)); do
      state=COMPLETED
      if [[ -f fate-$job-$task ]]; then
        { read -r state; read -r log && echo "$log" > "$folder/$task.log"; } < fate-$job-$task
      else
        (cd "$folder" && SLURM_ARRAY_JOB_ID=$job SLURM_ARRAY_TASK_ID=$task bash "$@") || state=FAILED
      fi
      [[ $state == FORGOTTEN ]] || echo "$name|$job|$task|$state|Priority" >> queue
    done
    echo "$job;stand-in"`,
  squeue: 'cat queue',
  scancel: 'listed=$(<queue); echo "${listed//PENDING/CANCELLED}" > queue',
  scontrol: 'echo "MaxArraySize            = 3"',
  sinfo: 'echo "main*|8|16000|1:00:00"',
};

export function standIn(parent: string) {
  const folder = join(parent, 'slurm');
  mkdirSync(folder);
  writeFileSync(join(folder, 'queue'), '');
  for (const [name, text] of Object.entries(COMMANDS)) {
    writeFileSync(join(folder, name), `#!/bin/bash\ncd "\${0%/*}"\n${text}\n`);
    chmodSync(join(folder, name), 0o755);
  }
  const wordsOf = (job: number) => readFileSync(join(folder, `words-${job}`), 'utf8').split('\0');
  return {
    PATH: `${folder}${delimiter}${process.env.PATH}`,
    /** That task does not run. It is in this state, or has left the queue if "FORGOTTEN", and may leave a log. */
    doom(job: number, task: number, state: string, log?: string) {
      writeFileSync(join(folder, `fate-${job}-${task}`), `${state}\n${log === undefined ? '' : `${log}\n`}`);
    },
    refuse: (reason: string) => writeFileSync(join(folder, 'refusal'), reason),
    has: (job: number) => existsSync(join(folder, `words-${job}`)),
    optionOf: (job: number, name: string) =>
      wordsOf(job)
        .find((word) => word.startsWith(`--${name}=`))
        ?.slice(name.length + 3),
  };
}
