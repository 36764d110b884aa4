// Each step and what it takes, declared once for the reader, the JSON Schema and the form.
import { HEADINGS, PROBE_WALLS, SLANTEST_BRANCH_DEG, type Step, TURNS } from '#network';
import { parameterOf, type ValueRules } from '../registry/parameters.js';
import { DUCT_SIZES } from '../registry/shapes.js';

export type WordRules = Pick<ValueRules, 'key' | 'aliases' | 'label' | 'description'> & {
  default: string | null;
} & ({ kind: 'choice'; choices: readonly string[] } | { kind: 'name' } | { kind: 'text' });

/** One value of a step. With no default, one that is not required follows from the duct or the point. */
export type Field = (ValueRules | WordRules) & {
  /** Its name in the solver's step. */
  property: string;
  isRequired?: boolean;
  /** The solver's step has it only where it is given, and no default is filled in. */
  isOptional?: boolean;
};

export interface StepForm {
  description: string;
  fields: readonly Field[];
  /** The field that the short form gives, as the length in `duct: 3 m`. */
  short?: string;
  /** What the trade also calls it. These are not read, but answered with a hint. */
  otherNames?: readonly string[];
  example: string;
}

/** Such a field is never a variable. */
export const isFreeText = (field: Field): field is Field & { kind: 'name' | 'text' } =>
  field.kind === 'name' || field.kind === 'text';

export const isQuantity = (field: Field): field is Field & ValueRules =>
  field.kind !== 'choice' && !isFreeText(field);

/** In place of an obstacle's loss. It computes as 0 dB. */
export const UNKNOWN_LOSS = 'unknown';

function like(key: string, changes: Partial<ValueRules> & Pick<Field, 'isRequired'>): Field {
  const { columns, ...rules } = parameterOf(key);
  return { ...rules, property: columns[0], default: null, ...changes };
}

function quantity(
  key: string,
  property: string,
  label: string,
  rules: Pick<ValueRules, 'unit' | 'kind' | 'min' | 'max' | 'description'> & Partial<Field>,
): Field {
  return { key, property, label, default: null, ...rules } as Field;
}

function choice(key: string, label: string, choices: readonly string[], description: string): Field {
  return { key, property: key, label, kind: 'choice', choices, default: null, isRequired: true, description };
}

const LENGTH = { unit: 'm', kind: 'length', min: 0 } as const;
const ANGLE = { unit: '°', kind: 'angle', default: 90 } as const;
const LOSS = { unit: 'dB', kind: 'decibels', min: 0, max: 200, aliases: ['loss'] } as const;

export const SIZE_FIELDS: readonly Field[] = [
  'Inner diameter of a round duct.',
  'Inner width of a rectangular duct, from left to right.',
  'Inner height of a rectangular duct.',
].map((description, index) => like(DUCT_SIZES[index].key, { description }));

const NAME: Field = {
  key: 'name',
  property: 'name',
  label: 'Name',
  kind: 'name',
  default: null,
  isRequired: true,
  description: 'Its name in the results.',
};

const LABEL: Field = {
  key: 'label',
  property: 'label',
  label: 'Label',
  kind: 'text',
  default: null,
  isOptional: true,
  description: 'Your own text, such as an id. It changes no result.',
};

function roll(what: string): Field {
  return quantity('roll', 'roll_deg', 'Roll', {
    ...ANGLE,
    default: 0,
    min: -45,
    max: 45,
    isOptional: true,
    description: `Rolls ${what} clockwise about the way ahead. It is only drawn.`,
  });
}

const ROLL = roll('this step and all that follows');

/** Of the whole layout, beside its size. */
export const HEADING = {
  key: 'heading',
  property: 'heading',
  label: 'Heading',
  kind: 'choice',
  choices: HEADINGS,
  default: 'level',
  description: 'The way that the outermost run starts. It is only drawn.',
} as const satisfies Field;

const PROBE_FIELDS: readonly Field[] = [
  NAME,
  {
    ...choice('wall', 'Wall', PROBE_WALLS, 'The wall that the probe stands on.'),
    default: 'top',
    isRequired: false,
  },
  ...['probe_length', 'probe_diameter', 'probe_reactance', 'port_impedance'].map((key) =>
    like(key, { aliases: [key.split('_')[1]], description: "This probe's own, in place of the grid's." }),
  ),
  LABEL,
];

