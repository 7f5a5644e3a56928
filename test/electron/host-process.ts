// The browser host as a real process: from the build under `npm test`, and otherwise from source.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The last word of a solver process's command, from source or from the build. */
export const SOLVER_ENTRY = /(solver-entry\.ts|service\.js)$/;

export function scratchFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), 'boresight-')));
}

/** `wrapper` is a command that runs the host, for example under a limit. */
export async function startHost(home: string, assets: string, wrapper: string[] = []) {
  const entry = process.env.BORESIGHT_TEST_BUILT
    ? ['dist/boresight-ui.js']
    : ['--import', 'tsx', 'electron/browser/main.ts'];
  const [command, ...words] = [...wrapper, process.execPath, ...entry];
  const host = spawn(command, [...words, '--assets', assets], {
    cwd: root,
    env: { ...process.env, BORESIGHT_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(host, 'exit');
  const endWithUs = () => host.kill();
  process.once('exit', endWithUs);
  async function stop(signal: NodeJS.Signals = 'SIGTERM') {
    process.off('exit', endWithUs);
    host.kill(signal);
    return (await exited)[0];
  }
  for await (const line of createInterface(host.stdout)) {
    const url = /http:\S+/.exec(line)?.[0];
    if (url) return { host, url, stop };
  }
  throw new Error('The host ended before it printed its address.');
}
