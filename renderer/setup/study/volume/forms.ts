// The keys of the studies that need only the volume mesh, as their forms show them.
import { NAME, REGION, SURFACE, type EntryForm, type KeyForm } from '../../keys/key-form.ts';

const TEMPERATURE = { control: 'value', kind: 'temperature', help: '' } as const;
const POWER: KeyForm = { key: 'power', label: 'Power', control: 'value', kind: 'power', help: 'In all.' };
const GRADING: KeyForm = { key: 'grading', label: 'Grading', control: 'value', limit: 'passive' };

export const MODES: KeyForm[] = [
  { key: 'count', label: 'Modes', control: 'value', limit: 'positive' },
  { key: 'near', label: 'Near', control: 'value', kind: 'frequency', limit: 'positive', fallback: 'the lowest' },
  { key: 'accuracy', label: 'Accuracy', control: 'value', limit: 'positive', fallback: 'automatic' },
  GRADING,
];

export const SURROUNDINGS: KeyForm[] = [
  {
    key: 'addAir',
    label: 'Add air',
    control: 'choice',
    choices: { auto: 'Unless it is drawn', true: 'Always', false: 'Never' },
    help: 'A ball of it round the solids.',
  },
  {
    key: 'airRadius',
    label: 'Its radius',
    control: 'value',
    limit: 'positive',
    help: "As a multiple of the model's.",
    applies: ({ addAir }) => addAir !== false,
  },
];

export const COIL: EntryForm = {
  title: 'Coil',
  initial: {},
  keys: [
    NAME,
    REGION,
    { key: 'type', label: 'Winding', control: 'choice', choices: { stranded: 'Stranded', solid: 'Solid' }, help: '' },
    {
      key: 'turns',
      label: 'Turns',
      control: 'value',
      limit: 'positive',
      help: '',
      applies: ({ type }) => type !== 'solid',
    },
    { key: 'current', label: 'Current', control: 'value', kind: 'current', help: 'In each turn, for the fields.' },
    {
      key: 'axis',
      label: 'Axis',
      control: 'vector',
      kind: 'number',
      optional: [0, 0, 1],
      help: 'The current goes round it by the right hand.',
      applies: ({ from }) => !from,
    },
    { key: 'from', label: 'Enters at', control: 'surface', isNested: true, help: 'Only if it is no closed loop.' },
    {
      key: 'to',
      label: 'Leaves at',
      control: 'surface',
      isNested: true,
      help: '',
      applies: ({ from }) => Boolean(from),
    },
  ],
};

export const MAGNET: EntryForm = {
  title: 'Magnet',
  initial: { remanence: [0, 0, 1.2] },
  keys: [NAME, REGION, { key: 'remanence', label: 'Remanence', control: 'vector', kind: 'fluxDensity', help: '' }],
};

export const ALGORITHM: KeyForm = {
  key: 'algorithm',
  label: 'Algorithm',
  control: 'choice',
  choices: {
    auto: 'Automatic',
    auxiliary: 'Auxiliary space',
    mixed: 'Mixed form',
    'two-level': 'Two levels',
    alternating: 'Alternating',
    gcr: 'GCR',
  },
  help: 'If the solve is not direct. The mixed form is for models without loss.',
};

export const CONDUCTOR: EntryForm = {
  title: 'Conductor',
  initial: {},
  keys: [
    NAME,
    { ...SURFACE, mayBeAll: true },
    {
      key: 'role',
      label: 'Role',
      control: 'choice',
      choices: { terminal: 'Terminal', ground: 'Ground', floating: 'Floating' },
      help: '',
    },
    {
      key: 'voltage',
      label: 'Voltage',
      control: 'value',
      kind: 'voltage',
      fallback: '0',
      help: '',
      applies: ({ role = 'terminal' }) => role === 'terminal',
    },
  ],
};

export const ELECTROSTATIC: KeyForm[] = [
  {
    key: 'outer',
    label: 'Outer faces',
    control: 'choice',
    choices: { auto: 'Automatic', open: 'Open', ground: 'Ground', insulating: 'Insulating' },
    help: 'Those that are not named. Automatic is open round added air, and else insulating.',
  },
  GRADING,
  { key: 'errorBound', label: 'Error bound', control: 'flag' },
];