export const STEP_FORMS: Readonly<Record<Step['kind'], StepForm>> = {
  duct: {
    description: 'A straight length.',
    short: 'length',
    example: 'duct: 3 m',
    fields: [
      quantity('length', 'length_m', 'Length', {
        ...LENGTH,
        max: 10_000,
        isRequired: true,
        description: 'Between the ports of its neighbours.',
      }),
      like('conductivity', { description: "Of this duct's wall, in place of the grid's." }),
      quantity('loss_db_per_m', 'loss_db_per_m', 'Added loss', {
        unit: 'dB/m',
        kind: 'attenuation',
        default: 0,
        min: 0,
        max: 1000,
        description: "Of a lining or a flexible wall, on top of the metal's.",
      }),
      LABEL,
    ],
  },
  elbow: {
    otherNames: ['bend'],
    description: 'A bend or a mitre.',
    short: 'turn',
    example: 'elbow: { turn: left }',
    fields: [
      choice('turn', 'Turn', TURNS, 'As seen when walking the run.'),
      quantity('angle', 'angle_deg', 'Angle', {
        ...ANGLE,
        min: 1,
        max: 180,
        description: 'How far it turns.',
      }),
      quantity('radius', 'radius_m', 'Radius', {
        ...LENGTH,
        max: 100,
        bareMax: 20,
        description: "Of the centreline; 0 is a mitre. By default, the duct's size in the plane of the turn.",
      }),
      ROLL,
      LABEL,
    ],
  },
  tee: {
    otherNames: ['wye', 'branch'],
    description: "A branch, which has the trunk's size unless it is given one.",
    example: 'tee: { side: left, run: [{ duct: 4 m }, { grille: office }] }',
    fields: [
      choice('side', 'Side', TURNS, 'As seen when walking the trunk.'),
      quantity('angle', 'angle_deg', 'Angle', {
        ...ANGLE,
        min: SLANTEST_BRANCH_DEG,
        max: 180 - SLANTEST_BRANCH_DEG,
        description: 'From the way ahead to the branch; 45 is a wye.',
      }),
      ...SIZE_FIELDS,
      roll('the branch'),
      LABEL,
    ],
  },
  split: {
    description: 'A tee entered by its stem, with left and right arms, or up and down. It ends its run.',
    example: 'split: { left: { run: [{ grille: a }] }, right: { run: [{ grille: b }] } }',
    fields: [ROLL, LABEL],
  },
  reducer: {
    otherNames: ['taper', 'transition'],
    description: 'A concentric change to a new size, larger or smaller.',
    short: 'diameter',
    example: 'reducer: { diameter: 8 in, length: 0.2 m }',
    fields: [
      ...SIZE_FIELDS,
      quantity('length', 'length_m', 'Length', {
        ...LENGTH,
        default: 0,
        max: 20,
        description: 'Of the taper; 0 is an abrupt step.',
      }),
      ROLL,
      LABEL,
    ],
  },
  obstacle: {
    otherNames: ['damper', 'filter', 'coil', 'silencer'],
    description: 'A damper, filter, coil or silencer.',
    short: 'loss_db',
    example: 'obstacle: { loss_db: 3, reflects: 0.5 }',
    fields: [
      quantity('loss_db', 'loss_db', 'Loss', {
        ...LOSS,
        isRequired: true,
        words: { [UNKNOWN_LOSS]: 0 },
        description: `Of the power that passes. "${UNKNOWN_LOSS}" computes as 0 dB, and is marked.`,
      }),
      quantity('reflects', 'reflects', 'Reflects', {
        unit: '',
        kind: 'share',
        min: 0,
        max: 1,
        default: 0,
        description: 'Of the power that does not pass, the share that goes back. The rest is absorbed.',
      }),
      quantity('length', 'length_m', 'Length', {
        ...LENGTH,
        default: 0,
        max: 100,
        bareMax: 20,
        isOptional: true,
        description: 'That much plain duct, half on each side of the loss.',
      }),
      LABEL,
    ],
  },
  transmitter: {
    description: 'A probe that sends.',
    short: 'name',
    example: 'transmitter: ap',
    fields: PROBE_FIELDS,
  },
  receiver: {
    description: 'A probe that listens.',
    short: 'name',
    example: 'receiver: office',
    fields: PROBE_FIELDS,
  },
  end: {
    otherNames: ['cap'],
    description: 'The end of a run.',
    short: 'gamma',
    example: 'end: closed',
    fields: [
      like('gamma', {
        isRequired: true,
        description: 'Open (0), closed (-0.9) or a reflection coefficient.',
      }),
      LABEL,
    ],
  },
  grille: {
    otherNames: ['diffuser', 'outlet'],
    description: 'An open end, heard by an isotropic antenna in the room.',
    short: 'name',
    example: 'grille: office',
    fields: [
      NAME,
      quantity('loss_db', 'loss_db', 'Loss', { ...LOSS, default: 0, description: "Of the grille's bars." }),
      quantity('room_distance', 'room_distance_m', 'Room distance', {
        ...LENGTH,
        default: 2,
        min: 0.1,
        max: 1000,
        description: 'From the grille to the antenna.',
      }),
      LABEL,
    ],
  },
  join: {
    description: 'Connects the two runs that end in the same name.',
    short: 'name',
    example: 'join: ring',
    fields: [{ ...NAME, description: 'The same at both ends.' }, LABEL],
  },
};

export const STEP_KINDS = Object.keys(STEP_FORMS) as Step['kind'][];
