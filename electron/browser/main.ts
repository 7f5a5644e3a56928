#!/usr/bin/env node
// boresight-ui [--port N]
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../solver/errors.ts';
import { version } from '../../solver/version.ts';
import { BUILT_RENDERER } from '../assets.ts';
import { Host } from '../host/host.ts';
import { serve } from './server.ts';

function portNumber(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 65536) return Number(text);
  throw new InvalidArgumentError('Write a whole number up to 65535.');
}

const { port = 0, assets } = new Command('boresight-ui')
  .description('Serve the Boresight app to a browser on this machine, and print its address.')
  .version(version)
  .option('--port <N>', 'the port to listen on; by default any free one', portNumber)
  .addOption(new Option('--assets <folder>').default(BUILT_RENDERER).hideHelp())
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse()
  .opts<{ port?: number; assets: string }>();

const host = new Host({ kind: 'browser', node: process.execPath, quit: () => void setTimeout(() => void stop(), 100) });

async function stop(): Promise<void> {
  await host.shutDown();
  process.exit(0);
}

try {
  if (!existsSync(join(assets, 'index.html'))) throw new InputError('the app is not built. Run "npm run build".');
  const address = await serve(host, assets, port);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void stop());
  console.log(`Boresight is at ${address}`);
  console.error('Open that address in a browser. Whoever has it can read and write your files. Ctrl+C ends Boresight.');
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`boresight-ui: ${error.message}`);
  process.exitCode = 2;
}
