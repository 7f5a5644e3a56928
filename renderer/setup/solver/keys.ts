// The keys of `solver` that steer the iterative methods and the spectral one: how each is shown, and when it applies.
import type { CaseDraft } from '../../../solver/case/schema.ts';
import { ITERATION_DEFAULTS as USUAL } from '../../../solver/case/schemas/iteration.ts';
import { SPECTRAL_DEFAULTS, USUAL_SPECTRAL_ACCURACY } from '../../../solver/case/schemas/spectral.ts';
import type { Estimate } from '../../../solver/studies/options.ts';

type Solver = NonNullable<CaseDraft['solver']>;

export interface SolverKey {
  /** Below `solver`. */
  path: string[];
  label: string;
  /** For screen readers and for undo, if the label needs its section. */
  name?: string;
  /** What the key means while it is left out. */
  usual: string | number;
  /** A key without these takes a value. */
  choices?: Record<string, string>;
  /** Else it must be positive. The solver's check knows the other limits. */
  mayBeZero?: boolean;
  /** In the place of the schema's, which names the words of the file. */
  help?: string;
  applies?: (solver: Solver) => boolean;
}

export interface SolverGroup {
  title: string;
  keys: SolverKey[];
  /** `method` is the one that was asked for, or else the one that was picked. */
  applies: (method: string, estimate?: Estimate) => boolean;
}

export const METHODS = { auto: 'Automatic', direct: 'Direct', multigrid: 'Multigrid', schwarz: 'Schwarz' };

/** Only a radar cross section has the spectral one. */
export const RCS_METHODS = { ...METHODS, spectral: 'Spectral' };

export const risesInDegree = ({ spectral }: Solver): boolean => (spectral?.degree ?? 'auto') === 'auto';

export const SPECTRAL: SolverKey[] = [
  {
    path: ['spectral', 'formulation'],
    label: 'Formulation',
    usual: SPECTRAL_DEFAULTS.formulation,
    choices: { 'resonance-free': 'Resonance-free', hybrid: 'Hybrid' },
    help: 'Hybrid has more unknowns, and loses digits where the inside of the body resonates.',
  },
  {
    path: ['spectral', 'degree'],
    label: 'Degree',
    usual: SPECTRAL_DEFAULTS.degree,
    help: 'Of the harmonics. Left empty, it rises until the results settle.',
  },
  {
    path: ['spectral', 'accuracy'],
    label: 'Accuracy',
    usual: USUAL_SPECTRAL_ACCURACY.toExponential(),
    help: 'It stops once the amplitudes change by less of their peak.',
    applies: risesInDegree,
  },
  {
    path: ['spectral', 'highestDegree'],
    label: 'Highest degree',
    usual: 'by the memory',
    help: '',
    applies: risesInDegree,
  },
];

export const STOPPING: SolverKey[] = [
  { path: ['tolerance'], label: 'Tolerance', name: 'Residual tolerance', usual: USUAL.tolerance.toExponential() },
  { path: ['maxIterations'], label: 'Most steps', usual: USUAL.maxIterations },
];

const MULTIGRID: SolverKey[] = [
  {
    path: ['multigrid', 'refinement'],
    label: 'Refinement',
    name: 'Kind of refinement',
    usual: USUAL.multigrid.refinement,
    choices: { edges: 'Halve the edges', centroid: 'Cut at the centroids' },
    help: 'A cut at the centroid makes four tetrahedra of one, and never shortens an edge.',
  },
  {
    path: ['multigrid', 'smoother'],
    label: 'Smoother',
    usual: USUAL.multigrid.smoother,
    choices: { chebyshev: 'Chebyshev', jacobi: 'Damped Jacobi' },
    help: 'Chebyshev also smooths gradients.',
  },
  { path: ['multigrid', 'sweeps'], label: 'Sweeps', name: 'Smoothing sweeps', usual: 'by the order' },
  {
    path: ['multigrid', 'damping'],
    label: 'Damping',
    usual: USUAL.multigrid.damping,
    applies: ({ multigrid }) => multigrid?.smoother === 'jacobi',
  },
  {
    path: ['multigrid', 'outer'],
    label: 'V-cycles',
    usual: USUAL.multigrid.outer,
    choices: { gmres: 'Inside flexible GMRES', cycles: 'On their own' },
    help: '',
  },
  {
    path: ['multigrid', 'coupling'],
    label: 'Coupling',
    usual: USUAL.multigrid.coupling,
    choices: { auto: 'Automatic', strong: 'Strong', weak: 'Weak' },
    help: 'Strong solves the coarsest level with the exterior. Weak sweeps through nested shells.',
  },
];

const SCHWARZ: SolverKey[] = [
  { path: ['schwarz', 'parts'], label: 'Subdomains', usual: USUAL.schwarz.parts, help: '' },
  { path: ['schwarz', 'overlap'], label: 'Overlap', usual: USUAL.schwarz.overlap },
  {
    path: ['schwarz', 'levels'],
    label: 'Levels',
    name: 'Schwarz levels',
    usual: USUAL.schwarz.levels,
    choices: { auto: 'Automatic', 1: 'One', 2: 'Two, with a coarse correction' },
    help: '',
  },
];

const BOUNDARY: SolverKey[] = [
  { path: ['boundary', 'refine'], label: 'Refinements', name: 'Boundary refinements', usual: 'auto', mayBeZero: true },
  {
    path: ['boundary', 'product'],
    label: 'Product',
    usual: USUAL.boundary.product,
    choices: { auto: 'Automatic', dense: 'Dense', multipole: 'Fast multipole' },
  },
  {
    path: ['boundary', 'tolerance'],
    label: 'Tolerance',
    name: 'Multipole tolerance',
    usual: USUAL.boundary.tolerance,
    applies: ({ boundary }) => boundary?.product !== 'dense',
  },
];

export const GROUPS: SolverGroup[] = [
  {
    title: 'Multigrid',
    keys: MULTIGRID,
    applies: (method, estimate) => method === 'multigrid' && estimate?.tetrahedra !== 0,
  },
  { title: 'Schwarz', keys: SCHWARZ, applies: (method) => method === 'schwarz' },
  { title: 'Boundary elements', keys: BOUNDARY, applies: (method) => method === 'multigrid' || method === 'schwarz' },
];
