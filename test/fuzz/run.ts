// `npm run fuzz -- [TARGET...] [--seconds N] [--seed S] [--patience N]`, or `npm run fuzz -- TARGET --replay FILE`.
// Each target gets N seconds. Each different fault is shrunk, and its input is saved.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { inputsOf } from './mutations.ts';
import type { Target } from './target.ts';
import { TARGETS } from './targets.ts';
import { Watchdog } from './watchdog.ts';

const FOUND = join('results', 'fuzz');
const BATCH = 100;
/** In milliseconds. Each step of shrinking a hang takes all the watchdog's patience. */
const LONGEST_SHRINKING = 5000;

const { values, positionals } = parseArgs({
  options: {
    seconds: { type: 'string', default: '20' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    patience: { type: 'string', default: '5' },
    replay: { type: 'string' },
  },
  allowPositionals: true,
});
const [seconds, seed, patience] = [values.seconds, values.seed, values.patience].map(Number);
const names = TARGETS.map(({ name }) => name);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) refuse(`There is no target "${unknown}". Choose from: ${names.join(', ')}.`);
if (!(seconds > 0 && patience > 0 && Number.isInteger(seed))) refuse('--seconds, --patience and --seed take numbers.');
if (values.replay && positionals.length !== 1) refuse('Name the one target that is to read the file.');

const folder = mkdtempSync(join(tmpdir(), 'boresight-fuzz-'));
const watchdog = new Watchdog(folder, patience);
try {
  if (values.replay) {
    const { fault, refusal } = await watchdog.try(positionals[0], readFileSync(values.replay));
    console.log(fault ?? (refusal ? `Refused: ${refusal}` : 'Read.'));
    if (fault) process.exitCode = 1;
  } else {
    console.log(`Seed ${seed}, ${seconds} s for each target`);
    for (const target of TARGETS) if (positionals.length === 0 || positionals.includes(target.name)) await fuzz(target);
  }
} finally {
  watchdog.stop();
  rmSync(folder, { recursive: true, force: true });
}

async function fuzz(target: Target): Promise<void> {
  const inputs = await inputsOf(target);
  await watchdog.start();
  const known = new Set<string>();
  let [runs, refusals] = [0, 0];
  for (let batch = 0, end = Date.now() + 1000 * seconds; Date.now() < end; batch++) {
    let found: { fault: string; input: Buffer } | undefined;
    let stop = end;
    const isSound = async (input: Buffer) => {
      if (Date.now() > stop) return true;
      const { fault, refusal } = await watchdog.try(target.name, input);
      runs++;
      if (refusal) refusals++;
      if (!fault || known.has(kindOf(fault)) || (found && kindOf(found.fault) !== kindOf(fault))) return true;
      if (!found) stop = Date.now() + LONGEST_SHRINKING;
      found = { fault, input };
      return false;
    };
    await fc.check(fc.asyncProperty(inputs, isSound), { seed: seed ^ Math.imul(batch, 0x9e3779b1), numRuns: BATCH });
    if (!found) continue;
    known.add(kindOf(found.fault));
    report(target, found.fault, found.input, `${target.name}-${seed}-${known.size}`);
  }
  console.log(`${target.name}: ${runs} inputs, ${refusals} refused, ${known.size} faults`);
}

/** Faults are alike if they come from one line of ours, or else begin alike. */
function kindOf(fault: string): string {
  return (
    /\/(solver|electron|test)\/(?!fuzz\/child)\S+\.ts:\d+/.exec(fault)?.[0] ?? fault.replace(/\d+/g, '').slice(0, 30)
  );
}

function report({ name }: Target, fault: string, input: Buffer, file: string): void {
  mkdirSync(FOUND, { recursive: true });
  writeFileSync(join(FOUND, file), input);
  const lines = fault.split('\n').slice(0, 6);
  console.log(`\nFAULT in ${name}: ${lines.map((line) => line.slice(0, 400)).join('\n')}`);
  console.log(`Replay it with: npm run fuzz -- ${name} --replay ${join(FOUND, file)}\n`);
  process.exitCode = 1;
}

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}
