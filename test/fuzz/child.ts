// The process in which `npm run fuzz` tries its inputs.
import { TARGETS } from './targets.ts';
import { MOST_BYTES, tryInput } from './trial.ts';

let excess: Error | undefined;

/** The cap on the heap does not see arrays. The excess is noted as well as thrown, since a reader may catch it. */
function claim(length: unknown, bytesEach = 1): void {
  if (typeof length !== 'number' || !(length * bytesEach > MOST_BYTES)) return;
  throw (excess = new RangeError(`It asked for an array of ${length * bytesEach} bytes.`));
}

for (const name of Object.getOwnPropertyNames(globalThis).filter((each) => /\dArray$|ArrayBuffer$/.test(each))) {
  globalThis[name] = new Proxy(globalThis[name], {
    construct(Kind, parameters, Derived) {
      claim(parameters[0], Kind.BYTES_PER_ELEMENT);
      return Reflect.construct(Kind, parameters, Derived === globalThis[name] ? Kind : Derived);
    },
  });
}
for (const name of ['alloc', 'allocUnsafe', 'allocUnsafeSlow']) {
  const allocate = Buffer[name];
  Buffer[name] = (length: number, ...rest: unknown[]) => {
    claim(length);
    return allocate(length, ...rest);
  };
}

process.on('message', async ({ name, input }) => {
  excess = undefined;
  const target = TARGETS.find((each) => each.name === name)!;
  const outcome = await tryInput(target, Buffer.from(input), process.argv[2]);
  process.send!(excess ? { fault: excess.stack } : outcome);
});
process.on('disconnect', () => process.exit());
process.send!('ready');
