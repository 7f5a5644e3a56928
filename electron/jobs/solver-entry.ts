// What a solver process runs: the service, with what it needs as the child of a host.
import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';
import '../../solver/service/main.ts';

// Requests come as lines of JSON. V8 reads its older serial formats but not its newer ones, and Electron's V8 is newer
// than Node's, so only the answers can take the channel that carries typed arrays.
createInterface(process.stdin).on('line', (line) => process.emit('message', JSON.parse(line), undefined));

// This process leads a group, which holds any Gmsh that it has started. Without a host, nobody else would end that.
const group = process.platform === 'win32' ? process.pid : -process.pid;
process.on('exit', () => process.connected || process.kill(group, 'SIGKILL'));

// The service ends when its host goes, but may be too deep in a computation to notice. Another thread is not.
const WATCH = `
  const { workerData: [host, group] } = require('node:worker_threads');
  setInterval(() => process.ppid !== host && setTimeout(() => process.kill(group, 'SIGKILL'), 1000), 250);`;
new Worker(WATCH, { eval: true, workerData: [process.ppid, group], execArgv: [] }).unref();
