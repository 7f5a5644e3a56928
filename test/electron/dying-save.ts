// Saves into the project argv[2], and is killed just before its argv[3]-th change to the disk.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { commit } from '../../electron/projects/commit.ts';

const [folder, moment, caseText, projectText] = process.argv.slice(2);
const probe = await fs.promises.open(`${folder}/case.json`);
let count = 0;
for (const [holder, name] of [
  [fs, 'renameSync'],
  [fs.promises, 'open'],
  [Object.getPrototypeOf(probe), 'writeFile'],
]) {
  const real = holder[name];
  holder[name] = function (...values) {
    if (values[1] !== 'r' && ++count === Number(moment)) process.kill(process.pid, 'SIGKILL');
    return real.apply(this, values);
  };
}
syncBuiltinESMExports();
await commit(folder, caseText, projectText);
await probe.close();
