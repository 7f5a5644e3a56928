// The smooth body through the nodes of a closed mesh. The facets only say which way the surface faces, and where it is
// sharp, so their chords do not shrink it.
import type { Faceted } from '../../cad/import/stl/triangles.ts';
import type { Affine } from '../../cad/solids/affine.ts';
import { norm } from '../../math/vector.ts';
import { findCrease } from './creases.ts';
import { EXACT, Flaw, type Fit } from './fit.ts';
import { inertiaFrame, type Spot } from './moments.ts';
import { fitRadii, fitRoundRadii, type RadialFit } from './radii.ts';
import { ellipsoidFrame } from './rays.ts';
import { closedShell } from './shell.ts';
import { facetSpots, largeFacets, nodeSpots } from './spots.ts';
import { starFrame } from './star.ts';

/** Of the radius. The work for any body grows as the fourth power of it. */
const HIGHEST = { any: 32, round: 96 };
/** A body of revolution is taken if its errors are within these factors. */
const ROUND_ALLOWANCE = { rms: 1.3, largest: 2 };
/** Nodes that lie this close to a surface with degrees to spare show that it is smooth, whatever their facets look like. */
const EVIDENCE = [
  { looseness: 2e-4, spare: 4 },
  { looseness: 3e-6, spare: 2 },
];
/** In radii: a fit that is further off is another body. */
const LOOSEST = 0.1;

export function fitFacets(surface: Faceted): Required<Fit> {
  const shell = closedShell(surface);
  const inertia = inertiaFrame(facetSpots(shell));
  const nodes = nodeSpots(shell);
  const frame = starFrame(nodes, ellipsoidFrame(nodes, inertia));
  let fit = fitNodes(nodes, frame);
  if (!EVIDENCE.some(({ looseness, spare }) => fit.looseness <= looseness && fit.degree + spare <= fit.resolved)) {
    const crease = findCrease(shell, inertia);
    if (crease) throw crease;
    const { strips, all } = largeFacets(shell, inertia);
    if (strips.size > 0) fit = fitNodes(nodeSpots(shell, strips), frame);
    // Other large facets may be flat faces, which leave gaps between the nodes, or chords, which would add to the error.
    const filled = all.size > strips.size && fitNodes(nodeSpots(shell, all), frame);
    if (filled && filled.scatter < fit.scatter) fit = filled;
  }
  if (fit.looseness > LOOSEST) throw new Flaw('rough', fit.misfit.place);
  return { body: fit.body, misfit: fit.misfit };
}

function fitNodes(nodes: Spot[], frame: Affine): RadialFit {
  const any = fitRadii(nodes, frame, HIGHEST.any);
  const rounding = EXACT * norm(frame.axes[2]);
  const round = fitRoundRadii(nodes, any.body, {
    centre: frame.origin,
    tolerance: 3 * any.misfit.largest + rounding,
    resolved: any.resolved,
    highest: HIGHEST.round,
  });
  const addsNothing =
    round &&
    round.scatter <= ROUND_ALLOWANCE.rms * any.scatter + rounding &&
    round.misfit.largest <= ROUND_ALLOWANCE.largest * any.misfit.largest + rounding;
  // A coarse cylinder has all its nodes on a sphere, and only the general fit can tell how little they resolve.
  return addsNothing ? { ...round, resolved: any.degree < round.degree ? round.resolved : any.resolved } : any;
}
