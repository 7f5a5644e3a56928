// The case file. This schema checks a case, fills in its defaults, and is the source of the reference page.
import * as z from 'zod';
import { accuracy } from './schemas/accuracy.ts';
import { antenna, elements, ports } from './schemas/antenna.ts';
import { design } from './schemas/design.ts';
import { electrostatic } from './schemas/electrostatic.ts';
import { geometry, layers } from './schemas/geometry.ts';
import { imaging } from './schemas/imaging.ts';
import { automatic, iteration } from './schemas/iteration.ts';
import { lowFrequency } from './schemas/low-frequency.ts';
import { magnetostatic } from './schemas/magnetostatic.ts';
import { modes } from './schemas/modes.ts';
import { matchedLayer, periodic } from './schemas/periodic.ts';
import { shapeRecovery } from './schemas/recovery.ts';
import {
  complex,
  derivatives,
  directions,
  either,
  flag,
  lengthUnit,
  listOf,
  named,
  oneOf,
  section,
  sweep,
  text,
  value,
  type range,
} from './schemas/parts.ts';
import { crossSection } from './schemas/section.ts';
import { spectral } from './schemas/spectral.ts';
import { quoteAll } from './suggest.ts';
import { ground, symmetry } from './schemas/symmetry.ts';
import { thermal } from './schemas/thermal.ts';
import { tomography } from './schemas/tomography.ts';
import { vibration } from './schemas/vibration.ts';
import { probes } from './schemas/volume.ts';

export const FORMAT = 1;

const row = z.tuple([complex, complex, complex]);

const infinity = value.default(1).describe('The value far above every pole.');
const delta = value.describe('What the pole adds at zero frequency, Δ.');

const debye = section({
  type: z.literal('debye').describe('The value is `infinity` + Σ Δ / (1 + j f/fᵣ).'),
  infinity,
  poles: listOf(
    section({
      delta,
      frequency: value.optional().describe('The relaxation frequency fᵣ.'),
      time: value.optional().describe('The relaxation time 1/(2πfᵣ), instead of `frequency`.'),
    }),
  ).describe('The terms of the sum.'),
}).meta({ heading: 'Debye law' });

const lorentz = section({
  type: z.literal('lorentz').describe('The value is `infinity` + Σ Δ f₀² / (f₀² − f² + j f γ).'),
  infinity,
  poles: listOf(
    section({
      delta,
      frequency: value.describe('The resonant frequency f₀.'),
      width: value.describe('The full line width γ, as a frequency (not an angular one).'),
    }),
  ).describe('The terms of the sum.'),
}).meta({ heading: 'Lorentz law' });

const law = either(
  'a number, [a, b] for a − jb, a diagonal [xx, yy, zz], three rows of three, or a Debye or Lorentz law',
  complex,
  row,
  z.tuple([row, row, row]),
  z.discriminatedUnion('type', [debye, lorentz], { error: '"debye" or "lorentz"' }),
);

const tableRow = either(
  'a row [frequency, ε′, ε″] or [frequency, ε′, ε″, μ′, μ″]',
  z.tuple([value, value, value]),
  z.tuple([value, value, value, value, value]),
);

const material = section({
  epsilon: law.optional().describe('Relative permittivity; 1 unless given here or by `table`.'),
  mu: law.optional().describe('Relative permeability; 1 unless given here or by `table`.'),
  lossTangent: value.default(0).describe('Adds −j tan δ · Re ε to the permittivity.'),
  conductivity: value.default(0).describe('In S/m. Adds −jσ/(ωε₀) to the permittivity.'),
  table: either('the path of a CSV file, or a list of rows', text('a path'), listOf(tableRow))
    .optional()
    .describe('ε, and optionally μ, against frequency.'),
  matchedLayer: matchedLayer.optional().describe('Makes what it fills a perfectly matched layer of this medium.'),
  where: z
    .record(z.string(), value, { error: 'an object, { "name": ... }' })
    .optional()
    .describe('In a section: named expressions of the place, in order, for use in the other keys.'),
  density: value.optional().describe('In kg/m³, for heat in time or in a flow, and for vibration.'),
  thermalConductivity: value.optional().describe('In W/(m K).'),
  specificHeat: value.optional().describe('In J/(kg K).'),
  youngModulus: value.optional().describe('In pascals, or such as "210 GPa".'),
  poissonRatio: value.optional().describe('Below 0.5.'),
}).meta({ heading: 'Material' });