export const CONDITIONS: EntryForm[] = [
  {
    title: 'Convection',
    initial: { type: 'convection', surface: '*', coefficient: 10 },
    keys: [
      NAME,
      { ...SURFACE, mayBeAll: true },
      { key: 'coefficient', label: 'Coefficient', control: 'value', kind: 'heatTransfer', limit: 'positive', help: '' },
      { ...TEMPERATURE, key: 'ambient', label: 'Ambient' },
    ],
  },
  {
    title: 'Temperature',
    initial: { type: 'temperature', temperature: 20 },
    keys: [NAME, SURFACE, { ...TEMPERATURE, key: 'temperature', label: 'Held at' }],
  },
  { title: 'Heated face', initial: { type: 'flux', power: 1 }, keys: [NAME, SURFACE, POWER] },
  { title: 'Heated body', initial: { type: 'source', power: 1 }, keys: [NAME, REGION, POWER] },
  {
    title: 'Flow',
    initial: { type: 'flow', velocity: [0.01, 0, 0] },
    keys: [NAME, REGION, { key: 'velocity', label: 'Velocity', control: 'vector', kind: 'speed', help: '' }],
  },
];

const FREQUENCY: KeyForm = {
  key: 'frequency',
  label: 'Frequency',
  control: 'value',
  kind: 'frequency',
  limit: 'positive',
  help: '',
};

export const LOSSES: Record<'rcs' | 'antenna', EntryForm> = {
  rcs: {
    title: 'A plane wave',
    initial: { type: 'rcs', frequency: '3 GHz', powerDensity: 1000 },
    keys: [
      FREQUENCY,
      { key: 'powerDensity', label: 'Intensity', control: 'value', kind: 'powerDensity', limit: 'positive', help: '' },
      { key: 'theta', label: 'Radar θ', control: 'value', kind: 'angle', help: '' },
      { key: 'phi', label: 'Radar φ', control: 'value', kind: 'angle', help: '' },
      { key: 'polarisation', label: 'Polarisation', control: 'choice', choices: { v: 'V', h: 'H' }, help: '' },
    ],
  },
  antenna: {
    title: 'A driven port',
    initial: { type: 'antenna', frequency: '3 GHz', power: 1 },
    keys: [
      FREQUENCY,
      { key: 'port', label: 'Port', control: 'value', limit: 'positive', help: '' },
      { ...POWER, help: 'Incident on the port.' },
    ],
  },
};

export const TRANSIENT: KeyForm[] = [
  { key: 'duration', label: 'Duration', control: 'value', kind: 'time', limit: 'positive', help: '' },
  { key: 'steps', label: 'Time steps', control: 'value', limit: 'positive', help: '' },
  { ...TEMPERATURE, key: 'initial', label: 'Starts at' },
  { key: 'snapshots', label: 'Snapshots', control: 'value', limit: 'positive' },
];

export const VIBRATION: KeyForm[] = [{ key: 'count', label: 'Modes', control: 'value', limit: 'passive' }];

export const SUPPORT: EntryForm = {
  title: 'Support',
  initial: {},
  keys: [NAME, SURFACE, { key: 'axes', label: 'Held along', control: 'axes', help: '' }],
};

export const LOADS: EntryForm[] = [
  {
    title: 'Force',
    initial: { type: 'force', force: [0, 0, -1] },
    keys: [NAME, SURFACE, { key: 'force', label: 'Force', control: 'vector', kind: 'force', help: 'In all.' }],
  },
  {
    title: 'Pressure',
    initial: { type: 'pressure', pressure: 1000 },
    keys: [NAME, SURFACE, { key: 'pressure', label: 'Pressure', control: 'value', kind: 'pressure', help: '' }],
  },
  {
    title: 'Gravity',
    initial: { type: 'gravity' },
    keys: [NAME, { key: 'acceleration', label: 'Acceleration', control: 'vector', kind: 'acceleration', help: '' }],
  },
];
