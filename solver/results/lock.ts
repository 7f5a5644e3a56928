// Keeps two solves out of one folder.
import { lstatSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../errors.ts';

const LONGEST_LOCK = 1000;

/** A lock with our own process number may be ours, or left by an earlier container that had the same number. */
const held = new Set<string>();

/** Returns the function that unlocks. */
export function lockFolder(folder: string): () => void {
  const path = join(realpathSync(folder), '.boresight-lock');
  const owner = `${process.pid} ${hostname()}`;
  try {
    writeFileSync(path, owner, { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const stats = lstatSync(path);
    if (!stats.isFile() || stats.size > LONGEST_LOCK)
      throw new InputError(`${path}: this is not a lock of ours. Delete it.`);
    const [pid, host] = readFileSync(path, 'utf8').split(' ');
    // A lock from another host counts as stale: a batch job that is queued again may well land elsewhere.
    if (held.has(path) || (host === hostname() && Number(pid) !== process.pid && isRunning(Number(pid)))) {
      throw new InputError(
        `${folder}: process ${pid} is solving into this folder. Wait for it, or choose another folder with --out. ` +
          `If that process is not Boresight, delete ${path}.`,
      );
    }
    writeFileSync(path, owner);
  }
  held.add(path);
  return () => {
    held.delete(path);
    rmSync(path, { force: true });
  };
}

function isRunning(pid: number): boolean {
  try {
    // A killed process keeps its number until its parent collects it.
    return (
      pid > 0 &&
      process.kill(pid, 0) &&
      (process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')))
    );
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