const WALLS = ['pec', 'pmc', 'open', 'absorbing'] as const;

const impedance = section({
  type: z.literal('impedance').describe('An opaque surface with E = Z n × H on each side.'),
  ohms: complex.describe('Z as R, or as [R, X] for R + jX.'),
}).meta({ heading: 'Surface impedance' });

const sheet = section({
  type: z.literal('sheet').describe('A thin film that fields pass through. It carries the current E / Z.'),
  ohms: complex.describe('Z per square, as R, or as [R, X] for R + jX.'),
}).meta({ heading: 'Resistive sheet' });

const coated = section({
  type: z.literal('coated').describe('Metal under thin layers, as their surface impedance at each frequency.'),
  layers: layers.describe('From the metal outwards.'),
}).meta({ heading: 'Coated metal' });

const conductor = section({
  type: z.literal('conductor').describe('Metal with loss, several skin depths thick.'),
  conductivity: value.describe('In S/m.'),
  mu: value.default(1).describe('Relative permeability.'),
}).meta({ heading: 'Conductor' });

const boundary = either(
  '"pec", "pmc", "open", "absorbing", or { "type": "impedance", "sheet", "conductor" or "coated", ... }',
  z.enum(WALLS),
  z.discriminatedUnion('type', [section({ type: z.enum(WALLS) }), impedance, sheet, conductor, coated], {
    error: `one of ${quoteAll([...WALLS, 'impedance', 'sheet', 'conductor', 'coated'])}`,
  }),
);

const direction = section({ theta: value.describe('Degrees from +z.'), phi: value.describe('Degrees from +x.') });

const fields = section({
  incident: direction.optional().describe("Where the radar stands. It overrides the study's `fieldWave`."),
  frequencies: sweep.optional().describe("Which of the study's frequencies to export. By default all."),
}).meta({ heading: 'Field export' });

const sector = section({
  theta: sweep.describe("The sector's θ, each with every φ."),
  phi: sweep.describe("The sector's φ."),
  incident: section(directions).optional().describe('Where the radar stands, if the sector is of observers.'),
  frequencies: sweep.optional().describe("Which of the study's frequencies to map. By default all."),
}).meta({ heading: 'Sensitivity' });

const rcs = section({
  type: z.literal('rcs').describe('Radar cross section.'),
  frequencies: sweep.describe('Solved and written in this order.'),
  monostatic: section(directions).optional().describe('Radar directions: every θ with every φ.'),
  bistatic: section({
    incident: section(directions).describe('Where the radar stands: every θ with every φ.'),
    theta: sweep.describe("The observer's θ."),
    phi: sweep.describe("The observer's φ."),
  })
    .optional()
    .describe('Every incident direction with every observer.'),
  imaging: either('true, false, or { "window", "width", ... }', z.boolean(), imaging)
    .optional()
    .describe('Makes range profiles and an ISAR image from the monostatic sweep.'),
  fieldWave: direction
    .optional()
    .describe('The radar of `fields` and `keepSolution`. By default the first incident or else monostatic direction.'),
  fields: either('true, false, or { "incident", "frequencies" }', z.boolean(), fields)
    .default(false)
    .describe('Whether to export currents and fields as VTU files.'),
  keepSolution: flag
    .default(false)
    .describe('Whether to keep the solution for one wave at every frequency, for the 3D views of the app.'),
  sensitivity: either('true, false, or { "theta", "phi", "incident", "frequencies" }', z.boolean(), sector)
    .optional()
    .describe("With the spectral method: maps how a bump on the body changes a sector's mean RCS."),
  derivatives,
}).meta({ heading: 'RCS study' });

