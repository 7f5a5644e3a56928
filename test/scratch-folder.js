// The folder for the files that tests write. It lasts for the whole run, since test files share their processes.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function setup() {
  const folder = (process.env.BORESIGHT_TEST_SCRATCH = mkdtempSync(join(tmpdir(), 'boresight-test-')));
  return () => rmSync(folder, { recursive: true, force: true });
}
