// The keys of "solver" that steer the iterative methods. Each is optional, so that older cases are solved as they were.
import * as z from 'zod';
import { either, oneOf, section, value } from './parts.ts';

export const ITERATION_DEFAULTS = {
  tolerance: 1e-6,
  maxIterations: 1000,
  multigrid: { refinement: 'edges', smoother: 'chebyshev', damping: 0.4, outer: 'gmres', coupling: 'auto' },
  boundary: { refine: 'auto', product: 'auto', tolerance: 1e-3 },
  schwarz: { parts: 'auto', overlap: 1, levels: 'auto' },
} as const;

const usual = ITERATION_DEFAULTS;

export const automatic = either('"auto", or a whole number', z.number(), z.string());

const multigrid = section({
  refinement: oneOf('edges', 'centroid')
    .default(usual.multigrid.refinement)
    .describe('"edges" halves every edge. "centroid" cuts a tetrahedron into four, and never shortens an edge.'),
  smoother: oneOf('chebyshev', 'jacobi')
    .default(usual.multigrid.smoother)
    .describe('"chebyshev" also smooths gradients. "jacobi" is damped point Jacobi.'),
  sweeps: value.optional().describe('Steps before and after each coarse correction. By default they follow the order.'),
  damping: value.default(usual.multigrid.damping).describe('Of the Jacobi smoother.'),
  outer: oneOf('gmres', 'cycles')
    .default(usual.multigrid.outer)
    .describe('Whether the V-cycle preconditions flexible GMRES, or is repeated on its own.'),
  coupling: oneOf('auto', 'strong', 'weak')
    .default(usual.multigrid.coupling)
    .describe('"strong" solves the coarsest level with the exterior. "weak" sweeps through nested shells.'),
}).meta({ heading: 'Multigrid' });

const boundary = section({
  refine: automatic
    .default(usual.boundary.refine)
    .describe('How many of the refinements the boundary elements take part in.'),
  product: oneOf('auto', 'dense', 'multipole')
    .default(usual.boundary.product)
    .describe('How the boundary integrals are applied.'),
  tolerance: value.default(usual.boundary.tolerance).describe('The relative error allowed to the multipole product.'),
}).meta({ heading: 'Boundary elements' });

const schwarz = section({
  parts: automatic.default(usual.schwarz.parts).describe('The number of subdomains.'),
  overlap: value.default(usual.schwarz.overlap).describe('The layers of cells by which each subdomain grows.'),
  levels: automatic.default(usual.schwarz.levels).describe('2 adds a coarse correction, and 1 does without.'),
}).meta({ heading: 'Schwarz' });

export const iteration = {
  tolerance: value.default(usual.tolerance).describe('The relative residual at which an iterative solve stops.'),
  maxIterations: value.default(usual.maxIterations).describe('The most outer steps for one excitation.'),
  multigrid: multigrid.optional().describe('Settings of the multigrid method.'),
  boundary: boundary.optional().describe('The boundary elements of an iterative solve.'),
  schwarz: schwarz.optional().describe('Settings of the Schwarz method.'),
};
