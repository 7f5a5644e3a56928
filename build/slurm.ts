// A Slurm cluster of one node, on loopback, with its configuration, key and state in a temporary folder.
// `node --import tsx build/slurm.ts` keeps one up until Ctrl-C. On Debian: apt-get install slurmctld slurmd slurm-client munge
import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export interface LocalSlurm {
  /** With this, Slurm's commands talk to this cluster. */
  env: { SLURM_CONF: string };
  stop: () => Promise<void>;
}

const PATIENCE_MILLISECONDS = 60_000;

function locate(program: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, program)).find(existsSync);
}

export const isSlurmInstalled = (): boolean => ['munged', 'slurmctld', 'slurmd', 'sbatch'].every(locate);

/** Both are held at once, so that they differ. */
async function freePorts(): Promise<number[]> {
  const servers = [createServer(), createServer()].map((server) => server.listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function configuration(folder: string, [controller, node]: number[], further: string[]): string {
  const { username } = userInfo();
  return `ClusterName=loopback
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controller}
SlurmdPort=${node}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/linux
JobAcctGatherFrequency=1
JobAcctGatherParams=OverMemoryKill
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
KillWait=2
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=main Nodes=node Default=YES MaxTime=120
${further.join('\n')}
`;
}

/** `further` are more lines of slurm.conf. */
export async function startSlurm(further: string[] = []): Promise<LocalSlurm> {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-slurm-'));
  const at = (name: string): string => join(folder, name);
  const own = { SLURM_CONF: at('slurm.conf') };
  const env = { ...process.env, ...own };
  // munged wants its socket within everybody's reach.
  chmodSync(folder, 0o755);
  for (const name of ['state', 'spool']) mkdirSync(at(name));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(own.SLURM_CONF, configuration(folder, await freePorts(), further));

  const daemons: ChildProcess[] = [];
  let said = '';
  const isAlive = ({ exitCode, signalCode }: ChildProcess): boolean => exitCode === null && signalCode === null;
  const start = (program: string, words: string[]): void => {
    // In a group of its own, a daemon outlasts a Ctrl-C until its jobs are cancelled.
    const daemon = spawn(locate(program) ?? program, words, {
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
      detached: true,
    });
    daemon.stderr.on('data', (text: Buffer) => (said = (said + String(text)).slice(-3000)));
    daemons.push(daemon);
  };
  const ask = (command: string, ...words: string[]): Promise<string> =>
    promisify(execFile)(command, words, { env }).then(({ stdout }) => stdout.trim());
  const until = async (isSo: () => boolean | Promise<boolean>): Promise<void> => {
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; !(await isSo()); await setTimeout(100))
      if (Date.now() > deadline || !daemons.every(isAlive)) throw new Error(`Slurm does not answer:\n${said}`);
  };
  const signalAll = (): void => daemons.forEach((daemon) => daemon.kill());
  const shutDown = async (): Promise<void> => {
    for (const daemon of daemons.toReversed()) if (isAlive(daemon) && daemon.kill()) await once(daemon, 'exit');
    process.off('exit', signalAll);
    rmSync(folder, { recursive: true, force: true });
  };
  process.once('exit', signalAll);
  try {
    const files = { socket: 'socket', 'key-file': 'key', 'pid-file': 'pid', 'seed-file': 'seed' };
    const places = Object.entries(files).map(([option, ending]) => `--${option}=${at(`munge.${ending}`)}`);
    start('munged', ['--foreground', '--origin=127.0.0.1', ...places]);
    await until(() => existsSync(at('munge.socket')));
    start('slurmctld', ['-D', '-c']);
    start('slurmd', ['-D', '-N', 'node']);
    await until(async () => (await ask('sinfo', '--noheader', '--format=%t').catch(() => '')) === 'idle');
  } catch (error) {
    await shutDown();
    throw error;
  }
  const drain = async (): Promise<void> => {
    await ask('scancel', '--partition=main');
    await until(async () => (await ask('squeue', '--noheader')) === '');
  };
  return { env: own, stop: () => drain().finally(shutDown) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { env, stop } = await startSlurm(process.argv.slice(2));
  console.log(`export SLURM_CONF=${env.SLURM_CONF}`);
  await Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
  await stop();
}
