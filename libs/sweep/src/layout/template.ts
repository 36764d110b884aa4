// A layout as a sweep stores it: checked and in SI units, but with its variables still open.
import type { ResolvedSpec } from '#model';
import type { Heading, LinkNames, NetworkOptions, Step, Turn } from '#network';

export const LAYOUT_MODEL_NAME = 'layout';

export type Slot = number | string | { variable: string };

/** By the fields' properties. */
export type Slots = Partial<Record<string, Slot>>;

export interface RunTemplate {
  /** Empty for a branch that has the size of its trunk. */
  size: Slots;
  steps: StepTemplate[];
  /** Of a split's arm. */
  side?: Turn;
}

export interface LayoutTemplate extends RunTemplate {
  heading?: Heading;
}

export interface StepTemplate {
  kind: Step['kind'];
  slots: Slots;
  /** A tee's branch, or a split's two arms. */
  runs?: RunTemplate[];
}

export interface Variable {
  name: string;
  /** The first field that it stands in, which gives its unit. */
  step: Step['kind'];
  key: string;
  /** Whether its column holds words, such as `open` or `left`. */
  is_text: boolean;
}

export interface LayoutSpec extends ResolvedSpec<NetworkOptions> {
  model: typeof LAYOUT_MODEL_NAME;
  layout: LayoutTemplate;
  /** In the order of their columns. */
  variables: Variable[];
}

export const isLayoutSpec = (spec: ResolvedSpec): spec is LayoutSpec => spec.model === LAYOUT_MODEL_NAME;

export const variablesIn = (slots: Slots): string[] =>
  Object.values(slots).flatMap((slot) => (typeof slot === 'object' ? [slot.variable] : []));

export const stepPlace = (runPlace: string, index: number): string => `${runPlace}.run[${index}]`;

export const branchPlace = (place: string, { side }: Pick<RunTemplate, 'side'>): string =>
  side ? `${place}.split.${side}` : `${place}.tee`;

export const sizeOf = ({ size }: RunTemplate, trunk: Slots): Slots =>
  Object.keys(size).length > 0 ? size : trunk;

/** Every step in the spec's order, with its place and the size that enters it. */
export function walkTemplate(
  run: RunTemplate,
  visit: (step: StepTemplate, place: string, size: Slots) => void,
  runPlace = 'layout',
  trunk: Slots = {},
): void {
  let size = sizeOf(run, trunk);
  run.steps.forEach((step, index) => {
    const place = stepPlace(runPlace, index);
    visit(step, place, size);
    for (const branch of step.runs ?? []) walkTemplate(branch, visit, branchPlace(place, branch), size);
    if (step.kind === 'reducer') {
      const { diameter_m, width_m, height_m } = step.slots;
      size = { diameter_m, width_m, height_m };
    }
  });
}

/** The values of the columns `transmitter` and `receiver`, in the spec's order. */
export function linkNamesOf(layout: RunTemplate): Record<keyof LinkNames, string[]> {
  const names = { transmitter: [] as string[], receiver: [] as string[] };
  walkTemplate(layout, ({ kind, slots }) => {
    if (kind === 'transmitter' || kind === 'receiver' || kind === 'grille')
      names[kind === 'grille' ? 'receiver' : kind].push(slots.name as string);
  });
  return names;
}
