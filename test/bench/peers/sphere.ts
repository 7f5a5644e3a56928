// The coated sphere beside GetDP, both against the Mie series. Neither time includes the meshing.
import { availableParallelism } from 'node:os';
import { mieError } from '../../scattering/cases.ts';
import { coatedSphere } from '../../scattering/targets.ts';
import { timedOnce } from '../command.ts';
import { solveWithGetdp } from './getdp.ts';
import { comparison, fastest, isInstalled } from './peer.ts';

/** The cheapest that was found to reach 0.011 dB, in metres. */
const GETDP_MESH = { size: 0.16, air: 0.06, absorber: [0.05, 0.025] };

/** The same target from its dimensions. Boresight then makes the coat of prisms, as GetDP's is. */
function drawn(file, { core, layers: [coat] }) {
  const coating = { layers: [{ material: 'lossy', thickness: coat.radius - core.radius }] };
  const geometry = { solids: [{ name: 'core', type: 'sphere', radius: core.radius, coating }] };
  return { ...file, geometry, regions: { core: 'pec' }, solver: { order: 3 } };
}

export async function* benchGetdp(y) {
  if (!isInstalled('getdp', 'getdp')) return;
  const { file, sphere } = coatedSphere();
  const judged = ({ seconds, bistatic }, unknowns) => {
    const { decibels } = mieError(bistatic, sphere);
    return { seconds, errors: [decibels], text: `${unknowns} unknowns, ${decibels.toFixed(4)} dB` };
  };
  const peer = fastest([1, availableParallelism()].map((threads) => solveWithGetdp(sphere, GETDP_MESH, threads)));
  for (const [name, ours] of [
    ["Coated sphere, Gmsh's mesh and automatic orders", file],
    ['Coated sphere, drawn, at order 3', drawn(file, sphere)],
  ]) {
    // The second run finds a drawn sphere's mesh in the cache.
    const run = fastest([await timedOnce(ours), await timedOnce(ours)]);
    yield comparison(name, y, judged(run, run.summary.unknowns), { name: 'GetDP', ...judged(peer, peer.unknowns) });
  }
}