const STUDIES = [
  rcs,
  antenna,
  periodic,
  modes,
  lowFrequency,
  magnetostatic,
  electrostatic,
  thermal,
  vibration,
  crossSection,
  shapeRecovery,
  tomography,
] as const;

const study = z.discriminatedUnion('type', STUDIES, {
  error: `an object whose "type" is one of ${quoteAll(STUDIES.map(({ shape }) => shape.type.value))}`,
});

const solver = section({
  method: oneOf('auto', 'direct', 'multigrid', 'schwarz', 'spectral')
    .default('auto')
    .describe(
      '"auto" iterates when a direct solve would not fit or would be slower. "spectral" finds the RCS of one smooth metal body, with no mesh.',
    ),
  order: either('"auto", or a whole number from 1 to 8, and to 32 in a section', z.number(), z.string())
    .default('auto')
    .describe('The degree of the basis; 1 is Whitney and RWG. "auto" picks it from the mesh and the wavelength.'),
  refine: automatic
    .default(0)
    .describe('The number of uniform refinements of the mesh. "auto" resolves the wavelength in each material.'),
  ...iteration,
  ...accuracy,
  spectral: spectral.optional().describe('Settings of the spectral method.'),
}).meta({ heading: 'Solver' });

export const caseSchema = section({
  format: oneOf(FORMAT).default(FORMAT).describe('The version of this file format.'),
  name: text('text in quotes').optional().describe("A title. By default the file's name."),
  units: lengthUnit.describe('The unit of the mesh and of bare lengths.'),
  parameters: named(value).describe('Named values for use in expressions. `--set` overrides them.'),
  geometry: geometry.describe('The shape of the target.'),
  materials: named(material).describe('Materials by name.'),
  regions: named(text('the name of a material')).describe(
    'What fills each volume group. "air" and "pec" are built in.',
  ),
  boundaries: named(boundary).describe('The condition on each surface group.'),
  setAside: section({
    regions: named(text('the name of a material')).describe('Materials by group.'),
    boundaries: named(boundary).describe('Conditions by group.'),
  })
    .optional()
    .describe(
      "Not solved. Here the app keeps a flat mesh's assignments for a section during other studies, and the reverse.",
    ),
  ground: ground.optional().describe('An infinite metal plane under the model, at z = 0 unless a height is given.'),
  symmetry: symmetry.optional().describe('Planes in which the model is mirrored. Only one side of each is solved.'),
  ports: ports.optional().describe('Where an antenna is fed, numbered from 1.'),
  elements: elements.optional().describe('Resistors, inductors and capacitors across gaps.'),
  probes: probes.optional().describe('Points and lines at which the fields are written.'),
  study: study.describe('What to compute.'),
  solver: solver.prefault({}).describe('How to compute it.'),
  design: design.optional().describe('A loop that solves the study at other values of its parameters.'),
  $schema: text('a path or an address').optional().describe('Where an editor finds the JSON Schema. It is not read.'),
}).meta({ heading: 'Top level' });

export type Value = z.output<typeof value>;
export type ComplexEntry = z.output<typeof complex>;
export type Range = z.output<typeof range>;
export type Sweep = z.output<typeof sweep>;
export type LawEntry = z.output<typeof law>;
export type TableRow = z.output<typeof tableRow>;
export type MaterialEntry = z.output<typeof material>;
export type BoundaryEntry = z.output<typeof boundary>;
export type RcsEntry = z.output<typeof rcs>;
export type CaseFile = z.output<typeof caseSchema>;
/** A case as it is written, before the defaults are filled in. */
export type CaseDraft = z.input<typeof caseSchema>;
