// Picks the method for a definite problem. The direct one cannot stall, so it wins unless it is clearly slower or does not
// fit, and it takes over from an iteration that "auto" chose and that stalls. Times are compared for one core, so the
// choice is the same on any number.
import type { SparsePattern } from '../../linalg/sparse/matrix.ts';
import { freeCount, type DefiniteRequest } from './request.ts';
import { directScheme, iterativeScheme, type Scheme } from './scheme.ts';

/** A direct solve of so many core-seconds needs no rival. */
const QUICK = 1;
/** The estimates of iteration are rough, so it must promise to be this many times faster. */
const MARGIN = 1.5;
/** A large volume is not even ordered if iterating takes fewer core-seconds for each unknown than any factorisation. */
const LARGE_VOLUME = { unknowns: 60_000, seconds: 60e-6 };

export function chooseScheme(request: DefiniteRequest, pattern: SparsePattern): Scheme {
  const { method, space, resources } = request;
  const { family = 'curl', dimension = 3 } = space;
  const free = freeCount(space);
  const canIterate = free > 0 && (family === 'scalar' || family === 'displacement' || dimension === 3);
  // No algebraic cycle serves H(div), so its lowest order is factored.
  const usual = family === 'flux' ? 'schwarz' : 'multigrid';
  if (method === 'direct' || !canIterate) return directScheme(request, pattern);
  if (method !== 'auto') return iterativeScheme(method === 'multigrid' ? usual : method, request, pattern);

  const fits = ({ plan }: Scheme): boolean => plan.bytes <= resources.memoryBytes;
  const coreSeconds = ({ plan }: Scheme): number => plan.seconds * resources.threads;
  const multigrid = iterativeScheme(usual, request, pattern);
  const fallingBackOn = (direct: () => Scheme): Scheme => ({
    ...multigrid,
    fallback: () => [direct()].find(({ plan }) => plan.bytes + multigrid.plan.bytes <= resources.memoryBytes),
  });
  // How well a displacement converges depends on the body's slenderness, which no estimate knows.
  const isPredictable = family !== 'displacement';
  const isLarge = dimension === 3 && free > LARGE_VOLUME.unknowns;
  if (isPredictable && isLarge && fits(multigrid) && coreSeconds(multigrid) < LARGE_VOLUME.seconds * free)
    return fallingBackOn(() => directScheme(request, pattern));

  const direct = directScheme(request, pattern);
  if (fits(direct)) {
    const isSlower = coreSeconds(direct) > Math.max(QUICK, MARGIN * coreSeconds(multigrid));
    return isPredictable && isSlower && fits(multigrid) ? fallingBackOn(() => direct) : direct;
  }
  const schwarz = isPredictable ? undefined : iterativeScheme('schwarz', request, pattern);
  if (schwarz && fits(schwarz)) return schwarz;
  return multigrid.plan.bytes < direct.plan.bytes ? multigrid : direct;
}
